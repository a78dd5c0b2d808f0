import { RouterError, toRouterError } from '../core/errors.js';
import { RouteTable } from '../core/route-table.js';
import { parseTemplate } from '../core/template.js';
import { isSame, type Values } from '../core/values.js';
import type { DeclaredRoute } from './route-definition.js';

/** One template of one route. */
export interface RouteRecord {
  readonly route: DeclaredRoute;
  /** With the parents' templates in front. */
  readonly template: string;
  /** The template of `route.redirect`, likewise. */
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
  /** The last version of the routes that is known to give this answer. */
  version: number;
}

function join(parent: RouteRecord | undefined, path: string): string {
  if (!parent || /^~?\//.test(path)) return path;
  return path ? `${parent.template.replace(/\/$/, '')}/${path}` : parent.template;
}

/** Builds the table. A bad route goes to `report` and the others keep working. */
export function buildTable(
  routes: readonly DeclaredRoute[],
  report: (error: RouterError) => void,
): RouteTable<Chain> {
  const table = new RouteTable<Chain>();

  function addTemplate(route: DeclaredRoute, path: unknown, ancestors: Chain): void {
    if (typeof path !== 'string') {
      const name = typeof route?.element === 'string' ? route.element : 'route';
      throw new RouterError('invalid-route', name, 'has no path', 'Give it one; "" is the index');
    }
    const parent = ancestors.at(-1);
    const template = join(parent, path);
    const redirect = typeof route.redirect === 'string' ? join(parent, route.redirect) : undefined;
    const chain = [...ancestors, { route, template, redirect }];
    const children = route.children ?? [];
    if (redirect) parseTemplate(redirect);
    // An index child takes its parent's address.
    if (children.some((child) => [child?.path].flat().includes(''))) parseTemplate(template);
    else table.add(template, chain);
    addRoutes(children, chain);
  }

  function addRoutes(siblings: readonly DeclaredRoute[], ancestors: Chain): void {
    for (const route of siblings) {
      for (const path of [route?.path].flat()) {
        try {
          addTemplate(route, path, ancestors);
        } catch (error) {
          report(toRouterError(error, String(path)));
        }
      }
    }
  }

  addRoutes(routes, []);
  return table;
}

/**
 * Whether two records show the same thing. Hooks do not count, because a framework passes new
 * functions on every render.
 */
export function isSameRecord(a: RouteRecord | undefined, b: RouteRecord | undefined): boolean {
  if (a === b || !a || !b) return a === b;
  const settingsOf = ({ template, redirect, route }: RouteRecord): unknown[] => [
    template,
    redirect,
    route.element,
    route.content,
    route.src,
    route.layout,
    route.pageTitle,
    JSON.stringify(route.query),
  ];
  return isSame(settingsOf(a), settingsOf(b));
}

export function isSameChain(a: Chain, b: Chain): boolean {
  return a.length === b.length && a.every((record, depth) => isSameRecord(record, b[depth]));
}
