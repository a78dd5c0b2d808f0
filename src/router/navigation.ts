import { RouterError } from '../core/errors.js';
import { isThenable } from '../core/promises.js';
import type { Entry } from '../history/entry.js';

const MAX_REDIRECTS = 20;

/** How a navigation ended. */
export type NavigationOutcome =
  'found' | 'not-found' | 'error' | 'cancelled' | 'superseded' | 'external';

export interface NavigateOptions {
  /** Replace the current history entry instead of adding one. */
  replace?: boolean;
  /** Kept with the entry, as `historyEntryState` and `route.state`. It must be cloneable. */
  state?: unknown;
  /** Load the address from the server. */
  forceLoad?: boolean;
  /** `false` keeps the scroll position. `true` scrolls even if only the query changes. */
  scroll?: boolean;
  /** `false` keeps the focus. `true` moves it even if only the query changes. */
  focus?: boolean;
  /** Leave without asking any lock, as after a save. */
  ignoreLocks?: boolean;
  /**
   * The link that was clicked. If it is a plain one that no route matches, it is the server's.
   * @internal
   */
  link?: { readonly element: Element; readonly isPlain: boolean };
}

/**
 * Why the current address runs again: it was asked to, or it must catch up, which is the first load
 * and any later time that a router's page no longer fits its routes or the address.
 */
export type Rerun = 'asked' | 'catch-up';

export interface NavigationRequest extends NavigateOptions {
  /** The address that is asked for, as the history stores it. */
  url: URL;
  /** The router that asked. Others on the same history only follow. */
  origin?: object;
  rerun?: Rerun;
  /** The router whose `notFound()` was called. */
  notFoundIn?: object;
  /** For Back and Forward: the entry that the browser has moved to. */
  traversedTo?: Entry;
  hasUAVisualTransition?: boolean;
}

/** The state of one navigation. `navigate.ts` takes it through its steps. */
export class Navigation {
  readonly request: NavigationRequest;
  /** How far it has come. From `shown` on, the entry is written and there is no way back. */
  step: 'new' | 'asking' | 'resolving' | 'shown' = 'new';
  /** Set when the navigation as a whole has failed, so that every router shows the error. */
  failure: RouterError | undefined;
  /** The outcome, once `signal` has aborted. */
  abortedAs: NavigationOutcome | undefined;
  /** Called whenever `wait` really has to. */
  onWait: (() => void) | undefined;

  readonly #controller = new AbortController();
  readonly #redirects: URL[] = [];
  #aborted: Promise<unknown> | undefined;

  constructor(request: NavigationRequest) {
    this.request = request;
  }

  /** The stored address that it is heading for, after the redirects so far. */
  get url(): URL {
    return this.#redirects.at(-1) ?? this.request.url;
  }

  get isRedirected(): boolean {
    return !!this.#redirects.length;
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  /** Heads for another address. After too many, it fails at the one that was asked for. */
  redirect(url: URL): void {
    if (this.#redirects.push(url) <= MAX_REDIRECTS) return;
    const trail = [this.request.url, ...this.#redirects.splice(0)];
    this.failure = new RouterError(
      'redirect-loop',
      trail.map((each) => each.href.slice(each.origin.length)).join(' -> '),
      `is more than ${MAX_REDIRECTS} redirects`,
      'Make one of these routes or guards stop redirecting',
    );
  }

  /** Gives the navigation up. Returns its outcome, which the first call decides. */
  abort(outcome: NavigationOutcome): NavigationOutcome {
    this.abortedAs ??= outcome;
    this.#controller.abort();
    return this.abortedAs;
  }

  /**
   * Awaits what a hook returned, and throws as soon as the navigation is aborted. Every hook goes
   * through here, which is what keeps an older navigation's result and failure from showing.
   */
  async wait<T>(work: T): Promise<Awaited<T>> {
    const { signal } = this;
    let result: unknown = work;
    if (isThenable(work)) {
      this.#aborted ??= new Promise((resolve) => signal.addEventListener('abort', resolve));
      if (!signal.aborted && this.step !== 'shown') this.onWait?.();
      result = await Promise.race([work, signal.aborted ? undefined : this.#aborted]);
    }
    signal.throwIfAborted();
    return result as Awaited<T>;
  }
}
