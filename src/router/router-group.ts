import { RouterError, toRouterError } from '../core/errors.js';
import { askToLeave } from './locks.js';
import { documentReady } from './document-ready.js';
import type { Entry } from '../history/entry.js';
import { TrackedHistory } from '../history/tracked-history.js';
import type { LocationSource, TraversalInfo } from '../history/location-source.js';
import type { Arrival, Participant } from './participant.js';
import { loadDocument } from '../history/document.js';
import {
  isThenable,
  Navigation,
  type NavigationOutcome,
  type NavigationRequest,
} from './navigation.js';

const MAX_REDIRECTS = 20;

/**
 * Runs the navigations of one history, the newest winning. All routers that follow that history
 * take part in each, so they stay in step and one navigation writes one entry.
 */
export class RouterGroup {
  readonly track: TrackedHistory;
  readonly #routers = new Set<Participant>();
  /** The navigation that is neither shown nor given up yet. */
  #pending: Navigation | undefined;
  /** The newest navigation's outcome, until it is known. */
  #busy: Promise<unknown> | undefined;
  #stopListening: (() => void) | undefined;

  constructor(source: LocationSource) {
    this.track = new TrackedHistory(source);
  }

  get pending(): Navigation | undefined {
    return this.#pending?.abortedAs ? undefined : this.#pending;
  }

  join(router: Participant): void {
    this.#routers.add(router);
    this.#stopListening ??= this.track.listen(
      (url) => [...this.#routers].reduce((tidied, each) => each.tidy(tidied), url),
      (entry, info) => this.#onTraversal(entry, info),
    );
    this.catchUp();
  }

