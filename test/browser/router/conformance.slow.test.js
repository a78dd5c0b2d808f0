// The cases name other origins, so their URLs come from a source and not from the frame.
import { expect } from '@open-wc/testing';
import { open, router, SCRIPT } from '../../support/app.js';
import { expectRouterError } from '../../support/core.js';
import { loadCases } from '../../support/library.js';

function openAt(base, url, html = '') {
  return open(router(html), {
    head: `${SCRIPT}<base href="${base}">`,
    setup: (app) => (app.router.source = new app.lib.MemorySource(url)),
  });
}

const CHECKS = {
  async 'nav-link'({ base, href, match, location, active }) {
    const app = await openAt(
      base,
      location,
      `<nav-link href="${href}" match="${match}"></nav-link>`,
    );
    expect(app.$('nav-link').hasAttribute('active')).to.equal(active);
  },

  async base({ op, base, input, expect: expected }) {
    const { navigation, lib } = await openAt(base, new URL('.', base).href);
    const convert = () =>
      navigation[op === 'toAbsolute' ? 'toAbsoluteUri' : 'toBaseRelativePath'](input);
    if (expected.error) expectRouterError(convert, undefined, lib);
    else expect(convert()).to.equal(expected);
  },
};

for (const [file, check] of Object.entries(CHECKS)) {
  const cases = await loadCases(file);
  describe(`conformance: ${file}`, () => {
    if (!cases) it.skip('needs ../shared/cases');
    for (const each of cases ?? []) it(each.id, () => check(each));
  });
}
