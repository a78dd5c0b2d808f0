import { RouterError, toRouterError } from '../core/errors.js';
import { checkLength, isRefusal } from '../core/urls.js';
import { haveSameValues } from '../core/values.js';
import {
  countStaying,
  withBoundary,
  withLayouts,
  type BoundaryInput,
  type Problem,
} from './boundaries.js';
import { importOf } from './code-loader.js';
import { classOf, definedClass } from './element-types.js';
import { loaderOwner, runLoader } from './loader.js';
import { createMatchedRoute, merged, pageClassOf, type MatchedRoute } from './matched-route.js';
import type { PageClass } from './page-class.js';
import { redirectTarget, writtenParams } from './redirect.js';
import type { Resolution } from './resolution.js';
import type { BeforeRoute, Guard, GuardContext } from './route-definition.js';
import { isSameRecord, type ChainMatch, type RouteRecord } from './route-records.js';
import type { RouteRegistry } from './route-registry.js';

/** What a pipeline needs of the navigation that it works for. */
export interface Abortable {
  readonly signal: AbortSignal;
  /** An error to show in place of any page. */
  readonly failure: RouterError | undefined;
  /** Awaits a hook's answer, and throws as soon as `signal` aborts. */
  wait<T>(work: T): Promise<Awaited<T>>;
}

export interface PipelineInput extends Omit<BoundaryInput, 'match' | 'wait'> {
  readonly router: BoundaryInput['router'] & {
    readonly beforeRoute?: BeforeRoute | null;
    readonly guard?: Guard | null;
  };
  /** Relative to the base. Outside the base there is none. */
  readonly path: string | undefined;
  readonly routes: RouteRegistry;
  /** What a route's `src` resolves against. */
  readonly codeBase: URL | string;
  readonly forcesNotFound: boolean;
  /** The resolution whose loaded data may be used again. */
  readonly reusable: Resolution | undefined;
  /** Whether a page stays if the navigation is refused. If none does, the refusal must show. */
  readonly canStay: boolean;
  /** Resolves what an author wrote against the base. Throws for an address that is refused. */
  resolveAddress(address: string | URL): URL;
}

/** In place of a page: an address to go to, no navigation at all, or a page load by the browser. */
export type Detour = URL | 'cancelled' | 'external';

export type PipelineResult = Resolution | Detour;

type Stop = Detour | Problem;

export function isDetour(result: PipelineResult | Stop): result is Detour {
  return result === 'cancelled' || result === 'external' || result instanceof URL;
}

/** One step of the route at `depth`. It gives, or throws, a reason not to show that route. */
type Step = readonly [depth: number, run: () => Promise<Stop | void>];

/**
 * From one address to its pages: `beforeRoute`, match, guards, code and loaders. When a route has a
 * problem, the steps go on for the routes above its boundary.
 */
export class Pipeline {
  readonly #navigation: Abortable;
  readonly #input: PipelineInput;
  #matched: ChainMatch | undefined;
  #matches: MatchedRoute[] = [];
  #stop: Stop | undefined;
  /** How many routes of the chain are still to show. */
  #count = Infinity;

  constructor(navigation: Abortable, input: PipelineInput) {
    this.#navigation = navigation;
    this.#input = input;
  }

  /** First asked for after `beforeRoute`, which may add routes, or else for a failure. */
  get #match(): ChainMatch {
    const { routes, path, url } = this.#input;
    return (this.#matched ??= path ? routes.match(path) : routes.noMatch(url.pathname));
  }

