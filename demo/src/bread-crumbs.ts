import { html, nothing, type TemplateResult } from 'lit';
import { RouteController } from 'lit-app-router';
import { customElement } from 'lit/decorators.js';
import { DeskPage } from './desk-page.js';

/** The way to the current page, from the titles of the routes that lead there. */
@customElement('bread-crumbs')
export class BreadCrumbs extends DeskPage {
  readonly #router = new RouteController(this);

  protected override render(): TemplateResult | typeof nothing {
    const steps = this.#router.route?.matches.filter(({ title }) => title) ?? [];
    if (steps.length < 2) return nothing;
    return html`
      <nav aria-label="Breadcrumb">
        ${steps.map(({ href, title }) => html`<nav-link href=${href} match="all">${title}</nav-link>`)}
      </nav>
    `;
  }
}
