import { css, type CSSResultGroup, type PropertyDeclarations } from '@lit/reactive-element';
import { isSafeUrl } from '../core/urls.js';
import { writeAttribute, writeClasses } from '../dom/attributes.js';
import { ancestorsOf } from '../dom/flat-tree.js';
import { optsOut } from '../dom/link-attributes.js';
import { ActiveLink } from '../features/active-links/active-link.js';
import { linkMatch, type AriaCurrent } from '../features/active-links/link-match.js';
import { INTENT_EVENTS } from '../features/links/clicks.js';
import { ITS_LINK, LinkAnchor } from '../features/links/link-anchor.js';
import { targetOf, type LinkTarget } from '../features/links/link-target.js';
import { Links } from '../features/links/links.js';
import { ActiveChangedEvent } from '../router/events.js';
import { routerContext } from './shared/contexts.js';
import { RouterConsumer } from './shared/router-consumer.js';
import { RouterElement } from './shared/router-element.js';

/**
 * A link that knows whether it leads to the current URL.
 *
 * @tag nav-link
 * @attr {boolean} active - Set by the link while it is active.
 * @slot - The link's content, or an `<a>` or a button with an `href` of your own for it to use.
 * @csspart link - The `<a>` that it renders if you give it none.
 * @fires {ActiveChangedEvent} active-changed - It became active or inactive.
 */
export class NavLink extends RouterElement {
  static override properties: PropertyDeclarations = {
    href: {},
    routeHref: { attribute: 'route-href' },
    relative: { type: Boolean },
    keepQuery: { attribute: 'keep-query' },
    match: {},
    activeClass: { attribute: 'active-class' },
    target: {},
    rel: {},
    download: {},
    referrerPolicy: { attribute: 'referrerpolicy' },
    replace: { type: Boolean },
    keepScroll: { type: Boolean, attribute: 'keep-scroll' },
    keepFocus: { type: Boolean, attribute: 'keep-focus' },
    prefetch: { type: Boolean },
  };

