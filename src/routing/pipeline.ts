import { toRouterError, type RouterError } from '../core/errors.js';
import { checkLength, isRefusal } from '../core/urls.js';
import { haveSameValues } from '../core/values.js';
import { importOf } from './code-loader.js';
import { classOf, definedClass, layoutsOf } from './element-types.js';
import {
  createMatchedRoute,
  mergedQuery,
  pageClassOf,
  type MatchedRoute,
} from './matched-route.js';
import type { PageClass } from './page-class.js';
import { redirectTarget, writtenParams } from './redirect.js';
import { createResolution, type Resolution } from './resolution.js';
import type { BeforeRoute, ElementType, GuardContext, PageSettings } from './route-definition.js';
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

export interface PipelineInput {
  readonly url: URL;
  /** Relative to the base. Outside the base there is none. */
  readonly path: string | undefined;
  readonly routes: RouteRegistry;
  /** What a route's `src` resolves against. */
  readonly codeBase: URL | string;
  readonly beforeRoute: BeforeRoute | null | undefined;
  readonly notFoundPage: ElementType | null | undefined;
  readonly forcesNotFound: boolean;
  /** The resolution whose loaded data may be used again. */
  readonly reusable: Resolution | undefined;
  /** Whether a page stays if the navigation is refused. If none does, the refusal must show. */
  readonly canStay: boolean;
  defaultLayout(): ElementType | undefined;
  /** Resolves what an author wrote against the base. Throws for an address that is refused. */
  resolveAddress(address: string | URL): URL;
}

/** In place of a page: an address to go to, no navigation at all, or a page load by the browser. */
export type Detour = URL | 'cancelled' | 'external';

export type PipelineResult = Resolution | Detour;

export function isDetour(result: PipelineResult): result is Detour {
  return typeof result === 'string' || result instanceof URL;
}

type Stop = Detour | 'not-found';

/** From one address to its pages: `beforeRoute`, match, guards, code and loaders. */
export class Pipeline {
  readonly #navigation: Abortable;
  readonly #input: PipelineInput;
  #matched: ChainMatch | undefined;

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
    const { url, canStay } = this.#input;
    try {
      return await this.#resolve();
    } catch (thrown) {
      this.#navigation.signal.throwIfAborted();
      const error = toRouterError(thrown, url.href);
      if (isRefusal(error) && canStay) throw error;
      return createResolution('error', url, this.#match, [], error);
    }
  }

  async #resolve(): Promise<PipelineResult> {
    const { url, path, routes, codeBase, beforeRoute, forcesNotFound, resolveAddress } =
      this.#input;
    const navigation = this.#navigation;
    checkLength(url.href);
    if (!path) return this.#notFound();

    if (navigation.failure) throw navigation.failure;
    if (forcesNotFound) return this.#notFound();

    await navigation.wait(routes.modules.loadFor(path, codeBase));
    await navigation.wait(beforeRoute?.({ path, url: new URL(url), signal: navigation.signal }));

