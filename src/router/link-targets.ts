// Works out where a link leads if it is relative to its route, or keeps the current query.
import { withKeptQuery, type KeyList } from '../core/keep-query.js';
import { parseUrl } from '../core/urls.js';
import type { Match } from '../routing/match.js';
import { pathTo } from '../routing/resolution.js';
import type { Router } from './router.js';

const paths = new WeakMap<Match, string>();

/** The path of the route whose page is at `depth`, relative to the base. A boundary has its owner's. */
export function routePathAt({ current }: Router, depth: number | undefined): string {
  const page = current?.pages[depth ?? -1];
  const match = page?.boundary ? current!.matches.at(-2) : page;
  if (!match) return '/';
  const { lookup } = current!;
  const { pattern } = match.route;
  // The URL may leave out a parameter that has a default, which `pathTo` would put in.
  if (!lookup.isPartial && pattern === lookup.chain.at(-1)?.pattern) return lookup.path;
  if (!paths.has(match)) paths.set(match, pathTo(pattern, lookup));
  return paths.get(match)!;
}

/** Resolves against `path` as if that ended in a slash. Throws for a URL that is refused. */
export function resolveFrom(router: Router, written: string | URL, path: string): URL {
  const { urls } = router;
  const href = String(written).trim();
  if (urls.mode === 'hash' && href.includes('#/')) return urls.resolve(href, router.url);
  const url = parseUrl(href, urls.fromPath(path.replace(/\/?$/, '/')));
  // The slash was only lent, so an `href` such as `..` or `?page=2` does not end in it.
  const endsInLentSlash = /^([^?#]*\/)?\.\.?([?#]|$)|^([?#]|$)/.test(href);
  if (endsInLentSlash && urls.pathOf(url)?.slice(1)) url.pathname = url.pathname.replace(/\/$/, '');
  return url;
}

/** The current query is never passed to a URL outside the app. */
export function keepingQuery(
  router: Router,
  url: URL,
  keep: KeyList | boolean | null | undefined,
  withheld?: readonly string[],
): URL {
  const { urls } = router;
  if ((!keep && keep !== '') || !urls.pathOf(url)) return url;
  return withKeptQuery(url, urls.toApp(router.url).search, keep, withheld);
}
