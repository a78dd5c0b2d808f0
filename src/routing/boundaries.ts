// When a route fails or is not found, the nearest boundary above it is rendered in its place.
import { toRouterError, type RouterError } from '../core/errors.js';
import type { Navigation } from '../router/navigation.js';
import type { Router } from '../router/router.js';
import type { Chain, Lookup } from './compiled-route.js';
import { classOf, layoutsOf } from './element-types.js';
import { createMatch, type Match } from './match.js';
import { createResolution, type Resolution } from './resolution.js';
import { boundaryOf, type BoundaryKind } from './route-definition.js';

/** How many of the routes above a failure are still rendered: all down to the nearest with a boundary. */
export function countReused(above: Chain, kind: BoundaryKind): number {
  return above.findLastIndex(({ definition }) => boundaryOf(definition, kind)) + 1;
}

/** The boundary for `error`, or without one for not-found. Returns nothing if a slot comes before any. */
export function boundaryKindFor(
  router: Router,
  above: Chain,
  error: RouterError | undefined,
): BoundaryKind | undefined {
  if (!error) return 'not-found';
  const denied = 'not-authorized';
  if (error.code === denied && (countReused(above, denied) || boundaryOf(router.element, denied)))
    return denied;
  return router.views.hasOwnSlot(error) ? undefined : 'error';
}

/** `above` are the guarded and loaded routes above the one that has `error`, or without one, is not found. */
export async function withBoundary(
  router: Router,
  lookup: Lookup,
  above: readonly Match[],
  error: RouterError | undefined,
  navigation?: Navigation,
): Promise<Resolution> {
  const status = error ? 'error' : 'not-found';
  const routes = above.map(({ route }) => route);
  const kind = boundaryKindFor(router, routes, error);
  const parents = kind ? above.slice(0, countReused(routes, kind)) : [];
  const owner = parents.at(-1);
  const page = kind && boundaryOf(owner?.route.definition ?? router.element, kind);
  if (!page) return createResolution(router, lookup, [], status, error);

  const definition =
    typeof page === 'object' ? { path: '', content: page } : { path: '', element: page };
  const matchesWith = (type?: CustomElementConstructor): Match[] => {
    const route = { id: definition, definition, pattern: '', redirect: undefined };
    const own = createMatch(route, type, owner?.params ?? {}, lookup.url.search);
    return [...parents, { ...own, boundary: status, data: error && { error } }];
  };
  let type;
  try {
    type = definition.element && classOf(definition.element);
    type = await (navigation?.wait(type) ?? type);
  } catch (thrown) {
    return afterThrow(router, lookup, matchesWith(), parents.length, thrown, navigation);
  }
  return withLayouts(router, lookup, matchesWith(type || undefined), navigation);
}

/** The error that the last of these matches is the boundary for. */
function errorOf(matches: readonly Match[]): RouterError | undefined {
  const { boundary, data } = matches.at(-1) ?? {};
  return boundary && (data as { error: RouterError } | undefined)?.error;
}

/** What to render once the page or a layout of `matches[at]` has thrown. */
export function afterThrow(
  router: Router,
  lookup: Lookup,
  matches: readonly Match[],
  at: number,
  thrown: unknown,
  navigation?: Navigation,
): Resolution | Promise<Resolution> {
  const error = toRouterError(thrown, lookup.url.href);
  // An error whose boundary has failed before it was rendered would otherwise never be reported.
  const earlier = errorOf(matches);
  if (earlier && earlier !== router.current?.error) router.report(earlier);
  // If an error boundary throws, the route that owns it is skipped too. That rules out a loop.
  const end = matches[at]?.boundary === 'error' ? at - 1 : at;
  return end < 0
    ? createResolution(router, lookup, [], 'error', error)
    : withBoundary(router, lookup, matches.slice(0, end), error, navigation);
}

/** Waits until the layouts are defined, so that the old page remains meanwhile and a failure has a boundary. */
export async function withLayouts(
  router: Router,
  lookup: Lookup,
  matches: readonly Match[],
  navigation?: Navigation,
): Promise<Resolution> {
  const status = matches.at(-1)?.boundary ?? 'found';
  const resolution = createResolution(router, lookup, matches, status, errorOf(matches));
  for (const [depth, { layout, route }] of resolution.pages.entries()) {
    try {
      const layouts = layoutsOf(depth ? layout : (layout ?? router.views.defaultLayout));
      await (navigation?.wait(layouts) ?? layouts);
    } catch (thrown) {
      const at = matches.findIndex((each) => each.route === route);
      return afterThrow(router, lookup, matches, at, thrown, navigation);
    }
  }
  return resolution;
}
