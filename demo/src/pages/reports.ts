// Nothing imports this file: its route's `src` loads it on first use, or when its link is hovered.
import { html, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { money, orders, totalOf } from '../data.js';
import { DeskPage } from '../desk-page.js';

@customElement('reports-page')
export class ReportsPage extends DeskPage {
  static pageTitle = 'Reports';

  protected override render(): TemplateResult {
    const totals = new Map<string, number>();
    for (const order of orders) {
      totals.set(order.customer, (totals.get(order.customer) ?? 0) + totalOf(order));
    }
    const rows = [...totals].sort(([, a], [, b]) => b - a);
    return html`
      <head-content><meta name="description" content="Sales by customer." /></head-content>
      <section-content name="actions"
        ><button @click=${() => print()}>Print report</button></section-content
      >
      <h1>Reports</h1>
      <p>Sales by customer, over the last ${orders.length} orders.</p>
      <div class="card">
        <table>
          <thead>
            <tr>
              <th>Customer</th>
              <th>Share</th>
              <th>Sales</th>
            </tr>
          </thead>
          <tbody>
            ${rows.map(
              ([customer, total]) => html`
                <tr>
                  <td>${customer}</td>
                  <td><meter aria-label=${customer} max=${rows[0][1]} value=${total}></meter></td>
                  <td>${money(total)}</td>
                </tr>
              `,
            )}
          </tbody>
        </table>
      </div>
    `;
  }
}
