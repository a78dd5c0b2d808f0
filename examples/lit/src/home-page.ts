import { html, LitElement, type TemplateResult } from 'lit';
import { page } from 'lit-app-router/classes';
import { customElement } from 'lit/decorators.js';

@customElement('home-page')
@page('/')
export class HomePage extends LitElement {
  override render(): TemplateResult {
    return html`
      <h1>Home</h1>
    `;
  }
}
