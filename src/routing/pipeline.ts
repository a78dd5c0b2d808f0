import { notAuthorizedError, toRouterError } from '../core/errors.js';
import { isThenable } from '../core/promises.js';
import { checkLength, isRefusal } from '../core/urls.js';
import type { Navigation } from '../router/navigation.js';
import type { Router } from '../router/router.js';
import { boundaryKindFor, countReused, withBoundary, withLayouts } from './boundaries.js';
import { loadClass } from './code-loader.js';
import type { Lookup } from './compiled-route.js';
import { createMatch, createMatches, hookContext, pageClassOf, type Match } from './match.js';
import { redirectTarget, writtenParams } from '../core/redirect.js';
import type { Result } from './resolution.js';
import { contentSteps } from './route-cache.js';

/** Work for one route. It returns a result, or throws, if that route cannot be rendered. */
export type Step = () => Promise<Result | void>;

/**
 * Works out what a router renders for a navigation's URL. Nothing changes on the screen yet. An error
 * in the app's code becomes an error page, so this throws only on an abort or for an unsafe URL.
 */
export async function resolve(router: Router, navigation: Navigation): Promise<Result> {
  const { current, trace } = router;
  const url = router.urls.toApp(navigation.url);
  if (current && !router.mustResolve(navigation))
    return {
      type: 'render',
      to: { ...current, url, route: { ...current.route, url: new URL(url) } },
    };

  router.noteResolve();
  const run = new Run(router, navigation, url);
  await trace('match', navigation, () => run.step(0, () => findRoutes(run)));
  const { lookup } = run;
  const matches = run.count ? createMatches(router, lookup) : [];
  if (run.count) {
    router.emit('matched', lookup, matches, run.count, navigation);
    // The guards of the router and the routes come first, so that a refused visitor loads no code.
    await trace('guards', navigation, () =>
      askGuards(run, matches, true, ({ route }) => route.definition),
    );
    const metas = matches.map((match) => pageClassOf(match)?.meta);
    await trace('code', navigation, () =>
      run.sideBySide(matches.map((_, depth) => codeSteps(run, matches, depth))),
    );
    // The router's guard is asked again if a class has brought metadata that it has not seen.
    const hasNewMeta = matches.some((match, depth) => pageClassOf(match)?.meta !== metas[depth]);
    await trace('guards', navigation, () => askGuards(run, matches, hasNewMeta, pageClassOf));
    await trace('loaders', navigation, () =>
      run.sideBySide(
        matches.map((match) => contentSteps(router, navigation, { lookup, matches }, match)),
      ),
    );
  }

  const { result, count } = run;
  if (!result)
    return { type: 'render', to: await withLayouts(router, lookup, matches, navigation) };
  if (result.type !== 'not-found' && result.type !== 'error') return result;
  return {
    type: 'render',
    to: await withBoundary(router, lookup, matches.slice(0, count), result.error, navigation),
  };
}

/** Runs the steps of one `resolve()`. When a route fails, the routes above its boundary carry on. */
class Run {
  readonly router: Router;
  readonly navigation: Navigation;
  readonly url: URL;
  /** Whether there is a page to stay on. Without one, a guard's `false` must render not-found. */
  readonly canCancel: boolean;
  /** Why the outermost route that has failed so far cannot be rendered. */
  result: Result | undefined;
  /** How many routes, from the outermost, can still be rendered. */
  count = Infinity;
  /** The depth of the route that `result` is for. */
  #failedAt = Infinity;
  #lookup: Lookup | undefined;

  constructor(router: Router, navigation: Navigation, url: URL) {
    this.router = router;
    this.navigation = navigation;
    this.url = url;
    this.canCancel = !!router.current && navigation.kind !== 'rematch';
  }

