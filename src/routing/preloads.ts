import type { Eventually } from '../core/promises.js';
import { withoutFragment } from '../core/urls.js';
import type { Values } from '../core/values.js';
import type { Loaded } from './loader.js';
import type { RouteRecord } from './route-records.js';

const LIFE_MS = 10_000;
const MAX_WAITING = 10;

/** What was started for one route ahead of its guards. */
export interface EarlyRoute {
  readonly record: RouteRecord;
  /** The values that the loader was given. Lazy code may yet declare more. */
  query?: Values;
  loaded?: Eventually<Loaded>;
  page?: Promise<unknown>;
}

/** What was started for one address. */
export class Preload {
  /** By depth. */
  readonly routes: EarlyRoute[] = [];
  readonly controller = new AbortController();
  timer: number | undefined;
}

/** The preloads that wait for their navigation. */
export class Preloads {
  readonly #waiting = new Map<string, Preload>();

  for(url: URL): Preload {
    const address = withoutFragment(url);
    let preload = this.#waiting.get(address);
    if (preload) return preload;
    this.#waiting.set(address, (preload = new Preload()));
    preload.timer = setTimeout(() => this.#drop(address), LIFE_MS);
    if (this.#waiting.size > MAX_WAITING) this.#drop(this.#waiting.keys().next().value!);
    return preload;
  }

  /** Hands this address's preload over to its navigation, and drops the others. */
  take(url: URL): Preload | undefined {
    const preload = this.#remove(withoutFragment(url));
    this.clear();
    return preload;
  }

  clear(): void {
    for (const address of this.#waiting.keys()) this.#drop(address);
  }

  #drop(address: string): void {
    this.#remove(address)?.controller.abort();
  }

  #remove(address: string): Preload | undefined {
    const preload = this.#waiting.get(address);
    clearTimeout(preload?.timer);
    this.#waiting.delete(address);
    return preload;
  }
}
