import { RouterError, toRouterError } from '../core/errors.js';
import type { Participant } from './participant.js';
import type { NavigateOptions, NavigationOutcome } from './navigation.js';

/** Whether going to this app address means loading another document. */
export function leavesApp(router: Participant, url: URL): boolean {
  const { addresses } = router;
  if (addresses.pathOf(url)) return false;
  router.noteLeaving(url);
  // A widget's mistyped path must not take the page around it away.
  return addresses.mode !== 'memory' || url.origin !== addresses.base.origin;
}

function checkState(state: unknown, address: string): void {
  try {
    if (state) structuredClone(state);
  } catch (cause) {
    throw new RouterError(
      'invalid-state',
      address,
      'has a state that history cannot store',
      'Leave functions and elements out of it',
      { cause },
    );
  }
}

/** Where clicks and `navigateTo` meet. A refused address disturbs nothing that is under way. */
export async function startNavigation(
  router: Participant,
  address: string | URL,
  options: NavigateOptions = {},
  cause: 'code' | 'link' = 'code',
): Promise<NavigationOutcome> {
  try {
    const { addresses, session } = router;
    const current = session.track.url;
    const url = addresses.resolve(address, current);
    checkState(options.state, url.href);
    const forceLoad = leavesApp(router, url) || (options.forceLoad && addresses.mode !== 'memory');
    const stored = addresses.toStored(url, current);
    return session.navigate({ ...options, forceLoad, cause, url: stored, origin: router });
  } catch (error) {
    router.report(toRouterError(error, String(address)));
    return 'error';
  }
}
