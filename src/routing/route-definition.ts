import type { KeyList } from '../core/keep-query.js';
import type { Values } from '../core/values.js';
import type { Lookup } from './compiled-route.js';
import type { QuerySpec, QueryValues } from '../core/query-spec.js';
import type { RouteParams } from '../core/pattern-types.js';
import type { PageSource } from './page-source.js';
import type { IfRegistered } from './register.js';

type MaybePromise<T> = T | PromiseLike<T>;

/** A custom element, by tag or by its registered class. */
export type ElementType = string | CustomElementConstructor;

/** Whatever an app says about its routes. Augment this interface to type it. */
export interface RouteMeta {
  [name: string]: unknown;
}

export interface BeforeRouteContext {
  /** Relative to the base, with a leading slash. */
  path: string;
  url: URL;
  /** Aborts if the navigation is cancelled or superseded, and never after a success. */
  signal: AbortSignal;
}

/** Awaited before each match, so it can add routes. */
export type BeforeRoute = (context: BeforeRouteContext) => unknown;

export interface GuardContext<Pattern extends string = string, Spec = QuerySpec> {
  params: RouteParams<Pattern>;
  query: QueryValues<Spec>;
  /** The metadata of the whole chain of routes, merged so that a child's values win. */
  meta: RouteMeta;
  url: URL;
  /** Aborts if the navigation is cancelled or superseded, and never after a success. */
  signal: AbortSignal;
  /** Renders the not-authorized slot at this URL, whatever the hook goes on to return or throw. */
  notAuthorized(): undefined;
}

export interface LoadContext<
  Pattern extends string = string,
  Spec = QuerySpec,
> extends GuardContext<Pattern, Spec> {
  /** Renders not-found at this URL, whatever the loader goes on to return or throw. */
  notFound(): undefined;
  /** Redirects to another URL, whatever the loader goes on to return or throw. */
  redirect(url: string | URL): undefined;
  /** Resolves with the merged data of the routes above this one. */
  parent(): Promise<Values>;
}

/** `false` cancels, a URL redirects, and anything else lets the navigation go on. */
export type GuardResult = MaybePromise<boolean | string | URL | undefined | void>;

export type Guard = (context: GuardContext) => GuardResult;

/** Its entries become properties of the page. */
export type LoadResult = MaybePromise<object | null | undefined | void>;

/**
 * To check the result of a hook that calls `href`, the compiler would need the type of the very table
 * that the hook is in. Only `any` keeps it from trying.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Unchecked<Result> = IfRegistered<any, Result>;

/** The settings that a route can have, and that a page class can have as static fields. */
export interface PageSettings<Pattern extends string = string, Spec = QuerySpec> {
  /** Query keys to set as properties. */
  query?: Spec;
  /** The layout around the page, or `'none'`. */
  layout?: ElementType;
  /** The document's title, with each `{name}` filled in. */
  pageTitle?: string;
  /** Creates a new element when a parameter changes, instead of reusing the page. */
  recreate?: boolean;
  /** Lets the loader, or the fetch of the page, start before the guards have run. */
  preload?: boolean;
  /** The query keys that the loader depends on. It does not run again when only others change. */
  loadOn?: KeyList;
  /** For how many seconds the loader's result is reused, on any visit with the same values. */
  maxAge?: number;
  /** Back and Forward bring the page back as it was left. */
  keepAlive?: boolean;
  /** Anything that guards, loaders and `route.meta` should know. */
  meta?: RouteMeta;
  guard?(context: GuardContext<Pattern, Spec>): Unchecked<GuardResult>;
  load?(context: LoadContext<Pattern, Spec>): Unchecked<LoadResult>;
}

/** The pages that a route or a router renders in its own view, in place of a child. */
export interface BoundarySettings {
  /** Rendered if a route below calls `notFound()`, or no route below matches the URL. */
  notFoundPage?: ElementType;
  /** Rendered if a route below fails. It gets `error` as a property. */
  errorPage?: ElementType;
  /** Rendered if access to a route below is denied. It gets `error` as a property. */
  notAuthorizedPage?: ElementType;
  /** Rendered while a slow child is loading. */
  navigatingPage?: ElementType;
}

export type BoundaryKind = 'not-found' | 'not-authorized' | 'error' | 'navigating';

export interface RouteDefinition<Pattern extends string = string, Spec = QuerySpec>
  extends PageSettings<Pattern, Spec>, BoundarySettings {
  /** A child's path is relative to its parent's, unless it starts with `/`. `''` is the index. */
  path: Pattern | readonly Pattern[];
  /** What `navigation.hrefFor()` and `route.name` know the route by. */
  name?: string;
  /** The page. Without it, the page is the class that `import` returns or exports by default. */
  element?: ElementType;
  /** Loads the page's code on first use. */
  import?: () => PromiseLike<unknown>;
  /** A path pattern to go to instead. Its query is merged over the visitor's, and its fragment wins. */
  redirect?: string;
  children?: readonly RouteDefinition[];
  /** @internal The `<app-route>` that declares the route. Only a tag can set the fields below. */
  readonly tag?: Element;
  /** @internal A module, or an HTML file if there is a `source`. */
  src?: string;
  /** @internal The attribute that `load` was made from. A route with another one is another route. */
  json?: string;
  /** @internal The URL that `json` stands for. The loader must run again if that changes. */
  jsonUrl?(lookup: Lookup, query: Values): string | undefined;
  /** @internal */
  source?: PageSource;
  /** @internal */
  readonly content?: HTMLTemplateElement | null;
  /** @internal Returns the tag's `<template slot>` of this kind. */
  templateFor?(kind: BoundaryKind): HTMLTemplateElement | undefined;
}

/** As an intersection, this would take the compiler three times as long for a large table. */
interface WithChildren<
  Pattern extends string,
  Spec extends QuerySpec,
  Children extends readonly RouteDefinition[],
  Name extends string,
> extends RouteDefinition<Pattern, Spec> {
  name?: Name;
  children?: Children;
}

/** What `Register` needs to know of a route that has been through `defineRoute`. */
export interface DefinedRoute<
  Pattern extends string,
  Spec extends QuerySpec,
  Children extends readonly RouteDefinition[],
  Name extends string = string,
> extends RouteDefinition {
  name: Name;
  path: Pattern | readonly Pattern[];
  query: Spec;
  children: Children;
}

/** Returns `route` as it is. It exists so that `guard` and `load` get their types from the route. */
export function defineRoute<
  const Pattern extends string,
  const Spec extends QuerySpec = Record<never, never>,
  const Children extends readonly RouteDefinition[] = readonly RouteDefinition[],
  const Name extends string = string,
>(
  route: IfRegistered<WithChildren<Pattern, Spec, Children, Name>, RouteDefinition<Pattern, Spec>>,
): IfRegistered<DefinedRoute<Pattern, Spec, Children, Name>, RouteDefinition> {
  return route as never;
}

export function boundaryOf(
  owner: BoundarySettings,
  kind: BoundaryKind,
): ElementType | HTMLTemplateElement | undefined {
  const name =
    `${kind.replace(/-./, ([, letter]) => letter!.toUpperCase())}Page` as keyof BoundarySettings;
  return owner[name] || (owner as RouteDefinition).templateFor?.(kind);
}
