import { choice } from '../../core/keywords.js';
import { queryPairs } from '../../core/query-pairs.js';
import { decode } from '../../core/text.js';
import { pathKey } from '../../core/urls.js';
import { isSame } from '../../core/values.js';

/** A URL, prepared once so that comparing it with many others is cheap. */
export interface ComparableUrl {
  readonly path: string;
  /** The query's pairs, sorted. */
  readonly pairs: readonly string[];
  readonly fragment: string;
}

/** The current URL. `defaults` are the pairs that its routes take for keys that are absent. */
export interface CurrentUrl extends ComparableUrl {
  readonly defaults?: readonly string[];
}

/** A key never has a raw line break, so the first one ends it. */
export function toPair(key: string, value: string): string {
  return `${JSON.stringify(key)}\n${value}`;
}

export function withDefaults(
  pairs: readonly string[],
  defaults: readonly string[] = [],
): readonly string[] {
  const isAbsent = (pair: string): boolean =>
    !pairs.some((each) => each.startsWith(pair.slice(0, pair.indexOf('\n') + 1)));
  return defaults.length ? [...pairs, ...defaults.filter(isAbsent)].sort() : pairs;
}

export function toComparable(url: URL, pathname = url.pathname): ComparableUrl {
  return {
    path: pathKey(url, pathname),
    pairs: queryPairs(url.search)
      .map(({ key, value }) => toPair(key, value))
      .sort(),
    fragment: decode(url.hash),
  };
}

/** Returns the empty path, and then each path that is one segment longer, down to the URL's own. */
export function pathsDownTo({ path }: ComparableUrl): string[] {
  const segments = [...path.matchAll(/"(?:[^"\\]|\\.)*"/g)];
  return [...segments.map(({ index }) => path.slice(0, index)), path];
}

/** A link's `aria-current`: `page` on its own path, `true` below it, and nothing if it is inactive. */
export type AriaCurrent = 'page' | 'true' | undefined;

/** Where a link is active: on or below its path, only on it, or only on it with the same query. */
export type LinkMatch = 'prefix' | 'all' | 'exact';

export function linkMatch(written: string | null | undefined): LinkMatch {
  return choice('match', written, ['prefix', 'all', 'exact']);
}

export function currentness(link: ComparableUrl, here: CurrentUrl, match: LinkMatch): AriaCurrent {
  const isSamePath = link.path === here.path;
  const isActive =
    (isSamePath || (match === 'prefix' && here.path.startsWith(link.path))) &&
    (!link.fragment || link.fragment === here.fragment) &&
    (match === 'exact'
      ? isSame(withDefaults(link.pairs, here.defaults), here.pairs)
      : link.pairs.every((pair) => here.pairs.includes(pair)));
  if (!isActive) return undefined;
  return isSamePath ? 'page' : 'true';
}
