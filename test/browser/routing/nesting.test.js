import { expect } from '@open-wc/testing';
import { ABC, LIT, open, route, router, SCRIPT } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';
import { until } from '../../support/wait.js';

const INNER = '<route-view></route-view>';
const TREE = `
  <app-route path="/o/{id:int}" element="x-order" query="v">
    ${route('', 'Index')}
    <app-route path="p/{pid:int}" element="x-product">${route('deep', 'Deep')}</app-route>
    <app-route path="group">${route('leaf', 'Leaf')}</app-route>
    <app-route path="old/{pid}" redirect="p/{pid}"></app-route>
    ${route('/absolute/{id:int}', 'Absolute')}
  </app-route>`;

function openTree(at, parent = ({ id }) => `Order ${id} ${INNER}`) {
  return open(router(ABC + TREE + '\n'), {
    at,
    setup(app) {
      app.Order = app.define('x-order', parent);
      app.Product = app.define('x-product', ({ id, pid }) => `Product ${id}.${pid} ${INNER}`);
    },
  });
}

describe('nested routes', () => {
  it('nests to any depth, with index routes, groups and relative redirects', async () => {
    const app = await openTree('/o/1');
    const { page } = app;
    expect(app.text).to.equal('Order 1 Index');
    for (const [path, text] of [
      ['/o/1/p/2', 'Order 1 Product 1.2'],
      ['/o/1/group/leaf', 'Order 1 Leaf'],
      ['/absolute/1', 'Order 1 Absolute'],
      ['/o/1/old/3', 'Order 1 Product 1.3'],
      ['/o/1/p/2/deep', 'Order 1 Product 1.2 Deep'],
    ]) {
      await app.go(path);
      expect(app.text).to.equal(text);
    }
    expect([app.page === page, app.Order.made, 'pid' in page]).to.eql([true, 1, false]);
    expect(app.router.route).to.deep.include({
      template: '/o/{id:int}/p/{pid:int}/deep',
      params: { id: 1, pid: 2 },
    });
  });

  it('fills a view that appears late', async () => {
    const app = await openTree('/o/1/p/2', () => 'Order');
    expect(app.text).to.equal('Order');
    app.page.shadowRoot.append(app.doc.createElement('route-view'));
    expect(app.text).to.equal('Order Product 1.2');
  });

  it('never brings a stale child back', async () => {
    const app = await openTree('/o/1/p/2');
    const view = app.page.shadowRoot.querySelector('route-view');
    const stale = view.firstElementChild;
    view.remove();
    await app.go('/o/1');
    expect(stale.parentNode).to.equal(null);
    app.page.shadowRoot.append(view);
    expect(app.text).to.equal('Order 1 Index');
  });

  it('makes no child for a parent that is leaving', async () => {
    const app = await openTree('/o/1');
    app.router.routes = [
      {
        path: '/n',
        element: app.define('x-new', () => INNER),
        children: [{ path: '{pid}', element: 'x-product' }],
      },
    ];
    await app.go('/n/5');
    expect({ text: app.text, made: app.Product.made }).to.eql({ text: 'Product .5', made: 1 });
  });

  it('waits for the views in Lit pages before it says that it is done', async () => {
    const app = await open(router(ABC), { head: SCRIPT + LIT });
    const { LitElement, html } = app.win.Lit;
    class Shell extends LitElement {
      render() {
        return html`( <route-view></route-view> )`;
      }
    }
    app.win.customElements.define('x-shell', Shell);
    const shell = (path, child) => ({ path, element: Shell, children: child && [child] });
    app.router.routes = [shell('/1', shell('2', shell('3')))];
    let textAtEvent;
    app.router.addEventListener('location-changed', () => (textAtEvent = app.text));
    await app.go('/1/2/3');
    expect(textAtEvent).to.equal('( ( ( ) ) )');
  });

  it("runs a parent's loader again only for its own values, or on refresh", async () => {
    const app = await openTree('/');
    const calls = [];
    app.$('[element=x-order]').load = () => ({ count: calls.push('parent') });
    app.$('[element=x-product]').load = () => void calls.push('child');
    const loadsFor = async (action) => {
      const before = calls.length;
      await action();
      return calls.slice(before).join();
    };
    expect(await loadsFor(() => app.go('/o/1/p/1'))).to.equal('parent,child');
    expect(await loadsFor(() => app.go('/o/1/p/2?other=1'))).to.equal('child');
    expect(app.page.count).to.equal(1);
    expect(await loadsFor(() => app.go('/o/1'))).to.equal('');
    expect(await loadsFor(() => app.go('/o/1?v=1'))).to.equal('parent');
    expect(await loadsFor(() => app.go('/o/2/p/2?v=1'))).to.equal('parent,child');
    expect(await loadsFor(() => app.navigation.refresh())).to.equal('parent,child');
  });
});

