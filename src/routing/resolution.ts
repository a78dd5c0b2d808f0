import type { RouterError } from '../core/errors.js';
import type { InvalidQueryValue } from '../core/parse-query.js';
import type { FetchedPage } from './fetched-page.js';
import { mergedData, mergedQuery, type MatchedRoute } from './matched-route.js';
import type { RouteData } from './route-data.js';
import type { ChainMatch } from './route-records.js';

export type RouterStatus = 'found' | 'not-found' | 'navigating' | 'error';

/** What an address resolves to: everything that the views need to show it. */
export interface Resolution {
  readonly status: Exclude<RouterStatus, 'navigating'>;
  readonly route: RouteData;
  /** What the table said to the address, even if that is not shown. */
  readonly match: ChainMatch;
  /** The chain's routes with their values, outermost first, or just the not-found page. */
  readonly matches: readonly MatchedRoute[];
  /** Those of `matches` that have something to show: one for each depth of `<route-view>`. */
  readonly pages: readonly MatchedRoute[];
  readonly error?: RouterError;
}

export function isSameInvalidValue(a: InvalidQueryValue, b: InvalidQueryValue): boolean {
  return a.name === b.name && a.value === b.value && a.type === b.type;
}

/** A route with nothing to show hands its layout and its values to the route inside it. */
function inherit(child: MatchedRoute, group: MatchedRoute): MatchedRoute {
  return {
    ...child,
    layout: child.layout ?? group.layout,
    query: { ...group.query, ...child.query },
    data: { ...group.data, ...child.data },
    freshData: { ...group.freshData, ...child.freshData },
  };
}

/** Whether the page is a document that the server rendered for this very address. */
export function isServerRendered(resolution: Resolution | undefined): boolean {
  return !!resolution?.pages.some(({ page }) => (page as FetchedPage).isServerRendered);
}

function pagesOf(matches: readonly MatchedRoute[]): MatchedRoute[] {
  const pages: MatchedRoute[] = [];
  let group: MatchedRoute | undefined;
  for (const own of matches) {
    const matched = group ? inherit(own, group) : own;
    group = matched.page ? undefined : matched;
    if (matched.page) pages.push(matched);
  }
  return pages;
}

export function createResolution(
  status: Resolution['status'],
  url: URL,
  match: ChainMatch,
  matches: readonly MatchedRoute[],
  error?: RouterError,
): Resolution {
  const { chain, path } = match;
  const params = { ...match.params };
  // A parent and its child may declare the same key.
  const invalidQuery = matches
    .flatMap((matched) => matched.invalidQuery)
    .filter((value, at, all) => all.findIndex((other) => isSameInvalidValue(value, other)) === at);
  const template = chain.at(-1)?.template;
  const query = mergedQuery(matches);
  const route = {
    url,
    path,
    template,
    params,
    query,
    invalidQuery,
    data: mergedData(matches),
    state: undefined,
  };
  return { status, route, match, matches, pages: pagesOf(matches), error };
}
