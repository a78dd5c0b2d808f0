import { choice } from '../../core/keywords.js';
import { queryPairs } from '../../core/query-pairs.js';
import type { QueryField } from '../../core/query-spec.js';
import { decode, foldCase } from '../../core/text.js';
import { pathKey } from '../../core/urls.js';
import { isSame } from '../../core/values.js';

/** A URL, prepared once so that comparing it with many others is cheap. */
export interface ComparableUrl {
  readonly path: string;
  /** The query's pairs, sorted. */
  readonly pairs: readonly string[];
  readonly fragment: string;
}

/** The current URL, whose `pairs` include defaults. `defaulted` are its routes' keys that have one. */
export interface CurrentUrl extends ComparableUrl {
  readonly defaulted?: readonly QueryField[];
}

/** A key never has a raw line break, so the first one ends it. */
function toPair(key: string, value: string): string {
  return `${JSON.stringify(key)}\n${value}`;
}

function hasKey(pairs: readonly string[], { name }: QueryField): boolean {
  return pairs.some((pair) => pair.startsWith(toPair(foldCase(name), '')));
}

/** A default stands in for a value that is absent, invalid, or empty where the type is not text. */
export function withDefaults(
  pairs: readonly string[],
  fields: readonly QueryField[],
): readonly string[] {
  for (const field of fields) {
    const key = toPair(foldCase(field.name), '');
    pairs = pairs.filter(
      (pair) => !pair.startsWith(key) || field.convert(pair.slice(key.length)) !== undefined,
    );
    if (!hasKey(pairs, field))
      pairs = [...pairs, ...field.defaultTexts.map((text) => key + text)].sort();
  }
  return pairs;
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

function matchesQuery({ pairs }: ComparableUrl, here: CurrentUrl, match: LinkMatch): boolean {
  const { defaulted = [] } = here;
  if (match === 'exact') return isSame(withDefaults(pairs, defaulted), here.pairs);
  const named = defaulted.filter((field) => hasKey(pairs, field));
  return withDefaults(pairs, named).every((pair) => here.pairs.includes(pair));
}

export function currentness(link: ComparableUrl, here: CurrentUrl, match: LinkMatch): AriaCurrent {
  const isSamePath = link.path === here.path;
  const isActive =
    (isSamePath || (match === 'prefix' && here.path.startsWith(link.path))) &&
    (!link.fragment || link.fragment === here.fragment) &&
    matchesQuery(link, here, match);
  if (!isActive) return undefined;
  return isSamePath ? 'page' : 'true';
}
