import { buildPath } from '../core/build-path.js';
import { toRouterError } from '../core/errors.js';
import { haveSameValues } from '../core/values.js';
import type { Addresses } from '../router/addresses.js';
import { checkLength, isRefusal, parseUrl } from '../core/urls.js';
import type { Navigation } from '../router/navigation.js';
import { importOf } from './code-loader.js';
import { classOf, definedClass, layoutsOf } from './element-types.js';
import {
  createMatchedRoute,
  mergedQuery,
  pageClassOf,
  type MatchedRoute,
} from './matched-route.js';
import type { PageClass } from './page-class.js';
import type { PageModules } from './page-modules.js';
import type { BeforeRoute, ElementType, GuardContext, PageSettings } from './route-definition.js';
import { isSameRecord, type RouteRecord } from './route-records.js';
import type { ChainMatch, RouteRegistry } from './route-registry.js';
import { createResolution, pagesOf, type Resolution } from './resolution.js';

/** What a pipeline needs of its router. */
export interface PipelineSetting {
  readonly addresses: Addresses;
  readonly registry: RouteRegistry;
  readonly pageModules: PageModules;
  readonly beforeRoute: BeforeRoute | null | undefined;
  readonly notFoundPage: ElementType | null | undefined;
  defaultLayout(): ElementType | null | undefined;
  /** The resolution whose loaded data may be used again. */
  readonly reusable: Resolution | undefined;
  /** Whether a page stays if the navigation is refused. If none does, the refusal must show. */
  readonly canStay: boolean;
}

/** A resolution to show, an app address to go to instead, or `false` to cancel. */
export type PipelineResult = Resolution | URL | false;

/** Steps 2 to 5 for one address: `beforeRoute`, match, guards, code and loaders. */
export class Pipeline {
  readonly #setting: PipelineSetting;
  readonly #navigation: Navigation;
  readonly #url: URL;
  readonly #path: string | undefined;
  #matched: ChainMatch | undefined;

  constructor(setting: PipelineSetting, navigation: Navigation) {
    this.#setting = setting;
    this.#navigation = navigation;
    this.#url = setting.addresses.toApp(navigation.url);
    this.#path = setting.addresses.pathOf(this.#url);
  }

