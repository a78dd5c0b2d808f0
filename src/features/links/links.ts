import { MAX_URL_LENGTH } from '../../core/text.js';
import { afterPageHandlers, hrefOf, INTENT_EVENTS, isAnchor, isOrdinaryClick } from './clicks.js';
import { startNavigation } from '../../router/start-navigation.js';
import { withoutFragment } from '../../core/urls.js';
import type { NavigateOptions } from '../../router/navigation.js';
import { BRAND } from '../../elements/shared/router-element.js';
import type { Stage } from '../../elements/stage/stage.js';

export interface LinkOptions {
  readonly replace: boolean;
  readonly keepScroll: boolean;
  readonly keepFocus: boolean;
}

function toNavigateOptions({ replace, keepScroll, keepFocus }: LinkOptions): NavigateOptions {
  return { replace, scroll: keepScroll ? false : undefined, focus: keepFocus ? false : undefined };
}

/** The plain link that an event is on. A `<nav-link>` speaks for its own anchor. */
function plainLinkOf(event: Event): Element | undefined {
  const path = event.composedPath();
  const isNavLink = (node: EventTarget): boolean => BRAND in node && 'activeClass' in node;
  return path.some(isNavLink) ? undefined : path.find(isAnchor);
}

/** Takes over clicks on links, and prefetches their code. */
export class LinkController {
  readonly #stage: Stage;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  get #root(): EventTarget {
    return this.#stage.isWidget ? this.#stage.element : window;
  }

  connect(signal: AbortSignal): void {
    const options = { signal, capture: true };
    this.#root.addEventListener('click', (event) => this.#onClick(event as MouseEvent), options);
    for (const type of INTENT_EVENTS) {
      this.#root.addEventListener(type, (event) => this.#onIntent(event), options);
    }
  }

  /** Follows a click on a `<nav-link>`. Call it while the click is being captured. */
  followNavLink(event: MouseEvent, anchor: Element, href: string, link: LinkOptions): void {
    const last = event.composedPath().includes(this.#root) ? this.#root : window;
    afterPageHandlers(event, last, () => {
      if (!isOrdinaryClick(event, anchor)) return;
      const url = this.resolve(href);
      // An address that does not resolve is taken too, so that its refusal is reported.
      if (url && !this.#isOurs(url)) return;
      event.preventDefault();
      void startNavigation(this.#stage.router, href, toNavigateOptions(link));
    });
  }

  /** The app address for an `href`, unless it would be refused. */
  resolve(href: string): URL | undefined {
    const { addresses, session } = this.#stage.router;
    try {
      return addresses.resolve(href, session.track.url);
    } catch {
      return undefined;
    }
  }

  prefetch(href: string, isAskedByLink: boolean): void {
    const { element, router, resolution } = this.#stage;
    const { connection } = navigator as { connection?: { saveData?: boolean } };
    // Before the first resolution, the routes may not all be there.
    if (!resolution || !(isAskedByLink || element.prefetch) || connection?.saveData) return;
    const url = this.resolve(href);
    if (url) void router.prefetch(url);
  }

  #onClick(event: MouseEvent): void {
    const anchor = plainLinkOf(event);
    if (!anchor) return;
    afterPageHandlers(event, this.#root, () => {
      const href = this.#routableHref(anchor);
      if (href === undefined || !isOrdinaryClick(event, anchor)) return;
      const url = this.resolve(href);
      const isOverlong = href.length > MAX_URL_LENGTH && !/^[a-z][\w+.-]*:/i.test(href);
      if (url ? !this.#isOurs(url) : !isOverlong) return;
      event.preventDefault();
      const options = toNavigateOptions({
        replace: anchor.hasAttribute('replace'),
        keepScroll: anchor.hasAttribute('keep-scroll'),
        keepFocus: anchor.hasAttribute('keep-focus'),
      });
      void startNavigation(this.#stage.router, href, options, 'link');
    });
  }

  #onIntent(event: Event): void {
    const anchor = plainLinkOf(event);
    const href = anchor && this.#routableHref(anchor);
    if (href !== undefined) this.prefetch(href, anchor!.hasAttribute('prefetch'));
  }

  /** In hash mode, a plain link is the browser's unless it leads to a fragment of this document. */
  #routableHref(anchor: Element): string | undefined {
    const { addresses, session } = this.#stage.router;
    const href = hrefOf(anchor)?.trim();
    if (addresses.mode !== 'hash' || href === undefined || href[0] === '#') return href;
    const url = URL.canParse(href, document.baseURI) && new URL(href, document.baseURI);
    const isRoute =
      url && url.hash[1] === '/' && withoutFragment(url) === withoutFragment(session.track.url);
    return isRoute ? url.hash : undefined;
  }

  #isOurs(url: URL): boolean {
    const { router } = this.#stage;
    if (router.addresses.pathOf(url)) return true;
    router.noteLeaving(url);
    return false;
  }
}
