import { expect } from '@open-wc/testing';
import { ABC, open, router } from '../../support/app.js';

async function withRoutes(routes, render, options) {
  const app = await open(router(ABC), options);
  app.define('x-page', render);
  app.router.routes = routes;
  return app;
}

describe('loaded and route values', () => {
  it('sets what a loader returns, even if it returned the same before', async () => {
    const app = await withRoutes([
      { path: '/e/{id}', element: 'x-page', load: () => ({ note: '' }) },
    ]);
    await app.go('/e/1');
    app.page.note = 'a draft';
    await app.go('#part');
    expect(app.page.note).to.equal('a draft');
    await app.go('/e/2');
    expect(app.page.note).to.equal('');
  });

  it("leaves a kept parent's value alone, in a group too, while its loader does not run", async () => {
    const children = [{ path: 'x' }, { path: 'y' }];
    const parent = { path: '', element: 'x-page', children };
    const app = await withRoutes([{ path: '/p', load: () => ({ list: [1] }), children: [parent] }]);
    await app.go('/p/x');
    app.page.list = 'changed';
    await app.go('/p/y');
    expect(app.page.list).to.equal('changed');
    await app.navigation.refresh();
    expect(app.page.list).to.eql([1]);
  });

  it('shows a list whose items changed in place after refresh()', async () => {
    const store = [{ done: false }];
    const app = await withRoutes([
      { path: '/t', element: 'x-page', load: () => ({ todos: [...store] }) },
    ]);
    await app.go('/t');
    const first = app.page.todos;
    store[0].done = true;
    await app.navigation.refresh();
    expect(app.page.todos).not.to.equal(first);
  });

  it('gives a page its own copy of a list or a date from the URL', async () => {
    const app = await withRoutes([
      { path: '/t/{day:datetime}', element: 'x-page', query: 'tag:string[]' },
    ]);
    await app.go('/t/2020-01-01?tag=a');
    const { tag, day } = app.page;
    tag.push('b');
    day.setDate(2);
    expect([app.router.route.query.tag, app.router.route.params.day.getDate()]).to.eql([['a'], 1]);
    await app.go('/t/2020-01-02?tag=a&tag=b');
    expect([app.page.tag === tag, app.page.day === day]).to.eql([false, false]);
    expect(app.page.day.getDate()).to.equal(2);
  });

  it('makes a new element for another route with recreate, but not for a query', async () => {
    const app = await withRoutes(
      ['/sign-in', '/sign-up'].map((path) => ({ path, element: 'x-page', recreate: true })),
    );
    await app.visit('/sign-in', '?x=1', '/sign-up');
    expect(app.page.constructor.made).to.equal(2);
  });

  it('takes the empty strings that Vue passes', async () => {
    const app = await open(router(`${ABC}<app-route path="/v/{n}" element="x-page"></app-route>`));
    const Page = app.define('x-page');
    Object.assign(app.$('[element]'), { recreate: '', redirect: '' });
    await app.visit('/v/1', '/v/2');
    expect({ url: app.url, made: Page.made }).to.eql({ url: '/v/2', made: 2 });
  });

  for (const value of [['a', 'b'], { a: 1 }, new Map(), Object.create(null)]) {
    it(`refuses ${JSON.stringify(value)} as a path's value`, async () => {
      const { navigation } = await open(router(ABC));
      expect(() => navigation.href('/p/{p}', { p: value })).to.throw('invalid-parameter');
    });
  }
});
