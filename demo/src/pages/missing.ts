import { html, type TemplateResult } from 'lit';
import { RouteController } from 'lit-app-router';
import { customElement } from 'lit/decorators.js';
import { DeskPage } from '../desk-page.js';

@customElement('missing-page')
export class MissingPage extends DeskPage {
  static pageTitle = 'Not found';

  readonly #router = new RouteController(this);

  protected override render(): TemplateResult {
    return html`
      <h1>Not found</h1>
      <p>There is nothing at ${this.#router.route?.path}.</p>
      <a href="orders">See all orders</a>
    `;
  }
}
