import { builtIn } from './built-in.js';

function renderedChildren(element: Element): Iterable<Element> {
  const assigned = element instanceof HTMLSlotElement ? element.assignedElements() : [];
  const { shadowRoot, children } = builtIn(element);
  return assigned.length ? assigned : (shadowRoot?.children ?? children);
}

/**
 * The first element at or under `roots` that passes the test, in reading order and through open
 * shadow roots.
 */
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

/** In WebKit, `instanceof` fails for a shadow root that another window's script has attached. */
export function isShadowRoot(node: EventTarget): node is ShadowRoot {
  return (node as Node).nodeType === Node.DOCUMENT_FRAGMENT_NODE && 'host' in node;
}

/** A node and its ancestors, innermost first, across shadow roots. */
export function ancestorsOf(node: Node): Node[] {
  const ancestors: Node[] = [];
  for (let each: Node | false = node; each;) {
    ancestors.push(each);
    each = builtIn(each).parentNode ?? (isShadowRoot(each) && each.host);
  }
  return ancestors;
}

/** An element and those that it is rendered in, innermost first, through slots and shadow roots. */
export function flatAncestorsOf(element: Element): Element[] {
  const { assignedSlot, parentElement, parentNode } = builtIn(element);
  const parent = assignedSlot ?? parentElement ?? (parentNode as ShadowRoot | null)?.host;
  return parent ? [element, ...flatAncestorsOf(parent)] : [element];
}

/** All matches under `root`, and then those in each open shadow root. Faster than `findDeep`. */
export function queryDeep(root: ParentNode, selector: string): Element[] {
  const found = [...builtIn(root).querySelectorAll(selector)];
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_ELEMENT);
  for (let node: Node | null = root; node; node = walker.nextNode()) {
    const { shadowRoot } = builtIn(node as Element);
    if (shadowRoot) found.push(...queryDeep(shadowRoot, selector));
  }
  return found;
}

function collectText(node: Node): string {
  if (!(node instanceof Element)) return node instanceof Text ? node.data : '';
  const element = builtIn(node);
  const { display } = getComputedStyle(node);
  if (display === 'none' || element.matches('[aria-hidden=true]')) return '';
  const assigned = node instanceof HTMLSlotElement ? node.assignedNodes() : [];
  const children = assigned.length ? assigned : [...(element.shadowRoot ?? element).childNodes];
  const label = element.getAttribute('aria-label')?.trim() || element.getAttribute('alt');
  const text = label ?? children.map(collectText).join('');
  return /^(inline|contents|)$/.test(display) && !label ? text : ` ${text} `;
}

/** The text that a screen reader finds in an element, through slots and open shadow roots. */
export function spokenText(element: Element | undefined): string {
  return element ? collectText(element).replace(/\s+/g, ' ').trim() : '';
}
