import { withoutFragment } from '../../core/urls.js';
import type { Navigation } from '../../router/navigation.js';
import type { Router } from '../../router/router.js';
import type { Lookup } from '../../routing/compiled-route.js';
import { Load, loaderOwner } from '../../routing/loader.js';
import { settingOf, type Match } from '../../routing/match.js';
import { cacheEntry, earlierLoads } from '../../routing/route-cache.js';
import type { CacheEntry } from '../../routing/route-cache.js';

const LIFETIME_MS = 10_000;
const MAX_WAITING = 10;

/** The loaders and requests that were started early for one URL. */
export class Preload {
  readonly controller = new AbortController();
  timer: number | undefined;
  readonly generation: number;
  isPerishable = false;
  readonly #byRoute = new Map<object, NonNullable<CacheEntry['preload']>>();

  constructor({ generation }: Router) {
    this.generation = generation;
  }

  /**
   * Starts what may run before the guards, for the first `count` routes, and puts it in the navigation's
   * cache. On a hover there is no navigation, and every page in a file is fetched too.
   */
  start(
    router: Router,
    lookup: Lookup,
    matches: readonly Match[],
    count: number,
    navigation?: Navigation,
  ): void {
    const { signal } = this.controller;
    const chain = { lookup, matches };
    /** The ancestors' runs, for as long as none is missing. */
    let above: Load[] | undefined = [];
    for (const match of matches.slice(0, count)) {
      const { id, definition } = match.route;
      const cached = cacheEntry(navigation?.cache ?? new Map(), router, match);
      const preload = (cached.preload = this.#byRoute.get(id) ?? {});
      this.#byRoute.set(id, preload);
      const isSafe = settingOf(match, 'preload');
      if (loaderOwner(match)) {
        const known: Load[] | undefined = above;
        let load: Load | undefined = earlierLoads(router, chain, match, cached).find(
          (each) => !known || each.follows(known),
        );
        if (isSafe && !load && !preload.load) {
          load = preload.load = new Load(router, chain);
          if (known) load.follows(known);
          void load.run(router, match, signal);
        }
        above = known && load && [...known, load];
      } else if (
        !match.page &&
        (definition.import || definition.element || (definition.src && !definition.source))
      ) {
        // The page's class has not been loaded yet, and may bring a loader.
        above = undefined;
      }
      if (!isSafe && (navigation || !definition.src)) continue;
      preload.page ??= definition.source?.preload({ lookup, match, cached, signal, navigation });
      this.isPerishable ||= !!preload.page && !!definition.source?.isPerishable;
      // If the request fails, the navigation makes one of its own.
      preload.page?.catch(() => (preload.page = undefined));
    }
  }
}

/** The preloads that wait for their navigation. */
export class Preloads {
  readonly #waiting = new Map<string, Preload>();

  for(router: Router, url: URL): Preload {
    const href = withoutFragment(url);
    let preload = this.#waiting.get(href);
    if (router.isValid(preload)) return preload!;
    this.#drop(href);
    this.#waiting.set(href, (preload = new Preload(router)));
    preload.timer = setTimeout(() => this.#drop(href), LIFETIME_MS);
    if (this.#waiting.size > MAX_WAITING) this.#drop(this.#waiting.keys().next().value!);
    return preload;
  }

  /** Hands the preload for this URL over to its navigation, and aborts the others. */
  take(router: Router, url: URL): Preload | undefined {
    const href = withoutFragment(url);
    const preload = router.isValid(this.#waiting.get(href)) ? this.#remove(href) : undefined;
    this.clear();
    return preload;
  }

  dropIfPerishable(href: string): void {
    if (this.#waiting.get(href)?.isPerishable) this.#drop(href);
  }

  clear(): void {
    for (const href of this.#waiting.keys()) this.#drop(href);
  }

  #drop(href: string): void {
    this.#remove(href)?.controller.abort();
  }

  #remove(href: string): Preload | undefined {
    const preload = this.#waiting.get(href);
    clearTimeout(preload?.timer);
    this.#waiting.delete(href);
    return preload;
  }
}
