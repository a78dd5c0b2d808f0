import { RouterError, toRouterError } from '../core/errors.js';
import { checkLength, isRefusal } from '../core/urls.js';
import type { Abortable } from './abortable.js';
import {
  countStaying,
  withBoundary,
  withLayouts,
  type BoundaryInput,
  type Problem,
} from './boundaries.js';
import { ChainContent, type ContentInput } from './chain-content.js';
import { hooks } from './hooks.js';
import { createMatchedRoute, pageClassOf, type MatchedRoute } from './matched-route.js';
import { redirectTarget, writtenParams } from './redirect.js';
import type { Resolution } from './resolution.js';
import { loadClass } from './route-class.js';
import type { BeforeRoute, Guard } from './route-definition.js';
import type { ChainMatch, RouteRecord } from './route-records.js';
import type { RouteRegistry } from './route-registry.js';

export interface PipelineInput extends Omit<BoundaryInput, 'match' | 'wait'>, ContentInput {
  readonly router: BoundaryInput['router'] & {
    readonly beforeRoute?: BeforeRoute | null;
    readonly guard?: Guard | null;
  };
  /** Relative to the base. Outside the base there is none. */
  readonly path: string | undefined;
  readonly routes: RouteRegistry;
  readonly forcesNotFound: boolean;
  /** Whether a page stays if the navigation is refused. If none does, the refusal must show. */
  readonly canStay: boolean;
  /** The first `count` routes of the chain may show. Told again when code brings a class. */
  matched(content: ChainContent, count: number): void;
}

/** In place of a page: an address to go to, no navigation at all, or a page load by the browser. */
export type Detour = URL | 'cancelled' | 'external';

export type PipelineResult = Resolution | Detour;

type Stop = Detour | Problem;

type GuardOwner = { readonly guard?: unknown } | undefined;

function isDetour(result: Stop): result is Detour {
  return result === 'cancelled' || result === 'external' || result instanceof URL;
}

/** One step of the route at `depth`. It gives, or throws, a reason not to show that route. */
type Step = readonly [depth: number, run: () => Promise<Stop | void>];

/**
 * From one address to its pages: `beforeRoute`, match, guards, code and loaders. When a route has a
 * problem, the steps go on for the routes above its boundary.
 */
export class Pipeline {
  readonly navigation: Abortable;
  readonly input: PipelineInput;
  #matched: ChainMatch | undefined;
  #content: ChainContent | undefined;
  #stop: Stop | undefined;
  /** How many routes of the chain are still to show. */
  #count = Infinity;

  constructor(navigation: Abortable, input: PipelineInput) {
    this.navigation = navigation;
    this.input = input;
  }

  /** First asked for after `beforeRoute`, which may add routes, or else for a failure. */
  get #match(): ChainMatch {
    const { routes, path, url } = this.input;
    return (this.#matched ??= path ? routes.match(path) : routes.noMatch(url.pathname));
  }

