import { html, type TemplateResult } from 'lit';
import { routerOf } from 'lit-app-router';
import { money, totalOf, type Order } from './data.js';

export function orderTable(orders: Order[]): TemplateResult {
  const { navigation } = routerOf()!;
  return html`
    <table>
      <thead>
        <tr>
          <th>Order</th>
          <th>Customer</th>
          <th>Status</th>
          <th>Total</th>
        </tr>
      </thead>
      <tbody>
        ${orders.map(
          (order) => html`
            <tr>
              <td>
                <a href=${navigation.hrefFor('order', { orderId: order.id })}>${order.id}</a>
              </td>
              <td>${order.customer}</td>
              <td><span class="status ${order.status}">${order.status}</span></td>
              <td>${money(totalOf(order))}</td>
            </tr>
          `,
        )}
      </tbody>
    </table>
  `;
}
