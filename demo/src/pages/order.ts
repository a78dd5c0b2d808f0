import { html, type TemplateResult } from 'lit';
import { routerOf } from 'lit-app-router';
import { customElement } from 'lit/decorators.js';
import { money, totalOf, type Line, type Order } from '../data.js';
import { DeskPage } from '../desk-page.js';

/** Stays mounted while its child route changes. */
@customElement('order-page')
export class OrderPage extends DeskPage {
  order!: Order;

  protected override render(): TemplateResult {
    const { id, customer, status } = this.order;
    return html`
      <head-content
        ><meta name="description" content="Order ${id}, for ${customer}."
      /></head-content>
      <section-content name="actions"
        ><button @click=${() => print()}>Print order ${id}</button></section-content
      >
      <bread-crumbs></bread-crumbs>
      <h1>Order ${id}</h1>
      <p>
        ${customer} · ${money(totalOf(this.order))} <span class="status ${status}">${status}</span>
      </p>
      <nav aria-label="Order">
        <nav-link relative href="" match="all" keep-scroll>Items</nav-link>
        <nav-link relative href="note" keep-scroll>Delivery note</nav-link>
      </nav>
      <route-view class="card"></route-view>
    `;
  }
}

@customElement('order-lines')
export class OrderLines extends DeskPage {
  order!: Order;

  protected override render(): TemplateResult {
    return html`
      <h2>Items</h2>
      <table>
        <thead>
          <tr>
            <th>Product</th>
            <th>Quantity</th>
            <th>Amount</th>
          </tr>
        </thead>
        <tbody>
          ${this.order.lines.map(
            ({ id, product, quantity, price }) => html`
              <tr>
                <td><nav-link relative href="lines/${id}">${product}</nav-link></td>
                <td>${quantity}</td>
                <td>${money(quantity * price)}</td>
              </tr>
            `,
          )}
        </tbody>
      </table>
      ${
        this.order.lines.some(({ product }) => product.startsWith('Decaf'))
          ? html`<p class="hint">
              Decaf fails the first time on purpose, to show an error boundary.
            </p>`
          : ''
      }
    `;
  }
}

@customElement('order-line')
export class OrderLine extends DeskPage {
  line!: Line;

  protected override render(): TemplateResult {
    const { product, quantity, price } = this.line;
    return html`
      <h2>${product}</h2>
      <p>${quantity} at ${money(price)} each, ${money(quantity * price)} in all.</p>
    `;
  }
}

/** These two show in the order's view, so the order stays on screen. */
@customElement('line-failed')
export class LineFailed extends DeskPage {
  protected override render(): TemplateResult {
    return html`
      <h2>This item did not load</h2>
      <p>The stock system did not answer. In this demo, decaf fails once on purpose.</p>
      <button @click=${() => routerOf(this)?.navigation.refresh()}>Try again</button>
    `;
  }
}

@customElement('line-missing')
export class LineMissing extends DeskPage {
  protected override render(): TemplateResult {
    return html`<h2>This order has no such item</h2>`;
  }
}
