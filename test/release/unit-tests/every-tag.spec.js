// Runs under Vitest in jsdom and in happy-dom, with no shim. Any message on the console fails it.
import { html, LitElement } from 'lit';
import { routerOf, RouteController } from 'lit-app-router';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';

customElements.define(
  'main-layout',
  class extends LitElement {
    render() {
      return html`<main><slot></slot></main>`;
    }
  },
);

class OrderPage extends LitElement {
  router = new RouteController(this);
  render() {
    return html`<h1>Order ${this.orderId}</h1>
      <nav-link href="orders/1">First</nav-link>`;
  }
}
customElements.define('order-page', OrderPage);

document.head.innerHTML = '<base href="/">';

const $ = (selector) => document.querySelector(selector);
const text = () => $('route-view').textContent.trim();

describe.each(['history', 'hash', 'memory'])('in %s mode', (mode) => {
  let router, logs;
  beforeEach(async () => {
    logs = ['warn', 'error'].map((level) => vi.spyOn(console, level));
    history.replaceState(null, '', '/');
    document.body.innerHTML = `<app-router mode="${mode}" forms prefetch view-transitions navigating-delay="0">
      <nav-link href="orders/7" class="flex">Order</nav-link>
      <active-links><a id="plain" href="${mode === 'hash' ? '#/' : ''}hello/Ada">Hello</a></active-links>
      <form action="hello/form"><input name="q" value="a b"></form>
      <app-route path="/"><template><h1>Home</h1></template></app-route>
      <app-route path="/orders/{orderId:int}" element="order-page" layout="main-layout" page-title="Order {orderId}"></app-route>
      <app-route path="/file" src="file.html"></app-route>
      <app-route path="/hello/{name}" query="q">
        <template><h1 id="top-part">Hello <route-param name="name"></route-param></h1><img route-alt="{q}"><route-view></route-view></template>
        <template slot="error"><page-title>Oops</page-title></template>
        <app-route path="slow"><template>!</template></app-route>
      </app-route>
      <route-view slot="found"></route-view><p slot="navigating">Wait</p>
      <navigation-lock disabled></navigation-lock><layout-view layout="main-layout">Foot</layout-view>
      <section-outlet name="tools">None</section-outlet><section-content name="tools"><i>Tool</i></section-content>
      <head-content><meta name="author" content="Kim"></head-content>
      <focus-on-navigate></focus-on-navigate></app-router>`;
    router = routerOf();
    await router.settled;
  });
  afterEach(async () => {
    // Lets the work that follows a render show its faults.
    await new Promise(requestAnimationFrame);
    document.body.replaceChildren();
    expect(logs.flatMap((spy) => spy.mock.calls)).toEqual([]);
    vi.restoreAllMocks();
    vi.unstubAllGlobals();
  });

  test('fills a section and the head', () => {
    expect([$('section-outlet i').textContent, $('head meta').content]).toEqual(['Tool', 'Kim']);
  });

  test('a <nav-link> leads to a Lit page with its values, title and focus', async () => {
    $('nav-link').click();
    await router.settled;
    const page = $('main-layout > order-page');
    expect([page.orderId, page.router.route.path]).toEqual([7, '/orders/7']);
    expect($('nav-link').className).toBe('flex active');
    expect(page.shadowRoot.activeElement.textContent).toBe('Order 7');
    if (mode !== 'memory') expect(document.title).toBe('Order 7');
  });

  test('a plain link, a fragment and Back', async () => {
    $('#plain').click();
    await router.settled;
    expect([text(), $('#plain').className]).toEqual(['Hello Ada', 'active']);
    await router.navigateTo('#top-part');
    router.navigation.go(-2);
    await vi.waitFor(() => expect(text()).toBe('Home'));
  });

  test('a form', async () => {
    $('form').requestSubmit();
    await router.settled;
    expect([text(), $('img').alt]).toEqual(['Hello form', 'a b']);
  });

  test('not found, a lock, a slow loader and a boundary', async () => {
    expect(await router.navigateTo('nowhere')).toBe('not-found');
    expect(router.shadowRoot.textContent).toContain('Not found');
    Object.assign($('navigation-lock'), { disabled: false, beforeLeave: () => false });
    expect(await router.navigateTo('')).toBe('cancelled');
    await router.navigateTo('', { ignoreLocks: true });
    $('navigation-lock').remove();
    router.addEventListener('navigation-error', (event) => event.preventDefault());
    $('[path=slow]').load = () => new Promise((_, fail) => setTimeout(fail, 20));
    expect(await router.navigateTo('hello/x/slow')).toBe('error');
    expect(text()).toBe('Hello xOops');
  });

  test('a page in an HTML file, from a mocked fetch', async () => {
    const headers = { 'Content-Type': 'text/html' };
    vi.stubGlobal('fetch', async () => new Response('<title>T</title><h1>File</h1>', { headers }));
    await router.navigateTo('file');
    expect(text()).toBe('File');
  });
});
