import type { Participant } from './participant.js';
import { isThenable, type Navigation } from './navigation.js';

/**
 * Step 1: asks the routers' `onLocationChanging` handlers, side by side. The first `false` decides.
 * The answer is a promise only if a handler's is.
 */
export function askToLeave(
  routers: Participant[],
  navigation: Navigation,
): boolean | Promise<boolean> {
  const { signal, url, request } = navigation;
  const late: Promise<unknown>[] = [];

  for (const { locationChanging, addresses } of routers) {
    const target = request.forceLoad ? url : addresses.toApp(url);
    for (const handler of [...locationChanging]) {
      const answer = handler({ url: new URL(target), signal });
      if (answer === false || signal.aborted) return false;
      if (isThenable(answer)) {
        const promise = Promise.resolve(answer);
        // A later handler may settle the matter first, and then nobody awaits this one.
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
