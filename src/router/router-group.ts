import { BrowserSource } from '../history/browser-source.js';
import type { LocationSource } from '../history/location-source.js';
import { MemorySource } from '../history/memory-source.js';
import { TrackedHistory } from '../history/tracked-history.js';
import { documentReady } from '../history/document-ready.js';
import { navigate } from './navigate.js';
import { Navigation, type NavigationOutcome, type NavigationRequest } from './navigation.js';
import type { Router } from './router.js';
import type { UrlMapper } from './url-mapper.js';

/**
 * One history and the routers that follow it. It starts their navigations, of which the newest wins.
 * All of its routers take part in each one, so a navigation writes only one history entry.
 */
export class RouterGroup {
  readonly history: TrackedHistory;
  routers: readonly Router[] = [];
  /** The navigation that was started last, until it ends. */
  latest: Navigation | undefined;
  /** Resolves when the latest navigation is over, or when the need for a rematch has been checked. */
  #busy: Promise<NavigationOutcome | void> | undefined;
  #stopListening: (() => void) | undefined;

  constructor(source: LocationSource) {
    this.history = new TrackedHistory(source);
  }

  /** The navigation that is neither committed nor aborted yet. */
  get pending(): Navigation | undefined {
    const { latest } = this;
    return latest?.abortedAs || latest?.step === 'committed' ? undefined : latest;
  }

  add(router: Router): void {
    this.routers = [...this.routers, router];
    this.#stopListening ??= this.history.listen(
      (url) =>
        this.routers.reduce((tidied, each) => each.urls.tidy(tidied, each.current?.url), url),
      (entry, info) => {
        const hasUAVisualTransition = info?.hasUAVisualTransition;
        void this.start({ kind: 'traverse', url: entry.url, entry, hasUAVisualTransition });
      },
    );
    this.rematchSoon();
  }

  remove(router: Router): void {
    this.routers = this.routers.filter((each) => each !== router);
    const { pending, routers } = this;
    if (pending?.request.initiator === router || !routers.length) pending?.abort('cancelled');
    if (routers.length) return;
    this.#stopListening?.();
    this.#stopListening = undefined;
  }

  start(request: NavigationRequest): Promise<NavigationOutcome> {
    const older = this.pending;
    // A first URL that is never rendered leaves no entry, for example when its guard navigates away.
    const isFirst = !this.routers.some((router) => router.current);
    if (isFirst && (older?.step === 'resolving' || older?.request.replace)) request.replace = true;

    const navigation = (this.latest = new Navigation(request));
    const outcome = navigate(navigation, this).finally(() => {
      if (this.latest !== navigation) return;
      const { isRerun, abortedAs, failure } = navigation;
      this.latest = this.#busy = undefined;
      // A refresh that a guard has refused is not tried again. One that has waited for a request which
      // then failed would wipe out what the visitor has typed.
      if (isRerun || (request.awaitTarget && abortedAs === 'error'))
        for (const router of this.routers) router.dropRefresh();
      // A rematch would repeat a rerun's failure for ever, or start the same full page load again.
      if (abortedAs !== 'external' && !(isRerun && failure)) this.#rematch();
    });
    this.#busy = outcome;
    // The abort comes last, because one of its listeners may itself navigate.
    older?.abort('superseded');
    return outcome;
  }

  /** Resolves the current URL again. If a navigation is pending, restarts that one, so that it is not lost. */
  async refresh(
    initiator: Router,
    { forceLoad, notFoundFor }: Pick<NavigationRequest, 'forceLoad' | 'notFoundFor'>,
  ): Promise<NavigationOutcome> {
    const { pending } = this;
    // A lock must not be asked twice, and may itself be the caller. The refresh follows its answer.
    if (pending?.step === 'locks' && !forceLoad) return 'superseded';
    // A request that is under way is not interrupted. Its page satisfies the refresh, which otherwise follows it.
    if (pending?.request.awaitTarget && !forceLoad && !notFoundFor)
      return (await this.#lastOutcome())!;
    if (!pending || pending.step === 'locks' || pending.kind === 'refresh')
      return this.start({
        kind: 'refresh',
        url: this.history.url,
        initiator,
        forceLoad,
        notFoundFor,
      });
    const { request, step } = pending;
    return this.start({
      ...request,
      ignoreLocks: request.ignoreLocks || step === 'resolving',
      forceLoad: forceLoad || request.forceLoad,
      notFoundFor,
    });
  }

  /** Resolves when no navigation is under way. */
  async settled(): Promise<void> {
    await this.#lastOutcome();
  }

  /** The check is deferred, so that many changes to the routes cause one table build and one navigation. */
  rematchSoon(): void {
    if (this.#busy) return;
    const check = documentReady().then(() => {
      if (this.#busy !== check) return;
      this.#busy = undefined;
      this.#rematch();
    });
    this.#busy = check;
  }

  async #lastOutcome(): Promise<NavigationOutcome | undefined> {
    let outcome;
    while (this.#busy) outcome = (await this.#busy) ?? outcome;
    return outcome;
  }

  /** Resolves the current URL again if a router is outdated, or if its `refresh()` never finished. */
  #rematch(): void {
    const isOutdated = this.routers.some((router) => router.mustResolve());
    if (isOutdated || this.routers.some((router) => router.isRefreshing))
      void this.start({ kind: isOutdated ? 'rematch' : 'refresh', url: this.history.url });
  }
}

const groups = new WeakMap<LocationSource, RouterGroup>();
let windowSource: LocationSource | undefined;

/** All routers with the same source are in one group. `source` is the app's own, if it has one. */
export function groupFor({ mode, base }: UrlMapper, source?: LocationSource | null): RouterGroup {
  // A `srcdoc` frame has no URL of its own, and its `history` would move the page around it.
  const hasUrl = (): boolean => location.href.startsWith(`${location.protocol}//`);
  if (mode === 'memory') source ??= new MemorySource(base.href);
  source ??= windowSource ??= hasUrl() ? new BrowserSource() : new MemorySource(base.href);
  if (!groups.has(source)) groups.set(source, new RouterGroup(source));
  return groups.get(source)!;
}
