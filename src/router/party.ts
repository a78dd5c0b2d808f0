import type { RouterError } from '../core/errors.js';
import { isThenable, type Eventually } from '../core/promises.js';
import type { Entry } from '../history/entry.js';
import type { Resolution } from '../routing/resolution.js';
import { LocationChangedEvent } from './events.js';
import { askLocks } from './locks.js';
import type { Navigation } from './navigation.js';
import { describeChange, type PageChange } from './page-change.js';
import type { Router } from './router.js';

/** The routers that follow one history. They may come and go while a navigation is under way. */
export interface Group {
  readonly routers: readonly Router[];
  /** The navigation that was started last. */
  readonly latest: Navigation | undefined;
}

/** An address to go to in place of a page. `isExternal` says that it is another document's. */
export interface Diversion {
  readonly url: URL;
  readonly isExternal: boolean;
}

interface Swap {
  readonly router: Router;
  readonly to: Resolution;
  readonly change: PageChange;
}

/** The routers of one navigation, acting as one. Most pages have a single router. */
export class Party {
  readonly #navigation: Navigation;
  readonly #group: Group;
  #swaps: Swap[] = [];

  constructor(navigation: Navigation, group: Group) {
    this.#navigation = navigation;
    this.#group = group;
  }

  /** The router that asked, for as long as it runs. */
  get origin(): Router | undefined {
    return this.#group.routers.find((router) => router === this.#navigation.request.origin);
  }

  get isLatest(): boolean {
    return this.#group.latest === this.#navigation;
  }

  get #withHooks(): Router[] {
    return this.#group.routers.filter((router) => router.runsHooks(this.#navigation));
  }

  /** A rerun leaves those alone that have nothing to do. */
  get #concerned(): readonly Router[] {
    return this.#navigation.request.rerun ? this.#withHooks : this.#group.routers;
  }

  announce(): void {
    for (const router of this.#concerned) router.tell('requested', this.#navigation);
  }

  showWaiting(): void {
    for (const router of this.#withHooks) {
      router.setStatus('navigating');
      router.tell('waiting', this.#navigation);
    }
  }

  askLocks(): Eventually<boolean> {
    return askLocks(this.#withHooks, this.#navigation);
  }

  /** Gives nothing once every router has its pages. Otherwise the first objection counts. */
  async resolve(): Promise<Diversion | 'cancelled' | undefined> {
    const navigation = this.#navigation;
    const routers = this.#concerned;
    const results = await Promise.all(
      routers.map((router) => {
        router.tell('started', navigation);
        return router.resolve(navigation);
      }),
    );
    navigation.signal.throwIfAborted();
    const here = { url: navigation.url, isExternal: true };
    this.#swaps = [];
    for (const [at, router] of routers.entries()) {
      const to = results[at]!;
      if (to === 'cancelled') return to;
      if (to === 'external') return here;
      if (to instanceof URL) {
        const url = router.addresses.toStored(to, navigation.url);
        return { url, isExternal: router.leavesDocument(to) };
      }
      const change = describeChange(
        navigation,
        router.current,
        to,
        router.destinationOf(navigation),
      );
      this.#swaps.push({ router, to, change });
    }
    const isForServer =
      navigation.request.link?.isPlain &&
      !navigation.isRedirected &&
      this.#swaps.every(
        ({ router, to }) => router.leavesToServer(to) && router.runsHooks(navigation),
      );
    return isForServer ? here : undefined;
  }

  /** Resolves with the features' answers to `ready`. */
  getReady(): Promise<unknown[]> {
    return Promise.all(
      this.#swaps.flatMap(({ router, to, change }) =>
        router.tell('ready', change, this.#navigation, to),
      ),
    );
  }

  depart(leaving: Entry): void {
    this.#swaps = this.#swaps.filter(({ router }) => this.#group.routers.includes(router));
    for (const { router, to, change } of this.#swaps)
      router.tell('aboutToSwap', change, leaving, to);
  }

  /** Swaps the pages at once. Resolves, when they have rendered, with the status of the router that asked. */
  async show(entry: Entry): Promise<Resolution['status'] | undefined> {
    const statuses = await Promise.all(this.#swaps.map((swap) => this.#showOne(swap, entry)));
    const { origin } = this.#navigation.request;
    return (
      statuses[this.#swaps.findIndex(({ router }) => router === origin)] ?? statuses.find(Boolean)
    );
  }

  report(error: RouterError): void {
    (this.origin ?? this.#group.routers[0])?.report(error);
  }

  end(): void {
    for (const router of this.#group.routers) {
      if (this.isLatest) router.setStatus();
      router.tell('ended', this.#navigation);
    }
  }

  async #showOne(
    { router, to, change }: Swap,
    entry: Entry,
  ): Promise<Resolution['status'] | undefined> {
    // A router inside another's page may have left with that page.
    if (!this.#group.routers.includes(router)) return undefined;
    const route = { ...to.route, state: entry.state };
    router.show({ ...to, route }, change, entry);

    await router.views.rendered(change.isMove);
    const late = router.tell('rendered', change).filter(isThenable);
    if (late.length) await Promise.all(late);

    // By now a page may have failed, or a newer navigation may show.
    const { current } = router;
    if (current?.route !== route) return to.status;
    router.element.dispatchEvent(new LocationChangedEvent(route));
    return current.status;
  }
}
