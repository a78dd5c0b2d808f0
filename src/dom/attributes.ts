import { RouterError, warnOnce } from '../core/errors.js';

export function keyword(value: string | null | undefined): string {
  return value?.trim().toLowerCase() ?? '';
}

function warnOfAttribute(name: string, value: string, cure: string): void {
  warnOnce(new RouterError('invalid-attribute', value, `is not a valid ${name}`, cure));
}

/** The option that an attribute names, in any case. The first is the default. */
export function choice<const Option extends string>(
  name: string,
  value: string | null | undefined,
  options: readonly [Option, ...Option[]],
): Option {
  const word = keyword(value);
  const option = options.find((each) => each === word);
  if (word && !option) warnOfAttribute(name, value!, `Write one of: ${options.join(', ')}`);
  return option ?? options[0];
}

/** The selector, if there is one and it parses. */
export function validSelector(name: string, value: string | null | undefined): string | undefined {
  if (!value?.trim()) return undefined;
  try {
    document.documentElement.matches(value);
    return value;
  } catch {
    warnOfAttribute(name, value, 'Write a CSS selector');
    return undefined;
  }
}

/** Sets or removes an attribute, and leaves the element alone if nothing would change. */
export function writeAttribute(element: Element, name: string, value?: string | null): void {
  if (element.getAttribute(name) === (value ?? null)) return;
  if (typeof value === 'string') element.setAttribute(name, value);
  else element.removeAttribute(name);
}
