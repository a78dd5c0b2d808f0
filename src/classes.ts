export * from './core/index.js';

export type { RouterMode } from './router/url-mapper.js';
export type { LocationSource, TraversalInfo } from './history/location-source.js';
export { MemorySource } from './history/memory-source.js';
export { NavigationManager } from './router/navigation-manager.js';
export type { LocationChangingContext, LocationChangingHandler } from './router/locks.js';
export type { NavigateOptions, NavigationOutcome } from './router/navigation.js';

export { page } from './routing/decorators.js';
export { fromQuery } from './elements/shared/from-query.js';
export type { Register, RoutePath } from './routing/register.js';
export type { RouteData, RouteStep } from './routing/route-data.js';
export {
  defineRoute,
  type BeforeRouteContext,
  type GuardContext,
  type LoadContext,
  type RouteDefinition,
  type RouteMeta,
} from './routing/route-definition.js';

export { ActiveLinks } from './elements/active-links.js';
export { AppRoute } from './elements/app-route.js';
export { AppRouter } from './elements/shared/all-features.js';
export { navigationContext, routeContext } from './elements/shared/contexts.js';
export { RouteController } from './elements/shared/route-controller.js';
export {
  ActiveChangedEvent,
  LocationChangedEvent,
  NavigationEndEvent,
  NavigationErrorEvent,
  NavigationStartEvent,
} from './router/events.js';
export { FocusOnNavigate } from './elements/focus-on-navigate.js';
export { HeadContent } from './elements/head-content.js';
export { LayoutView } from './elements/layout-view.js';
export { NavLink } from './elements/nav-link.js';
export { NavigationLock } from './elements/navigation-lock.js';
export { PageTitle } from './elements/page-title.js';
export { RouteParam } from './elements/route-param.js';
export { RouteView } from './elements/route-view.js';
export { SectionContent } from './elements/section-content.js';
export { SectionOutlet } from './elements/section-outlet.js';
export { routerOf } from './elements/shared/router-of.js';
export type { RouterStatus } from './routing/resolution.js';
