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

export function startTransition(swap: () => Promise<unknown>): void {
  running = document.startViewTransition(swap);
  // It rejects when the transition is skipped, which is no failure of the navigation.
  running.ready.catch(() => {});
}