  /** The lookup is made on first use, because `beforeRoute` may add routes until then. */
  get lookup(): Lookup {
    return (this.#lookup ??= this.router.match(this.url));
  }

  /** Lowers `count`, so that all later steps skip the routes from there on. A redirect lowers it to 0. */
  stopAt(depth: number, result: Result): void {
    if (depth >= this.#failedAt) return;
    if (result.type === 'error' && isRefusal(result.error) && this.canCancel) throw result.error;
    const above = depth ? this.lookup.chain.slice(0, depth) : [];
    const kind =
      (result.type === 'error' || result.type === 'not-found') &&
      boundaryKindFor(this.router, above, result.error);
    this.result = result;
    this.#failedAt = depth;
    this.count = kind ? countReused(above, kind) : 0;
  }

  async step(depth: number, step: Step): Promise<void> {
    if (depth >= this.count) return;
    const result = await step().catch((thrown): Result => ({
      type: 'error',
      error: toRouterError(thrown, this.url.href),
    }));
    this.navigation.signal.throwIfAborted();
    if (result) this.stopAt(depth, result);
  }

  /** Starts all steps at once, and waits for those above the outermost failure, because one of them may overrule it. */
  sideBySide(stepsByDepth: Step[][]): Promise<void> | undefined {
    const open = new Set(
      stepsByDepth
        .slice(0, this.count)
        .flatMap((steps, depth) => steps.map((step) => ({ depth, step }))),
    );
    if (!open.size) return undefined;
    return new Promise((resolve, reject) => {
      for (const each of open) {
        this.step(each.depth, each.step).then(() => {
          open.delete(each);
          if ([...open].every(({ depth }) => depth >= this.#failedAt)) resolve();
        }, reject);
      }
    });
  }
}

async function findRoutes(run: Run): Promise<Result | void> {
  const { router, navigation, url } = run;
  const path = router.urls.pathOf(url);
  const isForcedNotFound = navigation.request.notFoundFor === router;
  checkLength(url.href);
  if (!path) return { type: 'not-found' };
  if (navigation.failure) throw navigation.failure;

  if (!isForcedNotFound) {
    const { modules } = router.routes;
    await navigation.wait(modules.loadFor(path));
    if (router.element.beforeRoute) {
      const context = { path, url: new URL(url), signal: navigation.signal };
      await navigation.wait(router.callHook(router.element, 'beforeRoute', context));
    }
    modules.reportFailures(!run.lookup.chain.length || !!run.lookup.isPartial);
  }

  const { chain, params, isPartial, path: matchedPath } = run.lookup;
  const leaf = chain.at(-1);
  if (!leaf) return { type: 'not-found' };
  if (isPartial || isForcedNotFound)
    return run.stopAt(chain.length - (isPartial ? 0 : 1), { type: 'not-found' });
  if (leaf.redirect === undefined) return;
  // This throws for a `javascript:` URL, which as a pattern would only be an odd path.
  router.urls.resolve(leaf.definition.redirect!, navigation.url);
  const written = { ...params, ...writtenParams(leaf.pattern, matchedPath) };
  return {
    type: 'redirect',
    url: router.urls.resolve(redirectTarget(leaf.redirect, written, url), navigation.url),
  };
}

/** Asks one guard after the other, outermost first. `ownerOf` picks a route's definition or its class. */
async function askGuards(
  run: Run,
  matches: readonly Match[],
  asksRouter: boolean,
  ownerOf: (match: Match) => { readonly guard?: unknown } | undefined,
): Promise<void> {
  const { router, navigation } = run;
  const ask = (owner: object, depth: number, own?: Match): Promise<void> =>
    run.step(depth, async () => {
      let onRefusal: (nothing: void) => void;
      const refused = new Promise<void>((resolve) => (onRefusal = resolve));
      const context = {
        ...hookContext(run.lookup, matches, own, navigation.signal),
        notAuthorized: () =>
          onRefusal(run.stopAt(depth, { type: 'error', error: notAuthorizedError(run.url) })),
      };
      const work = router.callHook(owner, 'guard', context);
      // As in a loader, `notAuthorized()` counts at once, even if the guard's promise never settles.
      const returned = await navigation.wait(
        isThenable(work) ? Promise.race([refused, work]) : work,
      );
      if (returned === false) return { type: run.canCancel ? 'cancelled' : 'not-found' };
      if (typeof returned === 'string' || returned instanceof URL)
        return { type: 'redirect', url: router.urls.resolve(returned, navigation.url) };
    });
  if (asksRouter && router.element.guard) await ask(router.element, 0);
  for (const [depth, match] of matches.entries()) {
    const owner = ownerOf(match);
    if (owner?.guard) await ask(owner, depth, match);
  }
}

/** Imports a route's code, and replaces its match with one that has the settings of the page's class. */
function codeSteps(run: Run, matches: Match[], depth: number): Step[] {
  const { router, navigation, lookup } = run;
  const { route, page } = matches[depth]!;
  const { src, import: code, element } = route.definition;
  const step: Step = async () => {
    const type = await loadClass(route.definition, router.urls.codeBase, navigation);
    if (type === pageClassOf(matches[depth]!) || depth >= run.count) return;
    matches[depth] = createMatch(route, type, lookup.params, lookup.url.search);
    router.emit('matched', lookup, matches, run.count, navigation);
  };
  return src || code || (element && !page) ? [step] : [];
}
