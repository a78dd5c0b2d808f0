import { notAuthorizedError, toRouterError } from '../core/errors.js';
import { isThenable, type Eventually } from '../core/promises.js';
import { isSame, type Values } from '../core/values.js';
import type { Router } from '../router/router.js';
import { hookContext, pageClassOf, type Match, type MatchedChain } from './match.js';
import type { Result } from './resolution.js';
import type { LoadResult, PageSettings } from './route-definition.js';

/** A loader ends with data, or with a result that takes the place of its page. */
export interface LoaderResult {
  readonly data?: Awaited<LoadResult>;
  readonly result?: Result;
}

/** The route's definition, or else its page class, if that has a loader. */
export function loaderOwner(match: Match): PageSettings | undefined {
  return [match.route.definition, pageClassOf(match)].find((owner) => owner?.load);
}

/** One run of one route's loader. */
export class Load {
  /** How many runs have been made. */
  static count = 0;
  readonly number = ++Load.count;
  readonly generation: number;
  /** The URL that it is for, and the routes of that. */
  readonly chain: MatchedChain;
  /** Whichever comes first counts: a call such as `notFound()`, or the loader's end. */
  ended: LoaderResult | undefined;
  endedAt = 0;
  readonly #ending: Promise<LoaderResult>;
  #onEnd!: (ended: LoaderResult) => void;
  #isStarted = false;
  /** The runs that `parent()` gives the data of. A preload may not know them until its navigation. */
  #above: readonly Load[] | undefined;
  #onAboveKnown: (() => void) | undefined;
  #parentData: Promise<Values> | undefined;

  constructor(router: Router, { lookup, matches }: MatchedChain) {
    this.generation = router.generation;
    this.chain = {
      lookup,
      matches: matches.map((match) => ({ ...match, load: undefined, data: undefined })),
    };
    this.#ending = new Promise((resolve) => (this.#onEnd = resolve));
  }

  /** Offers the ancestors' runs. Returns `false` if the loader has used others, and so is outdated. */
  follows(above: readonly Load[]): boolean {
    if (this.#parentData && this.#above) return isSame(this.#above, above);
    // A run that is over no longer needs them, and must not keep their data alive.
    if (!this.ended || this.#parentData) this.#above = above;
    this.#onAboveKnown?.();
    return true;
  }

  /** Starts the loader, unless it has been started. Never throws or rejects. */
  run(router: Router, match: Match, signal: AbortSignal): Eventually<LoaderResult> {
    if (!this.#isStarted) this.#start(router, match, signal);
    return this.ended ?? this.#ending;
  }

  #start(router: Router, match: Match, signal: AbortSignal): void {
    this.#isStarted = true;
    const { urls } = router;
    const { lookup, matches } = this.chain;
    const { url } = lookup;
    const end = (result?: Result, data?: unknown): undefined => {
      this.endedAt ||= Date.now();
      this.#onEnd((this.ended ??= { result, data: data as LoaderResult['data'] }));
    };
    const fail = (thrown: unknown): void =>
      end({ type: 'error', error: toRouterError(thrown, url.href) });
    try {
      const data = router.callHook(loaderOwner(match)!, 'load', {
        ...hookContext(lookup, matches, match, signal),
        parent: () => (this.#parentData ??= this.#readAbove()),
        notFound: () => end({ type: 'not-found' }),
        notAuthorized: () => fail(notAuthorizedError(url)),
        redirect: (to: string | URL) =>
          end({ type: 'redirect', url: urls.resolve(to, urls.toStored(url, router.url)) }),
      });
      if (isThenable(data)) data.then((late) => end(undefined, late), fail);
      else end(undefined, data);
    } catch (thrown) {
      fail(thrown);
    }
  }

  /** If an ancestor ends without data, that decides the navigation, and this never resolves. */
  async #readAbove(): Promise<Values> {
    if (!this.#above) await new Promise<void>((resolve) => (this.#onAboveKnown = resolve));
    const results = await Promise.all(this.#above!.map((load) => load.#ending));
    if (results.some(({ result }) => result)) await new Promise(() => {});
    return Object.fromEntries(results.flatMap(({ data }) => Object.entries(data ?? {})));
  }
}
