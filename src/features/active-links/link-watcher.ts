import type { Feature } from '../../router/feature.js';
import type { Router } from '../../router/router.js';
import { pathsDownTo, toComparable, withDefaults, type CurrentUrl } from './link-match.js';

/** Notifies links when the URL changes, but only those whose state can have changed. */
export class LinkWatcher implements Feature {
  readonly #router: Router;
  /** The links' listeners, by the path at or below which a link can be active. */
  readonly #listeners = new Map<string, Set<() => void>>();
  #here: CurrentUrl | undefined;

  constructor(router: Router) {
    this.#router = router;
  }

  /** The URL that links compare themselves with. */
  get here(): CurrentUrl {
    if (this.#here) return this.#here;
    const { urls, current, url: stored } = this.#router;
    if (!current) return toComparable(urls.toApp(stored));
    const { url, route, matches } = current;
    // The route's path is used, because in it `index.html` has become the home page.
    const { pathname } = urls.pathOf(url) ? urls.fromPath(route.path) : url;
    const here = toComparable(url, pathname);
    const defaulted = matches
      .flatMap(({ queryFields }) => queryFields)
      .filter(({ defaultTexts }) => defaultTexts.length);
    return (this.#here = { ...here, pairs: withDefaults(here.pairs, defaulted), defaulted });
  }

  /** With an empty `path`, the listener is called for every URL. Returns a function that removes it. */
  watch(listener: () => void, path: string): () => void {
    const listeners = this.#listeners.get(path) ?? new Set();
    this.#listeners.set(path, listeners.add(listener));
    return () => {
      if (listeners.delete(listener) && !listeners.size) this.#listeners.delete(path);
    };
  }

  connected(): void {
    // The base or the mode may be new, so every link must look again.
    this.#here = undefined;
    this.swapping();
  }

  swapping(): void {
    const old = this.#here;
    this.#here = undefined;
    if (!this.#listeners.size) return;
    const paths = old ? new Set([old, this.here].flatMap(pathsDownTo)) : this.#listeners.keys();
    // The listeners are collected first, because one may register again while it runs.
    const concerned = [...paths].flatMap((path) => [...(this.#listeners.get(path) ?? [])]);
    for (const listener of concerned) listener();
  }
}
