import type { QuerySpec, QueryValues } from '../core/query-spec.js';
import type { RouteParams } from '../core/template-types.js';
import type { FetchPage } from './fetched-page.js';

type MaybePromise<T> = T | PromiseLike<T>;

/** A custom element, by tag or by its registered class. */
export type ElementType = string | CustomElementConstructor;

export interface BeforeRouteContext {
  /** Relative to the base, with a leading slash. */
  path: string;
  url: URL;
  /** Aborts if the navigation is given up, and never on success. */
  signal: AbortSignal;
}

/** Awaited before each match, so it can add routes. */
export type BeforeRoute = (context: BeforeRouteContext) => unknown;

export interface GuardContext<Template extends string = string, Spec = QuerySpec> {
  params: RouteParams<Template>;
  query: QueryValues<Spec>;
  url: URL;
  /** Aborts if the navigation is given up, and never on success. */
  signal: AbortSignal;
}

export interface LoadContext<
  Template extends string = string,
  Spec = QuerySpec,
> extends GuardContext<Template, Spec> {
  /** Shows not-found at this address, whatever the loader goes on to return or throw. */
  notFound(): undefined;
}

/** `false` cancels, an address redirects, and anything else lets the navigation go on. */
export type GuardAnswer = MaybePromise<boolean | string | URL | undefined | void>;

/** Its entries become properties of the page. */
export type LoadResult = MaybePromise<object | null | undefined | void>;

/** What a route can set, and a page class as statics. */
export interface PageSettings<Template extends string = string, Spec = QuerySpec> {
  /** Query keys to set as properties. */
  query?: Spec;
  /** The layout around the page, or `'none'`. */
  layout?: ElementType;
  /** The document's title, with each `{name}` filled in. */
  pageTitle?: string;
  /** Make a new element when a parameter changes. */
  recreate?: boolean;
  guard?(context: GuardContext<Template, Spec>): GuardAnswer;
  load?(context: LoadContext<Template, Spec>): LoadResult;
}

export interface RouteDefinition<
  Template extends string = string,
  Spec = QuerySpec,
> extends PageSettings<Template, Spec> {
  /** A child's path is relative to its parent's, unless it starts with `/`. `''` is the index. */
  path: Template | readonly Template[];
  /** What is shown. Without it, the element class that `import` gives or exports by default. */
  element?: ElementType;
  /** Loads the page's code on first use. */
  import?: () => PromiseLike<unknown>;
  /** A template to go to instead. Its query is merged over the visitor's, and its fragment wins. */
  redirect?: string;
  children?: readonly RouteDefinition[];
}

/** A definition, or what an `<app-route>` amounts to. */
export interface DeclaredRoute extends RouteDefinition {
  /** A module, unless there is `fetchPage`. */
  src?: string;
  fetchPage?: FetchPage;
  readonly content?: HTMLTemplateElement | null;
  children?: readonly DeclaredRoute[];
}

/** Gives `route` back. It exists so that `guard` and `load` get types from `path` and `query`. */
export function defineRoute<
  const Template extends string,
  const Spec extends QuerySpec = Record<never, never>,
>(route: RouteDefinition<Template, Spec>): RouteDefinition {
  return route as unknown as RouteDefinition;
}
