import { keyword } from '../../core/keywords.js';
import { fillIn } from '../../core/placeholders.js';
import { findName, isSame } from '../../core/values.js';
import { writeAttribute } from '../../dom/attributes.js';
import { BRAND } from '../../dom/brand.js';
import { builtIn, matches } from '../../dom/built-in.js';
import { displayText } from '../../core/display-text.js';
import { queryDeep } from '../../dom/flat-tree.js';
import { boxesIn } from '../../dom/moved-content.js';
import type { Feature } from '../../router/feature.js';
import type { Navigation } from '../../router/navigation.js';
import type { Router } from '../../router/router.js';
import { urlValue, valueNamed, type RouteData } from '../../routing/route-data.js';
import { urlFor, wholeName } from '../../routing/route-url.js';
import type { MarkupUpdate } from '../../views/outlet.js';
import { fieldText, valueWriter, type InputRule } from './field-values.js';

export const URL_ATTRIBUTES = ['href', 'src', 'action'];
export const ROUTE_ATTRIBUTES = [
  ...URL_ATTRIBUTES,
  'value',
  'content',
  'alt',
  'title',
  'aria-label',
];
const SELECTOR = ROUTE_ATTRIBUTES.map((name) => `[route-${name}]`).join();

/** Sets a URL attribute, and makes frames and players load it without side effects. */
function writeUrl(element: Element, name: string, url: string | undefined): void {
  const { localName, parentElement } = builtIn(element);
  if (builtIn(element).getAttribute(name) === (url ?? null)) return;
  // Changing the URL of a connected frame would add a history entry, so the frame is taken out
  // meanwhile.
  const place = /^(iframe|embed)$/.test(localName) && element.isConnected && new Text();
  if (place) element.replaceWith(place);
  writeAttribute(element, name, url);
  if (place) place.replaceWith(element);
  // A player reads its sources only once, and goes on playing one that has been removed.
  const player = localName === 'source' ? parentElement : !url && element;
  if (player instanceof HTMLMediaElement && player.isConnected) player.load();
}

/** Returns the function that fills in one `route-` attribute. */
function filler(element: Element, name: string): (route: RouteData, input: InputRule) => void {
  const writeValue = valueWriter(builtIn(element));
  // A <nav-link> reads `route-href` itself, and falls back on an `href` of its own.
  const keepsHref =
    name === 'href' &&
    (BRAND in element || element.localName === 'nav-link') &&
    element.hasAttribute('href');
  return (route, input) => {
    const pattern = builtIn(element).getAttribute(`route-${name}`);
    if (pattern === null || keepsHref) return;
    const filled = (show: (value: unknown) => string): string =>
      fillIn(pattern, (each) => show(valueNamed(route, each)));
    if (URL_ATTRIBUTES.includes(name)) {
      writeUrl(element, name, urlFor(pattern.trim(), route, element));
    } else if (name === 'value') {
      const whole = wholeName(pattern);
      // The attribute is read, because the property is `text` in a browser that lacks this type.
      const type = keyword(builtIn(element).getAttribute('type'));
      writeValue(
        whole && valueNamed(route, whole),
        filled((value) => fieldText(value, type)),
        input,
      );
    } else if (!matches(element, 'meta[http-equiv]')) {
      // A <meta http-equiv> is an instruction to the browser, which must never come from a URL.
      writeAttribute(element, name, filled(displayText));
    }
  };
}

/** Choosing a radio button edits all of its group. */
function radioGroupOf(node: EventTarget): Element[] {
  if (!(node instanceof HTMLInputElement) || node.type !== 'radio') return [];
  const radios = (node.getRootNode() as ParentNode).querySelectorAll('input');
  return [...radios].filter(({ name, form }) => name === node.name && form === node.form);
}

/** Sets `href` from `route-href`, and so on, in pages of markup. */
export class RouteAttributes implements Feature {
  readonly #router: Router;
  /** The elements that the visitor has edited since the latest navigation began. */
  #edited = new WeakSet<EventTarget>();
  #pendingUrl: string | undefined;
  #isReturn = false;

  constructor(router: Router) {
    this.#router = router;
  }

  connected(signal: AbortSignal): void {
    const onInput = (event: Event): void => {
      const path = event.composedPath();
      for (const node of [...path, ...radioGroupOf(path[0]!)]) this.#edited.add(node);
    };
    addEventListener('input', onInput, { signal, capture: true });
  }

  requested({ kind, url }: Navigation): void {
    // A refresh restarts the pending navigation, which is still older than the edits.
    if (url.href !== this.#pendingUrl) this.#edited = new WeakSet();
    this.#pendingUrl = url.href;
    this.#isReturn = kind === 'traverse';
  }

  rendered(): void {
    this.#pendingUrl = undefined;
  }

  markupCreated(content: ParentNode): MarkupUpdate {
    // On the first page of a server-rendered site, the content tags have moved their nodes already.
    const found = [content, ...boxesIn(content)].flatMap((root) => queryDeep(root, SELECTOR));
    // The order is reversed, so that the options of a <select> have their values before it chooses
    // one.
    const fillers = [...new Set(found)].reverse().map((element) => ({
      element,
      fills: ROUTE_ATTRIBUTES.map((name) => filler(element, name)),
      record: this.#recordOf(element),
    }));
    const update: MarkupUpdate = (newParams) => {
      for (const each of fillers) {
        const { element, fills, record } = each;
        each.record = this.#recordOf(element);
        const input = isSame(record, each.record) ? this.#ruleFor(element, newParams) : 'reset';
        for (const fill of fills) fill(this.#router.current!.route, input);
      }
    };
    update([]);
    return update;
  }

  /** The parameters of the route that has loaded a field's value. That may be a child of the field's own route. */
  #recordOf(field: Element): unknown[] {
    const [, name = ''] =
      /\{\s*([^{}.:]+)/.exec(builtIn(field).getAttribute('route-value') ?? '') ?? [];
    const { matches, route } = this.#router.current!;
    if (!name || urlValue(route, name) !== undefined) return [];
    const owner = matches.findLast(({ data }) => findName(Object.keys(data ?? {}), name));
    return Object.values(owner?.params ?? {});
  }

  #ruleFor(field: Element, newParams: readonly string[]): InputRule {
    // A new parameter means another record, unless it is the field's own value, as in /search/{q}.
    const own = wholeName(builtIn(field).getAttribute('route-value') ?? '') ?? '';
    if (newParams.some((name) => !findName([name], own))) return 'reset';
    return this.#edited.has(field) && !this.#isReturn ? 'keep' : 'follow';
  }
}
