/**
 * From a capturing listener: calls `decide` once the page's own handlers have had their chance to
 * prevent the event. That is when it gets to `last`, or where a handler stops it.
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
