// Runs on the server and in the browser.
import { html, LitElement } from 'lit';

export class HomePage extends LitElement {
  static routes = ['/'];

  render() {
    return html`
      <h1>Home</h1>
    `;
  }
}

export class OrderPage extends LitElement {
  static routes = ['/orders/{orderId:int}'];
  static properties = { orderId: { attribute: false } };

  render() {
    return html`
      <h1>Order ${this.orderId}</h1>
    `;
  }
}

customElements.define('home-page', HomePage);
customElements.define('order-page', OrderPage);