    const { chain, params } = this.#match;
    const leaf = chain.at(-1);
    routes.modules.raiseFailures(!leaf);
    if (!leaf) return this.#notFound();
    if (leaf.redirect !== undefined) {
      // As a template, a script address would only be an odd path. Its author should hear of it.
      resolveAddress(leaf.route.redirect!);
      const written = { ...params, ...writtenParams(leaf.template, this.#match.path) };
      return resolveAddress(redirectTarget(leaf.redirect, written, url));
    }

    // The routes' guards come before the code loads, and the classes' guards after.
    const matchesOf = (types: (PageClass | undefined)[]): MatchedRoute[] =>
      chain.map((record, depth) => createMatchedRoute(record, types[depth], params, url.search));
    const knownTypes = chain.map(({ route }) => definedClass(route.element));
    let matches = matchesOf(knownTypes);
    let objection = await this.#guard(matches, ({ record }) => record.route);
    if (objection !== undefined) return objection;

    const types = await Promise.all(chain.map((record) => this.#loadClass(record)));
    if (types.some((type, depth) => type !== knownTypes[depth])) matches = matchesOf(types);
    objection = await this.#guard(matches, pageClassOf);
    if (objection !== undefined) return objection;

    const stop = await this.#loadAll(matches);
    return stop === 'not-found' ? this.#notFound() : (stop ?? this.#withLayouts('found', matches));
  }

  #contextFor(matched: MatchedRoute, matches: MatchedRoute[]): GuardContext {
    return {
      params: { ...this.#match.params },
      query: mergedQuery([...matches, matched]),
      url: new URL(this.#input.url),
      signal: this.#navigation.signal,
    };
  }

  /** Asks each route's guard, parent first. Gives nothing if all of them pass. */
  async #guard(
    matches: MatchedRoute[],
    ownerOf: (matched: MatchedRoute) => PageSettings | undefined,
  ): Promise<PipelineResult | undefined> {
    const { resolveAddress, canStay } = this.#input;
    for (const matched of matches) {
      const owner = ownerOf(matched);
      if (!owner?.guard) continue;
      const answer = await this.#navigation.wait(owner.guard(this.#contextFor(matched, matches)));
      if (answer === false) return canStay ? 'cancelled' : this.#notFound();
      if (typeof answer === 'string' || answer instanceof URL) return resolveAddress(answer);
    }
    return undefined;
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

  /** Runs the loaders and fetches side by side. Gives the first reason not to show the pages. */
  #loadAll(matches: MatchedRoute[]): Promise<Stop | undefined> {
    return new Promise((stop, reject) => {
      const loads = matches.flatMap((matched, depth) => {
        const old = this.#input.reusable?.matches[depth];
        const same = old && isSameRecord(old.record, matched.record) ? old : undefined;
        return [this.#loadData(matched, same, matches, stop), this.#fetchPage(matched, same, stop)];
      });
      Promise.all(loads).then(() => stop(undefined), reject);
    });
  }

  async #loadData(
    matched: MatchedRoute,
    old: MatchedRoute | undefined,
    matches: MatchedRoute[],
    stop: (reason: Stop) => void,
  ): Promise<void> {
    const { route } = matched.record;
    const owner = route.load ? route : pageClassOf(matched);
    if (!owner?.load) return;
    const isKeptParent =
      route.children?.length &&
      old &&
      haveSameValues(old.params, matched.params) &&
      haveSameValues(old.query, matched.query);
    const notFound = (): undefined => void stop('not-found');
    matched.data = isKeptParent
      ? old.data
      : (matched.freshData = await this.#navigation.wait(
          owner.load({ ...this.#contextFor(matched, matches), notFound }),
        ));
  }

  async #fetchPage(
    matched: MatchedRoute,
    old: MatchedRoute | undefined,
    stop: (reason: Stop) => void,
  ): Promise<void> {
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
    if (!page) return;
    if (typeof page === 'string' || page instanceof URL) return stop(page);
    matched.page = page;
    // A title is filled in like any other, so its own braces are doubled.
    matched.title ??= page.title?.replace(/[{}]/g, '$&$&');
  }

  async #notFound(): Promise<Resolution> {
    const { notFoundPage: element, url } = this.#input;
    if (!element) return this.#withLayouts('not-found', []);
    const type = await this.#navigation.wait(classOf(element));
    const record = { route: { path: '', element }, template: '', redirect: undefined };
    return this.#withLayouts('not-found', [createMatchedRoute(record, type, {}, url.search)]);
  }

  /** Waits for the layouts here, so that the old page stays meanwhile and a fault shows as one. */
  async #withLayouts(status: Resolution['status'], matches: MatchedRoute[]): Promise<Resolution> {
    const { url, defaultLayout } = this.#input;
    const resolution = createResolution(status, url, this.#match, matches);
    for (const [depth, { layout }] of resolution.pages.entries()) {
      await this.#navigation.wait(layoutsOf(depth ? layout : (layout ?? defaultLayout())));
    }
    return resolution;
  }
}
