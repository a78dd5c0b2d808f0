import { buildPath } from '../core/build-path.js';
import { toRouterError } from '../core/errors.js';
import { haveSameValues } from '../core/values.js';
import type { AddressSpace } from '../navigation/address-space.js';
import { checkLength, isRefusal, parseUrl } from '../navigation/urls.js';
import type { Visit } from '../navigation/visit.js';
import { importOf } from './code-loader.js';
import { classOf, definedClass, layoutsOf } from './element-types.js';
import { createLevel, mergedQuery, pageClassOf, type Level } from './level.js';
import type { PageClass } from './page-class.js';
import type { PageModules } from './page-modules.js';
import type { BeforeRoute, ElementType, GuardContext, PageSettings } from './route-definition.js';
import { isSameRecord, type RouteRecord } from './route-records.js';
import type { ChainMatch, RouteRegistry } from './route-registry.js';
import { createScene, pagesOf, type Scene } from './scene.js';

/** What a pipeline needs of its router. */
export interface PipelineSetting {
  readonly space: AddressSpace;
  readonly registry: RouteRegistry;
  readonly pageModules: PageModules;
  readonly beforeRoute: BeforeRoute | null | undefined;
  readonly notFoundPage: ElementType | null | undefined;
  defaultLayout(): ElementType | null | undefined;
  /** The scene whose loaded data may be used again. */
  readonly reusable: Scene | undefined;
  /** Whether a page stays if the navigation is refused. If none does, the refusal must show. */
  readonly canStay: boolean;
}

/** A scene to show, an app address to go to instead, or `false` to cancel. */
export type Resolution = Scene | URL | false;

/** Steps 2 to 5 for one address: `beforeRoute`, match, guards, code and loaders. */
export class Pipeline {
  readonly #setting: PipelineSetting;
  readonly #visit: Visit;
  readonly #url: URL;
  readonly #path: string | undefined;
  #matched: ChainMatch | undefined;

  constructor(setting: PipelineSetting, visit: Visit) {
    this.#setting = setting;
    this.#visit = visit;
    this.#url = setting.space.toApp(visit.url);
    this.#path = setting.space.pathOf(this.#url);
  }

  /** Empty until step 3. */
  get #match(): ChainMatch {
    return this.#matched ?? this.#setting.registry.noMatch(this.#path ?? this.#url.pathname);
  }

  /** A failure becomes an error scene. This throws only if the visit is aborted or refused. */
  async run(): Promise<Resolution> {
    try {
      return await this.#resolve();
    } catch (thrown) {
      this.#visit.signal.throwIfAborted();
      const error = toRouterError(thrown, this.#url.href);
      if (isRefusal(error) && this.#setting.canStay) throw error;
      return createScene('error', this.#url, this.#match, [], error);
    }
  }

  async #resolve(): Promise<Resolution> {
    const { space, registry, pageModules, beforeRoute } = this.#setting;
    const visit = this.#visit;
    const url = this.#url;
    const path = this.#path;
    checkLength(url.href);
    if (!path) return this.#notFound();

    if (visit.failure || visit.request.cause === 'not-found') {
      this.#matched = registry.match(path);
      if (visit.failure) throw visit.failure;
      return this.#notFound();
    }

    await visit.wait(pageModules.loadFor(path));
    await visit.wait(beforeRoute?.({ path, url: new URL(url), signal: visit.signal }));

    const { chain, params } = (this.#matched = registry.match(path));
    const leaf = chain.at(-1);
    pageModules.raiseFailures(!leaf);
    if (!leaf) return this.#notFound();
    if (leaf.redirect !== undefined) {
      // As a template, a script address would only be an odd path. Its author should hear of it.
      parseUrl(leaf.route.redirect!, url);
      return space.fromPath(buildPath(leaf.redirect, params) + url.search + url.hash);
    }

    const levelsOf = (types: (PageClass | undefined)[]): Level[] =>
      chain.map((record, depth) => createLevel(record, types[depth], params, url.search));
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

  #contextFor(level: Level, levels: Level[]): GuardContext {
    return {
      params: { ...this.#match.params },
      query: mergedQuery([...levels, level]),
      url: new URL(this.#url),
      signal: this.#visit.signal,
    };
  }

  /** Asks each level's guard, parent first. Gives nothing if all of them pass. */
  async #guard(
    levels: Level[],
    ownerOf: (level: Level) => PageSettings | undefined,
  ): Promise<Resolution | undefined> {
    const { space, canStay } = this.#setting;
    for (const level of levels) {
      const owner = ownerOf(level);
      if (!owner?.guard) continue;
      const answer = await this.#visit.wait(owner.guard(this.#contextFor(level, levels)));
      if (answer === false) return canStay ? false : this.#notFound();
      if (typeof answer === 'string' || answer instanceof URL) {
        return space.resolve(answer, this.#visit.url);
      }
    }
    return undefined;
  }

  async #loadClass({ route }: RouteRecord): Promise<PageClass | undefined> {
    const visit = this.#visit;
    const code = await visit.wait(importOf(route, this.#setting.space.codeBase)?.get());
    if (route.element) return visit.wait(classOf(route.element, !!code));
    const fallback = (code as { default?: PageClass } | undefined)?.default;
    const isElement = fallback?.prototype instanceof HTMLElement;
    return isElement && !route.content ? classOf(fallback) : undefined;
  }

  /** Runs the loaders side by side. Gives `false` as soon as one of them calls `notFound()`. */
  #loadData(levels: Level[]): Promise<boolean> {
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
          : await this.#visit.wait(owner.load({ ...this.#contextFor(level, levels), notFound }));
      });
      Promise.all(loads).then(() => resolve(true), reject);
    });
  }

  async #notFound(): Promise<Scene> {
    const element = this.#setting.notFoundPage;
    if (!element) return createScene('not-found', this.#url, this.#match, []);
    const type = await this.#visit.wait(classOf(element));
    const record = { route: { path: '', element }, template: '', redirect: undefined };
    return this.#withLayouts('not-found', [createLevel(record, type, {}, this.#url.search)]);
  }

  /** Waits for the layouts here, so that the old page stays meanwhile and a fault shows as one. */
  async #withLayouts(status: Scene['status'], levels: Level[]): Promise<Scene> {
    const scene = createScene(status, this.#url, this.#match, levels);
    for (const [depth, { layout }] of pagesOf(scene).entries()) {
      await this.#visit.wait(layoutsOf(depth ? layout : (layout ?? this.#setting.defaultLayout())));
    }
    return scene;
  }
}
