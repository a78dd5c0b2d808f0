import type { Feature, FeatureHost } from '../../router/feature.js';
import { toComparable, type ComparableAddress } from './link-match.js';

/** Tells links of a new address, but only those whose state it can change. */
export class LinkWatcher implements Feature {
  readonly #host: FeatureHost;
  /** Each link's listener, and the path at or below which the link can be active. */
  readonly #paths = new Map<() => void, string>();
  #here: ComparableAddress | undefined;

  constructor(host: FeatureHost) {
    this.#host = host;
  }

  /** The address that links compare themselves with. */
  get here(): ComparableAddress {
    if (this.#here) return this.#here;
    const { addresses, current, url: stored } = this.#host;
    if (!current) return toComparable(addresses.toApp(stored));
    const { url, path } = current.route;
    // From `path`, in which `index.html` has become the home page.
    const { pathname } = addresses.pathOf(url) ? addresses.fromPath(path) : url;
    return (this.#here = toComparable(url, pathname));
  }

  /** With an empty `path`, the listener hears of every address. */
  watch(listener: () => void, path: string): void {
    this.#paths.set(listener, path);
  }

  unwatch(listener: () => void): void {
    this.#paths.delete(listener);
  }

  connected(): void {
    // The base or the mode may be new, so every link must look again.
    this.#here = undefined;
    this.swapping();
  }

  swapping(): void {
    const old = this.#here;
    this.#here = undefined;
    if (!this.#paths.size) return;
    const { path } = this.here;
    // Collected first, since a listener may watch anew.
    const concerned: (() => void)[] = [];
    this.#paths.forEach((linked, listener) => {
      if (!old || old.path.startsWith(linked) || path.startsWith(linked)) concerned.push(listener);
    });
    for (const listener of concerned) listener();
  }
}
