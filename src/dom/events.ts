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
    node.addEventListener(event.type, onReach, { signal: listeners.signal });
  }
  // After `stopImmediatePropagation()` none of them runs.
  setTimeout(() => listeners.abort());
}
