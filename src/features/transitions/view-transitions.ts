import { flatAncestorsOf } from '../../dom/flat-tree.js';
import { focusedElement } from '../../dom/focus.js';
import type { Feature, FeatureHost } from '../../router/feature.js';
import type { Navigation } from '../../router/navigation.js';
import type { PageChange } from '../../router/page-change.js';

interface TransitionSettings {
  readonly viewTransitions: boolean;
}

/** The screen is frozen while the browser waits for the new page. */
const MAX_FREEZE_MS = 200;

/** A document has one transition at a time, whichever router started it. */
let running: ViewTransition | undefined;

function skipTransition(): void {
  running?.skipTransition();
  running = undefined;
}

function canTransition(): boolean {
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
  const element = elementAt(event);
  if (!element) return;
  // The press would have focused the nearest element that takes the focus.
  flatAncestorsOf(element).some((each) => {
    (each as HTMLElement).focus({ preventScroll: true });
    return each === focusedElement();
  });
  element.dispatchEvent(new MouseEvent('click', event));
}

/** While the animation runs, browsers aim the pointer at the root, and a click would be lost. */
function onPointerDown({ target }: Event): void {
  if (target !== document.documentElement) return;
  skipTransition();
  addEventListener('click', passOnClick, { once: true });
}

function startTransition(update: () => Promise<void>): void {
  const listeners = new AbortController();
  const stopListening = (): void => listeners.abort();
  running = document.startViewTransition(update);
  addEventListener('pointerdown', (event) => onPointerDown(event), { signal: listeners.signal });
  running.finished.then(stopListening, stopListening);
  // It rejects when the transition is skipped, which is no failure of the navigation.
  running.ready.catch(() => {});
}

/** Wraps each change of page in a view transition. */
export class ViewTransitions implements Feature {
  readonly #host: FeatureHost<TransitionSettings>;
  /** For each animated navigation, what tells the browser that it can capture the new page. */
  readonly #endUpdate = new WeakMap<Navigation, () => void>();

  constructor(host: FeatureHost<TransitionSettings>) {
    this.#host = host;
  }

  started(): void {
    // An older transition must neither delay nor hide this navigation.
    skipTransition();
  }

  /** Holds the swap back until the browser has captured the old page. */
  ready({ isNewPage, isAutomatic }: PageChange, navigation: Navigation): Promise<void> | undefined {
    const isWanted = this.#host.element.viewTransitions && isNewPage && !isAutomatic;
    if (!isWanted || running || navigation.request.hasUAVisualTransition || !canTransition())
      return;
    const update = new Promise<void>((resolve) => this.#endUpdate.set(navigation, resolve));
    return new Promise((swap) =>
      startTransition(() => {
        swap();
        return Promise.race([update, new Promise<void>((end) => setTimeout(end, MAX_FREEZE_MS))]);
      }),
    );
  }

  ended(navigation: Navigation): void {
    this.#endUpdate.get(navigation)?.();
  }
}
