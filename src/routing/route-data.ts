import type { InvalidQueryValue } from '../core/parse-query.js';
import { reach, type Values } from '../core/values.js';
import type { RouteMeta } from './route-definition.js';

/** One route of the chain that a router has rendered. */
export interface RouteStep {
  /** Its path pattern, parents included. */
  readonly template: string;
  /** A URL for any `<a>` that leads to this route. */
  readonly href: string;
  /** Its own and its ancestors' parameters. */
  readonly params: Values;
  /** Its `pageTitle`, filled in. */
  readonly title: string | undefined;
  /** Its own, without its ancestors'. */
  readonly meta: RouteMeta;
}

/** The route that a router has rendered. Each navigation creates a new object. */
export interface RouteData {
  /** The URL. In hash mode, it is given as it would be in history mode. */
  readonly url: URL;
  /** Relative to the base, encoded, with a leading slash. */
  readonly path: string;
  /** The path pattern that matched, parents included. `undefined` if none did. */
  readonly template: string | undefined;
  /** The `name` of the innermost route that matched. */
  readonly name?: string;
  /** The parameters of the whole chain of routes. */
  readonly params: Values;
  /** The values of the query keys that the chain declares, by property. */
  readonly query: Values;
  readonly invalidQuery: readonly InvalidQueryValue[];
  /** What the chain's loaders returned, merged. */
  readonly data: Values;
  /** The metadata of the chain's routes, merged so that a child's values win. */
  readonly meta: RouteMeta;
  /** The routes that are rendered, outermost first. */
  readonly matches: readonly RouteStep[];
  /** The `state` that was given to this history entry. */
  readonly state: unknown;
}

export type RouteValues = Pick<RouteData, 'path' | 'template' | 'params' | 'query' | 'data'>;

/** A route value, else a query value. */
export function urlValue({ params, query }: RouteValues, name: string): unknown {
  return reach(params, name) ?? reach(query, name);
}

/** The value that a name in markup stands for: one from the URL, or else a loaded one. */
export function valueNamed(route: RouteValues, name: string): unknown {
  return urlValue(route, name) ?? reach(route.data, name);
}
