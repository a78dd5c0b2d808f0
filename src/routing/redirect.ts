import { buildPath } from '../core/build-path.js';
import { fillIn } from '../core/placeholders.js';
import { splitSegment } from '../core/segment.js';
import { parseTemplate } from '../core/template.js';
import { decode, encode, toText } from '../core/text.js';
import { lookUp, type Values } from '../core/values.js';
import { withQuery } from '../core/with-query.js';

// Between braces, `?` and `#` belong to the parameter.
const PARTS = /^((?:\{(?:[^{}]|\{\{|\}\})*\}|[^?#])*)([^#]*)(.*)$/s;

export function splitRedirect(redirect: string): [path: string, query: string, fragment: string] {
  return PARTS.exec(redirect)!.slice(1) as [string, string, string];
}

/** The parameters as the visitor wrote them, so that `007` does not become `7`. */
export function writtenParams(template: string, path: string): Values {
  const pieces = path.split('/').slice(1).map(decode);
  const entries = parseTemplate(template).flatMap((segment, at) => {
    const text = segment.sole?.catchAll ? pieces.slice(at).join('/') : pieces[at];
    const texts = (text && splitSegment(segment, text)) || [];
    return texts.map((each, index) => [segment.parameters[index]!.name, each] as const);
  });
  return Object.fromEntries(entries);
}

/** Where a route's `redirect` leads from `url`, relative to the base. */
export function redirectTarget(redirect: string, params: Values, url: URL): string {
  const [path, query, fragment] = splitRedirect(redirect);
  const filled = (text: string): string =>
    fillIn(text, (name) => encode(toText(lookUp(params, name) ?? '')));
  const pairs = new URLSearchParams(filled(query));
  // An empty value, as from an absent optional parameter, takes the key out.
  const changes = [...pairs.keys()].map((key) => [key, pairs.getAll(key).filter(Boolean)] as const);
  const kept = `.${buildPath(path, params)}${url.search}${filled(fragment) || url.hash}`;
  return query ? withQuery(kept, Object.fromEntries(changes)) : kept;
}