  /** A failure resolves to the error status. This throws only if aborted, or for a refused address. */
  async run(): Promise<PipelineResult> {
    await this.findRoutes();
    if (this.#count) {
      const { router } = this.input;
      const { matches } = (this.#content = new ChainContent(this.#match, this.input));
      this.input.matched(this.#content, this.#count);
      // The router's and the routes' guards come before the code loads, and the classes' guards after.
      await this.askGuards(router, ({ record }) => record.route);
      const metaBefore = matches.map((matched) => pageClassOf(matched)?.meta);
      await this.loadCode();
      const hasNewMeta = matches.some(
        (matched, at) => pageClassOf(matched)?.meta !== metaBefore[at],
      );
      await this.askGuards(hasNewMeta ? router : undefined, pageClassOf);
      await this.loadContent();
    }

    const stop = this.#stop;
    if (stop && isDetour(stop)) return stop;
    const input = {
      ...this.input,
      match: this.#match,
      wait: <T>(work: T) => this.navigation.wait(work),
    };
    const matches = this.#content?.matches.slice(0, this.#count) ?? [];
    return stop ? withBoundary(matches, stop, input) : withLayouts('found', matches, input);
  }

  // The development build times these four steps, so they are not private.

  findRoutes(): Promise<void> {
    return this.#take([0, () => this.#matchAddress()]);
  }

  async askGuards(
    router: GuardOwner,
    ownerOf: (matched: MatchedRoute) => GuardOwner,
  ): Promise<void> {
    if (router?.guard) await this.#ask(router, 0);
    for (const [depth, matched] of this.#content!.matches.entries()) {
      const owner = ownerOf(matched);
      if (owner?.guard) await this.#ask(owner, depth, matched);
    }
  }

  loadCode(): Promise<void> | undefined {
    const { url, codeBase } = this.input;
    const content = this.#content!;
    const load = async (depth: number, record: RouteRecord): Promise<void> => {
      const type = await loadClass(record.route, codeBase, this.navigation);
      // The pipeline may have gone on without this route meanwhile.
      if (type === pageClassOf(content.matches[depth]!) || depth >= this.#count) return;
      content.matches[depth] = createMatchedRoute(record, type, this.#match.params, url.search);
      this.input.matched(content, this.#count);
    };
    return this.#sideBySide(({ record, page }, depth) => {
      const { src, import: code, element } = record.route;
      return [!!(src || code || (element && !page)) && (() => load(depth, record))];
    });
  }

  loadContent(): Promise<void> | undefined {
    const content = this.#content!;
    return this.#sideBySide((matched, depth) => [
      !content.takeLoaded(depth) && (() => content.loadData(depth, this.navigation)),
      !!matched.record.route.source && (() => content.loadPage(depth, this.navigation)),
    ]);
  }

  async #matchAddress(): Promise<Stop | void> {
    const { url, path, routes, codeBase, router, forcesNotFound, resolveAddress } = this.input;
    const navigation = this.navigation;
    checkLength(url.href);
    if (!path) return 'not-found';
    if (navigation.failure) return navigation.failure;

    if (!forcesNotFound) {
      await navigation.wait(routes.modules.loadFor(path, codeBase));
      if (router.beforeRoute) {
        const context = { path, url: new URL(url), signal: navigation.signal };
        await navigation.wait(hooks.call(router, 'beforeRoute', context));
      }
      routes.modules.raiseFailures(!this.#match.chain.length || !!this.#match.isPartial);
    }

    const { chain, params, isPartial } = this.#match;
    const leaf = chain.at(-1);
    if (!leaf) return 'not-found';
    if (isPartial || forcesNotFound)
      return this.#stopAt(chain.length - (isPartial ? 0 : 1), 'not-found');
    if (leaf.redirect === undefined) return;
    // As a pattern, a script address would only be an odd path. Its author should hear of it.
    resolveAddress(leaf.route.redirect!);
    const written = { ...params, ...writtenParams(leaf.pattern, this.#match.path) };
    return resolveAddress(redirectTarget(leaf.redirect, written, url));
  }

  #stopAt(depth: number, stop: Stop): void {
    if (depth >= this.#count) return;
    if (stop instanceof RouterError && isRefusal(stop) && this.input.canStay) throw stop;
    this.#stop = stop;
    this.#count =
      isDetour(stop) || !depth ? 0 : countStaying(this.#match.chain.slice(0, depth), stop);
  }

  async #take([depth, run]: Step): Promise<void> {
    if (depth >= this.#count) return;
    const stop = await run().catch((thrown: unknown) => toRouterError(thrown, this.input.url.href));
    this.navigation.signal.throwIfAborted();
    if (stop) this.#stopAt(depth, stop);
  }

  /** Runs each route's steps, and waits only for those of routes that are still to show. */
  #sideBySide(
    stepsOf: (matched: MatchedRoute, depth: number) => (Step[1] | false)[],
  ): Promise<void> | undefined {
    const steps = this.#content!.matches.flatMap((matched, depth) =>
      stepsOf(matched, depth).flatMap((run): Step[] => (run ? [[depth, run]] : [])),
    );
    if (!steps.length) return undefined;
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

  #ask(owner: object, depth: number, own?: MatchedRoute): Promise<void> {
    const { resolveAddress, canStay } = this.input;
    const { navigation } = this;
    return this.#take([
      depth,
      async () => {
        const context = this.#content!.contextFor(own, navigation.signal);
        const answer = await navigation.wait(hooks.call(owner, 'guard', context));
        if (answer === false) return canStay ? 'cancelled' : 'not-found';
        if (typeof answer === 'string' || answer instanceof URL) return resolveAddress(answer);
      },
    ]);
  }
}
