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
import { createMatchedRoute, pageClassOf, type MatchedRoute } from './matched-route.js';
import { redirectTarget, writtenParams } from './redirect.js';
import type { Resolution } from './resolution.js';
import { loadClass } from './route-class.js';
import type { BeforeRoute, Guard } from './route-definition.js';
import type { ChainMatch } from './route-records.js';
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
  stepDone(step: PipelineStep): void;
  /** `owner` is the router, the route or the class that has the guard. */
  guardAnswered(answer: unknown, owner: object): void;
}

export type PipelineStep = 'match' | 'guards' | 'code' | 'loaders';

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
  #content: ChainContent | undefined;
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
    const abortEarly = (): void =>
      this.#content ? this.#content.abortEarly() : this.#input.preload?.controller.abort();
    this.#navigation.signal.addEventListener('abort', abortEarly);
    await this.#take([0, () => this.#findRoutes()]);
    this.#input.stepDone('match');
    if (this.#count) await this.#prepareRoutes();

    const stop = this.#stop;
    if (stop && !this.#count) abortEarly();
    if (stop && isDetour(stop)) return stop;
    const input = {
      ...this.#input,
      match: this.#match,
      wait: <T>(work: T) => this.#navigation.wait(work),
    };
    const matches = this.#content?.matches.slice(0, this.#count) ?? [];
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
    const { url, router, codeBase, stepDone } = this.#input;
    const { chain, params } = this.#match;
    const navigation = this.#navigation;
    const content = (this.#content = new ChainContent(this.#match, this.#input));
    const { matches } = content;
    content.startEarly(this.#count);

    // The router's and the routes' guards come before the code loads, and the classes' guards after.
    await this.#ask(router, 0);
    for (const [depth, { route }] of chain.entries()) await this.#ask(route, depth, matches[depth]);
    stepDone('guards');

    let hasNewMeta = false;
    await this.#sideBySide(
      chain.map((record, depth) => [
        depth,
        async () => {
          const type = await loadClass(record.route, codeBase, navigation);
          if (type === pageClassOf(matches[depth]!)) return;
          matches[depth] = createMatchedRoute(record, type, params, url.search);
          hasNewMeta ||= !!type?.meta;
          content.startEarly(this.#count);
        },
      ]),
    );
    stepDone('code');
    if (hasNewMeta) await this.#ask(router, 0);
    for (const [depth, matched] of matches.entries())
      await this.#ask(pageClassOf(matched), depth, matched);
    stepDone('guards');

    await this.#sideBySide(
      chain.flatMap((_, depth): Step[] => [
        [depth, () => content.loadData(depth, navigation)],
        [depth, () => content.fetchPage(depth, navigation)],
      ]),
    );
    stepDone('loaders');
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

  #ask(
    owner: { guard?: Guard | null } | undefined,
    depth: number,
    own?: MatchedRoute,
  ): Promise<void> | undefined {
    if (!owner?.guard) return undefined;
    const { resolveAddress, canStay, guardAnswered } = this.#input;
    return this.#take([
      depth,
      async () => {
        const answer = await this.#navigation.wait(
          owner.guard!(this.#content!.contextFor(own, this.#navigation.signal)),
        );
        guardAnswered(answer, owner);
        if (answer === false) return canStay ? 'cancelled' : 'not-found';
        if (typeof answer === 'string' || answer instanceof URL) return resolveAddress(answer);
      },
    ]);
  }
}
