import { html, type TemplateResult } from 'lit';
import { page } from 'lit-app-router';
import { customElement } from 'lit/decorators.js';
import { orders, STATUSES } from '../data.js';
import { DeskPage } from '../desk-page.js';
import { orderTable } from '../order-table.js';

@customElement('today-page')
@page('/')
export class TodayPage extends DeskPage {
  protected override render(): TemplateResult {
    return html`
      <head-content><meta name="description" content="Today's wholesale orders." /></head-content>
      <section-content name="actions"
        ><a href="orders?status=open">Start packing</a></section-content
      >
      <h1>Today</h1>
      <p>Wholesale orders at the roastery.</p>
      <div class="tiles">
        ${STATUSES.map(
          (status) => html`
            <a class="card" href="orders?status=${status}">
              <strong>${orders.filter((order) => order.status === status).length}</strong> ${status}
            </a>
          `,
        )}
      </div>
      <section class="card">
        <h2>Latest orders</h2>
        ${orderTable(orders.slice(0, 5))}
      </section>
    `;
  }
}
