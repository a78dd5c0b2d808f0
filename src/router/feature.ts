import type { RouterError } from '../core/errors.js';
import type { Entry } from '../history/entry.js';
import type { TrackedHistory } from '../history/tracked-history.js';
import type { MatchedRoute } from '../routing/matched-route.js';
import type { PipelineStep } from '../routing/pipeline.js';
import type { Preloads } from '../routing/preloads.js';
import type { Resolution, RouterStatus } from '../routing/resolution.js';
import type { ChainMatch } from '../routing/route-records.js';
import type { Addresses } from './addresses.js';
import type { Navigation } from './navigation.js';
import type { PageChange } from './page-change.js';
import type { RouterSettings } from './settings.js';

/**
 * Hears a router's phases, much as a Lit controller hears its host. Features are told in no
 * particular order, so none may count on another.
 */
export interface Feature {
  /** The router is in the document, until `signal` aborts. */
  connected?(signal: AbortSignal): void;

  /** `refresh()` was called, so nothing that was loaded before may be used again. */
  refreshed?(): void;

  // A navigation's phases, in the order in which `navigate.ts` tells them.

  /** The navigation begins. Even one that is superseded already is told, and then `ended`. */
  requested?(navigation: Navigation): void;
  /** The locks have agreed, and the address is about to be matched. Told again after a redirect. */
  started?(navigation: Navigation): void;
  /** A feature may answer with the routes, by depth, that it has kept for where the navigation leads. */
  returning?(navigation: Navigation): readonly (MatchedRoute | undefined)[] | undefined;
  /** A lock, a guard, code or a loader is keeping the navigation waiting. */
  waiting?(navigation: Navigation): void;
  /** A guard of `owner`, which is the router, a route or a class, has answered. */
  guardAnswered?(answer: unknown, owner: object): void;
  /** One step of resolving the address is over. Guards are asked before the code loads, and after. */
  stepDone?(step: PipelineStep, navigation: Navigation): void;
  /** The address has resolved to `to`. A feature that answers `true` has the browser load it instead. */
  needsFullLoad?(to: Resolution, navigation: Navigation): boolean;
  /** The new page is ready. A feature that returns a promise holds the swap back until then. */
  ready?(change: PageChange, navigation: Navigation, to: Resolution): Promise<unknown> | undefined;
  /** The last moment at which the old page shows and `leaving` is the current entry. */
  aboutToSwap?(change: PageChange, leaving: Entry): void;
  /** The entry is written. The pages that `next` does not keep leave right after this. */
  releasing?(next: Resolution): void;
  /** `entry` is written and the old pages have left. The new ones connect right after this. */
  swapping?(change: PageChange, entry: Entry): void;
  /**
   * The new pages have rendered. A newer navigation may have started meanwhile. A feature that
   * returns a promise holds `location-changed` back until then.
   */
  rendered?(change: PageChange): Promise<unknown> | void;
  /** In place of a swap: another document is about to load. */
  leaving?(navigation: Navigation): void;
  /** The navigation is over, whatever its outcome. */
  ended?(navigation: Navigation): void;

  // What the views do in between.

  /**
   * A `<template>` or an HTML page has been copied, and is about to connect. A function that is
   * returned gets called whenever the page is kept for another route.
   */
  copied?(content: ParentNode): (() => void) | undefined;
  /** Navigating content is about to hide the page. */
  aboutToCover?(): void;
  /** The page that was there stays, and shows again if it was hidden. */
  uncovered?(): void;
  /** The content of another status shows. */
  slotChanged?(): void;
  /** A page threw as it rendered, and the error content has taken its place. */
  failed?(): void;
}

export type Phase = keyof Feature;

/** Tells every feature of a phase, and gives their answers. */
export type Tell = <P extends Phase>(
  phase: P,
  ...args: Parameters<Required<Feature>[P]>
) => unknown[];

export type FeatureClass<F extends Feature = Feature> = new (host: FeatureHost) => F;

/** What a feature sees of its router. `Settings` are the attributes that the feature reads. */
export interface FeatureHost<Settings = unknown> {
  readonly element: RouterSettings & Partial<Settings>;
  readonly addresses: Addresses;
  /** The current address, as the history stores it. */
  readonly url: URL;
  readonly history: Pick<TrackedHistory, 'actOn'>;
  /** What is shown. `undefined` until the first outcome. */
  readonly current: Resolution | undefined;
  readonly status: RouterStatus;
  report(error: RouterError): void;
  /** A memory router leaves the title, the window's scroll and outside clicks alone. */
  readonly isWidget: boolean;
  /** Where fragments' targets and headings are looked for. */
  readonly searchRoot: Element;
  /** What the latest swap brought: the outermost changed page, or the status's content. */
  readonly newContent: Element[];
  /** The `<route-view>` that shows the page at this depth. */
  viewAt(depth: number): Element | undefined;
  /** A tag that is a feature of its own adds itself here while it is connected. */
  readonly features: Set<Feature>;
  /** This router's one instance of a feature, which is made on first use. */
  use<F extends Feature>(type: FeatureClass<F>): F;
  /** The app address that a plain link or a form leads to. Nothing, if it is refused. */
  resolvePlain(href: string): URL | undefined;
  /** What the routes say to an app address, without running any hook. */
  match(url: URL): ChainMatch;
  /** Starts the work for an app address that is safe to do before its navigation. */
  preload(url: URL): void;
  readonly preloads: Pick<Preloads, 'clear'>;
  /** Whether an app address is under the base. It warns if one that is not looks like a route. */
  isInApp(url: URL): boolean;
}
