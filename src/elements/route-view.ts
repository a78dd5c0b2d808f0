import { ContextProvider } from '@lit/context';
import { css, type CSSResultGroup, type PropertyDeclarations, type PropertyValues } from 'lit';
import type { ElementType } from '../routing/route-definition.js';
import { placeContext } from './shared/contexts.js';
import { RouterConsumer } from './shared/router-consumer.js';
import { RouterElement } from './shared/router-element.js';
import { Outlet } from '../views/outlet.js';

/**
 * Shows the matched page in its light DOM. Inside a page, it shows that page's child route.
 *
 * @tag route-view
 * @slot - The page, inside its layouts. A matching child that the server rendered is adopted.
 */
export class RouteView extends RouterElement {
  static override properties: PropertyDeclarations = {
    defaultLayout: { attribute: 'default-layout' },
  };

  static override styles: CSSResultGroup = css`
    :host(:not([hidden])) {
      display: block;
    }
  `;

  /** The layout for pages that name none. */
  declare defaultLayout?: ElementType;

  readonly #outlet = new Outlet(this);
  readonly #inside = new ContextProvider(this, { context: placeContext });
  readonly #place = new RouterConsumer(this, placeContext, (place, old) => {
    const outlet = this.#outlet;
    if (this.isConnected) old?.stage.views.delete(outlet);
    if (!place) return;
    const { stage, depth } = place;
    outlet.depth = depth;
    // The old page goes first, or its own view would fill with the new page's child.
    outlet.release(stage.resolution);
    this.#inside.setValue({ stage, depth: depth + 1, outlet });
    stage.views.add(outlet);
  });

  protected override firstUpdated(): void {
    const slot = document.createElement('slot');
    // What the server rendered may arrive after this tag.
    slot.addEventListener('slotchange', () => this.#place.value?.stage.noteServerContent());
    this.renderRoot.append(slot);
  }

  protected override updated(changed: PropertyValues): void {
    const stage = this.#place.value?.stage;
    if (stage && changed.has('defaultLayout')) this.#outlet.fill(stage, true);
  }
}
