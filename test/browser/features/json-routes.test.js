import { expect } from '@open-wc/testing';
import { ABC, open, router } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';
import { gate, until } from '../../support/wait.js';

const json = (value, more) => ({ body: JSON.stringify(value), ...more });
const ORDER = `<app-route path="/orders/{id}" json="api/orders/{id} as order" page-title="{order.name}">
  <template><route-param name="order.name"></route-param></template></app-route>`;
const start = (files, routes = ORDER, options) => open(router(ABC + routes), { files, ...options });

describe('a route with json', () => {
  it('shows the values as text, and in the title', async () => {
    const app = await start({ '/api/orders/7': json({ name: '<b>{id}</b>' }) });
    await app.go('/orders/7');
    expect({ text: app.text, title: app.doc.title, markup: app.$('b') }).to.eql({
      text: '<b>{id}</b>',
      title: '<b>{id}</b>',
      markup: null,
    });
  });

  it('sets one property, named data by default, and merges with load', async () => {
    const body = '{ "innerHTML": "<b></b>", "hidden": true, "__proto__": { "x": 1 } }';
    const app = await start(
      { '/api/all': { body } },
      '<app-route path="/p" element="x-p" json="api/all"></app-route>',
    );
    app.define('x-p');
    app.$('[json]').load = () => ({ extra: 1 });
    await app.go('/p');
    expect({
      keys: Object.keys(app.router.route.data),
      hidden: app.page.hidden,
      inner: app.page.data.hidden,
      extra: app.page.extra,
    }).to.eql({
      keys: ['data', 'extra'],
      hidden: false,
      inner: true,
      extra: 1,
    });
  });

  for (const [title, [response, text, code]] of Object.entries({
    404: [{ status: 404 }, 'Not found'],
    410: [{ status: 410 }, 'Not found'],
    401: [{ status: 401 }, 'Access denied', 'not-authorized'],
    403: [{ status: 403 }, 'Access denied', 'not-authorized'],
    500: [json({}, { status: 500 })],
    "a server's fallback page": ['<!doctype html><title>App</title>'],
    'a lost connection': [{ end: 'drop' }],
  })) {
    it(`shows ${text ?? 'the error'} for ${title}`, async () => {
      const app = await start({ '/api/orders/7': response });
      await app.go('/orders/7');
      if (!text) expectLogs('fetch-failed');
      expect({ text: app.text, code: app.router.error?.code }).to.eql(
        text ? { text, code } : { text: 'This page could not be shown.', code: 'fetch-failed' },
      );
    });
  }

  it('drops a response that a newer navigation overtakes', async () => {
    const app = await start({
      '/api/orders/1': json({ name: 'One' }, { isHeld: true }),
      '/api/orders/2': json({ name: 'Two' }),
    });
    const first = app.go('/orders/1');
    await until(async () => (await app.requests()).length);
    await app.go('/orders/2');
    await app.resume();
    expect({ outcome: await first, text: app.text }).to.eql({ outcome: 'superseded', text: 'Two' });
  });

  it('with preload, starts before the guard has decided, and is requested once', async () => {
    const app = await start(
      { '/api/orders/7': json({ name: 'Seven' }) },
      ORDER.replace('json=', 'preload json='),
    );
    const guard = (app.router.guard = gate());
    app.go('/orders/7');
    await until(async () => (await app.requests()).length);
    guard.calls.at(-1).resolve();
    await app.shows('Seven');
    expect(await app.requests()).to.eql(['/api/orders/7']);
  });

  it("on a parent, loads again only when its URL changes with a child's value", async () => {
    const app = await start(
      { '/api/1': json('One'), '/api/2': json('Two') },
      `<app-route path="/p" json="api/{id} as name">
        <template><route-param name="name"></route-param><route-view></route-view></template>
        <app-route path="{id}/{tab}"><template></template></app-route></app-route>`,
    );
    await app.visit('/p/1/a', '/p/1/b', '/p/2/b');
    expect({ text: app.text, requests: await app.requests() }).to.eql({
      text: 'Two',
      requests: ['/api/1', '/api/2'],
    });
  });

  it('passes over the cache on refresh()', async () => {
    const headers = { 'Cache-Control': 'max-age=600' };
    const id = Date.now();
    const app = await start({
      [`/api/orders/${id}`]: [json({ name: 'Old' }, { headers }), json({ name: 'New' })],
    });
    await app.go(`/orders/${id}`);
    await app.navigation.refresh();
    expect(app.text).to.equal('New');
  });

  for (const mode of ['history', 'hash']) {
    it(`is relative to the base in ${mode} mode`, async () => {
      const app = await open(`<base href="/shop/">${router(ORDER, `mode="${mode}"`)}`, {
        at: mode === 'hash' ? '/shop/#/orders/7' : '/shop/orders/7',
        files: { '/shop/api/orders/7': json({ name: 'Seven' }) },
      });
      expect(app.text).to.equal('Seven');
    });
  }

  for (const [pattern, value, requested] of [
    ['api/{v}/x', 'a/b?c#d', '/api/a%2Fb%3Fc%23d/x'],
    ['api?v={v}', 'a&b=c', '/api?v=a%26b%3Dc'],
    ['{v}', 'https://x.invalid/', '/https%3A%2F%2Fx.invalid%2F'],
    ['api/{v}/x', '..'],
    ['api/{v}/x', ''],
    ['/{*v}', '/x.invalid/a'],
    ['{*v}', 'https://x.invalid/'],
    ['api/{*v}', 'a/../../b'],
    ['//{v}/a', 'x.invalid'],
  ]) {
    it(`${requested ? 'encodes' : 'makes no request for'} "${value}" in ${pattern}`, async () => {
      const app = await start(
        {},
        `<app-route path="/p" query="v" json="${pattern}"><template>Page</template></app-route>`,
      );
      const urls = [];
      app.win.fetch = async (url) => (urls.push(url), new app.win.Response('1'));
      await app.go(`/p?v=${encodeURIComponent(value)}`);
      expect({ urls, text: app.text }).to.eql(
        requested
          ? { urls: [location.origin + requested], text: 'Page' }
          : { urls: [], text: 'Not found' },
      );
    });
  }
});
