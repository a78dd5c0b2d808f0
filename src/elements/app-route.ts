import type { PropertyDeclarations, ReactiveElement } from '@lit/reactive-element';
import type { QuerySpec } from '../core/query-spec.js';
import type { Feature, FeatureClass } from '../router/feature.js';
import type { PageSource } from '../routing/page-source.js';
import type { ElementType, RouteDefinition, RouteMeta } from '../routing/route-definition.js';
import { routerContext } from './shared/contexts.js';
import * as features from './shared/route-features.js';
import { RouteTags } from './shared/route-tags.js';
import { RouterConsumer } from './shared/router-consumer.js';
import { RouterElement } from './shared/router-element.js';

type RouteFeature = Feature & {
  sourceOf?(tag: AppRoute): PageSource | undefined;
  jsonUrlOf?(tag: AppRoute): RouteDefinition['jsonUrl'];
  loaderOf?(tag: AppRoute): RouteDefinition['load'];
};

/**
 * Declares a route. It shows `element`, an HTML file, or a child `<template>`. Nested ones are its child routes.
 *
 * @tag app-route
 */
export class AppRoute extends RouterElement {
  static override properties: PropertyDeclarations = {
    path: {},
    name: {},
    element: {},
    src: {},
    html: { type: Boolean },
    select: {},
    morph: { type: Boolean },
    json: {},
    query: {},
    layout: {},
    pageTitle: { attribute: 'page-title' },
    redirect: {},
    recreate: { type: Boolean },
    preload: { type: Boolean },
    loadOn: { attribute: 'load-on' },
    maxAge: { attribute: 'max-age' },
    keepAlive: { type: Boolean, attribute: 'keep-alive' },
    notFoundPage: { attribute: 'not-found-page' },
    notAuthorizedPage: { attribute: 'not-authorized-page' },
    errorPage: { attribute: 'error-page' },
    navigatingPage: { attribute: 'navigating-page' },
    meta: { attribute: false },
    guard: { attribute: false },
    load: { attribute: false },
  };

  /** The path pattern. A child's is relative to its parent's, and `""` is the index. */
  declare path?: string;
  /** What `navigation.hrefFor()` and `route.name` know the route by. */
  declare name?: string;
  /** The page's tag or class. */
  declare element?: ElementType;
  /** An HTML file, in which `{name}` takes a route value, or a module that defines the page. It is resolved against the base and loaded on first use. */
  declare src?: string;
  /**
   * Treats `src` as HTML, whatever its file name. Without `src`, the route is server-rendered: its
   * own URL is fetched.
   */
  declare html?: boolean;
  /** A selector for the element whose content is the page, in the fetched HTML. */
  declare select?: string;
  /** For a server-rendered route: patches the view instead of replacing it, if the path stays the same. */
  declare morph?: boolean;
  /** A URL whose JSON is loaded for the page, as `url as name`. `{name}` takes a route or query value. The default name is `data`. */
  declare json?: string;
  /** Query keys to set as properties: `key[:type][=default] [as property]`, comma-separated. */
  declare query?: QuerySpec;
  /** The layout around the page, or `none`. */
  declare layout?: ElementType;
  /** The document's title, with each `{name}` filled in. */
  declare pageTitle?: string;
  /** A path pattern to go to instead. Its query is merged over the visitor's, and its fragment wins. */
  declare redirect?: string;
  /** Makes a new element when a parameter changes. */
  declare recreate?: boolean;
  /** Lets the loader, or the fetch of the page, start before the guards have run. */
  declare preload?: boolean;
  /** The query keys that the loader depends on, beside those in `json`. It may be empty. */
  declare loadOn?: string | readonly string[];
  /** For how many seconds the loader's result is reused, on any visit with the same values. */
  declare maxAge?: number | string;
  /** Makes Back and Forward bring the page back as it was left. */
  declare keepAlive?: boolean;
  /**
   * Rendered in this page's view when a child is not found. A `<template slot="not-found">` does the
   * same.
   */
  declare notFoundPage?: ElementType;
  /**
   * Rendered in this page's view when a child fails, with `error` as a property. Or use a `<template
   * slot="error">`.
   */
  declare errorPage?: ElementType;
  /** Rendered in this page's view when access to a child is denied, with `error` as a property. Or use a `<template slot="not-authorized">`. */
  declare notAuthorizedPage?: ElementType;
  /** Rendered in this page's view while a slow child loads. Or use a `<template slot="navigating">`. */
  declare navigatingPage?: ElementType;
  /** Anything that guards, loaders and `route.meta` should know. The tag's `data-*` attributes are part of it. */
  declare meta?: RouteMeta;
  /** Decides whether the route may be entered. Return `false` to cancel, or a URL to redirect. */
  declare guard?: RouteDefinition['guard'];
  /** Loads the page's data. The entries of the object that it returns become properties of the page. */
  declare load?: RouteDefinition['load'];

  #features: RouteFeature[] = [];
  #tags: RouteTags | undefined;

  constructor() {
    super();
    new RouterConsumer(this, routerContext, (router) => {
      this.#tags?.delete(this);
      this.#tags =
        router &&
        ((router.routes.tags ??= new RouteTags(() => router.routes.invalidate())) as RouteTags);
      this.#tags?.add(this);
      const types = router ? Object.values<FeatureClass<RouteFeature>>(features) : [];
      this.#features = types.map((type) => router!.use(type));
    });
  }

  /** @internal */
  get pageSource(): PageSource | undefined {
    return this.#features.map((feature) => feature.sourceOf?.(this)).find(Boolean);
  }

  /** @internal */
  get loader(): RouteDefinition['load'] {
    return this.#features.map((feature) => feature.loaderOf?.(this)).find(Boolean) ?? this.load;
  }

  /** @internal */
  get jsonUrlFor(): RouteDefinition['jsonUrl'] {
    return this.#features.map((feature) => feature.jsonUrlOf?.(this)).find(Boolean);
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  /**
   * Notifies the router synchronously, so that a guard which is set just before `navigateTo` counts.
   * @internal
   */
  override requestUpdate(...change: Parameters<ReactiveElement['requestUpdate']>): void {
    super.requestUpdate(...change);
    const [name, old] = change;
    if (name && this[name as keyof this] !== old) this.#tags?.noteChange(this);
  }
}
