import { isSame, type Values } from '../core/values.js';
import type { DeclaredRoute } from './route-definition.js';

/** One pattern of one route. */
export interface RouteRecord {
  readonly route: DeclaredRoute;
  /** With the parents' patterns in front. */
  readonly pattern: string;
  /** `route.redirect`, likewise. */
  readonly redirect: string | undefined;
}

/** A route and its ancestors, outermost first. */
export type Chain = readonly RouteRecord[];

/** What the table says to a path. */
export interface ChainMatch {
  /** Empty if no route matched. */
  readonly chain: Chain;
  readonly params: Values;
  readonly path: string;
  /** No route matched, but the path goes on below this chain, which has a not-found boundary. */
  readonly isPartial?: boolean;
  /** The last version of the routes that is known to give this answer. */
  version: number;
}

/**
 * Whether two records show the same thing. Of a hook, only its presence counts, because a framework
 * passes new functions on every render.
 */
export function isSameRecord(a: RouteRecord | undefined, b: RouteRecord | undefined): boolean {
  if (a === b || !a || !b) return a === b;
  const settingsOf = ({ pattern, redirect, route }: RouteRecord): unknown[] => [
    pattern,
    redirect,
    route.element,
    route.content,
    route.src,
    route.layout,
    route.pageTitle,
    route.notFoundPage,
    route.errorPage,
    !route.guard,
    !route.load,
    !route.import,
    !route.source,
    JSON.stringify(route.query),
  ];
  return isSame(settingsOf(a), settingsOf(b));
}

export function isSameChain(a: Chain, b: Chain): boolean {
  return a.length === b.length && a.every((record, depth) => isSameRecord(record, b[depth]));
}
