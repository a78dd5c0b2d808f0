import { builtIn, matches } from './built-in.js';

/** The focused element, through open shadow roots. Nothing if that is just the body. */
export function focusedElement(): Element | undefined {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element && element !== document.body ? element : undefined;
}

/** Focuses without scrolling, and says whether it worked. It lends a `tabindex` if it has to. */
export function moveFocus(target: Element, options?: FocusOptions): boolean {
  const element = builtIn(target);
  const root = element.getRootNode() as Document | ShadowRoot;
  const hasFocus = (): boolean => root.activeElement === target;
  const focus = (): boolean => {
    (element as HTMLElement).focus({ preventScroll: true, ...options });
    return hasFocus();
  };
  if (focus() || element.hasAttribute('tabindex')) return hasFocus();

  const takeBack = (): void => {
    // A switch to another window blurs too, but the element keeps its place.
    if (hasFocus()) return;
    element.removeEventListener('blur', takeBack);
    element.removeAttribute('tabindex');
  };
  element.setAttribute('tabindex', '-1');
  element.addEventListener('blur', takeBack);
  if (!focus()) takeBack();
  return hasFocus();
}

/** Focuses a fragment's target. As after a jump by the browser, only a control gets a ring. */
export function focusTarget(element: Element): boolean {
  const isControl = matches(element, 'input,textarea,select,button,a[href],[tabindex]');
  return moveFocus(element, isControl ? {} : { focusVisible: false });
}