  /** A failure resolves to the error status. This throws only if aborted, or for a refused address. */
  async run(): Promise<PipelineResult> {
    await this.#take([0, () => this.#findRoutes()]);
    if (this.#count) await this.#prepareRoutes();

    const stop = this.#stop;
    if (stop && isDetour(stop)) return stop;
    const input = {
      ...this.#input,
      match: this.#match,
      wait: <T>(work: T) => this.#navigation.wait(work),
    };
    const matches = this.#matches.slice(0, this.#count);
    return stop ? withBoundary(matches, stop, input) : withLayouts('found', matches, input);
  }

  async #findRoutes(): Promise<Stop | void> {
    const { url, path, routes, codeBase, router, forcesNotFound, resolveAddress } = this.#input;
    const navigation = this.#navigation;
    checkLength(url.href);
    if (!path) return 'not-found';
    if (navigation.failure) return navigation.failure;

    if (!forcesNotFound) {
      const { beforeRoute } = router;
      await navigation.wait(routes.modules.loadFor(path, codeBase));
      await navigation.wait(beforeRoute?.({ path, url: new URL(url), signal: navigation.signal }));
      routes.modules.raiseFailures(!this.#match.chain.length || !!this.#match.isPartial);
    }

    const { chain, params, isPartial } = this.#match;
    const leaf = chain.at(-1);
    if (!leaf) return 'not-found';
    if (isPartial || forcesNotFound)
      return this.#stopAt(chain.length - (isPartial ? 0 : 1), 'not-found');
    if (leaf.redirect === undefined) return;
    // As a template, a script address would only be an odd path. Its author should hear of it.
    resolveAddress(leaf.route.redirect!);
    const written = { ...params, ...writtenParams(leaf.template, this.#match.path) };
    return resolveAddress(redirectTarget(leaf.redirect, written, url));
  }

  async #prepareRoutes(): Promise<void> {
    const { url, router } = this.#input;
    const { chain, params } = this.#match;
    const matchedWith = (type: PageClass | undefined, depth: number): MatchedRoute =>
      createMatchedRoute(chain[depth]!, type, params, url.search);
    const matches = (this.#matches = chain.map(({ route }, depth) =>
      matchedWith(definedClass(route.element), depth),
    ));

    // The router's and the routes' guards come before the code loads, and the classes' guards after.
    await this.#ask(router, 0);
    for (const [depth, { route }] of chain.entries()) await this.#ask(route, depth, matches[depth]);

    let hasNewMeta = false;
    await this.#sideBySide(
      chain.map((record, depth) => [
        depth,
        async () => {
          const type = await this.#loadClass(record);
          if (type === pageClassOf(matches[depth]!)) return;
          matches[depth] = matchedWith(type, depth);
          hasNewMeta ||= !!type?.meta;
        },
      ]),
    );
    if (hasNewMeta) await this.#ask(router, 0);
    for (const [depth, matched] of matches.entries())
      await this.#ask(pageClassOf(matched), depth, matched);

    await this.#sideBySide(
      matches.flatMap((matched, depth): Step[] => {
        const old = this.#input.reusable?.matches[depth];
        const same = old && isSameRecord(old.record, matched.record) ? old : undefined;
        return [
          [depth, () => this.#loadData(matched, same)],
          [depth, () => this.#fetchPage(matched, same)],
        ];
      }),
    );
  }

  #stopAt(depth: number, stop: Stop): void {
    if (depth >= this.#count) return;
    if (stop instanceof RouterError && isRefusal(stop) && this.#input.canStay) throw stop;
    this.#stop = stop;
    this.#count =
      isDetour(stop) || !depth ? 0 : countStaying(this.#match.chain.slice(0, depth), stop);
  }

  async #take([depth, run]: Step): Promise<void> {
    if (depth >= this.#count) return;
    const stop = await run().catch((thrown: unknown) =>
      toRouterError(thrown, this.#input.url.href),
    );
    this.#navigation.signal.throwIfAborted();
    if (stop) this.#stopAt(depth, stop);
  }

  /** Waits only for the steps of routes that are still to show. */
  #sideBySide(steps: Step[]): Promise<void> {
    const open = new Set(steps);
    return new Promise((resolve, reject) => {
      for (const step of steps) {
        this.#take(step).then(() => {
          open.delete(step);
          if ([...open].every(([depth]) => depth >= this.#count)) resolve();
        }, reject);
      }
    });
  }

  /** Of two query values for one property, that of `own` wins. */
  #contextFor(own?: MatchedRoute): GuardContext {
    return {
      params: { ...this.#match.params },
      query: { ...merged(this.#matches, 'query'), ...own?.query },
      meta: merged(this.#matches, 'meta'),
      url: new URL(this.#input.url),
      signal: this.#navigation.signal,
    };
  }

  #ask(
    owner: { guard?: Guard | null } | undefined,
    depth: number,
    own?: MatchedRoute,
  ): Promise<void> | undefined {
    if (!owner?.guard) return undefined;
    const { resolveAddress, canStay } = this.#input;
    return this.#take([
      depth,
      async () => {
        const answer = await this.#navigation.wait(owner.guard!(this.#contextFor(own)));
        if (answer === false) return canStay ? 'cancelled' : 'not-found';
        if (typeof answer === 'string' || answer instanceof URL) return resolveAddress(answer);
      },
    ]);
  }

  async #loadClass({ route }: RouteRecord): Promise<PageClass | undefined> {
    const navigation = this.#navigation;
    const code = await navigation.wait(importOf(route, this.#input.codeBase)?.get());
    if (route.element) return navigation.wait(classOf(route.element, !!code));
    const fallback = ((code as { default?: unknown } | undefined)?.default ?? code) as
      PageClass | undefined;
    const isElement = fallback?.prototype instanceof HTMLElement;
    return isElement && !route.content ? classOf(fallback) : undefined;
  }

  async #loadData(matched: MatchedRoute, old: MatchedRoute | undefined): Promise<Stop | void> {
    const owner = loaderOwner(matched);
    if (!owner) return;
    const isKeptParent =
      matched.record.route.children?.length &&
      old &&
      haveSameValues(old.params, matched.params) &&
      haveSameValues(old.query, matched.query);
    if (isKeptParent) return void (matched.data = old.data);
    const { data, stop } = await this.#navigation.wait(
      runLoader(owner, this.#contextFor(matched), this.#input.resolveAddress),
    );
    matched.data = matched.freshData = data;
    return stop;
  }

  async #fetchPage(matched: MatchedRoute, old: MatchedRoute | undefined): Promise<Stop | void> {
    const { record, params } = matched;
    const page = await this.#navigation.wait(
      record.route.fetchPage?.({
        url: this.#input.url,
        params,
        writtenParams: writtenParams(record.template, this.#match.path),
        signal: this.#navigation.signal,
        shown: old?.page,
      }),
    );
    if (!page || typeof page === 'string' || page instanceof URL) return page;
    matched.page = page;
    // A title is filled in like any other, so its own braces are doubled.
    matched.title ??= page.title?.replace(/[{}]/g, '$&$&');
  }
}
