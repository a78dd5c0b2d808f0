import { toRouterError } from '../core/errors.js';
import { isThenable } from '../core/promises.js';
import { loadDocument } from '../history/document.js';
import type { Entry } from '../history/entry.js';
import type { TrackedHistory } from '../history/tracked-history.js';
import { isDetour } from '../routing/pipeline.js';
import type { Resolution } from '../routing/resolution.js';
import { documentReady } from './document-ready.js';
import { LocationChangedEvent } from './events.js';
import { askLocks } from './locks.js';
import type { Navigation, NavigationOutcome } from './navigation.js';
import { describeChange } from './page-change.js';
import type { Router } from './router.js';

/** The routers that follow one history. Most pages have just one. */
export interface Group {
  readonly history: TrackedHistory;
  readonly routers: readonly Router[];
  /** The navigation that was started last. */
  readonly latest: Navigation | undefined;
}

/**
 * One navigation, from its start to the rendered page. When a newer one starts, this one is
 * aborted, and the next `wait` or `throwIfAborted` sends it to the `catch`.
 */
export async function navigate(navigation: Navigation, group: Group): Promise<NavigationOutcome> {
  const { request, signal } = navigation;
  const { history } = group;
  const withHooks = (): Router[] => group.routers.filter((router) => router.runsHooks(navigation));
  const origin = (): Router | undefined => group.routers.find((each) => each === request.origin);

  const leave = (url: URL, mustBeFresh = false): NavigationOutcome => {
    const { replace, traversedTo, rerun, link } = request;
    for (const router of group.routers) router.tell('leaving', navigation);
    // Only a reload passes over a copy in the cache that the browser takes for fresh.
    if (mustBeFresh && writeEntry(navigation, history)) location.reload();
    else loadDocument(url, !!(replace || traversedTo || rerun), link?.element);
    return navigation.abort('external');
  };

  navigation.onWait = () => {
    for (const router of withHooks()) {
      router.setStatus('navigating');
      router.tell('waiting', navigation);
    }
  };

  try {
    await documentReady();
    for (const router of request.rerun ? withHooks() : group.routers)
      router.tell('requested', navigation);
    signal.throwIfAborted();
    if (request.origin && !origin()) return navigation.abort('cancelled');

    // 1. Ask the locks. After Back or Forward the browser has moved already, so a question that
    // takes time is asked with that move undone.
    navigation.step = 'asking';
    const answer = !!(request.rerun || request.ignoreLocks) || askLocks(withHooks(), navigation);
    const toRedo = isThenable(answer) ? request.traversedTo : undefined;
    if (toRedo) void history.undo();
    if (!(await navigation.wait(answer))) return navigation.abort('cancelled');
    if (toRedo) await navigation.wait(history.redo(toRedo));
    signal.throwIfAborted();
    navigation.step = 'resolving';
    if (request.forceLoad) return leave(navigation.url);

    // 2. Resolve the address: match, guards, code and loaders. A redirect starts this over.
    let resolved: (readonly [Router, Resolution])[];
    for (;;) {
      const results = await Promise.all(
        (request.rerun ? withHooks() : group.routers).map(async (router) => {
          router.tell('started', navigation);
          return [router, await router.resolve(navigation)] as const;
        }),
      );
      signal.throwIfAborted();
      const [router, detour] = results.find(([, to]) => isDetour(to)) ?? [];
      if (!router) {
        // No router objects, so each has its pages.
        resolved = results as typeof resolved;
        break;
      }
      if (detour === 'external') return leave(navigation.url);
      // A guard said no.
      if (!(detour instanceof URL)) return navigation.abort('cancelled');
      const url = router.addresses.toStored(detour, navigation.url);
      if (router.leavesDocument(detour)) return leave(url);
      navigation.redirect(url);
    }
    const isForServer =
      request.link?.isPlain &&
      !navigation.isRedirected &&
      resolved.every(([router, to]) => router.leavesToServer(to) && router.runsHooks(navigation));
    const needsFullLoad = resolved.some(([router, to]) =>
      router.tell('needsFullLoad', to, navigation).includes(true),
    );
    if (isForServer || needsFullLoad) return leave(navigation.url, needsFullLoad);

    // 3. Get ready: an undo may still be on its way, and a feature may need a moment.
    let swaps = resolved.map(([router, to]) => {
      const change = describeChange(
        navigation,
        router.current,
        to,
        router.destinationOf(navigation),
      );
      return { router, to, change };
    });
    await history.atRest;
    signal.throwIfAborted();
    await Promise.all(
      swaps.flatMap(({ router, to, change }) => router.tell('ready', change, navigation, to)),
    );
    signal.throwIfAborted();

    // 4. Write the entry and swap the pages. Nothing waits in between, so the two never part.
    swaps = swaps.filter(({ router }) => group.routers.includes(router));
    const leaving = history.beginDeparture();
    for (const { router, change } of swaps) router.tell('aboutToSwap', change, leaving);
    const entry = writeEntry(navigation, history, origin());
    if (!entry) return navigation.abort('cancelled');
    navigation.step = 'shown';
    const statuses = await Promise.all(
      swaps.map(async ({ router, to, change }) => {
        // A router inside another's page may have left with that page.
        if (!group.routers.includes(router)) return undefined;
        const route = { ...to.route, state: entry.state };
        router.show({ ...to, route }, change, entry);

        // 5. Once the pages have rendered, the features scroll and move the focus.
        await router.views.rendered(change.isMove);
        const late = router.tell('rendered', change).filter(isThenable);
        if (late.length) await Promise.all(late);

        // By now a page may have failed, or a newer navigation may show.
        const { current } = router;
        if (current?.route !== route) return to.status;
        router.element.dispatchEvent(new LocationChangedEvent(route));
        return current.status;
      }),
    );
    const outcome =
      statuses[swaps.findIndex(({ router }) => router === request.origin)] ??
      statuses.find(Boolean);
    return outcome && outcome !== 'error' ? outcome : navigation.abort(outcome ?? 'cancelled');
  } catch (thrown) {
    if (!signal.aborted) {
      navigation.failure = toRouterError(thrown, navigation.url.href);
      (origin() ?? group.routers[0])?.report(navigation.failure);
    }
    return navigation.abort('error');
  } finally {
    // 6. Clean up, unless a newer navigation has taken over. A refused Back is undone here.
    const staysOnPage = navigation.step !== 'shown' && navigation.abortedAs !== 'external';
    if (staysOnPage && group.latest === navigation) await history.undo();
    for (const router of group.routers) {
      if (group.latest === navigation) router.setStatus();
      router.tell('ended', navigation);
    }
  }
}

/** Gives nothing if another script cancels the write. */
function writeEntry(
  navigation: Navigation,
  history: TrackedHistory,
  origin?: Router,
): Entry | undefined {
  const { url, request, isRedirected } = navigation;
  const { replace, state, scroll, rerun, traversedTo } = request;
  if (rerun || traversedTo) {
    // The entry is there already, and only a redirect changes it.
    const entry = isRedirected ? history.write(url, { replace: true }) : history.accept();
    // A catch-up has no page to stay on, so it shows even if its write is cancelled.
    return entry ?? (rerun === 'catch-up' ? history.accept() : undefined);
  }
  const native = origin?.addresses.mode === 'history' && scroll !== false;
  return history.write(url, { replace, state, native });
}
