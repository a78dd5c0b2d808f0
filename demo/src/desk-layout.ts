import { html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';

@customElement('desk-layout')
export class DeskLayout extends LitElement {
  protected override render(): TemplateResult {
    return html`<main id="content" part="main"><slot></slot></main>`;
  }
}
