import { css, type CSSResultGroup, type PropertyDeclarations } from '@lit/reactive-element';
import type { Feature } from '../router/feature.js';
import type { LocationChangingHandler } from '../router/locks.js';
import type { Navigation } from '../router/navigation.js';
import { OWN_LISTENER } from '../dom/brand.js';
import { routerContext, navigationContext } from './shared/contexts.js';
import { RouterConsumer } from './shared/router-consumer.js';
import { RouterElement } from './shared/router-element.js';

/**
 * Asks before a navigation leaves, for as long as it is connected and not disabled.
 *
 * @tag navigation-lock
 */
export class NavigationLock extends RouterElement {
  static override properties: PropertyDeclarations = {
    disabled: { type: Boolean },
    message: {},
    confirmExternal: { type: Boolean, attribute: 'confirm-external' },
    beforeLeave: { attribute: false },
  };

  static override styles: CSSResultGroup = css`
    :host {
      display: none;
    }
  `;

  /** Lets every navigation through. */
  disabled = false;
  /** The question for `confirm()`. */
  message = 'Leave this page? Your changes may be lost.';
  /** Also asks before the tab closes, reloads or goes to another site, in the browser's words. */
  confirmExternal = false;
  /** Called instead of `confirm()`. Return `false`, or a promise of it, to stay on the page. */
  declare beforeLeave?: LocationChangingHandler;

  #unlock: (() => void) | undefined;
  /**
   * The latest navigation that asked this lock. If it ends in a full page load, the browser must not
   * ask again.
   */
  #asked: Navigation | undefined;

  constructor() {
    super();
    const feature: Feature = {
      requested: (navigation) => (this.#asked = navigation.isRerun ? undefined : navigation),
    };
    new RouterConsumer(this, routerContext, (router, old) => {
      old?.features.delete(feature);
      router?.features.add(feature);
    });
    new RouterConsumer(this, navigationContext, (navigation) => {
      this.#unlock?.();
      this.#unlock = navigation?.onLocationChanging((context) => {
        if (this.disabled) return true;
        return this.beforeLeave ? this.beforeLeave(context) : confirm(this.message);
      });
    });
  }

  override connectedCallback(): void {
    this.requestUpdate();
    super.connectedCallback();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener('beforeunload', this.#onBeforeUnload);
  }

  // The listener is there only while it is needed, because it can keep a page out of the back-forward
  // cache.
  protected override updated(): void {
    removeEventListener('beforeunload', this.#onBeforeUnload);
    if (this.isConnected && this.confirmExternal && !this.disabled) {
      addEventListener('beforeunload', this.#onBeforeUnload, OWN_LISTENER);
    }
  }

  readonly #onBeforeUnload = (event: Event): void => {
    if (!this.disabled && this.#asked?.abortedAs !== 'external') event.preventDefault();
    this.#asked = undefined;
  };
}
