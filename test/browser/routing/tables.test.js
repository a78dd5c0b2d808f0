import { expect } from '@open-wc/testing';
import { open, route, router } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';

describe('route tables', () => {
  const shows = (element) => ({ element: `x-${element}` });
  async function start(routes, options) {
    const app = await open(router(''), options);
    for (const name of ['one', 'two', 'three']) app.define(`x-${name}`, () => name);
    app.router.routes = routes;
    await app.router.settled;
    return app;
  }

  for (const order of ['before', 'after', 'later']) {
    it(`gives a group's URL to a route that comes ${order}, and keeps its children`, async () => {
      const home = { path: '/', ...shows('one') };
      const group = { path: '', guard: () => true, children: [{ path: 'x', ...shows('two') }] };
      const app = await start(
        { before: [home, group], after: [group, home], later: [group] }[order],
      );
      if (order === 'later') app.router.routes = [group, home];
      await app.shows('one');
      await app.go('/x');
      expect(app.text).to.equal('two');
    });
  }

  it('keeps the children of two parents with one path, and prefers the one with a page', async () => {
    const app = await start([
      { path: '/a', children: [{ path: 'x', ...shows('one') }] },
      { path: '/a', ...shows('three'), children: [{ path: 'y' }] },
      { path: '/a', children: [{ path: 'z', ...shows('two') }] },
    ]);
    for (const [path, text] of Object.entries({ '/a/x': 'one', '/a/z': 'two', '/a': 'three' })) {
      await app.go(path);
      expect(app.text).to.equal(text);
    }
  });

  it('names both pages of two routes for one URL', async () => {
    await start(['one', 'two'].map((name) => ({ path: '/', ...shows(name) })));
    expectLogs('so <x-one> hides <x-two>');
  });

  it('shows the class that an import function gives', async () => {
    const app = await start([]);
    app.router.routes = [{ path: '/', import: async () => app.win.customElements.get('x-two') }];
    await app.shows('two');
  });

  it('refuses a function as a redirect, and points to guard', async () => {
    const app = await start([{ path: '/', redirect: () => '/b' }]);
    expect(app.errors).to.eql(['invalid-route']);
    expectLogs('"guard"');
  });

  for (const children of [() => [], { path: 'c' }]) {
    it(`leaves out only the route whose children are of type ${typeof children}`, async () => {
      const app = await start([
        { path: '/p', children },
        { path: '/', ...shows('one') },
      ]);
      expect({ text: app.text, errors: app.errors }).to.eql({
        text: 'one',
        errors: ['invalid-route'],
      });
      expectLogs('"/p" has children that are not an array');
    });
  }

  it('runs a guard or a loader that the shown route gains', async () => {
    const app = await open(router(`<app-route path="/" element="x-page"></app-route>`), {
      setup: (app) => app.define('x-page', ({ user }) => user),
    });
    app.$('app-route').load = () => ({ user: 'Kim' });
    await app.shows('Kim');
    app.$('app-route').guard = () => false;
    await app.shows('Not found');
  });

  it("notices that a route's element is swapped", async () => {
    const app = await start([{ path: '/', ...shows('one') }]);
    app.router.routes = [{ path: '/', ...shows('two') }];
    await app.shows('two');
  });

  it('notices a child that is added in place, when the list is assigned again', async () => {
    const parent = { path: '/', children: [{ path: 'x', ...shows('one') }] };
    const app = await start([parent], { at: '/y' });
    parent.children.push({ path: 'y', ...shows('two') });
    app.router.routes = [parent];
    await app.shows('two');
  });

  it('parses only the new route when one is added at the end', async () => {
    const app = await start([]);
    let parses = 0;
    // A pattern is compiled each time that its template is parsed.
    app.win.RegExp = new Proxy(app.win.RegExp, {
      construct: (target, args) => (parses++, new target(...args)),
    });
    const path = (n) => `/r${n}/{x:regex(.)}`;
    for (let n = 0; n < 20; n++) {
      app.router.insertAdjacentHTML('beforeend', route(path(n), `Tag ${n}`));
      await app.router.settled;
    }
    for (let n = 20; n < 40; n++) {
      app.router.routes = [...app.router.routes, { path: path(n), ...shows('one') }];
      await app.router.settled;
    }
    expect(parses).to.equal(40);
    await app.go('/r19/x');
    expect(app.text).to.equal('Tag 19');
  });
});
