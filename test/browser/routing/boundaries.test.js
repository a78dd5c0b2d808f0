import { expect } from '@open-wc/testing';
import { open, route, router } from '../../support/app.js';
import { frames, gate, until } from '../../support/wait.js';

const BOUNDARIES = `<template slot="not-found"><h2>No line</h2></template>
  <template slot="error"><page-title>Oops</page-title><h2>Line failed</h2></template>
  <template slot="navigating">Wait for <route-param name="id"></route-param></template>`;

const order = (inside = BOUNDARIES, attributes = '', children = '') => `${route('/', 'Home')}
  <app-route id="order" path="/orders/{id:int}" page-title="Order {id}" ${attributes}>${inside}
    <template><h1>Order <route-param name="name"></route-param></h1><route-view></route-view></template>
    <app-route path=""><template>Items <input></template></app-route>
    <app-route id="line" path="lines/{line:int}"><template><h2>Line</h2></template></app-route>
    ${children}
  </app-route><focus-on-navigate selector="h1, h2"></focus-on-navigate><p slot="error">Outermost</p>`;

const fails = () => Promise.reject(new Error('broken'));

function start(body, { line, setup, attributes, ...options } = {}) {
  return open(router(body, `navigating-delay="0" ${attributes ?? ''}`), {
    at: '/orders/1',
    ...options,
    setup(app) {
      app.loads = 0;
      app.doc.addEventListener('navigation-error', (event) => event.preventDefault());
      app.$('#order').load = async () => ({ name: `A${++app.loads}` });
      Object.assign(app.$('#line'), line);
      app.define('x-error', ({ error }) => `<h2>${error.code}</h2>`);
      app.define('x-wait');
      app.define('x-frame', () => 'Menu <slot></slot>');
      app.win.customElements.define(
        'x-throws',
        class extends app.win.HTMLElement {
          get updateComplete() {
            return fails();
          }
        },
      );
      setup?.(app);
    },
  });
}

