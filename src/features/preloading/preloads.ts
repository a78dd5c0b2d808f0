import { withoutFragment } from '../../core/urls.js';
import type { ChainContent, HeadStart } from '../../routing/chain-content.js';
import { settingOf } from '../../routing/matched-route.js';

const LIFE_MS = 10_000;
const MAX_WAITING = 10;

/** What was started for one address. */
export class Preload {
  readonly controller = new AbortController();
  timer: number | undefined;
  readonly #routes: HeadStart[] = [];

  /** Starts what may run ahead of the guards, for the first `count` routes. `withFiles` adds every route's file. */
  start(content: ChainContent, count: number, withFiles = false): void {
    const { signal } = this.controller;
    content.headStarts = this.#routes;
    for (const [depth, matched] of content.matches.slice(0, count).entries()) {
      const { record } = matched;
      const isSafe = settingOf(matched, 'preload');
      if (!isSafe && !(withFiles && record.route.src)) continue;
      const early = (this.#routes[depth] = content.sameIn(this.#routes, depth) ?? { record });
      if (isSafe && !early.loaded) {
        const context = content.contextFor(matched, signal);
        early.query = { ...context.query };
        early.loaded = content.startLoader(depth, context);
      }
      early.page ??= record.route.source?.start(content.pageRequest(depth, signal));
      // As with code, the navigation gets an attempt of its own.
      early.page?.catch(() => (early.page = undefined));
    }
  }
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
