/** The router refuses any URL that is longer than this. */
export const MAX_URL_LENGTH = 65_536;

const NON_ASCII = /[^\0-\x7f]/;

/**
 * Makes texts that differ only in case equal. It goes character by character, so positions stay
 * valid, `ß` is not `ss`, and no other script's letter passes for an ASCII one.
 */
export function foldCase(text: string): string {
  if (!NON_ASCII.test(text)) return text.toLowerCase();
  return text.replace(/./gsu, (char) => {
    if (!NON_ASCII.test(char)) return char.toLowerCase();
    const upper = char.toUpperCase();
    return upper.length === char.length && NON_ASCII.test(upper) ? upper : char;
  });
}

// The escapes of one UTF-8 character: a lead byte, and as many more as it announces.
const ESCAPED_CHARACTER =
  /%[0-7]\w|%[cd]\w%[89ab]\w|%e\w(?:%[89ab]\w){2}|%f[0-4](?:%[89ab]\w){3}/gi;

/** Percent-decodes once. A broken escape stays as written, while good ones beside it decode. */
export function decode(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(ESCAPED_CHARACTER, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** `encodeURIComponent`, except that half a surrogate pair becomes U+FFFD and does not throw. */
export function encode(text: string): string {
  return encodeURIComponent(text.replace(/\p{Cs}/gu, '\ufffd'));
}

/** The value of a catch-all parameter, which remembers which of its slashes were written as `%2F`. */
export class WrittenPath {
  readonly segments: readonly string[];

  constructor(segments: readonly string[]) {
    this.segments = segments;
  }

  toString(): string {
    return this.segments.join('/');
  }
}

/** Like `encode`, but keeps the slashes between segments. */
export function encodePath(path: string | WrittenPath): string {
  return (typeof path === 'string' ? path.split('/') : path.segments).map(encode).join('/');
}

/** Writes a value so that the constraint for its type reads it back. */
export function toText(value: unknown): string {
  if (value instanceof Date) return value.toJSON() ?? stringOf(value);
  const text = stringOf(value);
  // `decimal` takes no exponent.
  return typeof value === 'number' && text.includes('e')
    ? value.toLocaleString('en', { useGrouping: false, maximumSignificantDigits: 21 })
    : text;
}

/** Returns the engine's shared copy of a string, which is faster to compare and to use as a key. */
export function intern(text: string): string {
  return Object.keys({ [text]: true })[0]!;
}

/** Splits at the first `separator`. Without one, the second half is empty. */
export function splitOnce(text: string, separator: string): [string, string] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at + 1)];
}

/** Loaded data may hold a value that has no text, such as `{ "toString": 1 }`. It counts as empty. */
export function stringOf(value: unknown): string {
  try {
    return String(value);
  } catch {
    return '';
  }
}