  // The anchor inherits the host's underline, so a class on the host can remove it. The host's own is
  // transparent.
  static override styles: CSSResultGroup = css`
    :host {
      text-decoration-line: underline;
      text-decoration-color: transparent;
    }
    a {
      color: inherit;
    }
    a:any-link {
      text-decoration-line: inherit;
    }
    :host([class*='flex']) a,
    :host([class*='grid']) a,
    a.arranges {
      display: inherit;
      flex: auto;
      flex-flow: inherit;
      gap: inherit;
      grid: inherit;
      grid-area: 1/1/-1/-1;
      min-width: 0;
      place-content: inherit;
      place-items: inherit;
      place-self: stretch;
    }
  `;

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'class', 'aria-label'];
  }

  /** The URL, relative to the base. By default that of your own `<a>`. */
  declare href?: string;
  /** A URL in which each `{name}` takes a route value. While the route lacks one that the path needs, `href` counts. */
  declare routeHref?: string;
  /** Resolves the URL against that of the route whose page holds the link, instead of the base. */
  relative = false;
  /** Carries the current query over: all of it, or the keys that are listed. The link's own keys win. */
  declare keepQuery?: string | readonly string[] | boolean;
  /**
   * When the link is active. `prefix`: on its path or below it. `all`: only on its path. `exact`:
   * only on its path with the same query.
   */
  match: 'prefix' | 'all' | 'exact' = 'prefix';
  /** The class or classes that it has while it is active. */
  activeClass = 'active';
  /** As on `<a>`. */
  declare target?: string;
  /** As on `<a>`. */
  declare rel?: string;
  /** As on `<a>`. */
  declare download?: string;
  /** As on `<a>`. */
  declare referrerPolicy?: string;
  /** Replaces the current history entry. */
  replace = false;
  /** Keeps the scroll position. */
  keepScroll = false;
  /** Keeps the focus. */
  keepFocus = false;
  /** Works like the router's `prefetch`, for this link only. */
  prefetch = false;

  readonly #anchor = new LinkAnchor(this, () => this.requestUpdate());
  readonly #activeLink = new ActiveLink({
    resolveAgain: () => this.#resolve(),
    mark: (current) => this.#mark(current),
  });
  readonly #host = new RouterConsumer(this, routerContext, (host) => {
    this.#activeLink.stop();
    if (host) this.requestUpdate();
    // A layout or a section may learn of its content only after that has connected.
    if (host && this.relative) queueMicrotask(() => this.requestUpdate());
  });
  #current: AriaCurrent;
  /** The classes that we have added. */
  #classes: string[] = [];

  constructor() {
    super();
    this.addEventListener('click', (event) => this.#onClick(event), true);
    for (const type of INTENT_EVENTS) this.addEventListener(type, (event) => this.#onIntent(event));
  }

  /** Whether it leads to the current URL. */
  get active(): boolean {
    return !!this.#current;
  }

  /** @internal */
  get [ITS_LINK](): Element {
    return this.#anchor.element;
  }

  /** In hash mode, a download's URL must not be moved behind the `#` as a route's is. */
  get #isFile(): boolean {
    const { element } = this.#anchor;
    return this.#host.value?.urls.mode === 'hash' && optsOut(element, ancestorsOf(element));
  }

  get #target(): LinkTarget {
    const own = this.href ?? this.#anchor.authoredHref;
    const host = this.#host.value;
    return host ? targetOf(host, this, own, this.#isFile) : { href: own };
  }

  /** @internal */
  override focus(options?: FocusOptions): void {
    this.#anchor.element.focus(options);
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    // A framework's render overwrites the whole attribute, so our classes are added again.
    if (name === 'class') {
      writeClasses(this, this.#classes, true);
      if (this.classList.length > this.#classes.length) this.#anchor.followDisplay();
    }
    if (name === 'aria-label') this.requestUpdate();
  }

  protected override updated(): void {
    this.#anchor.renderInto(this.renderRoot);
    const { element, authored } = this.#anchor;
    for (const name of ['target', 'rel', 'download', 'referrerPolicy'] as const) {
      const value = this[name];
      // A bare `download` counts.
      const isSet = value || (name === 'download' && value === '');
      if (isSet || !authored) writeAttribute(element, name, value);
    }
    if (!authored) writeAttribute(element, 'aria-label', this.getAttribute('aria-label'));
    this.#resolve();
  }

  #resolve(): void {
    const { href, hasMoved } = this.#target;
    const host = this.#host.value;
    const isRoute = host && href !== null && !this.#isFile;
    const url = isRoute ? host.urls.tryResolve(href, host.url) : undefined;
    if (isRoute) this.#anchor.writeHref(url ? host.urls.href(url, host.url) : null);
    else this.#anchor.writeHref(href !== null && isSafeUrl(href) ? href : null);
    if (host && (isRoute || hasMoved))
      return this.#activeLink.follow(host, href ?? '', url, linkMatch(this.match), hasMoved);
    this.#activeLink.stop();
    this.#mark(undefined);
  }

  #mark(current: AriaCurrent): void {
    const wasActive = this.active;
    const old = this.#classes;
    this.#current = current;
    this.#classes = (current && (this.activeClass ?? 'active').match(/\S+/g)) || [];

    const { authored } = this.#anchor;
    const dropped = old.filter((name) => !this.#classes.includes(name));
    for (const holder of authored ? [this, authored] : [this]) {
      writeClasses(holder, dropped, false);
      writeClasses(holder, this.#classes, true);
    }
    this.toggleAttribute('active', this.active);
    this.#anchor.writeCurrent(current);
    if (this.active !== wasActive) this.dispatchEvent(new ActiveChangedEvent(this.active));
  }

  #onClick(event: MouseEvent): void {
    const url = this.#target.href;
    if (url === null || this.#anchor.isDisabled || !this.#anchor.isTargetOf(event)) return;
    this.#host.value?.use(Links).followNavLink(event, this.#anchor.element, url, this);
  }

  #onIntent(event: Event): void {
    const url = this.#target.href;
    if (url !== null && !this.#anchor.isDisabled)
      this.#host.value?.use(Links).noteIntent(event, this.#anchor.element, url, this.prefetch);
  }
}
