import type { LocationSource, TraversalInfo } from './location-source.js';

const RETRY_MS = 500;

/**
 * The window's own history, which history mode and hash mode share.
 *
 * Browsers refuse writes: WebKit and Firefox throw under a flood, Chromium drops them silently, and
 * a sandboxed frame may always throw. The latest refused write then stands in for the current
 * entry, and is tried again until it lands.
 */
export class BrowserSource implements LocationSource {
  #owed: { url: string; state: unknown; isPush: boolean } | undefined;
  #retryTimer: number | undefined;
  #listener: ((info?: TraversalInfo) => void) | undefined;
  #isJumping = false;

  get url(): string {
    return this.#owed?.url ?? location.href;
  }

  get state(): unknown {
    return (this.#owed ?? history).state;
  }

  /** While this is so, further pushes share that one entry. */
  get owesPush(): boolean {
    return !!this.#owed?.isPush;
  }

  push(url: string, state: unknown): void {
    this.#owed = { url, state, isPush: true };
    this.#flush();
  }

  replace(url: string, state: unknown): void {
    this.#owed = { url, state, isPush: this.owesPush };
    this.#flush();
  }

  /**
   * A native fragment navigation, the only kind that moves `:target` and fires `hashchange`.
   * Says whether it took place.
   */
  jump(url: string, replace: boolean): boolean {
    if (this.#owed) return false;
    this.#isJumping = true;
    try {
      location[replace ? 'replace' : 'assign'](url);
    } catch {
      // Refused under a flood, like any other write.
    }
    this.#isJumping = false;
    // Browsers take a text directive, `:~:…`, out of the address, but the new entry has no state.
    return location.href === url || history.state === null;
  }

  go(delta: number): void {
    this.#flush();
    if (!this.owesPush) return history.go(delta);
    // The browser is still one entry behind, and no entry follows the owed one.
    if (delta === -1) this.#moved();
    else if (delta < 0) history.go(delta + 1);
  }

  subscribe(listener: (info?: TraversalInfo) => void): () => void {
    this.#listener = listener;
    const subscription = new AbortController();
    const { signal } = subscription;
    addEventListener('popstate', (event) => this.#isJumping || this.#moved(event), { signal });
    addEventListener('pageshow', (event) => event.persisted && listener(), { signal });
    return () => {
      subscription.abort();
      this.#owed = undefined;
    };
  }

  #moved(info?: TraversalInfo): void {
    this.#owed = undefined;
    this.#listener?.(info);
  }

  #flush(): void {
    clearTimeout(this.#retryTimer);
    if (!this.#owed) return;
    const { url, state, isPush } = this.#owed;
    const before: unknown = history.state;
    try {
      history[isPush ? 'pushState' : 'replaceState'](state, '', url);
      // A write that is dropped silently leaves the very same state object.
      if (history.state !== before) this.#owed = undefined;
    } catch {
      // Still owed.
    }
    if (this.#owed) this.#retryTimer = setTimeout(() => this.#flush(), RETRY_MS);
  }
}
