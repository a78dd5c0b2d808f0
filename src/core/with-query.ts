import { RouterError } from './errors.js';
import { queryPairs } from './query-pairs.js';
import { encode, foldCase, toText } from './text.js';

export type QueryScalar = string | number | bigint | boolean | Date | null | undefined;

/** New values by key. `null`, `undefined` and `[]` remove the key. */
export type QueryChanges = Readonly<Record<string, QueryScalar | readonly QueryScalar[]>>;

/** Escapes all but unreserved characters, so that mail and chat programs keep the link whole. */
function encodeStrictly(text: string): string {
  return encode(text).replace(
    /[!'()*]/g,
    (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** A value or a list as the texts that a query would have for it. */
export function textsOf(value: QueryChanges[string]): string[] {
  return [value]
    .flat()
    .flatMap((item) => (item === null || item === undefined ? [] : toText(item)));
}

/** `uri` with the pairs of each key, which is folded, replaced in place, appended or removed. */
export function withPairs(uri: string, unplaced: Map<string, string[]>): string {
  const [, path, search, fragment] = /^([^?#]*)([^#]*)(.*)$/s.exec(uri)!;
  const inPlace = queryPairs(search!).map(({ key, text }) =>
    unplaced.has(key) ? unplaced.get(key)!.shift() : text,
  );
  const query = [inPlace, ...unplaced.values()].flat().filter(Boolean).join('&');
  return path + (query && `?${query}`) + fragment;
}

/** `uri` with keys replaced in place, appended or removed. All other text stays as it was. */
export function withQuery(uri: string, values: QueryChanges): string {
  const pairs = new Map<string, string[]>();
  for (const [name, value] of Object.entries(values)) {
    if (!name) throw new RouterError('invalid-query', uri, 'cannot take an empty key', 'Name it');
    const texts = textsOf(value).map((text) => `${encodeStrictly(name)}=${encodeStrictly(text)}`);
    pairs.set(foldCase(name), texts);
  }
  return withPairs(uri, pairs);
}
