import type { AddressSpace } from '../../navigation/address-space.js';
import { fragmentOf, withoutFragment } from '../../navigation/urls.js';
import type { Visit } from '../../navigation/visit.js';
import type { Scene } from '../../routing/scene.js';

/** How a navigation differs from what was shown, which decides about scroll, focus and motion. */
export interface Change {
  readonly url: URL;
  /** The first load, or a match after the routes changed. The user did not ask for it. */
  readonly isPassive: boolean;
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
  visit: Visit,
  from: Scene | undefined,
  to: Scene,
  space: AddressSpace,
): Change {
  const { cause, scroll, focus, state, entry, origin } = visit.request;
  const { url, path } = to.route;
  const old = from?.route.url ?? url;
  const isNewPage = from?.route.path !== path || from.status !== to.status;
  const isSameDocument = withoutFragment(url) === withoutFragment(old);
  const movesWithinPage = isSameDocument
    ? !!(fragmentOf(url) || old.hash)
    : !!url.hash && url.hash !== old.hash;
  const isJump = movesWithinPage && !isNewPage && !visit.isRerun;
  // A link to the current page leads to its top, as in the browser. New state alone does not.
  const isRepeat =
    origin?.space === space && !visit.isRerun && url.href === old.href && state === undefined;
  return {
    url,
    isPassive: !from || cause === 'catch-up',
    isNewPage,
    isReturn: (cause === 'traversal' || cause === 'catch-up') && visit.url === visit.request.url,
    isJump,
    isBrowsersJump: isJump && !!entry?.isForeign,
    scroll: scroll ?? (isRepeat || undefined),
    focus,
  };
}
