// What the browser forgets of a page once it is disconnected.
import { ancestorsOf, queryDeep } from '../../dom/flat-tree.js';
import { focusedElement, moveFocus } from '../../dom/focus.js';

export interface PageState {
  readonly focused: Element | undefined;
  readonly scrolled: readonly [element: Element, left: number, top: number][];
}

export function readState(view: Element): PageState {
  const focused = focusedElement();
  return {
    focused: focused && ancestorsOf(focused).includes(view) ? focused : undefined,
    scrolled: queryDeep(view, '*')
      .filter((element) => element.scrollTop || element.scrollLeft)
      .map((element) => [element, element.scrollLeft, element.scrollTop]),
  };
}

export function restoreState({ focused, scrolled }: PageState): void {
  for (const [element, left, top] of scrolled) element.scrollTo({ left, top, behavior: 'instant' });
  if (focused?.isConnected) moveFocus(focused);
}

/** A dialog that left while it was open would come back open, but no longer modal. */
export function closeOverlays(view: Element): void {
  for (const overlay of queryDeep(view, 'dialog[open],[popover]') as HTMLDialogElement[]) {
    if (overlay.open) overlay.close();
    else if (overlay.matches(':popover-open')) overlay.hidePopover();
  }
}
