import { buildPath } from '../core/build-path.js';
import type { RouterError } from '../core/errors.js';
import { isSameInvalidValue } from '../core/parse-query.js';
import type { Router } from '../router/router.js';
import type { SourcedPage } from './page-source.js';
import { merged, titleOf, type Match } from './match.js';
import { writtenParams } from '../core/redirect.js';
import type { RouteData, RouteStep } from './route-data.js';
import type { Lookup } from './compiled-route.js';

export type RouterStatus = 'found' | 'not-found' | 'navigating' | 'error';

/** What a URL resolves to: everything that the views need to render it. */
export interface Resolution {
  readonly status: Exclude<RouterStatus, 'navigating'>;
  /** The router's own. `route.url` is a copy, which the app is free to change. */
  readonly url: URL;
  readonly route: RouteData;
  /** What the route table had for the URL, even if a boundary is rendered instead. */
  readonly lookup: Lookup;
  /** Outermost first. After a failure, only the routes above the boundary, and then the boundary. */
  readonly matches: readonly Match[];
  /** The matches that have a page. Each goes into the `<route-view>` at its depth. */
  readonly pages: readonly Match[];
  readonly error?: RouterError;
  /** The router's `generation` when this was made. */
  readonly generation: number;
}

/**
 * How resolving a URL ends. A step of the pipeline may also end in `not-found` or `error`, which
 * `resolve()` then turns into a `render` of the nearest boundary. `external` asks for a full page load.
 */
export type Result =
  | { readonly type: 'render'; readonly to: Resolution }
  | { readonly type: 'redirect'; readonly url: URL; readonly response?: unknown }
  | { readonly type: 'cancelled' | 'external' }
  | { readonly type: 'not-found'; readonly error?: undefined }
  | { readonly type: 'error'; readonly error: RouterError };

/** A route without a page passes its layout and its values on to the route inside it. */
function inherit(child: Match, group: Match): Match {
  return {
    ...child,
    layout: child.layout ?? group.layout,
    isKeptAlive: child.isKeptAlive || group.isKeptAlive,
    query: { ...group.query, ...child.query },
    data: { ...group.data, ...child.data },
    freshData: { ...group.freshData, ...child.freshData },
  };
}

export function isBoundToUrl(resolution: Resolution | undefined): boolean {
  return !!resolution?.pages.some(({ page }) => (page as SourcedPage).isBoundToUrl);
}

function pagesOf(matches: readonly Match[]): Match[] {
  const pages: Match[] = [];
  let group: Match | undefined;
  for (const own of matches) {
    const match = group ? inherit(own, group) : own;
    group = match.page ? undefined : match;
    if (match.page) pages.push(match);
  }
  return pages;
}

/** The path of the route with this pattern, which is one of those that the lookup has found. */
export function pathTo(pattern: string, { chain, params, path }: Lookup): string {
  try {
    return buildPath(pattern, { ...params, ...writtenParams(chain.at(-1)!.pattern, path) });
  } catch {
    // A child whose path starts with `/` may lack its parent's values.
    return path;
  }
}

export function createResolution(
  router: Router,
  lookup: Lookup,
  matches: readonly Match[],
  status: Resolution['status'],
  error?: RouterError,
): Resolution {
  const { url, chain, path, isPartial } = lookup;
  const { urls, generation } = router;
  const params = { ...lookup.params };
  const routes = matches.filter(({ boundary }) => !boundary);
  const steps = routes.map(({ route: { pattern }, params: own, meta }, at): RouteStep => ({
    template: pattern,
    get href() {
      return urls.href(urls.fromPath(pathTo(pattern, lookup)), router.url);
    },
    params: { ...own },
    title: titleOf(routes, at, params),
    meta,
  }));
  const route = {
    url: new URL(url),
    path,
    template: isPartial ? undefined : chain.at(-1)?.pattern,
    name: isPartial ? undefined : chain.at(-1)?.definition.name,
    params,
    query: merged(matches, 'query'),
    // A parent and its child may declare the same key.
    invalidQuery: matches
      .flatMap((matched) => matched.invalidQuery)
      .filter(
        (value, at, all) => all.findIndex((other) => isSameInvalidValue(value, other)) === at,
      ),
    data: merged(routes, 'data'),
    meta: merged(routes, 'meta'),
    matches: steps,
    state: undefined,
  };
  return { status, url, route, lookup, matches, pages: pagesOf(matches), error, generation };
}
