import { toRouterError } from '../core/errors.js';
import { isThenable } from '../core/promises.js';
import type { Entry } from '../history/entry.js';
import type { TrackedHistory } from '../history/tracked-history.js';
import { resolve } from '../routing/pipeline.js';
import type { Resolution } from '../routing/resolution.js';
import { documentReady } from '../history/document-ready.js';
import { loadInFull } from './full-load.js';
import { askLocks } from './locks.js';
import type { Navigation, NavigationOutcome } from './navigation.js';
import { describeChange, type PageChange } from './page-change.js';
import type { RouterGroup } from './router-group.js';
import type { Router } from './router.js';

/** What one router is about to render. */
interface Swap {
  readonly router: Router;
  readonly to: Resolution;
  readonly change: PageChange;
}

/**
 * Runs one navigation, from its start to the rendered page, for all routers that share a history.
 * Most pages have one router. When a newer navigation starts, this one is aborted, and the next
 * `wait` or `throwIfAborted` sends it to the `catch`.
 */
export async function navigate(
  navigation: Navigation,
  group: RouterGroup,
): Promise<NavigationOutcome> {
  const { request, signal, isRerun } = navigation;
  const { history } = group;
  // These are functions, because routers may connect and disconnect while the navigation waits.
  const initiator = (): Router | undefined =>
    group.routers.find((each) => each === request.initiator);
  const resolving = (): Router[] => group.routers.filter((each) => each.mustResolve(navigation));
  // All routers follow a new entry, even those that need not resolve it. A rerun has no new entry.
  const affected = (): readonly Router[] => (isRerun ? resolving() : group.routers);
  navigation.onWait = () => {
    for (const router of resolving()) {
      router.setStatus('navigating');
      router.emit('waiting', navigation);
    }
  };

  try {
    await documentReady();
    for (const router of affected()) {
      router.emit('requested', navigation);
      router.startAndEnd.start(navigation);
    }
    signal.throwIfAborted();
    if (request.initiator && !initiator()) return navigation.abort('cancelled');

    // 1. Ask the locks. On Back or Forward the browser has moved already. If a lock takes time to
    // answer, that move is undone meanwhile, so that a reload during its dialog keeps the page.
    navigation.step = 'locks';
    const permission = isRerun || request.ignoreLocks || askLocks(resolving(), navigation);
    const entryToRedo = isThenable(permission) && request.entry;
    if (entryToRedo) void history.undo();
    if (!(await navigation.wait(permission))) return navigation.abort('cancelled');
    if (entryToRedo) await navigation.wait(history.redo(entryToRedo));
    signal.throwIfAborted();
    navigation.step = 'resolving';
    const target = request.awaitTarget && (await navigation.wait(request.awaitTarget()));
    if (typeof target === 'string') return navigation.abort(target);
    if (target) {
      navigation.redirect(target.url, target.response);
      navigation.amend(target.options);
    }
    if (navigation.request.forceLoad) return loadInFull(navigation, navigation.url);

    // 2. Resolve the URL: match, guards, code and loaders. A redirect starts this step again.
    let swaps: Swap[] | NavigationOutcome | 'redirected' = 'redirected';
    while (swaps === 'redirected') swaps = await resolveAll(navigation, affected());
    if (typeof swaps === 'string') return swaps;

    // 3. Wait for an undo that is still under way, and for features such as view transitions.
    await history.atRest;
    signal.throwIfAborted();
    const replies = await Promise.all(
      swaps.flatMap(({ router, to, change }) => router.emit('ready', change, navigation, to)),
    );
    signal.throwIfAborted();
    // A reload is used, because a load of the URL could take the stale document from the HTTP cache.
    if (replies.includes('reload'))
      return loadInFull(navigation, writeEntry(navigation, history) ? undefined : navigation.url);

    // 4. Write the history entry and swap the pages. Nothing is awaited in between, so the URL and
    // the page always change together.
    const isConnected = ({ router }: Swap): boolean => group.routers.includes(router);
    const leaving = history.beginDeparture();
    swaps = swaps.filter(isConnected);
    for (const { router, to, change } of swaps) router.emit('aboutToSwap', change, leaving, to);
    const entry = writeEntry(navigation, history, initiator()?.urls.mode === 'history');
    if (!entry) return navigation.abort('cancelled');
    navigation.step = 'committed';

    // 5. Render. A router inside another router's page may be removed with that page.
    const statuses = await Promise.all(
      swaps.map((swap) =>
        isConnected(swap) ? swap.router.render(swap.to, swap.change, entry) : undefined,
      ),
    );
    const own = swaps.findIndex(({ router }) => router === request.initiator);
    const status = statuses[own] ?? statuses.find(Boolean) ?? 'cancelled';
    return status === 'found' || status === 'not-found' ? status : navigation.abort(status);
  } catch (thrown) {
    if (!signal.aborted) {
      navigation.failure = toRouterError(thrown, navigation.url.href);
      (initiator() ?? group.routers[0])?.report(navigation.failure);
    }
    return navigation.abort('error');
  } finally {
    // 6. Clean up, unless a newer navigation has taken over. A refused Back is undone here.
    const keepsPage = navigation.step !== 'committed' && navigation.abortedAs !== 'external';
    if (keepsPage && group.latest === navigation) await history.undo();
    for (const router of group.routers) {
      if (group.latest === navigation) router.setStatus();
      router.emit('ended', navigation);
      router.startAndEnd.end(navigation);
    }
  }
}

/**
 * Returns what each router is to render. If one of them cancels or needs a full page load, this ends
 * the navigation and returns its outcome. After `redirected`, it must be called again.
 */
async function resolveAll(
  navigation: Navigation,
  routers: readonly Router[],
): Promise<Swap[] | NavigationOutcome | 'redirected'> {
  const results = await Promise.all(
    routers.map((router) => {
      router.emit('started', navigation);
      return resolve(router, navigation);
    }),
  );
  navigation.signal.throwIfAborted();
  const swaps: Swap[] = [];
  for (const [at, result] of results.entries()) {
    const router = routers[at]!;
    if (result.type === 'external') return loadInFull(navigation, navigation.url);
    if (result.type === 'redirect') {
      const url = router.urls.toStored(result.url, navigation.url);
      if (router.needsFullLoad(result.url)) return loadInFull(navigation, url);
      navigation.redirect(url, result.response);
      return 'redirected';
    }
    if (result.type !== 'render') return navigation.abort('cancelled');
    swaps.push({ router, to: result.to, change: describeChange(router, navigation, result.to) });
  }
  // A plain link that no route matches may be one that the server knows, such as `/api/export`.
  const goesToServer =
    navigation.request.link?.isPlain &&
    !navigation.isRedirected &&
    swaps.every(({ router, to }) => router.goesToServer(to) && router.mustResolve(navigation));
  return goesToServer ? loadInFull(navigation, navigation.url) : swaps;
}

/** Returns nothing if another script cancels the write. With `mayJump`, the browser handles a move to a fragment. */
function writeEntry(
  navigation: Navigation,
  history: TrackedHistory,
  mayJump = false,
): Entry | undefined {
  const { url, kind, isRedirected } = navigation;
  const { replace, state, scroll } = navigation.request;
  if (kind === 'navigate')
    return history.write(url, { replace, state, native: mayJump && scroll !== false });
  // The entry exists already, and only a redirect changes it.
  const entry = isRedirected ? history.write(url, { replace: true }) : history.accept();
  // A rematch has no valid page to keep, so it renders even if its write is cancelled.
  return entry ?? (kind === 'rematch' ? history.accept() : undefined);
}
