import 'lit-app-router/app-router.js';
import 'lit-app-router/route-view.js';
import 'lit-app-router/nav-link.js';
import 'lit-app-router/focus-on-navigate.js';
import 'lit-app-router/section-outlet.js';
import 'lit-app-router/section-content.js';
import { defineRoute } from 'lit-app-router/classes';
import 'lit-app-router/preact';
import { render, type ComponentChild } from 'preact';
import { useState } from 'preact/hooks';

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

function Tools(): ComponentChild {
  const [stars, setStars] = useState(0);
  return (
    <section-content name="tools">
      <div>
        <button onClick={() => setStars(stars + 1)}>Star</button>{' '}
        {stars > 0 && <b>Stars: {stars}</b>}
      </div>
    </section-content>
  );
}

const routes = [
  defineRoute({ path: '/', element: definePage('home-page', () => <h1>Home</h1>) }),
  defineRoute({
    path: '/orders/{orderId:int}',
    element: definePage<{ orderId: number }>('order-page', ({ orderId }) => (
      <>
        <h1>Order {orderId}</h1>
        <Tools />
      </>
    )),
  }),
];

render(
  <app-router routes={routes}>
    <nav-link href="" match="all">
      Home
    </nav-link>{' '}
    <nav-link href="orders/7">Order 7</nav-link>
    <section-outlet name="tools">No tools</section-outlet>
    <route-view slot="found" />
    <h1 slot="not-found">Not found</h1>
    <focus-on-navigate />
  </app-router>,
  document.querySelector('#app')!,
);
