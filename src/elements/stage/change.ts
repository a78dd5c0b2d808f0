import { withoutFragment } from '../../navigation/urls.js';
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
  readonly scroll: boolean | undefined;
  readonly focus: boolean | undefined;
}

export function describeChange(visit: Visit, from: Scene | undefined, to: Scene): Change {
  const { cause, scroll, focus } = visit.request;
  const { url, path } = to.route;
  const old = from?.route.url ?? url;
  const isNewPage = from?.route.path !== path || from.status !== to.status;
  const isSameDocument = withoutFragment(url) === withoutFragment(old);
  const isJump = url.hash ? isSameDocument || url.hash !== old.hash : isSameDocument && !!old.hash;
  return {
    url,
    isPassive: !from || cause === 'catch-up',
    isNewPage,
    isReturn: (cause === 'traversal' || cause === 'catch-up') && visit.url === visit.request.url,
    isJump: isJump && !isNewPage && !visit.isRerun,
    scroll,
    focus,
  };
}
