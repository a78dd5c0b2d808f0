import type { Addresses } from './addresses.js';
import { fragmentOf, withoutFragment } from '../core/urls.js';
import type { Navigation } from './navigation.js';
import type { Resolution } from '../routing/resolution.js';

/** How a navigation differs from what was shown, which decides about scroll, focus and motion. */
export interface PageChange {
  readonly url: URL;
  /** The first load, or a match after the routes changed. The user did not ask for it. */
  readonly isAutomatic: boolean;
  /** The path or the status differs. */
  readonly isNewPage: boolean;
  /** The entry was there before, so it may have a saved position. */
  readonly isReturn: boolean;
  /** A move to a fragment of the same page, or from one to its top. */
  readonly isJump: boolean;
  /** A jump that the browser has made already, as for `location.hash = …`. */
  readonly isBrowsersJump: boolean;
  readonly scroll: boolean | undefined;
  readonly focus: boolean | undefined;
}

export function describeChange(
  navigation: Navigation,
  from: Resolution | undefined,
  to: Resolution,
  addresses: Addresses,
): PageChange {
  const { cause, scroll, focus, state, entry, origin } = navigation.request;
  const { url, path } = to.route;
  const old = from?.route.url ?? url;
  const isNewPage = from?.route.path !== path || from.status !== to.status;
  const isSameDocument = withoutFragment(url) === withoutFragment(old);
  const movesWithinPage = isSameDocument
    ? !!(fragmentOf(url) || old.hash)
    : !!url.hash && url.hash !== old.hash;
  const isJump = movesWithinPage && !isNewPage && !navigation.isRerun;
  // A link to the current page leads to its top, as in the browser. New state alone does not.
  const isRepeat =
    origin?.addresses === addresses &&
    !navigation.isRerun &&
    url.href === old.href &&
    state === undefined;
  return {
    url,
    isAutomatic: !from || cause === 'catch-up',
    isNewPage,
    isReturn:
      (cause === 'traversal' || cause === 'catch-up') && navigation.url === navigation.request.url,
    isJump,
    isBrowsersJump: isJump && !!entry?.isForeign,
    scroll: scroll ?? (isRepeat || undefined),
    focus,
  };
}
