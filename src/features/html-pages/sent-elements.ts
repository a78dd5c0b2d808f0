// The elements that a server sends around a page's content, and how to tell when two are the same.
import { builtIn } from '../../dom/built-in.js';
import { BOX_SLOT } from '../../dom/moved-content.js';
import { POLICY_META } from './policies.js';
import { inCss } from './relative-addresses.js';

export const STYLESHEET = 'link[rel~="stylesheet" i][href]';
/** What these hold is theirs to look after. */
export const NOT_LENT = ':not(svg *,head-content *)';

// The title has its own feature, and a second policy would be added to the first.
const AROUND = `head > :not(title,${POLICY_META}),body :is(script,style,base,${STYLESHEET})${NOT_LENT}`;

/** Where an element stands: in the head, or in the body before or after the view. */
export type Zone = 'head' | 'before' | 'after';

export interface SentElement {
  readonly element: Element;
  readonly key: string;
  readonly zone: Zone;
}

/** Equal for two elements that mean the same. `base` is what their addresses resolve against. */
export function keyOf(sent: Element, base: string): string {
  const element = builtIn(sent);
  const { localName, textContent } = element;
  const resolve = (address: string): string =>
    localName !== 'base' && URL.canParse(address, base) ? new URL(address, base).href : base;
  // A stylesheet that switches itself on is still the one that was sent.
  const unsteady = element.matches('link[onload]') ? ['nonce', 'media', 'rel'] : ['nonce'];
  const attributes = [...element.attributes]
    .filter(({ name }) => !unsteady.includes(name))
    .map(({ name, value }) => [name, name === 'href' || name === 'src' ? resolve(value) : value]);
  const content = element.matches('script,noscript')
    ? textContent
    : inCss(localName === 'style' ? textContent : element.innerHTML, base);
  return JSON.stringify([localName, attributes.sort(), content]);
}

/** Equal for two elements of which one may be a later version of the other. */
export function kindOf(element: Element): string {
  const names = ['name', 'property', 'http-equiv', 'rel', 'type', 'id'];
  return [element.localName, ...names.map((name) => element.getAttribute(name))].join();
}

/** What is in a view, or has come from there to a section, leaves with its page. */
export function elementsAround(root: ParentNode): Element[] {
  return [...root.querySelectorAll(`:is(${AROUND}):not(route-view *,[slot=${BOX_SLOT}] *)`)];
}

/** What an answer has around `view`, in its order. */
export function sentAround(source: Document, view: Element | null, base: string): SentElement[] {
  const content = builtIn(view);
  const zoneOf = (element: Element): Zone => {
    if (element.parentNode === source.head) return 'head';
    const position = content?.compareDocumentPosition(element) ?? 0;
    return position & Node.DOCUMENT_POSITION_FOLLOWING ? 'after' : 'before';
  };
  return [...source.querySelectorAll(AROUND)]
    .filter((element) => !content?.contains(element))
    .map((element) => ({ element, key: keyOf(element, base), zone: zoneOf(element) }));
}
