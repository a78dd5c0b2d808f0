// Gives a route its data and its page: from earlier work if that is still valid, and else by loading them.
import type { Eventually } from '../core/promises.js';
import { haveSameValues, type Values } from '../core/values.js';
import type { Navigation } from '../router/navigation.js';
import type { Router } from '../router/router.js';
import type { Lookup } from './compiled-route.js';
import { loaderOwner, runLoader, type LoaderResult } from './loader.js';
import { hookContext, type Match } from './match.js';
import type { Step } from './pipeline.js';

/** The earlier work for one route. */
export interface CacheEntry {
  /** What the route has rendered, now or on an earlier visit. */
  readonly match?: Match;
  /** That match comes back whole, with its data and its page, as on Back to a `keep-alive` page. */
  readonly comesBackWhole?: boolean;
  /** Its loader depends on values of other routes, which have changed. */
  hasStaleData?: boolean;
  /** What was started before the route's turn. `query` is what the loader was given. */
  preload?: { query?: Values; loader?: Eventually<LoaderResult>; page?: Promise<unknown> };
}

/** The key is a compiled route's `id`. */
export type RouteCache = Map<object, CacheEntry>;

/** A route's entry starts with what the router has rendered for it, unless a feature has put one there. */
export function cacheEntry(
  cache: RouteCache,
  router: Router,
  { route: { id } }: Match,
): CacheEntry {
  if (!cache.has(id)) {
    const rendered = router.isValid(router.current) ? router.current!.matches : [];
    cache.set(id, { match: rendered.find(({ route }) => route.id === id) });
  }
  return cache.get(id)!;
}

/** A kept page has its data, and a parent's loader runs again only when its own values change. */
export function hasCachedData(
  { match: old, comesBackWhole, hasStaleData }: CacheEntry,
  match: Match,
): boolean {
  const isParent = !!old && !hasStaleData && !!match.route.definition.children?.length;
  return (
    comesBackWhole ||
    (isParent && haveSameValues(old.params, match.params) && haveSameValues(old.query, match.query))
  );
}

/** Fills a match from the cache, and returns the steps that load what is still missing. */
export function contentSteps(
  router: Router,
  navigation: Navigation,
  lookup: Lookup,
  matches: readonly Match[],
  match: Match,
): Step[] {
  const { signal, cache, kind } = navigation;
  let cached = cacheEntry(cache, router, match);
  // After the back-forward cache only the guards run again, and the page is left as it is.
  if (router.mustAskGuardsAgain && kind === 'rematch' && cached.match)
    cached = { ...cached, comesBackWhole: true };
  const { source } = match.route.definition;
  const steps: Step[] = [];

  if (cached.comesBackWhole) match.mounted = cached.match!.mounted;
  if (hasCachedData(cached, match)) match.data = cached.match!.data;
  else if (loaderOwner(match)) {
    steps.push(async () => {
      const context = hookContext(lookup, matches, match, signal);
      const { loader, query } = cached.preload ?? {};
      // An import may have declared more query values since the preload started.
      const isPreloaded = loader && haveSameValues(query!, context.query);
      const { data, result } = await navigation.wait(
        isPreloaded ? loader : runLoader(router, match, context),
      );
      match.data = match.freshData = data;
      return result;
    });
  }
  if (source) {
    steps.push(async () => {
      const page = await navigation.wait(source.get({ lookup, match, cached, signal, navigation }));
      if ('type' in page) return page;
      match.page = page;
      if (page.needsEntryUntouched && !router.current) router.history.leaveEntryUntouched();
      // A title is filled in like any other, so its own braces are escaped by doubling.
      match.title ??= page.title?.replace(/[{}]/g, '$&$&');
    });
  }
  return steps;
}
