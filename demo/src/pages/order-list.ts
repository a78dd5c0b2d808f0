import { html, type TemplateResult } from 'lit';
import { fromQuery, page, RouteController, type LoadContext } from 'lit-app-router';
import { customElement } from 'lit/decorators.js';
import { findOrders, STATUSES, type Order } from '../data.js';
import { DeskPage } from '../desk-page.js';
import { orderTable } from '../order-table.js';

/** The filter lives in the query, so it survives a reload, Back and a shared link. */
@customElement('order-list')
@page('/orders')
export class OrderList extends DeskPage {
  static pageTitle = 'Orders · Order desk';

  static async load({
    query,
  }: LoadContext<'/orders', { search: 'string'; status: 'string' }>): Promise<object> {
    return { orders: await findOrders(query.search, query.status) };
  }

  @fromQuery({ name: 'q' }) search = '';
  @fromQuery() status = '';
  orders: Order[] = [];

  readonly #router = new RouteController(this);

  #onSearch(event: Event): void {
    const { value } = event.target as HTMLInputElement;
    void this.#router.navigation?.setQuery({ q: value || null }, { replace: true });
  }

  protected override render(): TemplateResult {
    return html`
      <head-content
        ><meta name="description" content="Search the roastery's orders."
      /></head-content>
      <section-content name="actions"
        ><a href="orders" keep-scroll>Clear filters</a></section-content
      >
      <h1>Orders</h1>
      <p role="status">${this.orders.length} found</p>
      <label>
        Customer or number
        <input type="search" .value=${this.search} @input=${this.#onSearch} />
      </label>
      <nav aria-label="Status">
        ${STATUSES.map((status) => html`<nav-link href="?status=${status}">${status}</nav-link>`)}
      </nav>
      <div class="card">${this.orders.length ? orderTable(this.orders) : 'No order matches.'}</div>
    `;
  }
}
