import { expect } from '@open-wc/testing';
import { ABC, LIT, open, route, router, SCRIPT } from '../../support/app.js';
import { expectLogs, logCount } from '../../support/console.js';
import { frames, until } from '../../support/wait.js';

/** Opens a router with one page class for these routes. */
function openPage(at, routes, makeClass = (app) => class extends app.win.HTMLElement {}) {
  return open(router(''), {
    at,
    head: SCRIPT + LIT,
    setup(app) {
      app.win.customElements.define('x-page', makeClass(app));
      app.router.routes = routes.map((each) => ({ element: 'x-page', ...each }));
    },
  });
}

describe('values on pages', () => {
  it('sets typed values before the page connects, by names in any case', async () => {
    let seen;
    await openPage(
      '/7?PAGE=2&tag=a&tag=b&other=x',
      [
        {
          path: '/{orderid:int}',
          query: 'page:int, tag:string[] as tags',
          load: () => ({ Total: 5n }),
        },
      ],
      ({ win }) =>
        class extends win.HTMLElement {
          orderId = 0;
          total = 0;
          connectedCallback() {
            seen = { ...this, attributes: this.getAttributeNames() };
          }
        },
    );
    expect(seen).to.eql({ orderId: 7, total: 5n, page: 2, tags: ['a', 'b'], attributes: [] });
  });

  it('keeps the element, sets only what changed, and then calls routeChanged', async () => {
    const calls = [];
    const app = await openPage(
      '/1?tag=a&day=2020-01-01',
      [{ path: '/{id:int}', query: 'tag:string[], day:datetime' }, { path: '/other/{id:int}' }],
      ({ win }) =>
        class extends win.HTMLElement {
          set id(value) {
            calls.push(['id', value]);
          }
          set tag(value) {
            calls.push(['tag', value]);
          }
          set day(value) {
            calls.push(['day', value]);
          }
          routeChanged(route) {
            calls.push(route.path);
          }
        },
    );
    const { page } = app;
    calls.length = 0;
    await app.go('/2?tag=a&day=2020-01-01');
    expect(calls).to.eql([['id', 2], '/2']);
    await app.go('/other/2');
    expect(app.page).to.equal(page);
  });

  it('gives an absent value back the one that the element was born with', async () => {
    const app = await openPage(
      '/notes?size=5',
      [{ path: '/{tab?}', query: 'size:int' }, { path: '/by/{TAB}' }],
      ({ win }) =>
        class extends win.HTMLElement {
          tab = 'first';
          size = 20;
        },
    );
    expect({ ...app.page }).to.eql({ tab: 'notes', size: 5 });
    await app.go('/by/x');
    expect({ ...app.page }).to.eql({ tab: 'x', size: 20 });
    await app.go('/');
    expect({ ...app.page }).to.eql({ tab: 'first', size: 20 });
  });

  it('remembers the value it was born with, even if the page changes it first', async () => {
    const app = await open(
      router('<app-route path="/" element="x-search" query="field, accessor, added"></app-route>'),
      {
        setup({ win }) {
          class Search extends win.HTMLElement {
            field = 'born';
            #hidden = 'born';
            get accessor() {
              return this.#hidden;
            }
            set accessor(value) {
              this.#hidden = value;
            }
            get early() {
              return this.firstChild.value;
            }
            set early(value) {
              this.firstChild.value = value;
            }
          }
          win.customElements.define('x-search', Search);
        },
      },
    );
    const typed = { field: 'a', accessor: 'a', added: 'a' };
    Object.assign(app.page, typed);
    await app.navigation.setQuery(typed);
    await app.go('/');
    expect({ field: app.page.field, accessor: app.page.accessor, added: app.page.added }).to.eql({
      field: 'born',
      accessor: 'born',
      added: undefined,
    });
  });

  it('comes to rest when a page corrects its query on every change', async () => {
    const app = await open(
      router(`${ABC}<app-route path="/list" element="x-list" query="n:int"></app-route>`),
    );
    let renders = 0;
    app.define('x-list', ({ n }) => {
      if (++renders < 10) app.navigation.setQuery({ n: Math.min(n, 5) }, { replace: true });
      return n;
    });
    await app.go('/list?n=9');
    await app.shows('5', '/list?n=5');
    expect(renders).to.equal(2);
  });

  it('gives a page the layout and the values of a route that only groups it', async () => {
    const app = await open(
      router(`${ABC}<app-route path="/admin" layout="x-frame" query="q">
      <app-route path="users" element="x-users" page-title="Users of {team}"></app-route></app-route>`),
    );
    app.define('x-frame', () => 'Frame <slot></slot>');
    app.define('x-users', ({ team, q }) => `${team} ${q}`);
    app.$('[path="/admin"]').load = () => ({ team: 'Sales' });
    await app.go('/admin/users?q=kim');
    expect({ text: app.text, title: app.doc.title }).to.eql({
      text: 'Frame Sales kim',
      title: 'Users of Sales',
    });
  });

  it("passes a <layout-view>'s children to the layout's named slots", async () => {
    const app = await open(
      '<layout-view layout="x-frame">Body<b slot="head">Head</b></layout-view>',
    );
    app.define(
      'x-frame',
      () => '<slot name="head"></slot> <slot></slot> <slot name="foot"></slot>',
    );
    await app.shows('Head Body');
    app.$('layout-view').insertAdjacentHTML('afterbegin', '<b slot="foot">Foot</b>');
    await app.shows('Head Body Foot');
  });

  it('makes a new element for new parameters with recreate, but not for a new query', async () => {
    const app = await openPage('/1', [{ path: '/{id}', recreate: true }]);
    const { page } = app;
    await app.go('/1?x=1');
    expect(app.page).to.equal(page);
    await app.go('/2');
    expect([app.page === page, page.isConnected, page.id]).to.eql([false, false, '1']);
  });

  it('never goes through a built-in setter, and updates a Lit page', async () => {
    const app = await openPage(
      '/7/Hi/true/x',
      [{ path: '/{id:int}/{title}/{hidden:bool}/{prefix}' }],
      ({ win: { Lit } }) =>
        class extends Lit.LitElement {
          render() {
            return Lit.html`${typeof this.id} ${this.id} ${this.title} ${this.prefix}`;
          }
        },
    );
    await app.go('/8/Ho/true/y');
    expect([app.text, app.page.getAttributeNames()]).to.eql(['number 8 Ho y', []]);
  });

  for (const name of [
    'style',
    'children',
    'shadowRoot',
    '__proto__',
    'constructor',
    'remove',
    'innerHTML',
    'render',
  ]) {
    it(`leaves ${name} unset, with one warning`, async () => {
      const app = await openPage(
        '/<img>',
        [{ path: `/{${name}}` }],
        ({ win: { Lit } }) => class extends Lit.LitElement {},
      );
      await app.go('/again');
      expect(Object.hasOwn(app.page, name)).to.equal(false);
      expect(Object.entries(app.router.route.params)).to.eql([[name, 'again']]);
      expect([app.page.getAttributeNames(), app.page.childNodes.length]).to.eql([[], 0]);
      expectLogs(`reserved-name: "${name}"`);
    });
  }

  it('shows the page despite a bad query value, with one warning', async () => {
    const app = await openPage('/?n=x', [{ path: '/', query: { n: 'int', q: 'string' } }]);
    await app.navigation.setQuery({ q: 'y' });
    expect({ ...app.page }).to.eql({ q: 'y' });
    expect(app.router.route.invalidQuery).to.eql([{ name: 'n', value: 'x', type: 'int' }]);
    expectLogs('invalid-query-value: "n=x"');
  });

  it('never shows the next value to the page that is being left', async () => {
    const guid = '00000000-0000-0000-0000-00000000000a';
    const seen = [];
    const app = await openPage(
      '/?p=1',
      [
        { path: '/', query: 'p:int' },
        { path: '/next', query: 'p:guid', element: 'x-next' },
      ],
      ({ win: { Lit }, lib }) =>
        class extends Lit.LitElement {
          route = new Lit.ContextConsumer(this, {
            context: lib.routeContext,
            subscribe: true,
            callback: (route) => seen.push(route.query.p),
          });
          set p(value) {
            seen.push(value);
          }
        },
    );
    app.define('x-next', ({ p }) => p);
    await app.go(`/next?p=${guid}`);
    expect({ text: app.text, seen }).to.eql({ text: guid, seen: [1, 1] });
  });

  it('waits for a tag that is not defined yet, and warns when that takes long', async () => {
    const app = await open(router('<app-route path="/" element=" X-Late "></app-route>'), {
      wait: false,
    });
    await until(logCount);
    expectLogs('unknown-element: "x-late" is still not defined');
    expect(app.router.status).to.equal('navigating');
    app.define('x-late');
    await app.shows('x-late');
  });

  for (const [what, makeClass] of Object.entries({
    constructor: ({ win }) =>
      class extends win.HTMLElement {
        constructor() {
          super();
          throw new win.Error('boom');
        }
      },
    render: ({ win }) =>
      class extends win.Lit.LitElement {
        render() {
          throw new win.Error('boom');
        }
      },
  })) {
    it(`shows the error slot when a page's ${what} throws`, async () => {
      const app = await openPage('/x', [{ path: '/' }], makeClass);
      expect(await app.go('/')).to.equal('error');
      expect({
        status: app.router.status,
        message: app.router.error.cause.message,
        page: app.page,
      }).to.eql({ status: 'error', message: 'boom', page: null });
      expectLogs('boom');
    });
  }
});

