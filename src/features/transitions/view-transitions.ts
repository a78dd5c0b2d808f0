let running: ViewTransition | undefined;

/** Ends the running transition, so that it neither delays nor hides a newer navigation. */
export function skipTransition(): void {
  running?.skipTransition();
  running = undefined;
}

export function canTransition(): boolean {
  return (
    'startViewTransition' in document && !matchMedia('(prefers-reduced-motion: reduce)').matches
  );
}

function elementAt({ clientX, clientY }: MouseEvent): Element | null {
  let element = document.elementFromPoint(clientX, clientY);
  for (;;) {
    const inner = element?.shadowRoot?.elementFromPoint(clientX, clientY);
    if (!inner || inner.getRootNode() !== element!.shadowRoot) return element;
    element = inner;
  }
}

function passOnClick(event: MouseEvent): void {
  if (event.target !== document.documentElement) return;
  elementAt(event)?.dispatchEvent(new MouseEvent('click', event));
}

/** While the animation runs, browsers aim the pointer at the root, and a click would be lost. */
function onPointerDown({ target }: Event): void {
  if (target !== document.documentElement) return;
  skipTransition();
  addEventListener('click', passOnClick, { once: true });
}

export function startTransition(swap: () => Promise<unknown>): void {
  const listeners = new AbortController();
  const stopListening = (): void => listeners.abort();
  running = document.startViewTransition(swap);
  addEventListener('pointerdown', (event) => onPointerDown(event), { signal: listeners.signal });
  running.finished.then(stopListening, stopListening);
  // It rejects when the transition is skipped, which is no failure of the navigation.
  running.ready.catch(() => {});
}
