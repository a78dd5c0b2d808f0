import { RouterError } from '../core/errors.js';
import type { KeyList } from '../core/keep-query.js';
import { isThenable } from '../core/promises.js';
import type { Entry } from '../history/entry.js';
import type { RouteCache } from '../routing/route-cache.js';
import type { Router } from './router.js';

const MAX_REDIRECTS = 20;

/** How a navigation ended. */
export type NavigationOutcome =
  'found' | 'not-found' | 'error' | 'cancelled' | 'superseded' | 'external';

export interface NavigateOptions {
  /** Replaces the current history entry instead of adding one. */
  replace?: boolean;
  /** Stored with the entry, as `historyEntryState` and `route.state`. It must be cloneable. */
  state?: unknown;
  /** Loads the URL from the server, with a full page load. */
  forceLoad?: boolean;
  /** `false` keeps the scroll position. `true` scrolls even if only the query changes. */
  scroll?: boolean;
  /** `false` keeps the focus. `true` moves it even if only the query changes. */
  focus?: boolean;
  /** Navigates without asking any lock, for example after a save. */
  ignoreLocks?: boolean;
  /** Resolves the URL against that of the route whose page holds this element. */
  relativeTo?: Element;
  /** Carries the current query over: all of it, or the keys that are listed. */
  keepQuery?: boolean | KeyList;
  /**
   * The link that was clicked. If it is a plain `<a>` that no route matches, it goes to the server.
   * @internal
   */
  link?: { readonly element: Element; readonly isPlain: boolean };
}

/**
 * - `navigate`: a link, a form or `navigateTo()` asks for a URL.
 * - `traverse`: Back or Forward has moved the history already.
 * - `refresh`: `refresh()` or `notFound()` resolves the current URL again.
 * - `rematch`: the router resolves the current URL by itself, at start-up or because its routes changed.
 */
export type NavigationKind = 'navigate' | 'traverse' | 'refresh' | 'rematch';

export interface NavigationRequest extends NavigateOptions {
  kind: NavigationKind;
  /** The URL as the history stores it. See `UrlMapper`. */
  url: URL;
  /** The router that asked. Other routers on the same history only follow. */
  initiator?: Router;
  /** The router whose `notFound()` was called. That can happen to a pending navigation of any kind. */
  notFoundFor?: Router;
  /** For a `traverse`: the entry that the browser has moved to, and whether it animated the move. */
  entry?: Entry;
  hasUAVisualTransition?: boolean;
  /** For a request that is under way, such as a POST: says where it leads, or how the navigation ends. */
  awaitTarget?(): Promise<Target | NavigationOutcome>;
}

export interface Target {
  readonly url: URL;
  readonly options: NavigateOptions;
  readonly response?: unknown;
}

/** The state of one navigation. `navigate()` takes it through its steps. */
export class Navigation {
  /** `amend` replaces this with a copy. */
  request: Readonly<NavigationRequest>;
  readonly kind: NavigationKind;
  /** Whether it resolves the current URL again, and so adds no history entry. */
  readonly isRerun: boolean;
  /** The earlier work that it may reuse. Features add to it, and a redirect empties it. */
  readonly cache: RouteCache = new Map();
  /** What the latest redirect has brought along for the page source, so that it needs no second request. */
  response: unknown;
  /** Once it is `committed`, the history entry is written and the navigation cannot be cancelled. */
  step: 'new' | 'locks' | 'resolving' | 'committed' = 'new';
  /** Set when the navigation as a whole has failed, so that every router renders the error. */
  failure: RouterError | undefined;
  /** The outcome, once `signal` has aborted. */
  abortedAs: NavigationOutcome | undefined;
  /** Called whenever `wait` is given a promise. */
  onWait: (() => void) | undefined;

  readonly #controller = new AbortController();
  readonly #redirects: URL[] = [];
  #aborted: Promise<unknown> | undefined;

  constructor(request: NavigationRequest) {
    this.request = request;
    this.kind = request.kind;
    this.isRerun = this.kind === 'refresh' || this.kind === 'rematch';
  }

  /** The stored URL that it is heading for, after the redirects so far. */
  get url(): URL {
    return this.#redirects.at(-1) ?? this.request.url;
  }

  get isRedirected(): boolean {
    return !!this.#redirects.length;
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  amend(options: NavigateOptions): void {
    this.request = { ...this.request, ...options };
  }

  /** After too many redirects, the navigation fails at the URL that was first requested. */
  redirect(url: URL, response?: unknown): void {
    this.cache.clear();
    this.response = response;
    if (this.#redirects.push(url) <= MAX_REDIRECTS) return;
    const trail = [this.request.url, ...this.#redirects.splice(0)];
    this.failure = new RouterError(
      'redirect-loop',
      trail.map((each) => each.href.slice(each.origin.length)).join(' -> '),
      `is more than ${MAX_REDIRECTS} redirects`,
      'Make one of these routes or guards stop redirecting',
    );
  }

  /**
   * Aborts `signal` and returns the outcome, which the first call decides. It is also called after an
   * error page has rendered, to stop the loaders that are still running.
   */
  abort(outcome: NavigationOutcome): NavigationOutcome {
    this.abortedAs ??= outcome;
    this.#controller.abort();
    return this.abortedAs;
  }

  /**
   * Awaits what the app's code returned, and throws as soon as the navigation is aborted. Every hook
   * is awaited through this, so an older navigation can never render its result or its error.
   */
  async wait<T>(work: T): Promise<Awaited<T>> {
    const { signal } = this;
    let result: unknown = work;
    if (isThenable(work)) {
      this.#aborted ??= new Promise((resolve) => signal.addEventListener('abort', resolve));
      if (!signal.aborted && this.step !== 'committed') this.onWait?.();
      result = await Promise.race([work, signal.aborted ? undefined : this.#aborted]);
    }
    signal.throwIfAborted();
    return result as Awaited<T>;
  }
}
