import { toRouterError } from '../core/errors.js';
import { isThenable } from '../core/promises.js';
import { loadDocument } from '../history/document.js';
import type { Entry } from '../history/entry.js';
import type { TrackedHistory } from '../history/tracked-history.js';
import { documentReady } from './document-ready.js';
import type { Navigation, NavigationOutcome } from './navigation.js';
import type { Party } from './party.js';

/**
 * One navigation, from its start to the rendered page. When a newer one starts, this one is
 * aborted, and the next `wait` or `throwIfAborted` sends it to the `catch`.
 */
export async function navigate(
  navigation: Navigation,
  party: Party,
  history: TrackedHistory,
): Promise<NavigationOutcome> {
  const { request, signal } = navigation;
  navigation.onWait = () => party.showWaiting();

  try {
    await documentReady();
    party.announce();
    signal.throwIfAborted();
    if (request.origin && !party.origin) return navigation.abort('cancelled');

    // 1. Ask the locks. After Back or Forward the browser has moved already, so a question that
    // takes time is asked with that move undone.
    navigation.step = 'asking';
    const answer = !!(request.rerun || request.ignoreLocks) || party.askLocks();
    const toRedo = isThenable(answer) ? request.traversedTo : undefined;
    if (toRedo) void history.undo();
    if (!(await navigation.wait(answer))) return navigation.abort('cancelled');
    if (toRedo) await navigation.wait(history.redo(toRedo));
    signal.throwIfAborted();
    navigation.step = 'resolving';
    if (request.forceLoad) return leave(navigation, navigation.url);

    // 2. Resolve the address: match, guards, code and loaders. A redirect starts this over.
    for (let diversion; (diversion = await party.resolve());) {
      signal.throwIfAborted();
      if (diversion === 'cancelled') return navigation.abort('cancelled');
      if (diversion.isExternal) return leave(navigation, diversion.url);
      navigation.redirect(diversion.url);
    }

    // 3. Get ready: an undo may still be on its way, and a feature may need a moment.
    await history.atRest;
    signal.throwIfAborted();
    const mustReload = (await party.getReady()).includes('reload');
    signal.throwIfAborted();
    // Only a reload passes over a copy in the cache that the browser takes for fresh.
    if (mustReload) return leave(navigation, navigation.url, !!writeEntry(navigation, history));

    // 4. Write the entry and swap the pages. Nothing waits in between, so the two never part.
    party.depart(history.beginDeparture());
    const entry = writeEntry(navigation, history, party.origin?.addresses.mode === 'history');
    if (!entry) return navigation.abort('cancelled');
    navigation.step = 'shown';

    // 5. Once the pages have rendered, the features scroll and move the focus.
    const status = await party.show(entry);
    return status && status !== 'error' ? status : navigation.abort(status ?? 'cancelled');
  } catch (thrown) {
    if (!signal.aborted)
      party.report((navigation.failure = toRouterError(thrown, navigation.url.href)));
    return navigation.abort('error');
  } finally {
    // 6. Clean up, unless a newer navigation has taken over. A refused Back is undone here.
    const staysOnPage = navigation.step !== 'shown' && navigation.abortedAs !== 'external';
    if (staysOnPage && party.isLatest) await history.undo();
    party.end();
  }
}

/** Has the browser load another document. `isWritten` says that its entry is the current one. */
function leave(navigation: Navigation, url: URL, isWritten = false): NavigationOutcome {
  const { replace, traversedTo, rerun, link } = navigation.request;
  // First, so that a listener for `beforeunload` can tell why it is called.
  const outcome = navigation.abort('external');
  if (isWritten) location.reload();
  else loadDocument(url, !!(replace || traversedTo || rerun), link?.element);
  return outcome;
}

/** Gives nothing if another script cancels the write. `mayJump` leaves a move to a fragment to the browser. */
function writeEntry(
  navigation: Navigation,
  history: TrackedHistory,
  mayJump = false,
): Entry | undefined {
  const { url, request, isRedirected } = navigation;
  const { replace, state, scroll, rerun, traversedTo } = request;
  if (rerun || traversedTo) {
    // The entry is there already, and only a redirect changes it.
    const entry = isRedirected ? history.write(url, { replace: true }) : history.accept();
    // A catch-up has no page to stay on, so it shows even if its write is cancelled.
    return entry ?? (rerun === 'catch-up' ? history.accept() : undefined);
  }
  return history.write(url, { replace, state, native: mayJump && scroll !== false });
}
