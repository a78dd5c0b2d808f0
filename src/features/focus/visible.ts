import { builtIn, matches } from '../../dom/built-in.js';
import { findDeep, flatAncestorsOf } from '../../dom/flat-tree.js';

export function isInside(element: Element, selector: string): boolean {
  return flatAncestorsOf(element).some((each) => matches(each, selector));
}

export function isRendered(target: Element): boolean {
  const element = builtIn(target);
  // jsdom has no layout, and no such method.
  return element.checkVisibility?.({ visibilityProperty: true }) ?? element.isConnected;
}

export function isVisible(element: Element | undefined): boolean {
  return !!element && isRendered(element) && !isInside(element, '[inert],[aria-hidden=true]');
}

export function findVisible(roots: Element[], selector: string): Element | undefined {
  return findDeep(roots, (element) => matches(element, selector) && isVisible(element));
}
