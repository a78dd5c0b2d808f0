import { fillUrl } from '../../core/placeholders.js';
import { toText } from '../../core/text.js';
import { parseUrl } from '../../core/urls.js';
import { lookUp, type Values } from '../../core/values.js';

/** Fills the route's values into `src`. Returns nothing if a value would lead out of its folder. */
export function fileUrl(
  src: string,
  { url, params, writtenParams }: { url: URL; params: Values; writtenParams: Values },
  base: URL | string,
): URL | undefined {
  const textFor = (name: string): string => {
    const value = lookUp(params, name);
    return toText((value instanceof Date ? lookUp(writtenParams, name) : value) ?? '');
  };
  // Once it is decoded, an escaped slash looks like any other.
  const hasEscapedSlash = /%2f/i.test(url.pathname);
  const climbs = ([, name]: RegExpExecArray): boolean => {
    const text = textFor(name!);
    return /\\|^\/|(^|\/)\.\.?(\/|$)/.test(text) || (hasEscapedSlash && text.includes('/'));
  };
  const inPath = [...src.split(/[?#]/)[0]!.matchAll(/\{\**([^{}:]*)/g)];
  const filled = inPath.some(climbs) ? undefined : fillUrl(src, textFor, true);
  return filled === undefined ? undefined : parseUrl(filled, base);
}
