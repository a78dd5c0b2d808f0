/** The events that show that a link may be followed soon. */
export const INTENT_EVENTS = ['pointerover', 'focusin'];

export function isAnchor(node: EventTarget): node is Element {
  const { localName } = node as Element;
  return (localName === 'a' || localName === 'area') && hrefOf(node as Element) !== null;
}

export function hrefOf(anchor: Element): string | null {
  return anchor.getAttribute('href') ?? anchor.getAttribute('xlink:href');
}

function opensHere(anchor: Element): boolean {
  const target =
    anchor.getAttribute('target') ||
    document.querySelector('base[target]')?.getAttribute('target') ||
    '_self';
  return (
    /^_self$/i.test(target) ||
    target === window.name ||
    (/^_(top|parent)$/i.test(target) && window === top)
  );
}

/** Whether the author has marked the link, or one of the elements around it, as the browser's. */
export function optsOut(anchor: Element, around: readonly EventTarget[]): boolean {
  return (
    anchor.hasAttribute('download') ||
    /(^|\s)external(\s|$)/i.test(anchor.getAttribute('rel') ?? '') ||
    around.some((node) => node instanceof Element && node.hasAttribute('router-ignore'))
  );
}

/** Whether the user and the author both mean this click as an ordinary move within this frame. */
export function isOrdinaryClick(event: MouseEvent, anchor: Element): boolean {
  const path = event.composedPath();
  return !(
    event.defaultPrevented ||
    event.button ||
    event.metaKey ||
    event.ctrlKey ||
    event.shiftKey ||
    event.altKey ||
    optsOut(anchor, path) ||
    !opensHere(anchor) ||
    path.some((node) => (node as HTMLElement).isContentEditable)
  );
}

/**
 * From a capturing listener: calls `decide` once the page's own handlers have had their chance to
 * prevent the click. That is when the event gets to `last`, or where a handler stops it.
 */
export function afterPageHandlers(event: Event, last: EventTarget, decide: () => void): void {
  const listeners = new AbortController();
  const path = event.composedPath();
  for (const node of path) {
    const onReach = (reached: Event): void => {
      if (reached !== event || (node !== last && !event.cancelBubble)) return;
      listeners.abort();
      decide();
    };
    node.addEventListener(event.type, onReach, { signal: listeners.signal });
  }
  // After `stopImmediatePropagation()` none of them runs.
  setTimeout(() => listeners.abort());
}
