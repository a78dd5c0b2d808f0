import { haveSameValues } from '../core/values.js';
import type { Abortable } from './abortable.js';
import type { Problem } from './boundaries.js';
import type { PageRequest } from './fetched-page.js';
import { loaderOwner, runLoader } from './loader.js';
import { createMatchedRoute, merged, type MatchedRoute } from './matched-route.js';
import { Preload, type EarlyRoute } from './preloads.js';
import { writtenParams } from './redirect.js';
import { knownClass } from './route-class.js';
import type { GuardContext } from './route-definition.js';
import { isSameRecord, type ChainMatch } from './route-records.js';

type ByDepth = readonly (MatchedRoute | undefined)[];

export interface ContentInput {
  readonly url: URL;
  /** What a route's `src` resolves against. */
  readonly codeBase: URL | string;
  /** The routes that show, if their loaded data may be used again. */
  readonly reusable: ByDepth | undefined;
  /** The routes that were kept alive for this history entry. */
  readonly kept?: ByDepth;
  /** What has been started for this address already. */
  readonly preload?: Preload;
  /** Resolves what an author wrote against the base. Throws for an address that is refused. */
  resolveAddress(address: string | URL): URL;
}

/** Gets each route of a chain its data and its HTML: kept, reused, started early, or loaded now. */
export class ChainContent {
  readonly matches: MatchedRoute[];
  readonly #match: ChainMatch;
  readonly #input: ContentInput;
  #preload: Preload | undefined;

  constructor(match: ChainMatch, input: ContentInput) {
    this.#match = match;
    this.#input = input;
    this.#preload = input.preload;
    this.matches = match.chain.map((record) =>
      createMatchedRoute(
        record,
        knownClass(record.route, input.codeBase),
        match.params,
        input.url.search,
      ),
    );
  }

  /** Of two query values for one property, that of `own` wins. */
  contextFor(own: MatchedRoute | undefined, signal: AbortSignal): GuardContext {
    return {
      params: { ...this.#match.params },
      query: { ...merged(this.matches, 'query'), ...own?.query },
      meta: merged(this.matches, 'meta'),
      url: new URL(this.#input.url),
      signal,
    };
  }

  /** Starts what may run ahead of the guards, for the first `count` routes. `withFiles` adds every HTML file. */
  startEarly(count: number, withFiles = false): void {
    for (const [depth, matched] of this.matches.slice(0, count).entries()) {
      const { record, preload } = matched;
      if (!(preload || (withFiles && record.route.src)) || this.#sameIn(this.#input.kept, depth))
        continue;
      const {
        routes,
        controller: { signal },
      } = (this.#preload ??= new Preload());
      const early = (routes[depth] = this.#earlyAt(depth) ?? { record });
      const owner = preload && !this.#stayingParent(depth) && loaderOwner(matched);
      if (owner && !early.loaded) {
        const context = this.contextFor(matched, signal);
        early.query = { ...context.query };
        early.loaded = runLoader(owner, context, this.#input.resolveAddress);
      }
      early.page ??= record.route.prefetchPage?.(this.#pageRequest(depth, signal));
      // As with code, the navigation gets an attempt of its own.
      early.page?.catch(() => (early.page = undefined));
    }
  }

  abortEarly(): void {
    this.#preload?.controller.abort();
  }

  async loadData(depth: number, navigation: Abortable): Promise<Problem | URL | void> {
    const matched = this.matches[depth]!;
    const kept = this.#sameIn(this.#input.kept, depth);
    const old = kept ?? this.#stayingParent(depth);
    const owner = loaderOwner(matched);
    matched.parked = kept?.parked;
    if (old || !owner) return void (matched.data = old?.data);

    const context = this.contextFor(matched, navigation.signal);
    const early = this.#earlyAt(depth);
    const { data, stop } = await navigation.wait(
      early?.loaded && haveSameValues(early.query!, context.query)
        ? early.loaded
        : runLoader(owner, context, this.#input.resolveAddress),
    );
    matched.data = matched.freshData = data;
    return stop;
  }

  async fetchPage(
    depth: number,
    navigation: Abortable,
  ): Promise<'not-found' | 'external' | URL | void> {
    const matched = this.matches[depth]!;
    const page = await navigation.wait(
      matched.record.route.fetchPage?.(this.#pageRequest(depth, navigation.signal)),
    );
    if (!page || typeof page === 'string' || page instanceof URL) return page;
    matched.page = page;
    // A title is filled in like any other, so its own braces are doubled.
    matched.title ??= page.title?.replace(/[{}]/g, '$&$&');
  }

  #pageRequest(depth: number, signal: AbortSignal): PageRequest {
    const { url, reusable, kept } = this.#input;
    const { record, params } = this.matches[depth]!;
    return {
      url,
      params,
      writtenParams: writtenParams(record.template, this.#match.path),
      signal,
      shown: this.#sameIn(reusable, depth)?.page,
      kept: this.#sameIn(kept, depth)?.page,
      early: this.#earlyAt(depth)?.page,
    };
  }

  /** A parent's loader runs again only when its values change. */
  #stayingParent(depth: number): MatchedRoute | undefined {
    const { record, params, query } = this.matches[depth]!;
    const old = record.route.children?.length
      ? this.#sameIn(this.#input.reusable, depth)
      : undefined;
    return old && haveSameValues(old.params, params) && haveSameValues(old.query, query)
      ? old
      : undefined;
  }

  #earlyAt(depth: number): EarlyRoute | undefined {
    return this.#sameIn(this.#preload?.routes, depth);
  }

  #sameIn<T extends Pick<MatchedRoute, 'record'>>(
    list: readonly (T | undefined)[] | undefined,
    depth: number,
  ): T | undefined {
    return isSameRecord(list?.[depth]?.record, this.#match.chain[depth]) ? list![depth] : undefined;
  }
}