describe('a boundary', () => {
  for (const [cause, line, status, text] of [
    ['a loader that fails', { load: fails }, 'error', 'Line failed'],
    ['a guard that throws', { guard: fails }, 'error', 'Line failed'],
    ['code that does not load', { src: 'line.js' }, 'error', 'Line failed'],
    ['a page that fails to render', { element: 'x-throws' }, 'error', 'Line failed'],
    ['a layout that is no element', { layout: 'nohyphen' }, 'error', 'Line failed'],
    ['notFound()', { load: ({ notFound }) => notFound() }, 'not-found', 'No line'],
  ]) {
    const options = { line, files: { '/line.js': null } };
    it(`takes ${cause}, and the parent stays with its data`, async () => {
      const app = await start(order(), options);
      const heading = app.$('h1');
      expect(await app.go('orders/1/lines/2')).to.equal(status);
      expect([app.text, app.router.status, app.$('h1')]).to.eql([
        `Order A1 ${text}`,
        status,
        heading,
      ]);
      expect(app.errors).to.have.length(status === 'error' ? 1 : 0);
      expect(app.doc.title).to.equal(status === 'error' ? 'Oops' : 'Order 1');
      await until(() => app.focused.textContent === text);
      await app.back('Order A1 Items');
      expect(app.router.error).to.equal(undefined);
    });

    it(`takes ${cause} on first load`, async () => {
      const app = await start(order(), { ...options, at: '/orders/1/lines/2' });
      expect({ text: app.text, data: app.router.route.data }).to.eql({
        text: `Order A1 ${text}`,
        data: { name: 'A1' },
      });
    });
  }

  it('shows for a URL below its route that nothing else matches', async () => {
    const app = await start(
      order() + route('/orders/{id:int}/print', 'Print') + '<a href="orders/1/x/y">x</a>',
    );
    app.$('a').click();
    await app.shows('x Order A1 No line', '/orders/1/x/y');
    const { template, params, matches } = app.router.route;
    expect([template, params, matches.length]).to.eql([undefined, { id: 1 }, 1]);
    await app.go('orders/1/print');
    expect(app.text).to.equal('x Print');
    await app.go('orders/x/y');
    expect(app.text).to.equal('x Not found');
  });

  it("never shows without its own route's guard", async () => {
    const app = await start(order(), {
      at: '/orders/1/x',
      setup: (app) => (app.$('#order').guard = () => ''),
    });
    expect({ text: app.text, loads: app.loads }).to.eql({ text: 'Home', loads: 0 });
  });

  it("takes the manager's notFound()", async () => {
    const app = await start(order(), { at: '/orders/1/lines/2' });
    await app.navigation.notFound();
    expect(app.text).to.equal('Order A1 No line');
  });

  it("is not for its own route's failure, even one that comes after the child's", async () => {
    const app = await start(order(), { at: '/', line: { load: fails } });
    const load = (app.$('#order').load = gate());
    app.go('orders/1/lines/2');
    await frames();
    (await load.call()).reject('late');
    await app.shows('Outermost');
    expect(app.router.error.cause).to.equal('late');
  });

  it('gives an error page the error, and refresh() tries again', async () => {
    const app = await start(order('', 'error-page="x-error"'), {
      at: '/orders/1/lines/2',
      line: { load: fails },
    });
    expect(app.$('x-error').error).to.equal(app.router.error);
    app.$('#line').load = () => {};
    await app.navigation.refresh();
    expect(app.text).to.equal('Order A2 Line');
  });

  for (const [own, outer, text, count] of [
    ['x-throws', 'x-error', /^Menu (navigation-failed)$/, 2],
    ['nohyphen', 'x-error', /^Menu unknown-element$/, 2],
    ['x-throws', 'x-throws', /^Outermost$/, 3],
  ]) {
    it(`that fails as <${own}> goes to the router's <${outer}>`, async () => {
      const app = await start(order('', `error-page="${own}"`), {
        line: { load: fails },
        attributes: `error-page="${outer}"`,
      });
      app.$('app-router > route-view').defaultLayout = 'x-frame';
      expect(await app.go('orders/1/lines/2')).to.equal('error');
      expect(app.text).to.match(text);
      expect(app.errors).to.have.length(count);
    });
  }

  it('works in a definition, and on a group', async () => {
    const app = await start(order());
    app.router.routes = [
      {
        path: '/g',
        layout: 'x-frame',
        errorPage: 'x-error',
        children: [{ path: 'a', element: 'x-wait', load: fails }],
      },
    ];
    await app.go('g/a');
    expect(app.text).to.equal('Menu navigation-failed');
  });
});

describe('a navigating boundary', () => {
  it('stands in for the old child, which comes back as it was', async () => {
    const guard = gate();
    const app = await start(order(), { line: { guard } });
    const input = app.$('input');
    input.focus();
    app.go('orders/1/lines/2');
    await until(() => app.text === 'Order A1 Wait for 1');
    expect(input.isConnected).to.equal(true);
    (await guard.call()).resolve(false);
    await app.shows('Order A1 Items', '/orders/1');
    expect([app.focused, input.hasAttribute('style')]).to.eql([input, false]);

    app.go('orders/1/lines/2');
    await until(() => app.text === 'Order A1 Wait for 1');
    (await guard.call(2)).resolve(true);
    await app.shows('Order A1 Line');
  });

  it('does not show when its own route changes', async () => {
    const app = await start(order(), {
      line: { load: gate() },
      attributes: 'navigating-page="x-wait"',
    });
    app.go('orders/2/lines/2');
    await until(() => app.text === 'x-wait');
  });

  it("on the router shows inside the default layout's one instance, from the first load on", async () => {
    const load = gate();
    const app = await start(order(''), {
      at: '/orders/1/lines/2',
      wait: false,
      line: { load },
      attributes: 'navigating-page="x-wait"',
      setup: (app) => (app.$('app-router > route-view').defaultLayout = 'x-frame'),
    });
    await until(() => app.text === 'Menu x-wait');
    (await load.call()).resolve();
    await app.shows('Menu Order A1 Line');
    await app.go('');
    app.go('orders/1/lines/2');
    await until(() => app.text === 'Menu x-wait');
    expect(app.win.customElements.get('x-frame').made).to.equal(1);
  });
});
