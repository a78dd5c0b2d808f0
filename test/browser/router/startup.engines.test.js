import { expect } from '@open-wc/testing';
import { ABC, open, route, router, SCRIPT, VIEW } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';
import { LIBRARY_URL, loadCases } from '../../support/library.js';
import { frames, gate, until, untilEqual } from '../../support/wait.js';

const realRoutes = await loadCases('real-routes');
const NOT_FOUND = '<p slot="not-found">Nothing here</p>';

/** Records every value that the router's `status` attribute takes. */
function recordStatuses(app) {
  app.statuses = new Set();
  new app.win.MutationObserver((records) => {
    for (const { target, oldValue } of records)
      app.statuses.add(oldValue).add(target.getAttribute('status'));
    app.statuses.delete(null);
  }).observe(app.doc, { subtree: true, attributeFilter: ['status'], attributeOldValue: true });
}

describe('starting', () => {
  for (const [how, head, tail = ''] of [
    ['in the head', SCRIPT],
    ['deferred', `<script defer src="${LIBRARY_URL}"></script>`],
    ['async', `<script async src="${LIBRARY_URL}"></script>`],
    ['at the end of the body', '', SCRIPT],
    ['included twice', SCRIPT, SCRIPT],
    [
      'and then the module',
      SCRIPT,
      '<script type="module" src="/dist/app-router.esm.min.js"></script>',
    ],
    ['as one module', '<script type="module" src="/dist/app-router.esm.min.js"></script>'],
    ["as the package's modules", '<script type="module" src="/dist/index.js"></script>'],
  ]) {
    it(`shows a deep link with the script ${how}, in one navigation`, async () => {
      const app = await open(router(NOT_FOUND + ABC) + tail, {
        head,
        at: '/b',
        prepare: recordStatuses,
      });
      await app.shows('B');
      expect([...app.statuses]).to.eql(['navigating', 'found']);
      expect(app.changes).to.eql(['/b']);
    });
  }

  it('starts when the script comes after the page has loaded', async () => {
    const app = await open(router(ABC), { head: '', at: '/a' });
    app.doc.head.append(Object.assign(app.doc.createElement('script'), { src: LIBRARY_URL }));
    await app.shows('A');
    expect(app.changes).to.eql(['/a']);
  });

  it('starts between DOMContentLoaded and load, without waiting for images', async () => {
    const app = await open(`${router(ABC)}`, {
      head: '',
      at: '/a',
      setup: ({ win, doc }) =>
        win.addEventListener('DOMContentLoaded', () =>
          doc.head.append(Object.assign(doc.createElement('script'), { src: LIBRARY_URL })),
        ),
    });
    await app.shows('A');
  });

  it('never flashes not-found while the HTML arrives in pieces', async () => {
    const body = `<app-router>${NOT_FOUND}<p>Top</p>${route('/', 'Home')}${VIEW}<!--pause-->
      <app-route path="/late"><!--pause--><template><h1>Late</h1></template></app-route></app-router>`;
    const app = await open(body, { at: '/late', wait: 'nothing', prepare: recordStatuses });
    await untilEqual(() => app.text, 'Top');
    await app.resume();
    await until(() => app.$('[path="/late"]'));
    expect(app.text).to.equal('Top');
    await app.resume();
    await app.shows('Top Late');
    expect([...app.statuses]).to.eql(['navigating', 'found']);
  });

  for (const [how, script] of [
    ['a deferred script', '<script defer src="/setup.js"></script>'],
    ['a module', '<script type="module" src="/setup.js"></script>'],
  ]) {
    it(`lets ${how} after it set a guard for the first navigation`, async () => {
      const app = await open(router(ABC), {
        at: '/a',
        head: `<script defer src="${LIBRARY_URL}"></script>${script}`,
        files: { '/setup.js': `document.querySelector('[path="/a"]').guard = () => 'b'` },
      });
      await app.shows('B', '/b');
      expect(app.changes).to.eql(['/b']);
    });
  }

  it('takes properties that were set before the tags were defined', async () => {
    const early = `<script>
      const $ = (selector) => document.querySelector(selector);
      Object.assign($('app-router'), { mode: 'hash', routes: [{ path: '/old', redirect: '/a' }] });
      $('[path="/a"]').guard = () => 'b';
      $('nav-link').href = 'b';
    </script>`;
    const app = await open(router(`${ABC}<nav-link></nav-link>`) + early + SCRIPT, {
      head: '',
      at: '/#/old',
    });
    await app.shows('B', '/#/b');
    expect(app.$('nav-link').active).to.equal(true);
  });

  it('keeps the first copy of the script as the global, so that its constraints count', async () => {
    const app = await open(router(route('/{n:even}', 'Even')) + SCRIPT, {
      at: '/4',
      setup: ({ lib }) => lib.defineConstraint('even', (text) => (text % 2 ? undefined : +text)),
    });
    expect(app.text).to.equal('Even');
  });

  it("leaves someone else's tag alone, with a warning", async () => {
    const taken = `<script>customElements.define('nav-link', class Theirs extends HTMLElement {})</script>`;
    const app = await open(router(ABC), { head: taken + SCRIPT });
    expect({ text: app.text, name: app.win.customElements.get('nav-link').name }).to.eql({
      text: 'Home',
      name: 'Theirs',
    });
    expectLogs('tag-taken: "nav-link"');
  });

  it('works under other tag names, from the classes', async () => {
    const app = await open(
      '<my-router><my-route path="/"><template>Mine</template></my-route><my-view></my-view></my-router>',
      {
        head: `<script type="module" src="/mine.js"></script>`,
        files: {
          '/mine.js': `import { AppRouter, AppRoute, RouteView } from '/dist/classes.js';
          customElements.define('my-view', RouteView);
          customElements.define('my-route', AppRoute);
          customElements.define('my-router', AppRouter);`,
        },
      },
    );
    await app.shows('Mine');
    expect(app.win.customElements.get('app-router')).to.equal(undefined);
  });

  it('treats Back during a slow first load as an ordinary navigation', async () => {
    const load = gate();
    let isSlow = false;
    const app = await open(router(ABC), {
      setup: (app) => isSlow && (app.$('[path="/a"]').load = load),
    });
    await app.go('/a');
    isSlow = true;
    app.win.location.reload();
    const first = await load.call();
    await until(() => app.doc.readyState === 'complete');
    await app.back('Home', '/');
    expect(first.signal.aborted).to.equal(true);
    first.resolve();
    await frames();
    expect({ text: app.text, status: app.router.status }).to.eql({ text: 'Home', status: 'found' });
  });

  (realRoutes ? it : it.skip)("runs GitHub's 676 templates as tags", async () => {
    const { templates } = realRoutes.find(({ name }) => name === 'github-rest');
    const tags = templates.map((template) => route(template, template)).join('\n');
    const app = await open(router(`${tags}<a href="/gists/public"></a>${NOT_FOUND}`), {
      at: '/repos/a/b/compare/c...d',
    });
    expect(templates).to.have.length(676);
    expect(app.router.route.params).to.eql({ owner: 'a', repo: 'b', base: 'c', head: 'd' });
    app.$('a').click();
    await app.shows('/gists/public', '/gists/public');
    await app.back('/repos/{owner}/{repo}/compare/{base}...{head}', '/repos/a/b/compare/c...d');
    await app.go('/no/such/thing');
    expect(app.text).to.equal('Nothing here');
  });
});
