import { warnOfAttribute } from '../core/keywords.js';
import { builtIn } from './built-in.js';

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
export function writeAttribute(target: Element, name: string, value?: string | null): void {
  const element = builtIn(target);
  if (element.getAttribute(name) === (value ?? null)) return;
  if (typeof value === 'string') element.setAttribute(name, value);
  else element.removeAttribute(name);
}

/** Adds or removes classes. In happy-dom even a call that changes nothing would wake observers. */
export function writeClasses(element: Element, names: readonly string[], isOn: boolean): void {
  const { classList } = builtIn(element);
  for (const name of names) if (classList.contains(name) !== isOn) classList.toggle(name);
}
