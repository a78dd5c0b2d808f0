import { builtIn } from './built-in.js';

/**
 * From a capturing listener: calls `decide` once the page's own handlers have had their chance to
 * prevent the event. That is when it gets to `last`, or where a handler stops it.
 */
export function afterPageHandlers(event: Event, last: EventTarget, decide: () => void): void {
  const listeners = new AbortController();
  const path = event.composedPath();
  // Under a test runner, `window` may be a stand-in for the one that the event gets to.
  const end = path.includes(last) ? last : path.at(-1);
  for (const node of path) {
    const onReach = (reached: Event): void => {
      if (reached !== event || (node !== end && !event.cancelBubble)) return;
      listeners.abort();
      decide();
    };
    builtIn(node).addEventListener(event.type, onReach, { signal: listeners.signal });
  }
  // After `stopImmediatePropagation()` none of them runs.
  setTimeout(() => listeners.abort());
}

/** Whether a click or a key comes with what makes browsers open a new tab or window, or download. */
export function asksForOtherTab(event: Event): boolean {
  const { button, ctrlKey, metaKey, shiftKey, altKey } = event as MouseEvent;
  return button > 0 || ctrlKey || metaKey || shiftKey || altKey;
}

/** Hears every form's `submit` under `root`. It never leaves a shadow root, so each one that the user acts in is heard too. */
export function listenForSubmit(
  root: EventTarget,
  listener: (event: Event) => void,
  signal: AbortSignal,
): void {
  const options = { signal, capture: true };
  // Without the signal, which would keep each shadow root's listener for as long as it lasts.
  const inside = (event: Event): unknown => signal.aborted || listener(event);
  const listenInside = (event: Event): void => {
    for (const node of event.composedPath()) {
      if (node instanceof ShadowRoot) node.addEventListener('submit', inside, true);
    }
  };
  root.addEventListener('submit', listener, options);
  for (const type of ['click', 'focusin', 'keydown'])
    root.addEventListener(type, listenInside, options);
}
