import { builtIn } from './built-in.js';
import { isShadowRoot } from './flat-tree.js';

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

const submitListeners = new Set<(event: Event) => void>();

/** A shadow root may outlive any router, so its listener must not refer to one. */
function onSubmitInShadowRoot(event: Event): void {
  // The event also passes through each shadow root that its form is only slotted into.
  if (builtIn(event.target as Node).getRootNode() !== event.currentTarget) return;
  for (const listener of [...submitListeners]) listener(event);
}

function listenInShadowRoots(event: Event): void {
  for (const node of event.composedPath())
    if (isShadowRoot(node)) node.addEventListener('submit', onSubmitInShadowRoot, true);
}

/**
 * Listens for the `submit` of every form under `root`. That event never leaves a shadow root, so it
 * is also listened for in each shadow root that the user acts in.
 */
export function listenForSubmit(
  root: EventTarget,
  listener: (event: Event) => void,
  signal: AbortSignal,
): void {
  const options = { signal, capture: true };
  submitListeners.add(listener);
  signal.addEventListener('abort', () => submitListeners.delete(listener));
  root.addEventListener('submit', listener, options);
  for (const type of ['click', 'focusin', 'keydown'])
    root.addEventListener(type, (event) => listenInShadowRoots(event), options);
}
