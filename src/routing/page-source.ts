import type { Eventually } from '../core/promises.js';
import type { Navigation } from '../router/navigation.js';
import type { Lookup } from './compiled-route.js';
import type { Match } from './match.js';
import type { Result } from './resolution.js';
import type { CacheEntry } from './route-cache.js';

/** A page of markup that a route fetches for each URL. */
export interface SourcedPage {
  readonly title: string | undefined;
  /** It was made for this very URL: another query is another page, and its links resolve against it. */
  readonly isBoundToUrl: boolean;
  /** Writing to the history entry would change what a reload does, as it would after a POST. */
  readonly needsEntryUntouched?: boolean;
  /** What holds the page's nodes until they are taken. */
  readonly content?: ParentNode;
  /** The rendered page whose nodes this one updates, so that the outlet must keep them. */
  readonly updates?: SourcedPage;
  /** Returns the page's nodes, or nothing if they are in the view already. */
  take(): DocumentFragment | undefined;
}

export interface PageRequest {
  readonly lookup: Lookup;
  readonly match: Match;
  readonly cached: CacheEntry;
  readonly signal: AbortSignal;
  /** Missing if the page is preloaded before a click. */
  readonly navigation?: Navigation;
}

/** Where a route gets its page, if that is neither an element nor a `<template>`. */
export interface PageSource {
  get(request: PageRequest): Eventually<SourcedPage | Result>;
  /** Starts the request that `get` would make, if there is one. It has no other effect. */
  preload(request: PageRequest): Promise<unknown> | undefined;
  /** A preloaded page is soon out of date, so it is dropped when its link is left. */
  readonly isPerishable?: boolean;
  /** Whether the browser must send this GET form, which leads to the route. */
  refusesForm?(form: HTMLFormElement): boolean | undefined;
}
