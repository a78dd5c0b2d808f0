import { withoutFragment } from '../../core/urls.js';
import { keyOf, type Entry } from '../../history/entry.js';
import type { Feature, FeatureHost } from '../../router/feature.js';
import type { Navigation } from '../../router/navigation.js';
import type { PageChange } from '../../router/page-change.js';
import type { MatchedRoute } from '../../routing/matched-route.js';
import type { Resolution } from '../../routing/resolution.js';
import type { Outlet } from '../../views/outlet.js';
import type { Views } from '../../views/views.js';
import { closeDialogs, readState, restoreState, type PageState } from './page-state.js';

const MAX_KEPT = 5;

/** The pages that one history entry was left with: a `keep-alive` one, and all inside it. */
interface Kept {
  readonly address: string;
  /** By depth in the chain. The routes around the kept page are missing. */
  readonly routes: (MatchedRoute | undefined)[];
  readonly state: PageState;
}

/** Keeps pages that leave, and hands them back when Back or Forward returns to their entry. */
export class KeepAlive implements Feature {
  readonly #host: FeatureHost;
  readonly #views: Views;
  /** By entry, oldest first. */
  readonly #kept = new Map<string, Kept>();
  /** The entry that shows. There is none if its pages are not worth keeping. */
  #key: string | undefined;
  /** Read before navigating content hid the pages. */
  #covered: PageState | undefined;
  #toRestore: { change: PageChange; state: PageState } | undefined;

  constructor(host: FeatureHost, views: Views) {
    this.#host = host;
    this.#views = views;
  }

  refreshed(): void {
    this.#kept.clear();
    this.#key = undefined;
  }

  returning({
    request: { traversedTo },
    url,
    isRedirected,
  }: Navigation): Kept['routes'] | undefined {
    const kept = traversedTo && !isRedirected ? this.#kept.get(keyOf(traversedTo)) : undefined;
    return kept && kept.address === withoutFragment(this.#host.addresses.toApp(url))
      ? kept.routes
      : undefined;
  }

  aboutToCover(): void {
    const depth = this.#host.current?.pages.findIndex(({ keepAlive }) => keepAlive) ?? -1;
    const view = this.#outletAt(depth)?.view;
    this.#covered = view && readState(view);
  }

  uncovered(): void {
    this.#covered = undefined;
  }

  releasing(next: Resolution): void {
    const old = this.#host.current;
    if (!this.#key || old?.status !== 'found') return;
    const { pages, matches, route } = old;
    let leaves = false;
    const first = pages.findIndex(
      ({ keepAlive }, depth) => (leaves ||= !this.#outletAt(depth)?.keeps(next)) && keepAlive,
    );
    const view = this.#outletAt(first)?.view;
    if (!view) return;

    // A route with nothing to show counts with the page inside it.
    const routes = matches.map((matched, at) => {
      const depth = matches.slice(0, at).filter(({ page }) => page).length;
      const parked = matched.page && this.#outletAt(depth)?.mounted;
      const isKept = depth > first || (depth === first && (matched.page || matched.keepAlive));
      return isKept ? { ...matched, parked } : undefined;
    });
    this.#kept.set(this.#key, {
      address: withoutFragment(route.url),
      routes,
      state: this.#covered ?? readState(view),
    });
    closeDialogs(view);
  }

  swapping(change: PageChange, entry: Entry): void {
    this.#key = keyOf(entry);
    const state = change.isReturn && this.#kept.get(this.#key)?.state;
    this.#toRestore = state ? { change, state } : undefined;
    this.#covered = undefined;
    // Either the pages are back, or the entry has been written anew.
    this.#kept.delete(this.#key);
    if (this.#kept.size > MAX_KEPT) this.#kept.delete(this.#kept.keys().next().value!);
  }

  rendered(change: PageChange): void {
    if (this.#toRestore?.change !== change) return;
    restoreState(this.#toRestore.state);
    this.#toRestore = undefined;
  }

  #outletAt(depth: number): Outlet | undefined {
    return this.#views.outletsAt(depth)[0];
  }
}
