import { fillAddress, fillIn } from '../../core/placeholders.js';
import { toText } from '../../core/text.js';
import { isSafeUrl } from '../../core/urls.js';
import { writeAttribute } from '../../dom/attributes.js';
import { displayText } from '../../core/display-text.js';
import { queryDeep } from '../../dom/flat-tree.js';
import type { Feature, FeatureHost } from '../../router/feature.js';
import { addressValue, valueNamed, type RouteData } from '../../routing/route-data.js';

export const ADDRESS_ATTRIBUTES = ['href', 'src', 'action'];
export const ROUTE_ATTRIBUTES = [...ADDRESS_ATTRIBUTES, 'value', 'alt', 'title', 'aria-label'];
const SELECTOR = ROUTE_ATTRIBUTES.map((name) => `[route-${name}]`).join();

function siteOf(address: string | undefined): string | undefined {
  if (address === undefined || !isSafeUrl(address)) return undefined;
  const { protocol, host } = new URL(address, 'https://app.invalid');
  return protocol + host;
}

/** Nothing, if the values would lead anywhere but where the pattern says. */
function addressFor(pattern: string, route: RouteData, element: Element): string | undefined {
  const textFor = (name: string): string => toText(valueNamed(route, name) ?? '');
  const isLoaded = (name: string): boolean => addressValue(route, name) === undefined;
  const [, whole] = /^\{([^{}]*)\}$/.exec(pattern) ?? [];
  if (whole && isLoaded(whole)) {
    const text = textFor(whole);
    const isPicture = element.localName === 'img' && /^data:image\//i.test(text);
    return text && (isPicture || isSafeUrl(text)) ? text : undefined;
  }
  const address = fillAddress(pattern, textFor);
  const site = siteOf(fillAddress(pattern, (name) => (isLoaded(name) ? textFor(name) : '0')));
  return address && site && site === siteOf(address) ? address : undefined;
}

function fill(element: Element, route: RouteData): void {
  for (const name of ROUTE_ATTRIBUTES) {
    const pattern = element.getAttribute(`route-${name}`);
    if (pattern === null) continue;
    const show = name === 'value' ? (value: unknown) => toText(value ?? '') : displayText;
    const text = ADDRESS_ATTRIBUTES.includes(name)
      ? addressFor(pattern.trim(), route, element)
      : fillIn(pattern, (each) => show(valueNamed(route, each)));
    const isNewValue = name === 'value' && text !== element.getAttribute(name);
    writeAttribute(element, name, text);
    // A field that has been typed in no longer follows its attribute.
    if (isNewValue && element.matches('input:not([type=file]),select,textarea')) {
      (element as HTMLInputElement).value = text!;
    }
  }
}

/** Sets `href` from `route-href`, and so on, in pages of markup. */
export class RouteAttributes implements Feature {
  readonly #host: FeatureHost;

  constructor(host: FeatureHost) {
    this.#host = host;
  }

  copied(content: ParentNode): () => void {
    const elements = queryDeep(content, SELECTOR);
    const update = (): void => elements.forEach((each) => fill(each, this.#host.current!.route));
    update();
    return update;
  }
}
