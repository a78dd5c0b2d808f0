import { expect } from '@open-wc/testing';
import { ABC, open, router } from '../../support/app.js';
import { press, realClick } from '../../support/input.js';
import { frames, until, untilEqual } from '../../support/wait.js';

const guide = await (await fetch('/docs/component-libraries.md')).text();
const [, DASHBOARD] = /<!-- dashboard.html -->(.*?)```/s.exec(guide);
const json = (value) => ({ body: JSON.stringify(value) });
const [BAKERY, LOFT] = [
  { id: 1, customer: 'Bakery' },
  { id: 2, customer: 'Net Loft' },
];

describe("the manual's dashboard, with Shoelace and Alpine", () => {
  async function openDashboard(at) {
    const files = {
      '/api/orders': [json([BAKERY, LOFT]), json([LOFT]), json([BAKERY, LOFT])],
      '/api/orders/2': json(LOFT),
    };
    const app = await open(DASHBOARD, { at, files });
    const components = [...app.doc.querySelectorAll('sl-drawer,sl-button')];
    await until(() => app.win.Alpine && components.every(({ hasUpdated }) => hasUpdated));
    return app;
  }
  const button = (app, text) =>
    [...app.doc.querySelectorAll('sl-button')].find((each) => each.textContent === text);
  const customers = (app) => [...app.doc.querySelectorAll('li')].map((item) => item.textContent);
  const once = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve));

  for (const [name, heading] of [
    ['Orders', 'Orders'],
    ['Admin', 'This page is for administrators'],
  ]) {
    it(`ends with the focus on "${heading}" after the drawer has closed`, async () => {
      const app = await openDashboard('/');
      const [shown, hidden] = ['show', 'hide'].map((step) =>
        once(app.$('sl-drawer'), `sl-after-${step}`),
      );
      button(app, 'Menu').focus();
      await press('Enter');
      await shown;
      const isGivenBack = once(button(app, 'Menu'), 'focusin');
      button(app, name).focus();
      await press('Enter');
      await Promise.all([hidden, isGivenBack]);
      await untilEqual(() => app.focused.localName + app.focused.textContent, `h1${heading}`);
      expect(button(app, name).ariaCurrent).to.equal('page');
    });
  }

  it('filters the list, ticks the checkbox from the URL, and opens an order', async () => {
    const app = await openDashboard('/orders');
    const read = () => [app.url, customers(app), app.$('sl-checkbox').checked];
    await untilEqual(read, ['/orders', ['Bakery', 'Net Loft'], false]);
    await realClick(app.$('sl-checkbox'));
    await realClick(button(app, 'Filter'));
    await untilEqual(read, ['/orders?open=true', ['Net Loft'], true]);
    const { length } = app.win.history;
    await realClick(button(app, 'Clear'));
    await untilEqual(read, ['/orders', ['Bakery', 'Net Loft'], false]);
    expect(app.win.history.length).to.equal(length);
    app.$('[href="orders/2"]').click();
    await untilEqual(
      () => [app.doc.title, app.$('route-view h1').innerText],
      ['Net Loft', 'Net Loft'],
    );
    expect(await app.requests()).to.eql([
      '/api/orders?open=',
      '/api/orders?open=true',
      '/api/orders?open=',
      '/api/orders/2',
    ]);
  });

  it('ticks the checkbox on a direct visit', async () => {
    const app = await openDashboard('/orders?open=true');
    await untilEqual(
      () => [app.$('sl-checkbox').checked, app.$('sl-checkbox').value],
      [true, 'true'],
    );
  });
});

describe('a component', () => {
  it('that is defined late is ticked by route-value, and keeps its own value', async () => {
    const box = (value) => `<x-box value="${value}" route-value="{tags}"></x-box>`;
    const app = await open(
      router(
        `<app-route path="/" query="tags:string[]"><template>${box('a')}${box('b')}</template></app-route>`,
      ),
      { at: '/?tags=b' },
    );
    app.win.customElements.define(
      'x-box',
      class extends app.win.HTMLElement {
        checked = false;
      },
    );
    const read = () =>
      [...app.doc.querySelectorAll('x-box')].map(
        (each) => each.getAttribute('value') + each.checked,
      );
    await untilEqual(read, ['afalse', 'btrue']);
    await app.go('/?tags=a');
    expect(read()).to.eql(['atrue', 'bfalse']);
  });

  it('passes keep-focus and keep-scroll on to the link in its shadow root', async () => {
    const app = await open(
      `<x-link keep-focus keep-scroll></x-link><p style="height: 3000px"></p>${router(`${ABC}<focus-on-navigate></focus-on-navigate>`)}`,
    );
    app.define('x-link', () => '<a href="/a">A</a>');
    const link = app.$('x-link').shadowRoot.querySelector('a');
    link.focus();
    app.win.scrollTo(0, 300);
    link.click();
    await app.router.settled;
    await frames();
    expect({ url: app.url, hasFocus: app.focused === link, top: app.win.scrollY }).to.eql({
      url: '/a',
      hasFocus: true,
      top: 300,
    });
  });

  it('that is a menu does not keep the visitor from moving the focus on', async () => {
    const app = await open(
      router(`${ABC}<focus-on-navigate></focus-on-navigate>`) +
        '<button>Next</button><div role="menu"><a href="/a">A</a></div>',
    );
    app.$('[role=menu] a').focus();
    await press('Enter');
    await until(() => app.focused.localName === 'h1');
    await press('Tab');
    await frames(10);
    expect(app.focused.localName).to.equal('button');
  });

  it('that is a multiple select gets a list from route-value', async () => {
    const app = await open(
      router(
        '<app-route path="/" query="tags:string[]"><template><x-select route-value="{tags}"></x-select></template></app-route>',
      ),
      { at: '/?tags=a+b&tags=c' },
    );
    app.win.customElements.define(
      'x-select',
      class extends app.win.HTMLElement {
        multiple = true;
        value = '';
      },
    );
    await untilEqual(() => [...app.$('x-select').value], ['a b', 'c']);
  });

  it('inside a <nav-link> has its replace attribute counted', async () => {
    const app = await open(`<nav-link href="/a"><a replace>A</a></nav-link>${router(ABC)}`);
    const { length } = app.win.history;
    app.$('nav-link a').click();
    await app.shows('A A', '/a');
    expect(app.win.history.length).to.equal(length);
  });

  it('that is a drawer does not take the focus back after a navigation from code', async () => {
    const app = await open(
      router(`${ABC}<focus-on-navigate></focus-on-navigate>`) +
        '<button id="menu">Menu</button><div role="dialog"><button id="go">Go</button></div>',
    );
    app.$('#go').focus();
    app.$('#go').blur();
    await app.go('/a');
    await until(() => app.focused.localName === 'h1');
    app.$('#menu').focus();
    await untilEqual(() => app.focused.localName, 'h1');
  });
});
