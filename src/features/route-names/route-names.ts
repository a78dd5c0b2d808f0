import { buildPath } from '../../core/build-path.js';
import { RouterError } from '../../core/errors.js';
import { parametersOf, parsePattern } from '../../core/pattern.js';
import { writtenParams } from '../../core/redirect.js';
import type { Segment } from '../../core/segment.js';
import { foldCase } from '../../core/text.js';
import { lookUp, type Values } from '../../core/values.js';
import type { Feature } from '../../router/feature.js';
import type { Router } from '../../router/router.js';
import { joinPaths } from '../../routing/route-compiler.js';
import type { RouteDefinition } from '../../routing/route-definition.js';

/** By name, the routes that have it, each with its full patterns. */
type Names = Map<unknown, Map<RouteDefinition, string[]>>;

function collect(names: Names, routes: unknown, parent?: { pattern: string }): Names {
  // The route table has reported whatever is malformed here.
  for (const route of Array.isArray(routes) ? (routes as RouteDefinition[]) : []) {
    for (const path of [route?.path].flat().filter((each) => typeof each === 'string')) {
      const pattern = joinPaths(parent, path);
      const named = names.get(route.name) ?? new Map<RouteDefinition, string[]>();
      if (route.name)
        names.set(route.name, named.set(route, [...(named.get(route) ?? []), pattern]));
      collect(names, route.children, { pattern });
    }
  }
  return names;
}

function describe(segment: Segment | undefined): string {
  return JSON.stringify([segment?.key, segment?.parameters.map(({ name }) => foldCase(name))]);
}

function countUsed(pattern: string, values: Values): number {
  return parametersOf(parsePattern(pattern)).filter(({ name }) => lookUp(values, name) != null)
    .length;
}

/** Implements `navigation.hrefFor()`. */
export class RouteNames implements Feature {
  readonly #router: Router;
  #known: { version: number; names: Names } | undefined;

  constructor(router: Router) {
    this.#router = router;
  }

  /** Of a route's several paths, the one that uses most of the given values counts, and then most of the current ones. */
  pathForName(name: string, params: Values): string {
    const candidates = this.#patternsOf(name)
      .map((pattern) => ({ pattern, values: this.#withInherited(pattern, params) }))
      .sort(
        (a, b) =>
          countUsed(b.pattern, params) - countUsed(a.pattern, params) ||
          countUsed(b.pattern, b.values) - countUsed(a.pattern, a.values),
      );
    const errors: unknown[] = [];
    for (const { pattern, values } of candidates) {
      try {
        return buildPath<string>(pattern, values);
      } catch (error) {
        errors.push(error);
      }
    }
    throw errors[0];
  }

  #patternsOf(name: string): string[] {
    const { routes } = this.#router;
    if (this.#known?.version !== routes.version)
      this.#known = { version: routes.version, names: collect(new Map(), routes.declared) };
    const { names } = this.#known;
    const [patterns, others] = names.get(name)?.values() ?? [];
    if (patterns && !others) return patterns;
    const [problem, fix] = others
      ? [`is the name of both "${patterns![0]}" and "${others[0]}"`, 'Give each route its own']
      : [
          'is the name of no route',
          `Give a route that name, or use one of: ${[...names.keys()].join(', ')}`,
        ];
    throw new RouterError('invalid-route-name', String(name), problem, fix);
  }

  /** A parameter is taken over only as far as both patterns start alike, so a user's `id` never becomes an order's. */
  #withInherited(pattern: string, params: Values): Values {
    const { chain = [], path = '' } = this.#router.current?.lookup ?? {};
    const current = chain.at(-1)?.pattern ?? '';
    const [ours, theirs] = [parsePattern(pattern), parsePattern(current)];
    const end = ours.findIndex((segment, at) => describe(segment) !== describe(theirs[at]));
    const written = writtenParams(current, path);
    const inherited = parametersOf(end < 0 ? ours : ours.slice(0, end))
      .filter(({ name }) => lookUp(params, name) === undefined)
      .map(({ name }) => [name, lookUp(written, name)]);
    return { ...params, ...Object.fromEntries(inherited) };
  }
}
