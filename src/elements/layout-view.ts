import { css, type CSSResultGroup, type PropertyDeclarations } from 'lit';
import { layoutsOf } from '../routing/element-types.js';
import type { ElementType } from '../routing/route-definition.js';
import { RouterElement } from './router-element.js';

/**
 * Wraps its children in a layout, and in that layout's own layouts. The children stay where they
 * are in the DOM, so a framework can keep managing them.
 *
 * @tag layout-view
 * @slot - What goes into the layout's slot.
 */
export class LayoutView extends RouterElement {
  static override properties: PropertyDeclarations = { layout: {} };

  static override styles: CSSResultGroup = css`
    :host(:not([hidden])) {
      display: block;
    }
  `;

  /** The layout's tag or class. */
  declare layout?: ElementType;

  readonly #slot = document.createElement('slot');

  protected override updated(): void {
    // The children show bare while the layout is undefined or faulty.
    if (!this.#slot.parentNode) this.renderRoot.append(this.#slot);
    this.#wrap().catch((error: unknown) => console.error(error));
  }

  async #wrap(): Promise<void> {
    const { layout } = this;
    const found = layoutsOf(layout);
    const types = found instanceof Promise ? await found : found;
    if (layout !== this.layout) return;

    let parent: ParentNode = this.renderRoot;
    for (const type of types) {
      if (parent.firstElementChild?.constructor !== type) parent.replaceChildren(new type());
      parent = parent.firstElementChild!;
    }
    if (parent.firstElementChild !== this.#slot) parent.replaceChildren(this.#slot);
  }
}
