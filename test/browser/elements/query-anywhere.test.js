import { expect } from '@open-wc/testing';
import { ABC, DEV_SCRIPT, LIT, open, router, SCRIPT } from '../../support/app.js';
import { expectLogs, logCount } from '../../support/console.js';
import { until } from '../../support/wait.js';

/** Each way declares that the Lit class takes `?size=` as an integer. */
const WAYS = {
  'static query and a RouteController'({ lib }, Type) {
    Type.query = 'size:int';
    Type.addInitializer((element) => new lib.RouteController(element));
  },
  'an experimental @fromQuery': ({ lib }, Type) =>
    lib.fromQuery({ type: 'int' })(Type.prototype, 'size'),
  'a standard @fromQuery'({ lib, win }, Type) {
    const metadata = (Type[(win.Symbol.metadata ??= win.Symbol('metadata'))] = {});
    const addInitializer = (initialize) =>
      Type.addInitializer((element) => initialize.call(element));
    lib.fromQuery({ type: 'int' })(undefined, { name: 'size', metadata, addInitializer });
  },
};

function defineLit(app, declare) {
  const { html, LitElement } = app.win.Lit;
  class Sized extends LitElement {
    size = 10;
    render() {
      return html`<p>${typeof this.size} ${this.size}</p>
        <slot></slot>`;
    }
  }
  declare(app, Sized);
  app.win.customElements.define('x-sized', Sized);
}

async function expectToFollow(app) {
  await app.shows('number 5 Home');
  await app.go('/a?size=7');
  await app.shows('number 7 A');
  await app.go('/a');
  await app.shows('number 10 A');
}

describe('query values', () => {
  const start = (html, declare, head = SCRIPT) =>
    open(html, { at: '/?size=5', head: head + LIT, setup: (app) => defineLit(app, declare) });
  const staticQuery = (_, Type) => (Type.query = 'size:int');

  for (const [way, declare] of Object.entries(WAYS)) {
    it(`reach an element outside the router through ${way}`, async () => {
      await expectToFollow(await start(`<x-sized></x-sized>${router(ABC)}`, declare, DEV_SCRIPT));
    });

    it(`never overwrite the loaded value of a page with ${way}`, async () => {
      const app = await start(
        router(`${ABC}<app-route path="/p" element="x-sized"></app-route>`),
        declare,
      );
      app.$('[path="/p"]').load = () => ({ size: 'loaded' });
      await app.visit('/p?size=1', '/p?size=2#end', '/p?size=2#top');
      await app.shows('string loaded');
    });
  }

  it('reach a layout', async () => {
    const html = `<app-router>${ABC}<route-view slot="found" default-layout="x-sized"></route-view></app-router>`;
    await expectToFollow(await start(html, staticQuery, DEV_SCRIPT));
  });

  it('reach the layout of a <layout-view>', async () => {
    await expectToFollow(
      await start(`<layout-view layout="x-sized"></layout-view>${router(ABC)}`, staticQuery),
    );
  });

  it('are set on a plain layout before it connects', async () => {
    const html = `<app-router>${ABC}<route-view slot="found" default-layout="x-plain"></route-view></app-router>`;
    const setup = (app) => app.define('x-plain', ({ size }) => size, { query: 'size:int' });
    expect((await open(html, { at: '/?size=5', setup })).text).to.equal('5');
  });

  it('that nothing will fill get a warning in the development build', async () => {
    await start(`<x-sized></x-sized>${router(ABC)}`, staticQuery, DEV_SCRIPT);
    await until(logCount);
    expectLogs('"static query" of <x-sized> is never filled');
  });
});
