import { MAX_URL_LENGTH } from '../../core/text.js';
import { withoutFragment } from '../../core/urls.js';
import { afterPageHandlers } from '../../dom/events.js';
import {
  anyHas,
  linkOptionsOf,
  toNavigateOptions,
  type LinkOptions,
} from '../../dom/link-attributes.js';
import { ancestorsOf, isShadowRoot } from '../../dom/flat-tree.js';
import { baseUri } from '../../history/document.js';
import type { Feature } from '../../router/feature.js';
import type { Router } from '../../router/router.js';
import { anchorOf, hrefOf, INTENT_EVENTS, isOrdinaryClick, leadsHere } from './clicks.js';
import { isNavLinksAnchor } from './link-anchor.js';

interface LinkSettings {
  readonly prefetch: boolean;
}

/** The plain link that an event is for. A `<nav-link>` handles the events of its own anchor. */
function plainLinkOf(event: Event): Element | undefined {
  const anchor = anchorOf(event);
  return anchor && !isNavLinksAnchor(anchor, event) ? anchor : undefined;
}

/** The author of a page can put attributes only on a component, and not on the link inside it. */
function hostsOf(anchor: Element): Element[] {
  return ancestorsOf(anchor).flatMap((node) => (isShadowRoot(node) ? node.host : []));
}

/** Turns clicks on links into navigations, and emits `linkIntentChanged` when a link may be followed soon. */
export class Links implements Feature {
  readonly #router: Router<LinkSettings>;

  constructor(router: Router<LinkSettings>) {
    this.#router = router;
  }

  connected(signal: AbortSignal): void {
    const options = { signal, capture: true };
    this.#router.eventRoot.addEventListener(
      'click',
      (event) => this.#onClick(event as MouseEvent),
      options,
    );
    for (const type of INTENT_EVENTS) {
      this.#router.eventRoot.addEventListener(type, (event) => this.#onIntent(event), options);
    }
  }

  /** Follows a click on a `<nav-link>`. Call it while the click is being captured. */
  followNavLink(event: MouseEvent, anchor: Element, href: string, link: LinkOptions): void {
    afterPageHandlers(event, this.#router.eventRoot, () => {
      const url = this.#resolve(href);
      // A URL that does not resolve is passed on too, so that `navigateTo` reports the error.
      if (isOrdinaryClick(event, anchor) && (!url || this.#router.isInApp(url))) {
        event.preventDefault();
        void this.#router.element.navigateTo(href, {
          ...toNavigateOptions(link, linkOptionsOf(anchor)),
          link: { element: anchor, isPlain: false },
        });
      } else if (
        'button' in event &&
        !event.defaultPrevented &&
        !event.composedPath().includes(anchor)
      ) {
        // The click was on the padding around the anchor, which the browser would not follow.
        const { ctrlKey, metaKey, shiftKey, altKey } = event;
        anchor.dispatchEvent(
          new MouseEvent('click', { cancelable: true, ctrlKey, metaKey, shiftKey, altKey }),
        );
      }
    });
  }

  /** Handles a hover, a focus or a press on a link. */
  noteIntent(
    event: Event,
    anchor: Element,
    href: string,
    isAskedByLink: boolean,
    isPlain = false,
  ): void {
    if (!isAskedByLink && !this.#router.element.prefetch) return;
    // An early request would not have the link's referrer policy.
    const waits =
      anchor.matches('[rel~="noreferrer" i],[referrerpolicy]') ||
      anyHas(event.composedPath(), 'no-prefetch');
    const isWanted = !waits && leadsHere(event, anchor);
    if (!isWanted && !event.type.endsWith('out')) return;
    const target = isPlain ? this.#router.resolvePlain(href) : this.#resolve(href);
    if (target) this.#router.emit('linkIntentChanged', event, target);
  }

  #resolve(href: string): URL | undefined {
    return this.#router.urls.tryResolve(href, this.#router.url);
  }

  #onClick(event: MouseEvent): void {
    const anchor = plainLinkOf(event);
    if (!anchor) return;
    afterPageHandlers(event, this.#router.eventRoot, () => {
      const href = this.#routableHref(anchor);
      if (href === undefined || !isOrdinaryClick(event, anchor)) return;
      const url = this.#router.resolvePlain(href);
      const isOverlong = href.length > MAX_URL_LENGTH && !/^[a-z][\w+.-]*:/i.test(href);
      if (url ? !this.#router.isInApp(url) : !isOverlong) return;
      event.preventDefault();
      const options = toNavigateOptions(linkOptionsOf(anchor, ...hostsOf(anchor)));
      void this.#router.element.navigateTo(url ?? href, {
        ...options,
        link: { element: anchor, isPlain: true },
      });
    });
  }

  #onIntent(event: Event): void {
    const anchor = plainLinkOf(event);
    const href = anchor && this.#routableHref(anchor);
    if (href === undefined) return;
    this.noteIntent(event, anchor!, href, anchor!.hasAttribute('prefetch'), true);
  }

  /** In hash mode, the browser handles a plain link unless it leads to a fragment of this document. */
  #routableHref(anchor: Element): string | undefined {
    const { urls, url: current } = this.#router;
    const href = hrefOf(anchor)?.trim();
    if (urls.mode !== 'hash' || href === undefined || href[0] === '#') return href;
    const url = URL.canParse(href, baseUri()) && new URL(href, baseUri());
    const isRoute = url && url.hash[1] === '/' && withoutFragment(url) === withoutFragment(current);
    return isRoute ? url.hash : undefined;
  }
}