describe('layouts', () => {
  const wrap = (name) => () => `${name}( <slot></slot> )`;

  function openLayouts(at = '/') {
    const routes =
      route('/', 'Home') +
      route('/a', 'A') +
      route('/bare', 'Bare', 'layout="None"') +
      route('/inner', 'In', 'layout="x-inner"') +
      route('/late', 'Late', 'layout="x-late"');
    return open(
      `<app-router>${routes}<route-view slot="found" default-layout="x-main"></route-view></app-router>`,
      {
        at,
        setup(app) {
          app.Main = app.define('x-main', wrap('main'));
          app.Inner = app.define('x-inner', wrap('inner'), { layout: 'x-main' });
        },
      },
    );
  }

  it("uses the default, a page's own, layouts in layouts and none, and keeps those that stay", async () => {
    const app = await openLayouts();
    expect(app.text).to.equal('main( Home )');
    await app.go('/inner');
    expect(app.text).to.equal('main( inner( In ) )');
    await app.go('/a');
    expect({ text: app.text, made: app.Main.made }).to.eql({ text: 'main( A )', made: 1 });
    await app.go('/bare');
    expect(app.text).to.equal('Bare');
  });

  it("takes a page class's layout, by class", async () => {
    const app = await openLayouts();
    app.router.addPages(app.define('x-page', () => 'Page', { routes: '/page', layout: app.Inner }));
    await app.go('/page');
    expect(app.text).to.equal('main( inner( Page ) )');
  });

  it('keeps the old page until the new layout is defined', async () => {
    const app = await openLayouts();
    const outcome = app.go('/late');
    await until(() => app.router.status === 'navigating');
    expect(app.text).to.equal('main( Home )');
    app.define('x-late', wrap('late'));
    expect({ outcome: await outcome, text: app.text }).to.eql({
      outcome: 'found',
      text: 'late( Late )',
    });
  });

  it('moves the page when the default layout changes', async () => {
    const app = await openLayouts();
    const heading = app.$('h1');
    app.$('route-view').setAttribute('default-layout', 'x-later');
    await app.$('route-view').updateComplete;
    app.define('x-later', wrap('later'));
    await app.shows('later( Home )');
    expect(app.$('h1')).to.equal(heading);
  });

  it('refuses a layout that contains itself', async () => {
    const app = await openLayouts('/bare');
    app.Main.layout = 'x-inner';
    expect(await app.go('/inner')).to.equal('error');
    expectLogs('layout-cycle: "x-inner > x-main > x-inner"');
  });

  it('wraps any content with <layout-view>, and leaves it where it is', async () => {
    const app = await openLayouts('/bare');
    app.doc.body.insertAdjacentHTML(
      'afterbegin',
      '<layout-view layout="x-inner"><p>Own</p></layout-view>',
    );
    const view = app.$('layout-view');
    expect([app.text, app.$('p').parentNode === view]).to.eql(['main( inner( Own ) ) Bare', true]);
    view.layout = 'x-late';
    await view.updateComplete;
    app.define('x-late', wrap('late'));
    await app.shows('late( Own ) Bare');
    view.layout = 'none';
    await app.shows('Own Bare');
    app.Main.layout = 'x-main';
    view.layout = 'x-main';
    await view.updateComplete;
    await app.shows('Own Bare');
    expectLogs('layout-cycle');
  });
});
