import { queryPairs } from './query-pairs.js';
import { foldCase } from './text.js';
import { withPairs } from './with-query.js';

/** Query keys, as a list or as one text with spaces or commas between them. */
export type KeyList = string | readonly string[];

/** The keys in folded case. */
export function keysIn(list: KeyList): string[] {
  const keys = Array.isArray(list) ? list : (String(list).match(/[^\s,]+/g) ?? []);
  return keys.map((key) => foldCase(String(key)));
}

/**
 * `url` with the keys of `search` that `keep` lists, or all of them for `true` or empty text. Its own
 * keys win, and those in `withheld` are left out.
 */
export function withKeptQuery(
  url: URL,
  search: string,
  keep: KeyList | true,
  withheld: readonly string[] = [],
): URL {
  const listed =
    keep === true || (/^\s*$/.test(keep as string) && !Array.isArray(keep))
      ? undefined
      : keysIn(keep);
  const own = new Map(keysIn(withheld).map((key): [string, string[]] => [key, []]));
  for (const { key, text } of queryPairs(url.search)) own.set(key, [...(own.get(key) ?? []), text]);
  const kept = queryPairs(search).filter(({ key }) => listed?.includes(key) ?? true);
  const query = withPairs(`?${kept.map(({ text }) => text).join('&')}`, own);
  return Object.assign(new URL(url), { search: query });
}