  leave(router: Participant): void {
    this.#routers.delete(router);
    if (this.#pending?.request.origin === router || !this.#routers.size) {
      this.#pending?.abort('cancelled');
    }
    if (this.#routers.size) return;
    this.#stopListening?.();
    this.#stopListening = undefined;
  }

  /** Resolves when no navigation is under way. */
  async settled(): Promise<void> {
    while (this.#busy) await this.#busy;
  }

  /** Runs the current address again for routers that need it, once nothing else is under way. */
  catchUp(): void {
    if (this.#busy) return;
    // Deferred, so that many changes cause one table build and one navigation.
    const check = documentReady().then(() => {
      if (this.#busy !== check) return;
      this.#busy = undefined;
      this.#catchUpNow();
    });
    this.#busy = check;
  }

  navigate(request: NavigationRequest): Promise<NavigationOutcome> {
    const older = this.#pending;
    // An address whose first load never finished leaves no entry.
    const isFirstLoad = ![...this.#routers].some((router) => router.status);
    if (isFirstLoad && (older?.hasConsent || older?.request.replace)) request.replace = true;

    const navigation: Navigation = new Navigation(request, () => {
      for (const router of this.#concerned(navigation)) router.wait(navigation);
    });
    const outcome = this.#run(navigation).finally(() => {
      if (this.#busy !== outcome) return;
      this.#busy = undefined;
      // Neither would end differently the next time.
      const isFutile =
        navigation.abortedAs === 'external' || (navigation.isRerun && navigation.failure);
      if (!isFutile) this.#catchUpNow();
    });
    this.#pending = navigation;
    this.#busy = outcome;
    // Last, because an abort listener may itself navigate.
    older?.abort('superseded');
    return outcome;
  }

  #catchUpNow(): void {
    if ([...this.#routers].some((router) => router.isOutdated)) {
      void this.navigate({ cause: 'catch-up', url: this.track.url });
    }
  }

  #onTraversal(entry: Entry, info?: TraversalInfo): void {
    const hasUAVisualTransition = info?.hasUAVisualTransition;
    void this.navigate({ cause: 'traversal', url: entry.url, entry, hasUAVisualTransition });
  }

  #concerned(navigation: Navigation): Participant[] {
    return [...this.#routers].filter(
      (router) => navigation.request.forceLoad || router.runsHooks(navigation),
    );
  }

  async #run(navigation: Navigation): Promise<NavigationOutcome> {
    let outcome: NavigationOutcome;
    try {
      await documentReady();
      outcome = await this.#perform(navigation);
    } catch (error) {
      outcome = navigation.abortedAs ?? 'error';
      const [first] = this.#routers;
      if (!navigation.abortedAs) {
        navigation.failure = toRouterError(error, navigation.url.href);
        (navigation.request.origin ?? first)?.report(navigation.failure);
      }
    }
    if (outcome !== 'found' && outcome !== 'not-found') navigation.abort(outcome);

    if (this.#pending === navigation && outcome !== 'external') await this.track.undo();
    if (this.#pending === navigation) {
      this.#pending = undefined;
      for (const router of this.#routers) router.stay();
    }
    return outcome;
  }

  async #perform(navigation: Navigation): Promise<NavigationOutcome> {
    const { request, signal } = navigation;
    signal.throwIfAborted();
    if (request.origin && !this.#routers.has(request.origin)) return 'cancelled';
    if (!navigation.isRerun && !(await this.#getConsent(navigation)))
      return navigation.abortedAs ?? 'cancelled';
    signal.throwIfAborted();
    navigation.hasConsent = true;
    if (request.forceLoad) return this.#leaveDocument(navigation, navigation.url);

    const trail = [navigation.url];
    for (;;) {
      const routers = [...this.#routers];
      const verdicts = await Promise.all(routers.map((router) => router.prepare(navigation)));
      signal.throwIfAborted();

      const detour = verdicts.find((verdict) => verdict && verdict.kind !== 'arrive');
      if (detour?.kind === 'cancel') return 'cancelled';
      if (detour?.kind === 'leave') return this.#leaveDocument(navigation, detour.url);
      if (detour?.kind === 'redirect') {
        this.#redirect(navigation, detour.url, trail);
        continue;
      }

      const arrivals = verdicts as (Arrival | undefined)[];
      const isForServer =
        request.cause === 'link' &&
        trail.length === 1 &&
        arrivals.every((arrival) => arrival?.isUnclaimed ?? true);
      if (isForServer) return this.#leaveDocument(navigation, navigation.url);
      return this.#commit(navigation, new Map(routers.map((router, at) => [router, arrivals[at]])));
    }
  }

  /** Step 1. While a question is open, Back or Forward is undone, and it is redone on consent. */
  async #getConsent(navigation: Navigation): Promise<boolean> {
    const { entry } = navigation.request;
    const answer = askToLeave(this.#concerned(navigation), navigation);
    if (!entry || !isThenable(answer)) return navigation.wait(answer);

    void this.track.undo();
    const mayLeave = await navigation.wait(answer);
    if (mayLeave) await navigation.wait(this.track.redo(entry));
    return mayLeave;
  }

  #redirect(navigation: Navigation, url: URL, trail: URL[]): void {
    navigation.url = url;
    if (trail.push(url) <= MAX_REDIRECTS + 1) return;
    navigation.url = navigation.request.url;
    navigation.failure = new RouterError(
      'redirect-loop',
      trail.map((each) => each.href.slice(each.origin.length)).join(' -> '),
      `is more than ${MAX_REDIRECTS} redirects`,
      'Make one of these routes or guards stop redirecting',
    );
  }

  #leaveDocument({ request, isRerun }: Navigation, url: URL): NavigationOutcome {
    loadDocument(url, !!(request.replace || request.entry) || isRerun);
    return 'external';
  }

  /** Step 6. */
  async #commit(
    navigation: Navigation,
    arrivals: Map<Participant, Arrival | undefined>,
  ): Promise<NavigationOutcome> {
    const swap = async (): Promise<NavigationOutcome> => {
      navigation.signal.throwIfAborted();
      const present = [...this.#routers].map((router) => [router, arrivals.get(router)] as const);
      const departure = this.track.departure();
      for (const [, arrival] of present) arrival?.leave(departure);
      const entry = this.#writeEntry(navigation);
      this.#pending = undefined;

      const outcomes = await Promise.all(
        present.map(async ([router, arrival]) => (arrival ? arrival.show(entry) : router.stay())),
      );
      const own = outcomes[present.findIndex(([router]) => router === navigation.request.origin)];
      return own || outcomes.find(Boolean) || 'cancelled';
    };

    await this.track.atRest;
    const transition = [...arrivals.values()].find((arrival) => arrival?.transition)?.transition;
    if (!transition) return swap();
    return new Promise((resolve, reject) => transition(() => swap().then(resolve, reject)));
  }

  #writeEntry({ url, request, isRerun }: Navigation): Entry {
    const { origin, replace, state, scroll } = request;
    if (!isRerun && !request.entry) {
      const native = origin?.addresses.mode === 'history' && scroll !== false;
      return this.track.write(url, { replace, state, native });
    }
    // The entry is there already, and only a redirect changes it.
    const entry = this.track.accept();
    return url === request.url ? entry : this.track.write(url, { replace: true });
  }
}
