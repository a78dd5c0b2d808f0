import type { RouterError } from '../core/errors.js';
import type { InvalidQueryValue } from '../core/parse-query.js';
import { mergedQuery, type MatchedRoute } from './matched-route.js';
import type { RouteData } from './route-data.js';
import type { ChainMatch } from './route-registry.js';

/** The result of steps 2 to 5: everything that step 6 puts on the screen. */
export interface Resolution {
  readonly status: 'found' | 'not-found' | 'error';
  readonly route: RouteData;
  /** What matched, even if it is not shown. */
  readonly match: ChainMatch;
  /** The chain's levels, or the not-found page's one. */
  readonly levels: readonly MatchedRoute[];
  readonly error?: RouterError;
}

export function isSameInvalidValue(a: InvalidQueryValue, b: InvalidQueryValue): boolean {
  return a.name === b.name && a.value === b.value && a.type === b.type;
}

export function createResolution(
  status: Resolution['status'],
  url: URL,
  match: ChainMatch,
  levels: readonly MatchedRoute[],
  error?: RouterError,
): Resolution {
  const { chain, path } = match;
  const params = { ...match.params };
  // A parent and its child may declare the same key.
  const invalidQuery = levels
    .flatMap((level) => level.invalidQuery)
    .filter((value, at, all) => all.findIndex((other) => isSameInvalidValue(value, other)) === at);
  const template = chain.at(-1)?.template;
  const query = mergedQuery(levels);
  const route = { url, path, template, params, query, invalidQuery, state: undefined };
  return { status, route, match, levels, error };
}

/** A route with nothing to show hands its layout and its values to the route inside it. */
function inherit(level: MatchedRoute, group: MatchedRoute): MatchedRoute {
  return {
    ...level,
    layout: level.layout ?? group.layout,
    query: { ...group.query, ...level.query },
    data: { ...group.data, ...level.data },
  };
}

/** The levels that have something to show: one for each depth of `<route-view>`. */
export function pagesOf(resolution: Resolution | undefined): MatchedRoute[] {
  const pages: MatchedRoute[] = [];
  let group: MatchedRoute | undefined;
  for (const own of resolution?.levels ?? []) {
    const level = group ? inherit(own, group) : own;
    group = level.page ? undefined : level;
    if (level.page) pages.push(level);
  }
  return pages;
}
