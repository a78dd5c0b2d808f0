// Gives a route its data and its page: from earlier work if that is still valid, and else by loading them.
import { haveSameValues } from '../core/values.js';
import type { Navigation } from '../router/navigation.js';
import type { Router } from '../router/router.js';
import { Load, loaderOwner } from './loader.js';
import { merged, settingOf, type Match, type MatchedChain } from './match.js';
import type { Step } from './pipeline.js';

/** The earlier work for one route. */
export interface CacheEntry {
  /** What the route has rendered, now or on an earlier visit. */
  readonly match?: Match;
  /** That match comes back whole, with its data and its page, as on Back to a `keep-alive` page. */
  readonly comesBackWhole?: boolean;
  /** What was started before the route's turn. */
  preload?: { load?: Load; page?: Promise<unknown> };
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

/** The URL of the route's `json`, which may name the values of other routes too. */
export function jsonUrlOf({ route }: Match, { lookup, matches }: MatchedChain): string | undefined {
  return route.definition.jsonUrl?.(lookup, merged(matches, 'query'));
}

/** The earlier runs that a route may use in place of its loader, the best first. */
export function earlierLoads(
  router: Router,
  chain: MatchedChain,
  match: Match,
  cached: CacheEntry,
): Load[] {
  const { match: old, comesBackWhole, preload } = cached;
  // A parent's loader runs again only when its own values change.
  const isSameParent =
    !!old?.load &&
    !!match.route.definition.children?.length &&
    haveSameValues(old.params, match.params) &&
    haveSameValues(old.query, match.query) &&
    jsonUrlOf(old, old.load.chain) === jsonUrlOf(match, chain);
  // An import may have declared more query values since the preload started.
  const isPreloaded =
    preload?.load &&
    haveSameValues(merged(preload.load.chain.matches, 'query'), merged(chain.matches, 'query'));
  const stored = router.emit('storedLoadsFor', chain, match, old).find(Boolean) as
    Load[] | undefined;
  return [
    (comesBackWhole || (isSameParent && (settingOf(match, 'loadOn') ?? undefined) === undefined)) &&
      old!.load,
    ...(stored ?? []),
    isPreloaded && preload.load,
  ].filter((load) => !!load);
}

/** Fills a match from the cache, and returns the steps that load what is still missing. Call it for the outermost first. */
export function contentSteps(
  router: Router,
  navigation: Navigation,
  chain: MatchedChain,
  match: Match,
): Step[] {
  const { lookup, matches } = chain;
  const { signal, cache, kind } = navigation;
  let cached = cacheEntry(cache, router, match);
  // After the back-forward cache only the guards run again, and the page is left as it is.
  if (router.mustAskGuardsAgain && kind === 'rematch' && cached.match)
    cached = { ...cached, comesBackWhole: true };
  const { source } = match.route.definition;
  const steps: Step[] = [];

  if (cached.comesBackWhole) match.mounted = cached.match!.mounted;
  if (loaderOwner(match)) {
    const above = matches.slice(0, matches.indexOf(match)).flatMap(({ load }) => load ?? []);
    const load = (match.load = [
      ...earlierLoads(router, chain, match, cached),
      new Load(router, chain),
    ].find((each) => each.follows(above))!);
    if (load === cached.match?.load) match.data = cached.match.data;
    else {
      steps.push(async () => {
        const { data, result } = await navigation.wait(load.run(router, match, signal));
        match.data = match.freshData = data;
        if (!result) router.emit('loaded', chain, match);
        return result;
      });
    }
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
