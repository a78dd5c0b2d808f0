import { expect } from '@open-wc/testing';
import { ABC, DEV_SCRIPT, open, route, router, SCRIPT, visibleText } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';
import { gate, until, untilEqual } from '../../support/wait.js';

const BODY = router(`${ABC}<app-route path="/old" redirect="/a"></app-route>
  <app-route id="order" path="/orders/{id:int}" query="on:datetime, tag:string[], n:int">
    <template><route-view></route-view></template>${route('lines/{line:range(1,9)}', 'Line')}
  </app-route>${route('/orders/new', 'New')}${route('/files/{name}.{ext}', 'File')}${route('/docs/{*page:file}', 'Doc')}
  <route-inspector></route-inspector>`);

async function inspect(at, options) {
  const app = await open(BODY, { at, head: DEV_SCRIPT, ...options });
  const root = app.$('route-inspector').shadowRoot;
  expect(root.querySelector('details').open).to.equal(false);
  root.querySelector('summary').click();
  await until(() => root.querySelector('.tree'));
  const texts = (selector) => [...root.querySelectorAll(selector)].map(visibleText);
  const explain = async (url) => {
    Object.assign(root.querySelector('input'), { value: url }).dispatchEvent(new Event('input'));
    await app.$('route-inspector').updateComplete;
    return texts('[role=status] :is(p, li)');
  };
  return { app, root, texts, explain };
}

describe('<route-inspector>', () => {
  it('marks the current chain in the tree, and follows navigations', async () => {
    const { app, texts } = await inspect('/orders/7/lines/2');
    expect(texts('mark')).to.eql(['/orders/{id:int}', 'lines/{line:range(1,9)}']);
    expect(texts('.tree li')).to.have.length(10);
    await app.go('b');
    await untilEqual(() => texts('mark'), ['/b']);
  });

  it('shows the values with their types, as text', async () => {
    const { root } = await inspect('/orders/7?on=2026-03-09T00:00Z&tag=<b>&n=x', {
      setup: (app) => (app.$('#order').load = () => ({ total: 5n, self: app.win })),
    });
    expectLogs('invalid-query-value');
    const rows = [...root.querySelectorAll('tr')].map(({ cells }) =>
      [...cells].map(visibleText).join(' | '),
    );
    expect(rows.slice(1)).to.eql([
      'id | 7 | number | route',
      'on | "2026-03-09T00:00:00.000Z" | Date | query',
      'tag | ["<b>"] | string[] | query',
      'total | 5 | bigint | loaded',
      'self | Window | Window | loaded',
      'n | "x" | not int | query',
    ]);
  });

  it('lists navigations with their redirects, outcomes and steps', async () => {
    const { app, texts } = await inspect('/');
    const load = (app.$('[path="/c"]').load = gate());
    app.$('[path="/b"]').guard = () => false;
    await app.visit('old', 'b');
    app.go('c');
    await load.call();
    await untilEqual(() => texts('ol b')[0], 'under way');
    await app.go('nowhere');
    const heads = () => texts('ol code').map((url, at) => `${url} ${texts('ol b')[at]}`);
    await untilEqual(heads, [
      '/nowhere not-found',
      '/c superseded',
      '/b cancelled',
      '/old → /a found',
      '/ found',
    ]);
    expect(texts('ol .note')[3].replace(/ [\d.]+ ms/g, '')).to.equal(
      'locks · match · guards · code · loaders · render',
    );
  });

  it('explains the current URL', async () => {
    const { explain } = await inspect('/orders/abc');
    expect((await explain('')).slice(0, 3)).to.eql([
      'No route matches /orders/abc',
      '/orders/{id:int} "abc" is not an int',
      '/orders/new "abc" is not "new"',
    ]);
  });

  for (const [url, line] of Object.entries({
    'orders/7/lines/12': '/orders/{id:int}/lines/{line:range(1,9)} "12" does not pass range(1,9)',
    'orders/7/lines': '/orders/{id:int}/lines/{line:range(1,9)} {line} is missing',
    'oders/7': '/orders/{id:int} "oders" is not "orders"',
    'a/b/c': '/a "b/c" is left over',
    'files/readme': '/files/{name}.{ext} "readme" is not of the form {name}.{ext}',
    'docs/a/b': '/docs/{*page:file} "a/b" does not pass file',
    '/ORDERS/7/': 'Matches /orders/{id:int}',
    old: 'Matches /old, which redirects to /a',
    'https://elsewhere.invalid/': `This is outside the base, ${location.origin}/`,
  })) {
    it(`explains ${url}, and goes nowhere`, async () => {
      const { app, explain } = await inspect('/');
      const lines = await explain(url);
      expect(lines).to.include(line);
      expect([lines.join().includes('/c '), app.url]).to.eql([false, '/']);
    });
  }

  it('marks only the one of two routes with the same path that is current', async () => {
    const { app, texts } = await inspect('/');
    app.router.routes = ['x', 'y'].map((path) => ({
      path: '/group',
      children: [{ path, element: app.define(`x-${path}`) }],
    }));
    await app.go('group/y');
    await untilEqual(() => texts('mark'), ['/group', 'y']);
  });

  it('says so when the route matches but its loader does not find the page', async () => {
    const { explain } = await inspect('/orders/7', {
      setup: (app) => (app.$('#order').load = ({ notFound }) => notFound()),
    });
    expect((await explain(''))[0]).to.equal(
      'Matches /orders/{id:int}, but a guard, a loader or a missing file made it not found',
    );
    expect((await explain('orders/8'))[0]).to.equal('Matches /orders/{id:int}');
  });

  it('puts the nearest miss first', async () => {
    const { explain } = await inspect('/');
    expect((await explain('orders/nev')).slice(1, 3)).to.eql([
      '/orders/new "nev" is not "new"',
      '/orders/{id:int} "nev" is not an int',
    ]);
  });

  it('suggests the relative form of a route that is written outside the base', async () => {
    const { explain } = await inspect('/app/', { head: `<base href="/app/">${DEV_SCRIPT}` });
    expect(await explain('/orders/12')).to.eql([
      `This is outside the base, ${location.origin}/app/. Write orders/12, without the first slash`,
    ]);
  });

  it('passes axe while it is open', async () => {
    const { app } = await inspect('/orders/7', {
      head: `${DEV_SCRIPT}<script src="/node_modules/axe-core/axe.min.js"></script>`,
    });
    const { violations } = await app.win.axe.run(app.$('route-inspector'));
    expect(violations.map(({ id }) => id)).to.eql([]);
  });

  it('is undefined in the other builds, and shows nothing', async () => {
    const app = await open(BODY, { head: SCRIPT });
    expect([app.win.customElements.get('route-inspector'), app.text]).to.eql([undefined, 'Home']);
  });
});
