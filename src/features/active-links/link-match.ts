import { queryPairs, type QueryPair } from '../../core/query-pairs.js';
import { decode } from '../../core/text.js';
import { pathKey } from '../../core/urls.js';

/** An address, prepared once so that comparing it with many others is cheap. */
export interface ComparableAddress {
  readonly path: string;
  readonly pairs: readonly QueryPair[];
  readonly fragment: string;
}

export function toComparable(url: URL, pathname = url.pathname): ComparableAddress {
  return {
    path: pathKey(url, pathname),
    pairs: queryPairs(url.search),
    fragment: decode(url.hash),
  };
}

/** The empty path, then each that is one segment longer, down to the address's own. */
export function pathsDownTo({ path }: ComparableAddress): string[] {
  const segments = [...path.matchAll(/"(?:[^"\\]|\\.)*"/g)];
  return [...segments.map(({ index }) => path.slice(0, index)), path];
}

/** A link's `aria-current`: `page` on its very path, `true` below it, nothing if it is inactive. */
export type AriaCurrent = 'page' | 'true' | undefined;

export function currentness(
  link: ComparableAddress,
  here: ComparableAddress,
  matchAll: boolean,
): AriaCurrent {
  const isSamePath = link.path === here.path;
  const isActive =
    (isSamePath || (!matchAll && here.path.startsWith(link.path))) &&
    (!link.fragment || link.fragment === here.fragment) &&
    link.pairs.every(({ key, value }) =>
      here.pairs.some((pair) => pair.key === key && pair.value === value),
    );
  if (!isActive) return undefined;
  return isSamePath ? 'page' : 'true';
}
