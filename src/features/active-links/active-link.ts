import type { UrlMapper } from '../../router/url-mapper.js';
import type { Router } from '../../router/router.js';
import {
  currentness,
  toComparable,
  type AriaCurrent,
  type ComparableUrl,
  type LinkMatch,
} from './link-match.js';
import { LinkWatcher } from './link-watcher.js';

/** The element that an `ActiveLink` keeps up to date. */
export interface LinkOwner {
  /** The link's URL means something else now, so `follow` must be called again. */
  resolveAgain(): void;
  mark(current: AriaCurrent): void;
}

/** Whether a URL is the base, or its `index.html` where that is the home page. */
export function isHome(router: Router, url: URL): boolean {
  const path = router.urls.pathOf(url);
  return (
    path === '/' ||
    (!!path && /^\/index\.html$/i.test(path) && (!router.current || router.match(url).path === '/'))
  );
}

/** Tracks whether one link leads to the current URL. */
export class ActiveLink {
  readonly #owner: LinkOwner;
  #unwatch: (() => void) | undefined;

  constructor(owner: LinkOwner) {
    this.#owner = owner;
  }

  /**
   * Marks the link now, and again whenever its state changes. `url` is what `href` resolves to. A link
   * whose `href` depends on the route gives `hasMoved`, which is asked after each navigation.
   */
  follow(
    router: Router,
    href: string,
    url: URL | undefined,
    match: LinkMatch,
    hasMoved?: () => boolean,
  ): void {
    this.stop();
    const watcher = router.use(LinkWatcher);
    const resolvedBy: UrlMapper = router.urls;
    const written: ComparableUrl | undefined =
      url && toComparable(url, isHome(router, url) ? resolvedBy.base.pathname : undefined);
    // `?…` and `#…` mean something else on each page.
    const dependsOnPage = /^\s*[?#]/.test(href);
    const stateNow = (): AriaCurrent => written && currentness(written, watcher.here, match);
    let state = stateNow();

    const listener = (): void => {
      if (dependsOnPage || resolvedBy !== router.urls || hasMoved?.())
        return this.#owner.resolveAgain();
      const old = state;
      state = stateNow();
      if (state !== old) this.#owner.mark(state);
    };
    this.#unwatch = watcher.watch(listener, (!dependsOnPage && !hasMoved && written?.path) || '');
    this.#owner.mark(state);
  }

  stop(): void {
    this.#unwatch?.();
  }
}
