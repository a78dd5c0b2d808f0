import { RouterError, toRouterError } from '../core/errors.js';
import { askToLeave } from './consent.js';
import { documentReady } from './document-ready.js';
import { isSameEntry, type Entry } from './entry.js';
import { HistoryTrack } from './history-track.js';
import type { LocationSource, TraversalInfo } from './location-source.js';
import type { Arrival, Participant } from './participant.js';
import { loadDocument } from './urls.js';
import { isThenable, Visit, type NavigationOutcome, type VisitRequest } from './visit.js';

const MAX_REDIRECTS = 20;

/**
 * Runs the navigations of one history, the newest winning. All routers that follow that history
 * take part in each, so they stay in step and one navigation writes one entry.
 */
export class Session {
  readonly track: HistoryTrack;
  readonly #routers = new Set<Participant>();
  /** The visit that is neither shown nor given up yet. */
  #pending: Visit | undefined;
  /** The newest visit's outcome, until it is known. */
  #busy: Promise<unknown> | undefined;
  #stopListening: (() => void) | undefined;

  constructor(source: LocationSource) {
    this.track = new HistoryTrack(source);
  }

  get pending(): Visit | undefined {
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

  navigate(request: VisitRequest): Promise<NavigationOutcome> {
    const older = this.#pending;
    // An address whose first load never finished leaves no entry.
    if (!this.track.kept && (older?.hasConsent || older?.request.replace)) request.replace = true;

    const visit: Visit = new Visit(request, () => {
      for (const router of this.#concerned(visit)) router.wait(visit);
    });
    const outcome = this.#run(visit).finally(() => {
      if (this.#busy !== outcome) return;
      this.#busy = undefined;
      // Neither would end differently the next time.
      const isFutile = visit.abortedAs === 'external' || (visit.isRerun && visit.failure);
      if (!isFutile) this.#catchUpNow();
    });
    this.#pending = visit;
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
    const { kept } = this.track;
    // Nothing has moved, as on a return from the back-forward cache.
    if (kept && isSameEntry(entry, kept) && !this.#pending) return this.catchUp();
    const hasUAVisualTransition = info?.hasUAVisualTransition;
    void this.navigate({ cause: 'traversal', url: entry.url, entry, hasUAVisualTransition });
  }

  #concerned(visit: Visit): Participant[] {
    return [...this.#routers].filter(
      (router) => visit.request.forceLoad || router.runsHooks(visit),
    );
  }

  async #run(visit: Visit): Promise<NavigationOutcome> {
    let outcome: NavigationOutcome;
    try {
      await documentReady();
      outcome = await this.#perform(visit);
    } catch (error) {
      outcome = visit.abortedAs ?? 'error';
      const [first] = this.#routers;
      if (!visit.abortedAs) {
        visit.failure = toRouterError(error, visit.url.href);
        (visit.request.origin ?? first)?.report(visit.failure);
      }
    }
    if (outcome !== 'found' && outcome !== 'not-found') visit.abort(outcome);

    if (this.#pending === visit && outcome !== 'external') await this.track.undo();
    if (this.#pending === visit) {
      this.#pending = undefined;
      for (const router of this.#routers) router.stay();
    }
    return outcome;
  }

  async #perform(visit: Visit): Promise<NavigationOutcome> {
    const { request, signal } = visit;
    signal.throwIfAborted();
    if (request.origin && !this.#routers.has(request.origin)) return 'cancelled';
    if (!visit.isRerun && !(await this.#getConsent(visit))) return visit.abortedAs ?? 'cancelled';
    signal.throwIfAborted();
    visit.hasConsent = true;
    if (request.forceLoad) return this.#leaveDocument(visit, visit.url);

    const trail = [visit.url];
    for (;;) {
      const routers = [...this.#routers];
      const verdicts = await Promise.all(routers.map((router) => router.prepare(visit)));
      signal.throwIfAborted();

      const detour = verdicts.find((verdict) => verdict && verdict.kind !== 'arrive');
      if (detour?.kind === 'cancel') return 'cancelled';
      if (detour?.kind === 'leave') return this.#leaveDocument(visit, detour.url);
      if (detour?.kind === 'redirect') {
        this.#redirect(visit, detour.url, trail);
        continue;
      }

      const arrivals = verdicts as (Arrival | undefined)[];
      const isForServer =
        request.cause === 'link' &&
        trail.length === 1 &&
        arrivals.every((arrival) => arrival?.isUnclaimed ?? true);
      if (isForServer) return this.#leaveDocument(visit, visit.url);
      return this.#commit(visit, new Map(routers.map((router, at) => [router, arrivals[at]])));
    }
  }

  /** Step 1. While a question is open, Back or Forward is undone, and it is redone on consent. */
  async #getConsent(visit: Visit): Promise<boolean> {
    const { entry } = visit.request;
    const answer = askToLeave(this.#concerned(visit), visit);
    if (!entry || !isThenable(answer)) return visit.wait(answer);

    void this.track.undo();
    const mayLeave = await visit.wait(answer);
    if (mayLeave) await visit.wait(this.track.redo(entry));
    return mayLeave;
  }

  #redirect(visit: Visit, url: URL, trail: URL[]): void {
    visit.url = url;
    if (trail.push(url) <= MAX_REDIRECTS + 1) return;
    visit.url = visit.request.url;
    visit.failure = new RouterError(
      'redirect-loop',
      trail.map((each) => each.href.slice(each.origin.length)).join(' -> '),
      `is more than ${MAX_REDIRECTS} redirects`,
      'Make one of these routes or guards stop redirecting',
    );
  }

  #leaveDocument({ request, isRerun }: Visit, url: URL): NavigationOutcome {
    loadDocument(url, !!(request.replace || request.entry) || isRerun);
    return 'external';
  }

  /** Step 6. */
  async #commit(
    visit: Visit,
    arrivals: Map<Participant, Arrival | undefined>,
  ): Promise<NavigationOutcome> {
    const swap = async (): Promise<NavigationOutcome> => {
      visit.signal.throwIfAborted();
      const present = [...this.#routers].map((router) => [router, arrivals.get(router)] as const);
      const departure = this.track.departure();
      for (const [, arrival] of present) arrival?.leave(departure);
      const entry = this.#writeEntry(visit);
      this.#pending = undefined;

      const outcomes = await Promise.all(
        present.map(async ([router, arrival]) => (arrival ? arrival.show(entry) : router.stay())),
      );
      const own = outcomes[present.findIndex(([router]) => router === visit.request.origin)];
      return own || outcomes.find(Boolean) || 'cancelled';
    };

    await this.track.atRest;
    const transition = [...arrivals.values()].find((arrival) => arrival?.transition)?.transition;
    if (!transition) return swap();
    return new Promise((resolve, reject) => transition(() => swap().then(resolve, reject)));
  }

  #writeEntry({ url, request, isRerun }: Visit): Entry {
    const { origin, replace, state, scroll } = request;
    if (!isRerun && !request.entry) {
      const native = origin?.space.mode === 'history' && scroll !== false;
      return this.track.write(url, { replace, state, native });
    }
    // The entry is there already, and only a redirect changes it.
    const entry = this.track.accept();
    return url === request.url ? entry : this.track.write(url, { replace: true });
  }
}
