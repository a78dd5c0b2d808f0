import { html, LitElement, type TemplateResult } from 'lit';
import { fromQuery } from 'lit-app-router/classes';
import { customElement, property } from 'lit/decorators.js';

@customElement('order-page')
export class OrderPage extends LitElement {
  @property({ attribute: false }) orderId = 0;
  @fromQuery({ type: 'int' }) copies = 1;

  override render(): TemplateResult {
    return html`
      <h1>Order ${this.orderId}</h1>
      <p>Copies: ${this.copies}</p>
    `;
  }
}
