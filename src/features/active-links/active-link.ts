import type { Addresses } from '../../router/addresses.js';
import type { FeatureHost } from '../../router/feature.js';
import {
  currentness,
  toComparable,
  type AriaCurrent,
  type ComparableAddress,
  type LinkMatch,
} from './link-match.js';
import { LinkWatcher } from './link-watcher.js';

/** The element whose state an `ActiveLink` follows. */
export interface LinkOwner {
  /** The link's address means something else now, so `follow` must be called again. */
  resolveAgain(): void;
  mark(current: AriaCurrent): void;
}

/** Whether an address is the base, or its `index.html` where that is the home page. */
export function isHome(host: FeatureHost, url: URL): boolean {
  const path = host.addresses.pathOf(url);
  return (
    path === '/' ||
    (!!path && /^\/index\.html$/i.test(path) && (!host.current || host.match(url).path === '/'))
  );
}

/** Follows whether one link leads to the current address. */
export class ActiveLink {
  readonly #owner: LinkOwner;
  #unwatch: (() => void) | undefined;

  constructor(owner: LinkOwner) {
    this.#owner = owner;
  }

  /** Marks the link now, and again whenever its state changes. `url` is what `href` resolves to. */
  follow(host: FeatureHost, href: string, url: URL | undefined, match: LinkMatch): void {
    this.stop();
    const watcher = host.use(LinkWatcher);
    const resolvedBy: Addresses = host.addresses;
    const address: ComparableAddress | undefined =
      url && toComparable(url, isHome(host, url) ? resolvedBy.base.pathname : undefined);
    // `?…` and `#…` mean something else on each page.
    const dependsOnPage = /^\s*[?#]/.test(href);
    const stateNow = (): AriaCurrent => address && currentness(address, watcher.here, match);
    let state = stateNow();

    const listener = (): void => {
      if (dependsOnPage || resolvedBy !== host.addresses) return this.#owner.resolveAgain();
      const old = state;
      state = stateNow();
      if (state !== old) this.#owner.mark(state);
    };
    this.#unwatch = watcher.watch(listener, (!dependsOnPage && address?.path) || '');
    this.#owner.mark(state);
  }

  stop(): void {
    this.#unwatch?.();
  }
}
