import { isThenable, type Eventually } from '../core/promises.js';
import type { Addresses } from './addresses.js';
import type { Navigation } from './navigation.js';

export interface LocationChangingContext {
  /** Where the navigation is heading. */
  url: URL;
  /** Aborts if the navigation is cancelled or a newer one starts. */
  signal: AbortSignal;
}

/** Answers `false`, at once or later, to cancel the navigation. */
export type LocationChangingHandler = (context: LocationChangingContext) => unknown;

interface LockOwner {
  readonly locks: ReadonlySet<LocationChangingHandler>;
  readonly addresses: Addresses;
}

/**
 * Asks the routers' locks (`onLocationChanging` handlers) side by side whether the page may be left.
 * The first `false` decides. The answer is a promise only if a lock's is.
 */
export function askLocks(routers: LockOwner[], navigation: Navigation): Eventually<boolean> {
  const { signal, url, request } = navigation;
  const late: Promise<unknown>[] = [];

  for (const { locks, addresses } of routers) {
    const target = request.forceLoad ? url : addresses.toApp(url);
    for (const lock of [...locks]) {
      const answer = lock({ url: new URL(target), signal });
      if (answer === false || signal.aborted) return false;
      if (isThenable(answer)) {
        const promise = Promise.resolve(answer);
        // A later lock may settle the matter first, and then nobody awaits this one.
        promise.catch(() => {});
        late.push(promise);
      }
    }
  }

  return (
    !late.length ||
    new Promise((resolve, reject) => {
      const answers = late.map(async (answer) => (await answer) === false && resolve(false));
      Promise.all(answers).then(() => resolve(true), reject);
    })
  );
}
