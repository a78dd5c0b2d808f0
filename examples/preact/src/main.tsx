import { defineRoute } from 'lit-app-router';
import 'lit-app-router/preact';
import { render, type ComponentChild } from 'preact';

/** Makes an element whose content Preact renders from the element's properties. */
function definePage<Props>(tag: string, view: (props: Props) => ComponentChild): string {
  class Page extends HTMLElement {
    connectedCallback(): void {
      this.routeChanged();
    }
    routeChanged(): void {
      render(view(this as unknown as Props), this);
    }
    disconnectedCallback(): void {
      render(null, this);
    }
  }
  customElements.define(tag, Page);
  return tag;
}

const routes = [
  defineRoute({ path: '/', element: definePage('home-page', () => <h1>Home</h1>) }),
  defineRoute({
    path: '/orders/{orderId:int}',
    element: definePage<{ orderId: number }>('order-page', ({ orderId }) => (
      <h1>Order {orderId}</h1>
    )),
  }),
];

render(
  <app-router routes={routes}>
    <nav-link href="" match="all">
      Home
    </nav-link>{' '}
    <nav-link href="orders/7">Order 7</nav-link>
    <route-view slot="found" />
    <h1 slot="not-found">Not found</h1>
    <focus-on-navigate />
  </app-router>,
  document.querySelector('#app')!,
);
