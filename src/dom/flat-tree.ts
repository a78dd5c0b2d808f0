import { decode } from '../core/text.js';

function renderedChildren(element: Element): Iterable<Element> {
  const assigned = element instanceof HTMLSlotElement ? element.assignedElements() : [];
  return assigned.length ? assigned : (element.shadowRoot ?? element).children;
}

/** The first element at or under `roots` that passes, in reading order, through open shadow roots. */
export function findDeep(
  roots: Iterable<Element>,
  test: (element: Element) => boolean,
): Element | undefined {
  for (const element of roots) {
    const found = test(element) ? element : findDeep(renderedChildren(element), test);
    if (found) return found;
  }
  return undefined;
}

/** A node and all that holds it, innermost first, across shadow roots. */
export function ancestorsOf(node: Node): Node[] {
  const parent = node.parentNode ?? (node instanceof ShadowRoot && node.host);
  return parent ? [node, ...ancestorsOf(parent)] : [node];
}

/** The element that an address's fragment names. */
export function fragmentTarget({ hash }: URL, root: Element): Element | undefined {
  if (!hash) return undefined;
  const names = [hash.slice(1), decode(hash.slice(1))];
  // By attribute, since a page's `id` property may hold a route value.
  const has = (element: Element, name: string): boolean =>
    names.includes(element.getAttribute(name)!);
  return (
    findDeep([root], (element) => has(element, 'id')) ??
    findDeep([root], (element) => element.localName === 'a' && has(element, 'name'))
  );
}
