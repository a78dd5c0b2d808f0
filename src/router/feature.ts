import type { Values } from '../core/values.js';
import type { Entry } from '../history/entry.js';
import type { Lookup } from '../routing/compiled-route.js';
import type { Load } from '../routing/loader.js';
import type { Match, MatchedChain } from '../routing/match.js';
import type { Resolution } from '../routing/resolution.js';
import type { MarkupUpdate } from '../views/outlet.js';
import type { Navigation } from './navigation.js';
import type { PageChange } from './page-change.js';
import type { Router } from './router.js';

/**
 * One optional behaviour of a router, such as scrolling. The router emits each phase to the features
 * that have a method of that name, in no particular order, so no feature may rely on another.
 */
export interface Feature {
  /** The router has started, and runs until `signal` aborts. */
  connected?(signal: AbortSignal): void;
  /** The pointer or the focus has entered or left a link that has `prefetch`. */
  linkIntentChanged?(event: Event, url: URL): void;

  /** Two entries with the same URL may each have their own page. Return `true` if Back or Forward leads to such a one. */
  hasOtherPageFor?(navigation: Navigation): unknown;

  // These are the phases of a navigation, in the order in which `navigate()` emits them.

  /** The navigation begins. This is emitted even for one that is superseded already. */
  requested?(navigation: Navigation): void;
  /** A lock, a guard, an import or a loader has returned a promise. */
  waiting?(navigation: Navigation): void;
  /** The locks have agreed, and the URL is about to be matched. Emitted again after a redirect. */
  started?(navigation: Navigation): void;
  /** The routes are known, and the first `count` may be rendered. Emitted again when an import brings a class. */
  matched?(lookup: Lookup, matches: readonly Match[], count: number, navigation: Navigation): void;
  /** The new page is ready. Return a promise to delay the swap, or `reload` for a full page load instead. */
  ready?(
    change: PageChange,
    navigation: Navigation,
    to: Resolution,
  ): Promise<unknown> | 'reload' | undefined;
  /** This is the last moment at which the old page is rendered and `leaving` is the current entry. */
  aboutToSwap?(change: PageChange, leaving: Entry, to: Resolution): void;
  /** `entry` is written and the old pages are removed. The new ones connect right after this. */
  swapping?(change: PageChange, entry: Entry): void;
  /** The new pages have rendered. Return a promise to delay `location-changed`. */
  rendered?(change: PageChange): Promise<unknown> | void;
  /** The navigation is over, whatever its outcome. */
  ended?(navigation: Navigation): void;

  // The views and the features themselves emit these.

  /** A page of markup is about to connect. Return a function to be called whenever that page is reused. */
  markupCreated?(content: ParentNode): MarkupUpdate | undefined;
  /** Pending content is about to hide the page. With `false`, the same page is visible again. */
  pendingChanged?(isPending: boolean): void;
  /** Another status slot is shown, or error content has replaced a page that threw. */
  viewChanged?(): void;
  /** A loader has succeeded for a navigation. */
  loaded?(chain: MatchedChain, match: Match): void;
  /** Return the earlier runs that a route may use in place of its loader, the best first. */
  storedLoadsFor?(
    chain: MatchedChain,
    match: Match,
    rendered: Match | undefined,
  ): Load[] | undefined;
  /** Return the path of the route with this name, relative to the base. */
  pathForName?(name: string, params: Values): string;
  /** Return what the document's title should be for a page's own title. */
  wrapTitle?(title: string): string;
  /** A screen reader should say this, though there is no new page. */
  announce?(text: string): void;
}

export type FeatureClass<F extends object = Feature> = new (router: Router) => F;
