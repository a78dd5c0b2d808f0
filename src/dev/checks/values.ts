// Finds markup that asks for a route value which it will not get.
import { fillIn } from '../../core/placeholders.js';
import { findName } from '../../core/values.js';
import { ROUTE_ATTRIBUTES } from '../../features/route-attributes/route-attributes.js';
import type { Mistake } from '../mistakes.js';
import { didYouMean } from '../spelling.js';
import { placeholdersIn } from './placeholders.js';

/** The values that a page can ask for. */
export interface KnownValues {
  readonly names: readonly string[];
  /** The route has a loader, which may return other names another time. */
  readonly isOpen: boolean;
  /** The keys in the URL's query. */
  readonly keys: readonly string[];
}

export function* checkValueName(
  written: string,
  known: KnownValues,
  element: Element,
): Iterable<Mistake> {
  const name = written.trim().split('.')[0]!;
  const isInUrl = findName(known.keys, name);
  if (findName(known.names, name) || findName(known.names, written.trim())) return;
  const misspelling = didYouMean(name, known.names);
  if (known.isOpen && !isInUrl && !misspelling) return;
  yield {
    code: 'unknown-value',
    text: written,
    problem: 'is no route value, declared query key or loaded value, so it shows nothing',
    fix:
      (!isInUrl && misspelling) ||
      (name
        ? `To read it from the query, add query="${name}" to the route`
        : 'Give it a name, as in <route-param name="id">'),
    element,
  };
}

/** Checks each `{name}` in a title or a `route-` attribute. */
export function checkValueNames(pattern: string, known: KnownValues, element: Element): Mistake[] {
  const mistakes: Mistake[] = [];
  fillIn(pattern, (name) => {
    mistakes.push(...checkValueName(name, known, element));
    return '';
  });
  return mistakes;
}

/**
 * `known` is missing for an element outside any page of markup, where nothing fills these attributes
 * in.
 */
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
        fix: didYouMean(name, ours) ?? `Use one of: ${ours.join(', ')}`,
      };
    } else if (known) {
      yield* checkValueNames(value, known, element);
    } else if (name !== 'route-href' || !('routeHref' in element)) {
      yield {
        ...mistake,
        problem: "is only filled in inside a route's <template> or HTML file",
        fix: `Move it there, or ${name === 'route-href' ? 'use a <nav-link>' : 'set the attribute from a script'}`,
      };
    }
  }
}