  /** Empty until step 3. */
  get #match(): ChainMatch {
    return this.#matched ?? this.#setting.registry.noMatch(this.#path ?? this.#url.pathname);
  }

  /** A failure becomes an error resolution. This throws only if the navigation is aborted or refused. */
  async run(): Promise<PipelineResult> {
    try {
      return await this.#resolve();
    } catch (thrown) {
      this.#navigation.signal.throwIfAborted();
      const error = toRouterError(thrown, this.#url.href);
      if (isRefusal(error) && this.#setting.canStay) throw error;
      return createResolution('error', this.#url, this.#match, [], error);
    }
  }

  async #resolve(): Promise<PipelineResult> {
    const { addresses, registry, pageModules, beforeRoute } = this.#setting;
    const navigation = this.#navigation;
    const url = this.#url;
    const path = this.#path;
    checkLength(url.href);
    if (!path) return this.#notFound();

    if (navigation.failure || navigation.request.cause === 'not-found') {
      this.#matched = registry.match(path);
      if (navigation.failure) throw navigation.failure;
      return this.#notFound();
    }

    await navigation.wait(pageModules.loadFor(path));
    await navigation.wait(beforeRoute?.({ path, url: new URL(url), signal: navigation.signal }));

    const { chain, params } = (this.#matched = registry.match(path));
    const leaf = chain.at(-1);
    pageModules.raiseFailures(!leaf);
    if (!leaf) return this.#notFound();
    if (leaf.redirect !== undefined) {
      // As a template, a script address would only be an odd path. Its author should hear of it.
      parseUrl(leaf.route.redirect!, url);
      return addresses.fromPath(buildPath(leaf.redirect, params) + url.search + url.hash);
    }

    const levelsOf = (types: (PageClass | undefined)[]): MatchedRoute[] =>
      chain.map((record, depth) => createMatchedRoute(record, types[depth], params, url.search));
    const knownTypes = chain.map(({ route }) => definedClass(route.element));
    let levels = levelsOf(knownTypes);
    let refusal = await this.#guard(levels, ({ record }) => record.route);
    if (refusal !== undefined) return refusal;

    const types = await Promise.all(chain.map((record) => this.#loadClass(record)));
    if (types.some((type, depth) => type !== knownTypes[depth])) levels = levelsOf(types);
    refusal = await this.#guard(levels, pageClassOf);
    if (refusal !== undefined) return refusal;

    return (await this.#loadData(levels)) ? this.#withLayouts('found', levels) : this.#notFound();
  }

  #contextFor(level: MatchedRoute, levels: MatchedRoute[]): GuardContext {
    return {
      params: { ...this.#match.params },
      query: mergedQuery([...levels, level]),
      url: new URL(this.#url),
      signal: this.#navigation.signal,
    };
  }

  /** Asks each level's guard, parent first. Gives nothing if all of them pass. */
  async #guard(
    levels: MatchedRoute[],
    ownerOf: (level: MatchedRoute) => PageSettings | undefined,
  ): Promise<PipelineResult | undefined> {
    const { addresses, canStay } = this.#setting;
    for (const level of levels) {
      const owner = ownerOf(level);
      if (!owner?.guard) continue;
      const answer = await this.#navigation.wait(owner.guard(this.#contextFor(level, levels)));
      if (answer === false) return canStay ? false : this.#notFound();
      if (typeof answer === 'string' || answer instanceof URL) {
        return addresses.resolve(answer, this.#navigation.url);
      }
    }
    return undefined;
  }

  async #loadClass({ route }: RouteRecord): Promise<PageClass | undefined> {
    const navigation = this.#navigation;
    const code = await navigation.wait(importOf(route, this.#setting.addresses.codeBase)?.get());
    if (route.element) return navigation.wait(classOf(route.element, !!code));
    const fallback = (code as { default?: PageClass } | undefined)?.default;
    const isElement = fallback?.prototype instanceof HTMLElement;
    return isElement && !route.content ? classOf(fallback) : undefined;
  }

  /** Runs the loaders side by side. Gives `false` as soon as one of them calls `notFound()`. */
  #loadData(levels: MatchedRoute[]): Promise<boolean> {
    const before = this.#setting.reusable?.levels ?? [];
    return new Promise((resolve, reject) => {
      const notFound = (): undefined => void resolve(false);
      const loads = levels.map(async (level, depth) => {
        const { route } = level.record;
        const owner = route.load ? route : pageClassOf(level);
        if (!owner?.load) return;
        const old = before[depth];
        const isKeptParent =
          route.children?.length &&
          old &&
          isSameRecord(old.record, level.record) &&
          haveSameValues(old.params, level.params) &&
          haveSameValues(old.query, level.query);
        level.data = isKeptParent
          ? old.data
          : await this.#navigation.wait(
              owner.load({ ...this.#contextFor(level, levels), notFound }),
            );
      });
      Promise.all(loads).then(() => resolve(true), reject);
    });
  }

  async #notFound(): Promise<Resolution> {
    const element = this.#setting.notFoundPage;
    if (!element) return createResolution('not-found', this.#url, this.#match, []);
    const type = await this.#navigation.wait(classOf(element));
    const record = { route: { path: '', element }, template: '', redirect: undefined };
    return this.#withLayouts('not-found', [createMatchedRoute(record, type, {}, this.#url.search)]);
  }

  /** Waits for the layouts here, so that the old page stays meanwhile and a fault shows as one. */
  async #withLayouts(status: Resolution['status'], levels: MatchedRoute[]): Promise<Resolution> {
    const resolution = createResolution(status, this.#url, this.#match, levels);
    for (const [depth, { layout }] of pagesOf(resolution).entries()) {
      await this.#navigation.wait(
        layoutsOf(depth ? layout : (layout ?? this.#setting.defaultLayout())),
      );
    }
    return resolution;
  }
}
