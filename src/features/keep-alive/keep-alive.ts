import { withoutFragment } from '../../core/urls.js';
import { keyOf, type Entry } from '../../history/entry.js';
import type { Feature } from '../../router/feature.js';
import type { Router } from '../../router/router.js';
import type { Navigation } from '../../router/navigation.js';
import type { PageChange } from '../../router/page-change.js';
import type { Lookup } from '../../routing/compiled-route.js';
import { settingOf, type Match } from '../../routing/match.js';
import type { Resolution } from '../../routing/resolution.js';
import type { Outlet } from '../../views/outlet.js';
import { closeDialogs, readState, restoreState, type PageState } from './page-state.js';

const MAX_KEPT = 5;

/**
 * The pages that were rendered when a history entry was left: a `keep-alive` page, and those inside
 * it.
 */
interface Kept {
  readonly url: string;
  readonly generation: number;
  /** The routes around the kept page are not among these. */
  readonly matches: readonly Match[];
  readonly state: PageState;
}

/**
 * Stores `keep-alive` pages when they are removed, and puts them back when Back or Forward returns to
 * their entry.
 */
export class KeepAlive implements Feature {
  readonly #router: Router;
  /** By entry, oldest first. */
  readonly #kept = new Map<string, Kept>();
  /** The key of the current entry. */
  #key: string | undefined;
  /** The page's state from before pending content hid it. */
  #withPending: PageState | undefined;
  /** The pages that are about to be removed, unless another script cancels the new entry. */
  #leaving: Kept | undefined;
  #toRestore: { change: PageChange; state: PageState } | undefined;

  constructor(router: Router) {
    this.#router = router;
  }

  hasOtherPageFor({ request: { entry, url } }: Navigation): Kept | undefined {
    const kept = entry && this.#kept.get(keyOf(entry));
    const router = this.#router;
    const isUsable = router.isValid(kept) && kept!.url === withoutFragment(router.urls.toApp(url));
    return isUsable ? kept : undefined;
  }

  requested(navigation: Navigation): void {
    for (const [key, kept] of this.#kept) if (!this.#router.isValid(kept)) this.#kept.delete(key);
    for (const match of this.hasOtherPageFor(navigation)?.matches ?? [])
      navigation.cache.set(match.route.id, { match, comesBackWhole: true });
  }

  matched(_: Lookup, matches: readonly Match[]): void {
    for (const match of matches) match.isKeptAlive = settingOf(match, 'keepAlive');
  }

  pendingChanged(isPending: boolean): void {
    const depth = this.#router.current?.pages.findIndex(({ isKeptAlive }) => isKeptAlive) ?? -1;
    const view = isPending ? this.#outletAt(depth)?.view : undefined;
    this.#withPending = view && readState(view);
  }

  aboutToSwap(_change: PageChange, _leaving: Entry, next: Resolution): void {
    const old = this.#router.current;
    this.#leaving = undefined;
    if (!this.#key || old?.status !== 'found' || !this.#router.isValid(old)) return;
    const { pages, matches, url, generation } = old;
    let leaves = false;
    const first = pages.findIndex(
      ({ isKeptAlive }, depth) => (leaves ||= !this.#outletAt(depth)?.keeps(next)) && isKeptAlive,
    );
    const view = this.#outletAt(first)?.view;
    if (!view) return;

    // A route without a page is stored together with the page inside it.
    const kept = matches.flatMap((match, at) => {
      const depth = matches.slice(0, at).filter(({ page }) => page).length;
      const mounted = match.page && this.#outletAt(depth)?.mounted;
      const isStored = depth > first || (depth === first && (match.page || match.isKeptAlive));
      return isStored ? { ...match, mounted } : [];
    });
    const state = this.#withPending ?? readState(view);
    this.#leaving = { url: withoutFragment(url), generation, matches: kept, state };
  }

  swapping(change: PageChange, entry: Entry): void {
    if (this.#leaving) {
      this.#kept.set(this.#key!, this.#leaving);
      closeDialogs(this.#leaving.state);
    }
    this.#key = keyOf(entry);
    const state = change.isReturn && this.#kept.get(this.#key)?.state;
    this.#toRestore = state ? { change, state } : undefined;
    this.#withPending = this.#leaving = undefined;
    // The stored pages are either back in the document, or their entry has been overwritten.
    this.#kept.delete(this.#key);
    if (this.#kept.size > MAX_KEPT) this.#kept.delete(this.#kept.keys().next().value!);
  }

  rendered(change: PageChange): void {
    if (this.#toRestore?.change !== change) return;
    restoreState(this.#toRestore.state);
    this.#toRestore = undefined;
  }

  #outletAt(depth: number): Outlet | undefined {
    return this.#router.views.outletsAt(depth)[0];
  }
}
