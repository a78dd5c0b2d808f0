import { css, type CSSResultGroup, type PropertyDeclarations } from 'lit';
import type { Addresses } from '../router/addresses.js';
import { INTENT_EVENTS, optsOut } from '../features/links/clicks.js';
import {
  currentness,
  toComparable,
  type ComparableAddress,
} from '../features/active-links/link-match.js';
import { isSafeUrl } from '../core/urls.js';
import { stageContext } from './shared/contexts.js';
import { RouterConsumer } from './shared/router-consumer.js';
import { LinkAnchor } from '../features/links/link-anchor.js';
import { choice, writeAttribute } from '../dom/attributes.js';
import { ancestorsOf } from '../dom/flat-tree.js';
import { ActiveChangedEvent } from '../router/events.js';
import { RouterElement } from './shared/router-element.js';

/** A link's address, as it was resolved. */
interface Destination {
  readonly addresses: Addresses;
  readonly address: ComparableAddress | undefined;
  readonly matchAll: boolean;
  /** `?…` and `#…` mean something else on each page. */
  readonly dependsOnPage: boolean;
}

/**
 * A link that knows whether it leads to the current address.
 *
 * @tag nav-link
 * @attr {boolean} active - Set by the link while it is active.
 * @slot - The link's content, or an `<a>` of your own for it to use.
 * @csspart link - The `<a>` that it renders if you give it none.
 * @fires {ActiveChangedEvent} active-changed - It became active or inactive.
 */
export class NavLink extends RouterElement {
  static override properties: PropertyDeclarations = {
    href: {},
    match: {},
    activeClass: { attribute: 'active-class' },
    target: {},
    rel: {},
    replace: { type: Boolean },
    keepScroll: { type: Boolean, attribute: 'keep-scroll' },
    keepFocus: { type: Boolean, attribute: 'keep-focus' },
    prefetch: { type: Boolean },
  };

  static override styles: CSSResultGroup = css`
    a {
      color: inherit;
    }
  `;

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'class', 'aria-label'];
  }

  /** The address, relative to the base. By default that of your own `<a>`. */
  declare href?: string;
  /** `prefix` is also active below its path; `all` only on it. */
  match: 'prefix' | 'all' = 'prefix';
  /** The class or classes that it has while it is active. */
  activeClass = 'active';
  /** As on `<a>`. */
  declare target?: string;
  /** As on `<a>`. */
  declare rel?: string;
  /** Replaces the current history entry. */
  replace = false;
  /** Keeps the scroll position. */
  keepScroll = false;
  /** Keeps the focus. */
  keepFocus = false;
  /** Loads the route's code on hover or focus. */
  prefetch = false;

  readonly #anchor = new LinkAnchor(this, () => this.requestUpdate());
  readonly #stage = new RouterConsumer(this, stageContext, (stage, old) => {
    old?.activeLinks.unwatch(this.#onNewAddress);
    if (stage) this.requestUpdate();
  });
  #destination: Destination | undefined;
  #current: 'page' | 'true' | undefined;
  /** The classes that we have added. */
  #classes: string[] = [];

  constructor() {
    super();
    this.addEventListener('click', (event) => this.#onClick(event), true);
    for (const type of INTENT_EVENTS) this.addEventListener(type, () => this.#onIntent());
  }

  /** Whether it leads to the current address. */
  get active(): boolean {
    return !!this.#current;
  }

  get #address(): string | null {
    return this.href ?? this.#anchor.authoredHref;
  }

  /** @internal */
  override focus(options?: FocusOptions): void {
    this.#anchor.element.focus(options);
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    // A framework's render sets the whole attribute.
    if (name === 'class') this.#addClasses(this);
    if (name === 'aria-label') this.requestUpdate();
  }

  protected override updated(): void {
    this.#anchor.renderInto(this.renderRoot);
    const { element, authored } = this.#anchor;
    for (const name of ['target', 'rel'] as const) {
      if (this[name] || !authored) writeAttribute(element, name, this[name]);
    }
    if (!authored) writeAttribute(element, 'aria-label', this.getAttribute('aria-label'));
    this.#resolve();
    this.#mark(this.#currentness());
  }

  /** Touches nothing unless the state changes. */
  readonly #onNewAddress = (): void => {
    const destination = this.#destination;
    if (!destination) return;
    if (
      destination.dependsOnPage ||
      destination.addresses !== this.#stage.value?.router.addresses
    ) {
      this.#resolve();
    }
    const current = this.#currentness();
    if (current !== this.#current) this.#mark(current);
  };

  #resolve(): void {
    const address = this.#address;
    const stage = this.#stage.value;
    const { element } = this.#anchor;
    // In hash mode a file's address, unlike a route's, must not move behind the `#`.
    const isFile =
      stage?.router.addresses.mode === 'hash' && optsOut(element, ancestorsOf(element));
    if (address === null || !stage || isFile) {
      this.#destination = undefined;
      return this.#anchor.writeHref(address !== null && isSafeUrl(address) ? address : null);
    }
    const { addresses, session } = stage.router;
    const url = stage.links.resolve(address);
    this.#anchor.writeHref(url ? addresses.href(url, session.track.url) : null);
    const comparable = url && toComparable(url);
    const dependsOnPage = /^\s*[?#]/.test(address);
    this.#destination = {
      addresses,
      address: comparable,
      matchAll: choice('match', this.match, ['prefix', 'all']) === 'all',
      dependsOnPage,
    };
    stage.activeLinks.watch(this.#onNewAddress, (!dependsOnPage && comparable?.path) || '');
  }

  #currentness(): 'page' | 'true' | undefined {
    const stage = this.#stage.value;
    const link = this.#destination;
    return (
      stage && link?.address && currentness(link.address, stage.activeLinks.here, link.matchAll)
    );
  }

  #mark(current: 'page' | 'true' | undefined): void {
    const wasActive = this.active;
    const old = this.#classes;
    this.#current = current;
    this.#classes = (current && (this.activeClass ?? 'active').match(/\S+/g)) || [];

    const { element, authored } = this.#anchor;
    const dropped = old.filter((name) => !this.#classes.includes(name));
    for (const holder of authored ? [this, authored] : [this]) {
      if (dropped.length) holder.classList.remove(...dropped);
      this.#addClasses(holder);
    }
    this.toggleAttribute('active', this.active);
    writeAttribute(element, 'aria-current', current);
    if (this.active !== wasActive) this.dispatchEvent(new ActiveChangedEvent(this.active));
  }

  #addClasses({ classList }: Element): void {
    for (const name of this.#classes) classList.toggle(name, true);
  }

  #onClick(event: MouseEvent): void {
    const address = this.#address;
    if (address === null) return;
    this.#stage.value?.links.followNavLink(event, this.#anchor.element, address, this);
  }

  #onIntent(): void {
    const address = this.#address;
    if (address !== null) this.#stage.value?.links.prefetch(address, this.prefetch);
  }
}