describe('templates as pages', () => {
  const HELLO = route(
    '/{name?}',
    'Hi <route-param name="NAME"><i>you</i></route-param>! <route-param name="tags"></route-param>',
    'query="tag:string[] as tags"',
  );

  it('shows values as text, and the fallback without one', async () => {
    const app = await open(router(HELLO));
    const heading = app.$('h1');
    expect(app.text).to.equal('Hi you!');
    await app.go('/<img src=x>?tag=a&tag=b');
    expect([heading.textContent, app.$('img')]).to.eql(['Hi <img src=x>! a, b', null]);
    await app.go('/?name=undeclared');
    expect([app.text, app.$('h1') === heading, app.$('i').localName]).to.eql([
      'Hi you!',
      true,
      'i',
    ]);
  });

  it("shows a date in the reader's format", async () => {
    const app = await open(
      router(route('/{day:datetime}', '<route-param name="day"></route-param>')),
      { at: '/2020-03-04' },
    );
    expect(app.$('h1').textContent).to.equal(new Date(2020, 2, 4).toLocaleDateString());
    await app.go('/2020-03-04T05:06');
    expect(app.$('h1').textContent).to.equal(new Date(2020, 2, 4, 5, 6).toLocaleString());
  });

  it('takes the child nodes of a template that a framework built', async () => {
    const app = await open(router(''));
    const tag = Object.assign(app.doc.createElement('app-route'), { path: '/' });
    const template = app.doc.createElement('template');
    template.append('Built');
    app.router.append(tag);
    tag.append(template);
    await app.shows('Built');
    await frames();
    expect(template.textContent).to.equal('Built');
  });
});
