// Types only: the tags' props for any JSX library. `react.ts` and `preact.ts` register them.

import type {
  ActiveChangedEvent,
  ActiveLinks,
  AppRoute,
  AppRouter,
  FocusOnNavigate,
  HeadContent,
  LayoutView,
  LocationChangedEvent,
  NavigationEndEvent,
  NavigationErrorEvent,
  NavigationLock,
  NavigationStartEvent,
  NavLink,
  PageTitle,
  RouteParam,
  RouteView,
  SectionContent,
  SectionOutlet,
} from './classes.js';
import type { BoundarySettings } from './routing/route-definition.js';

type Kebab<Name extends string> = Name extends `${infer Char}${infer Rest}`
  ? `${Char extends Lowercase<Char> ? Char : `-${Lowercase<Char>}`}${Kebab<Rest>}`
  : Name;

/**
 * Each setting is accepted under its property's name and, unless it is in `PropertyOnly`, under its
 * attribute's.
 */
type Props<
  Element,
  Both extends keyof Element & string,
  PropertyOnly extends keyof Element = never,
> = Partial<Pick<Element, Both | PropertyOnly>> & { [Name in Both as Kebab<Name>]?: Element[Name] };

export interface RouterElements {
  'active-links': ActiveLinks;
  'app-route': AppRoute;
  'app-router': AppRouter;
  'focus-on-navigate': FocusOnNavigate;
  'head-content': HeadContent;
  'layout-view': LayoutView;
  'nav-link': NavLink;
  'navigation-lock': NavigationLock;
  'page-title': PageTitle;
  'route-inspector': HTMLElement;
  'route-param': RouteParam;
  'route-view': RouteView;
  'section-content': SectionContent;
  'section-outlet': SectionOutlet;
}

export interface RouterElementProps {
  'active-links': Props<ActiveLinks, 'activeClass'>;
  'app-route': Props<
    AppRoute,
    | 'path'
    | 'name'
    | 'loadOn'
    | 'maxAge'
    | 'element'
    | 'src'
    | 'query'
    | 'layout'
    | 'pageTitle'
    | 'redirect'
    | 'recreate'
    | 'preload'
    | 'keepAlive'
    | 'html'
    | 'select'
    | 'morph'
    | 'json'
    | keyof BoundarySettings,
    'guard' | 'load' | 'meta'
  >;
  'app-router': Props<
    AppRouter,
    | 'mode'
    | 'base'
    | 'pages'
    | 'unmatched'
    | keyof BoundarySettings
    | 'titleTemplate'
    | 'importFailed'
    | 'navigatingDelay'
    | 'scrollContainer'
    | 'scrolling'
    | 'viewTransitions'
    | 'prefetch'
    | 'forms',
    'trustedTypesPolicy' | 'routes' | 'beforeRoute' | 'guard' | 'source'
  > & {
    'onnavigation-start'?: (event: NavigationStartEvent) => void;
    'onnavigation-end'?: (event: NavigationEndEvent) => void;
    'onlocation-changed'?: (event: LocationChangedEvent) => void;
    'onnavigation-error'?: (event: NavigationErrorEvent) => void;
  };
  'focus-on-navigate': Props<FocusOnNavigate, 'selector' | 'announce'>;
  'head-content': unknown;
  'layout-view': Props<LayoutView, 'layout'>;
  'nav-link': Props<
    NavLink,
    | 'href'
    | 'routeHref'
    | 'relative'
    | 'keepQuery'
    | 'match'
    | 'activeClass'
    | 'target'
    | 'rel'
    | 'download'
    | 'replace'
    | 'keepScroll'
    | 'keepFocus'
    | 'prefetch',
    'referrerPolicy'
  > & { 'onactive-changed'?: (event: ActiveChangedEvent) => void };
  'navigation-lock': Props<
    NavigationLock,
    'disabled' | 'message' | 'confirmExternal',
    'beforeLeave'
  >;
  'page-title': unknown;
  'route-inspector': unknown;
  'route-param': Props<RouteParam, 'name'>;
  'route-view': Props<RouteView, 'defaultLayout'>;
  'section-content': Props<SectionContent, 'name'>;
  'section-outlet': Props<SectionOutlet, 'name'>;
}
