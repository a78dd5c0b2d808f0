import { html, type TemplateResult } from 'lit';
import {
  defineConstraint,
  page,
  RouteController,
  withQuery,
  type LoadContext,
} from 'lit-app-router';
import { customElement } from 'lit/decorators.js';
import { findOrders, SORTS, STATUSES, type Order, type Sort, type Status } from '../data.js';
import { DeskPage } from '../desk-page.js';
import { orderTable } from '../order-table.js';

const PAGE_SIZE = 10;
const FILTERS = ['all', ...STATUSES] as const;

defineConstraint('status', (text) => FILTERS.find((each) => each === text));
defineConstraint('sort', (text) => SORTS.find((each) => each === text));

declare module 'lit-app-router/core' {
  interface ConstraintTypes {
    status: Status | 'all';
    sort: Sort;
  }
}

/** The list's state lives in the query, so it survives a reload, Back and a shared link. */
@customElement('order-list')
@page('/orders')
export class OrderList extends DeskPage {
  static pageTitle = 'Orders';

  static query = {
    search: { name: 'q', type: 'string', default: '' },
    status: { type: 'status', default: 'all' },
    sort: { type: 'sort', default: 'newest' },
    page: { type: 'int', default: 1 },
  } as const;

  static loadOn = 'q status sort page';

  static maxAge = 30;

  static async load({
    query,
    url,
    redirect,
  }: LoadContext<'/orders', typeof OrderList.query>): Promise<object | undefined> {
    const { search, status, sort, page } = query;
    const found = await findOrders(search, status, sort);
    const pageCount = Math.ceil(found.length / PAGE_SIZE) || 1;
    // A shared link may name a page that no longer exists.
    if (page < 1 || page > pageCount) return redirect(withQuery(url.href, { page: null }));
    const orders = found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
    return { orders, pageCount, total: found.length };
  }

  search = '';
  orders: Order[] = [];
  pageCount = 1;
  total = 0;

  readonly #router = new RouteController(this);

  #onSearch(event: Event): void {
    const { value } = event.target as HTMLInputElement;
    void this.#router.navigation?.setQuery({ q: value, page: 1 }, { replace: true });
  }

  protected override render(): TemplateResult {
    const pages = Array.from({ length: this.pageCount }, (_, at) => at + 1);
    const ignored = this.#router.route?.invalidQuery ?? [];
    // A new filter or order does not keep `page`, and so starts at the first one.
    return html`
      <head-content
        ><meta name="description" content="Search the roastery's orders."
      /></head-content>
      <section-content name="actions"
        ><a href="orders" keep-scroll>Clear filters</a></section-content
      >
      <h1>Orders</h1>
      <p role="status">
        ${this.total} found.
        ${ignored.map(({ name, value }) => `There is no ${name} “${value}”, so it is ignored. `)}
      </p>
      <label>
        Customer or number
        <input type="search" .value=${this.search} @input=${this.#onSearch} />
      </label>
      <div class="choices">
        <nav aria-label="Status">
          ${FILTERS.map((status) => html`<nav-link href="?status=${status}" keep-query="q sort">${status}</nav-link>`)}
        </nav>
        <nav aria-labelledby="sort-by">
          <span id="sort-by">Sort by</span>
          ${SORTS.map((sort) => html`<nav-link href="?sort=${sort}" keep-query="q status">${sort}</nav-link>`)}
        </nav>
      </div>
      <div class="card">${this.orders.length ? orderTable(this.orders) : 'No order matches.'}</div>
      <nav aria-label="Pages" class="pager" ?hidden=${this.pageCount < 2}>
        ${pages.map((page) => html`<nav-link href="?page=${page}" keep-query>${page}</nav-link>`)}
      </nav>
    `;
  }
}
