import type { PropertyDeclarations } from 'lit';
import { lookUp } from '../core/values.js';
import { routeContext } from './shared/contexts.js';
import { RouterConsumer } from './shared/router-consumer.js';
import { displayText } from '../dom/display-text.js';
import { RouterElement } from './shared/router-element.js';

/**
 * Shows a route value, or a declared query value, as text. Its own content is the fallback.
 *
 * @tag route-param
 */
export class RouteParam extends RouterElement {
  static override properties: PropertyDeclarations = { name: {} };

  /** The parameter or query property, in any case. */
  declare name?: string;

  /** The author's content, set aside while a value shows. */
  #fallback: ChildNode[] | undefined;
  readonly #route = new RouterConsumer(this, routeContext, () => this.#show());

  // In the light DOM, so that the text is part of a heading's or a `<page-title>`'s `textContent`.
  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override updated(): void {
    this.#show();
  }

  #show(): void {
    const route = this.#route.value;
    if (!route) return;
    const name = this.name?.trim() ?? '';
    const text = displayText(lookUp(route.params, name) ?? lookUp(route.query, name));
    if (text) {
      this.#fallback ??= [...this.childNodes];
      if (this.textContent !== text) this.textContent = text;
    } else if (this.#fallback) {
      this.replaceChildren(...this.#fallback);
      this.#fallback = undefined;
    }
  }
}
