import type { RouterError } from '../core/errors.js';
import type { Entry } from '../history/entry.js';
import type { Participant } from './participant.js';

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
}

/** Why a navigation takes place. The last three stay at the current address and skip step 1. */
export type Cause = 'code' | 'link' | 'traversal' | 'catch-up' | 'refresh' | 'not-found';

export interface NavigationRequest extends NavigateOptions {
  cause: Cause;
  /** The stored address that is asked for. */
  url: URL;
  /** The router that asked. The others only follow. */
  origin?: Participant;
  /** Where Back or Forward has gone. */
  entry?: Entry;
  hasUAVisualTransition?: boolean;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';
}

/** One navigation, from its request until it is shown or given up. */
export class Navigation {
  readonly request: NavigationRequest;
  /** The stored address that it is heading for, after the redirects so far. */
  url: URL;
  /** Whether step 1 is over. */
  hasConsent = false;
  /** Set when the navigation as a whole has failed, so that every router shows the error. */
  failure: RouterError | undefined;
  /** The outcome, once `signal` has aborted. */
  abortedAs: NavigationOutcome | undefined;

  readonly #controller = new AbortController();
  readonly #onWait: () => void;
  #aborted: Promise<unknown> | undefined;

  constructor(request: NavigationRequest, onWait: () => void) {
    this.request = request;
    this.url = request.url;
    this.#onWait = onWait;
  }

  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  /** Whether it runs the current address again. */
  get isRerun(): boolean {
    return /^(catch-up|refresh|not-found)$/.test(this.request.cause);
  }

  abort(outcome: NavigationOutcome): void {
    this.abortedAs ??= outcome;
    this.#controller.abort();
  }

  /**
   * Awaits what a hook returned, and throws as soon as the navigation is aborted. Every step goes through
   * here, which is what keeps an older navigation's result and failure from showing.
   */
  async wait<T>(work: T): Promise<Awaited<T>> {
    const { signal } = this;
    let result: unknown = work;
    if (isThenable(work)) {
      this.#aborted ??= new Promise((resolve) => signal.addEventListener('abort', resolve));
      if (!signal.aborted) this.#onWait();
      result = await Promise.race([work, signal.aborted ? undefined : this.#aborted]);
    }
    signal.throwIfAborted();
    return result as Awaited<T>;
  }
}
