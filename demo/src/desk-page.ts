import { LitElement } from 'lit';

/** Renders into the light DOM, so that one style sheet serves the whole demo. */
export class DeskPage extends LitElement {
  protected override createRenderRoot(): HTMLElement {
    return this;
  }
}
