// Markup that asks for a route value, and will not get it.
import { fillIn } from '../../core/placeholders.js';
import { findName } from '../../core/values.js';
import { queryDeep } from '../../dom/flat-tree.js';
import { ROUTE_ATTRIBUTES } from '../../features/route-attributes/route-attributes.js';
import type { Mistake } from '../mistakes.js';
import { didYouMean } from '../spelling.js';
import { shorten } from '../wording.js';

/** The values that a page can ask for. */
export interface KnownValues {
  readonly names: readonly string[];
  /** A loader may return more another time. */
  readonly isOpen: boolean;
  /** The keys in the address's query. */
  readonly keys: readonly string[];
}

const ADDRESSES = ['href', 'src', 'action'];
const SHOWS_CODE = 'pre,code,kbd,samp,script,style,textarea';

/** The names in `{name}`, also where an address has been encoded. `${name}` is a script's. */
function placeholdersIn(text: string): string[] {
  const found = text.matchAll(/(?<!\$)(?:\{|%7B)\**([a-z_]\w*)(?:[.:][\w.:]+)?\??(?:\}|%7D)/gi);
  return [...found].map(([, name]) => name!);
}

/** `{name}` in a plain attribute or in text. In an address, any name counts unless `knownOnly`. */
export function* checkPlaceholders(
  content: ParentNode,
  names: readonly string[],
  knownOnly: boolean,
): Iterable<Mistake> {
  const valueIn = (text: string): string | undefined =>
    placeholdersIn(text).find((name) => findName(names, name));
  const elements = queryDeep(content, '*');
  for (const element of elements) {
    for (const name of ROUTE_ATTRIBUTES.filter((each) => !element.hasAttribute(`route-${each}`))) {
      const value = element.getAttribute(name) ?? '';
      const isAddress = ADDRESSES.includes(name) && !knownOnly && !value.includes('{{');
      if (!(isAddress ? placeholdersIn(value).length : valueIn(value))) continue;
      yield {
        code: 'ignored-markup',
        text: `${name}="${value.replace(/%7B/gi, '{').replace(/%7D/gi, '}')}"`,
        problem: 'is used as it is, braces included',
        cure: `Write route-${name} in place of ${name}`,
        element,
      };
    }
  }
  for (const parent of [content, ...elements.filter((element) => !element.closest(SHOWS_CODE))]) {
    for (const { nodeType, textContent } of parent.childNodes) {
      const name =
        nodeType === Node.TEXT_NODE && !textContent!.includes('{{') && valueIn(textContent!);
      if (!name) continue;
      yield {
        code: 'ignored-markup',
        text: shorten(textContent!.trim()),
        problem: 'shows as it is, braces included',
        cure: `Write <route-param name="${name}"></route-param>`,
        element: parent instanceof Element ? parent : (elements[0] ?? document.body),
      };
    }
  }
}

export function* checkValueName(
  written: string,
  known: KnownValues,
  element: Element,
): Iterable<Mistake> {
  const name = written.trim().split('.')[0]!;
  const isInAddress = findName(known.keys, name);
  if (findName(known.names, name) || findName(known.names, written.trim())) return;
  const misspelling = didYouMean(name, known.names);
  if (known.isOpen && !isInAddress && !misspelling) return;
  yield {
    code: 'unknown-value',
    text: written,
    problem: 'is no route value, declared query key or loaded value, so it shows nothing',
    cure:
      (!isInAddress && misspelling) ||
      (name
        ? `To read it from the query, add query="${name}" to the route`
        : 'Give it a name, as in <route-param name="id">'),
    element,
  };
}

/** Each `{name}` in a title or a `route-` attribute. */
export function checkValueNames(pattern: string, known: KnownValues, element: Element): Mistake[] {
  const mistakes: Mistake[] = [];
  fillIn(pattern, (name) => {
    mistakes.push(...checkValueName(name, known, element));
    return '';
  });
  return mistakes;
}

/** `known` is absent for an element that is in no page of markup, where nothing fills these in. */
export function* checkRouteAttributes(element: Element, known?: KnownValues): Iterable<Mistake> {
  const ours = ROUTE_ATTRIBUTES.map((name) => `route-${name}`);
  for (const { name, value } of [...element.attributes].filter((each) =>
    each.name.startsWith('route-'),
  )) {
    const mistake = { code: 'ignored-markup', text: `${name}="${value}"`, element } as const;
    if (!ours.includes(name)) {
      if (!placeholdersIn(value).length) continue;
      yield {
        ...mistake,
        problem: 'is not filled in',
        cure: didYouMean(name, ours) ?? `Use one of: ${ours.join(', ')}`,
      };
    } else if (known) {
      yield* checkValueNames(value, known, element);
    } else {
      yield {
        ...mistake,
        problem: "is only filled in inside a route's <template> or HTML file",
        cure: 'Move it there, or set the attribute from a script',
      };
    }
  }
}
