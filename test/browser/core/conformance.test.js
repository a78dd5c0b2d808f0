import { expect } from '@open-wc/testing';
import { revive } from '../../support/case-values.js';
import { expectLogs } from '../../support/console.js';
import { expectRouterError, tableOf } from '../../support/core.js';
import { library, loadCases } from '../../support/library.js';

const { buildPath, parseQuery, withQuery } = library;

const CHECKS = {
  match({ templates, path, expect: expected }) {
    const found = tableOf(...templates).match(path);
    expect(found ? { template: found.template, params: found.params } : null).to.eql(
      revive(expected),
    );
  },

  invalid({ templates, allowed }) {
    if (allowed) expect(() => tableOf(...templates)).not.to.throw();
    else
      expect(expectRouterError(() => tableOf(...templates)).message).to.include(templates.at(-1));
  },

  query({ query, name, type, expect: expected }) {
    const { values, invalid } = parseQuery(query, { value: { name, type } });
    expect(invalid.map((each) => each.name)).to.eql(expected?.error ? [name] : []);
    if (expected?.error) expectLogs('invalid-query-value');
    else expect(values).to.eql(expected === null ? {} : { value: revive(expected) });
  },

  'with-query'({ uri, set, expect: expected }) {
    if (expected.error) expectRouterError(() => withQuery(uri, revive(set)));
    else expect(withQuery(uri, revive(set))).to.equal(expected);
  },

  'real-routes'({ templates }) {
    const table = tableOf(...templates);
    for (const template of templates) {
      const names = [...template.matchAll(/\{([^}:]+)(:int)?\}/g)];
      const params = Object.fromEntries(
        names.map(([, name, int]) => [name, int ? 7 : `é ${name}`]),
      );
      const { pathname } = new URL(buildPath(template, params), location.origin);
      expect(table.match(pathname)).to.deep.include({ template, params });
    }
  },
};

for (const [file, check] of Object.entries(CHECKS)) {
  const cases = await loadCases(file);
  describe(`conformance: ${file}`, () => {
    if (!cases) it.skip('needs ../shared/cases');
    for (const each of cases ?? []) it(each.id ?? each.name, () => check(each));
  });
}
