import { encode } from './text.js';

/** Replaces each `{name}` in a text. A constraint after the name is ignored, and `{{` is a brace. */
export function fillIn(
  text: string,
  textFor: (name: string, isCatchAll: boolean) => string,
): string {
  return text.replace(
    /\{\{|\}\}|\{(\**)([^{}:]*)[^{}]*\}/g,
    (token, stars?: string, name?: string) =>
      name === undefined ? token[0]! : textFor(name.trim(), !!stars),
  );
}

/**
 * Fills in an address, with each value encoded. Gives nothing if a value would change the path's
 * shape. A value keeps its slashes in `{*name}`, or everywhere with `keepsSlashes`.
 */
export function fillAddress(
  pattern: string,
  textFor: (name: string) => string,
  keepsSlashes = false,
): string | undefined {
  const [, path, rest] = /^([^?#]*)(.*)$/s.exec(pattern)!;
  const segments = path!.split('/');
  let keepsShape = true;
  const filled = segments.map((segment, at) => {
    if (!segment.includes('{')) return segment;
    const text = fillIn(segment, (name, isCatchAll) =>
      isCatchAll || keepsSlashes
        ? textFor(name).split('/').map(encode).join('/')
        : encode(textFor(name)),
    );
    // Only the very end of a path may be empty.
    const closed = at < segments.length - 1 ? `/${text}/` : `/${text}`;
    if (/\/\/|\/(\.|%2e){1,2}(\/|$)/i.test(closed)) keepsShape = false;
    return text;
  });
  return keepsShape ? filled.join('/') + fillIn(rest!, (name) => encode(textFor(name))) : undefined;
}
