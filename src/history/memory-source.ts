import type { LocationSource } from './location-source.js';

/** A history that lives in an array. `mode="memory"` uses one that starts at the base. */
export class MemorySource implements LocationSource {
  readonly #entries: { url: string; state: unknown }[];
  readonly #listeners = new Set<() => void>();
  #index = 0;

  constructor(url = '') {
    this.#entries = [{ url, state: null }];
  }

  get url(): string {
    return this.#entries[this.#index]!.url;
  }

  get state(): unknown {
    return this.#entries[this.#index]!.state;
  }

  push(url: string, state: unknown): void {
    this.#entries.length = ++this.#index;
    this.replace(url, state);
  }

  replace(url: string, state: unknown): void {
    this.#entries[this.#index] = { url, state };
  }

  go(delta: number): void {
    if (!delta || !this.#entries[this.#index + delta]) return;
    this.#index += delta;
    for (const listener of this.#listeners) listener();
  }

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}
