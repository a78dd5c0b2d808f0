import { fragmentOf, withoutFragment } from '../core/urls.js';
import { isBoundToUrl, type Resolution } from '../routing/resolution.js';
import type { Navigation } from './navigation.js';
import type { Router } from './router.js';

/**
 * How a navigation's URL relates to the one that a router has rendered:
 * - `elsewhere`: the path or the query differs.
 * - `repeat`: this router was asked for the very same URL, so it resolves that again.
 * - `same-page`: only the fragment or the history entry differs, so no hook runs.
 */
export function destinationOf(
  router: Router,
  navigation: Navigation,
): 'elsewhere' | 'repeat' | 'same-page' {
  const { current, urls } = router;
  if (!current) return 'elsewhere';
  const url = urls.toApp(navigation.url);
  const isInitiator = navigation.request.initiator === router;
  if (withoutFragment(url) !== withoutFragment(current.url)) {
    // Another script may have changed the query with `replaceState`. A link to `#part` is still a jump.
    const isJump = isInitiator && fragmentOf(url) && url.pathname === current.url.pathname;
    return isJump && withoutFragment(url) === withoutFragment(urls.toApp(router.url))
      ? 'same-page'
      : 'elsewhere';
  }
  // A second click on `#part` jumps there again, unless the page failed and is worth another try.
  const isJump = fragmentOf(url) && current.status !== 'error';
  return isInitiator && url.href === current.url.href && !isJump ? 'repeat' : 'same-page';
}

/** What a swap changes for the visitor. Features use it to decide about scroll, focus and animation. */
export interface PageChange {
  readonly url: URL;
  /** The visitor did not ask for this change: it is the first render, or a rematch. */
  readonly isAutomatic: boolean;
  /** The path or the status differs. For a page that is bound to its URL, a different query counts too. */
  readonly isNewPage: boolean;
  /** The window is at the top before the new page connects, because its scripts may scroll at once. */
  readonly startsAtTop: boolean;
  /** The history entry existed before, so it may have a saved scroll position. */
  readonly isReturn: boolean;
  /** The change is a move to a fragment of the same page, or from a fragment to the top. */
  readonly isJump: boolean;
  /** The browser has made that jump already, as it does for `location.hash = …`. */
  readonly isNativeJump: boolean;
  /** The visitor looks elsewhere now, so any scrolling or focusing for an earlier change must stop. */
  readonly movesAttention: boolean;
  /** The navigation's options. A link to the current URL scrolls to the top unless it opts out. */
  readonly scroll: boolean | undefined;
  readonly focus: boolean | undefined;
}

export function describeChange(router: Router, navigation: Navigation, to: Resolution): PageChange {
  const { kind, isRerun, isRedirected } = navigation;
  const { scroll, focus, state, entry } = navigation.request;
  const from = router.current;
  const destination = destinationOf(router, navigation);
  const { url } = to;
  const old = from?.url ?? url;
  const isNewPage =
    from?.route.path !== to.route.path ||
    from.status !== to.status ||
    (isBoundToUrl(to) && url.search !== old.search);
  const changesFragment =
    destination === 'elsewhere'
      ? !!url.hash && url.hash !== old.hash
      : !!(fragmentOf(url) || old.hash);
  const isJump = changesFragment && !isNewPage && !isRerun;
  // As in the browser, a link to the current page scrolls to its top. A change of `state` does not.
  const scrollsToTop = destination === 'repeat' && !isRerun && state === undefined;
  return {
    url,
    isAutomatic: !from || kind === 'rematch',
    isNewPage,
    startsAtTop: isNewPage && !!from && isBoundToUrl(to),
    isReturn: (kind === 'traverse' || kind === 'rematch') && !isRedirected,
    isJump,
    isNativeJump: isJump && !!entry?.isForeign,
    movesAttention: isNewPage || isJump || !!focus,
    scroll: scroll ?? (scrollsToTop || undefined),
    focus,
  };
}
