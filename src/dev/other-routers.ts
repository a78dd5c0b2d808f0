// What other routers call things, and what to write here.
import { bare } from './spelling.js';

/** Returns the fix for a name. */
type Dictionary = (name: string) => string | undefined;

function dictionary(fixes: Record<string, string>): Dictionary {
  const entries = Object.entries(fixes).flatMap(([names, fix]) =>
    names.split(' ').map((name) => [bare(name), fix] as const),
  );
  const byName = new Map(entries);
  return (name) => byName.get(bare(name));
}

const USE_GUARD = 'Use "guard", and return false to refuse or a URL to redirect';
const USE_LOCK = 'Put a <navigation-lock> in the page';

export const ROUTE_NAMES = dictionary({
  'component components page tag view render': 'Use "element", with the tag of a custom element',
  'to redirectTo': 'Use "redirect"',
  'href url route pattern': 'Use "path"',
  action: 'Use "guard" for a decision, "load" for data, and "import" or "src" for code',
  'beforeEnter onBeforeEnter enter onEnter canActivate canActivateChild canMatch beforeLoad guards middleware':
    USE_GUARD,
  'beforeLeave onBeforeLeave canDeactivate leave': USE_LOCK,
  'loader resolve': 'Use "load", which returns an object of properties for the page',
  'lazy loadComponent loadChildren bundle import':
    'Use "import" in a definition, or "src" on <app-route>',
  'src html select template templateUrl content':
    'HTML pages need an <app-route> tag, with a <template> or "src". For code, use "import"',
  title: 'Use "page-title" on <app-route>, or "pageTitle" in a definition',
  data: 'Use "meta"',
  'loaderDeps runGuardsAndResolvers shouldRevalidate':
    'Use "load-on" on <app-route>, or "loadOn" in a definition',
  'staleTime cache': 'Use "max-age" on <app-route>, or "maxAge" in a definition, in seconds',
  alias: 'In a definition, give "path" a list',
  'index default': 'Give the route the path ""',
  'exact pathMatch end strict sensitive caseSensitive':
    'Remove it. A pattern matches the whole path, in any case',
  props: 'Remove it. Route values always become properties of the page',
  routes: 'Nest the <app-route> tags, or use "children" in a definition',
  'errorElement errorComponent': 'Use "errorPage"',
  pendingComponent: 'Use "navigatingPage"',
  notFoundComponent: 'Use "notFoundPage"',
  'validateSearch queryParams search': 'Use "query"',
  animate: 'Put "view-transitions" on the <app-router>',
});

export const PAGE_HOOKS = dictionary({
  'onBeforeEnter beforeRouteEnter beforeEnter canActivate':
    'Use "static guard", and return false to refuse or a URL to redirect',
  'onBeforeLeave beforeRouteLeave canDeactivate': USE_LOCK,
  'onAfterEnter beforeRouteUpdate onParametersSet':
    'Use connectedCallback() for the first showing, and routeChanged() for later values',
  onAfterLeave: 'Use disconnectedCallback()',
});

const ADDRESS_PARTS = {
  'path fullPath pathname location href request route name hash': 'Read "url", as in url.pathname',
  'search searchParams queryParams': 'Declare the key in "query", or read url.searchParams',
  'matched data': 'Read "meta"',
};

/** For each of our hooks, the properties that other routers put in its argument. */
export const HOOK_CONTEXT: Partial<Record<string, Dictionary>> = {
  guard: dictionary({
    ...ADDRESS_PARTS,
    'redirect next prevent notFound': 'Return an address to redirect, or false to refuse',
  }),
  load: dictionary(ADDRESS_PARTS),
};

export const NAVIGATE_OPTIONS = dictionary({
  'replaceState replaceUrl replaceHistoryEntry': 'Use "replace"',
  'query queryParams search params hash fragment':
    'Put it in the URL, which navigation.href(path, params, query) builds',
  'preventScrollReset noScroll resetScroll keepScroll': 'Use "scroll: false"',
  'queryParamsHandling preserveQueryParams': 'Use "keepQuery"',
  'relative from': 'Use "relativeTo", with an element of the page',
  keepFocus: 'Use "focus: false"',
  'reloadDocument reload force': 'Use "forceLoad"',
  'historyEntryState data': 'Use "state"',
});

/** For attributes and properties, by tag. */
export const TAG_NAMES: Partial<Record<string, Dictionary>> = {
  'app-route': ROUTE_NAMES,
  'app-router': dictionary({
    'baseUrl basename basepath baseHref root': 'Use "base"',
    'hash useHash hashbang history type': 'Use "mode", as in mode="hash"',
    beforeEach: USE_GUARD,
    afterEach: 'Listen for "location-changed"',
    onNavigateAsync: 'Set the property "beforeRoute"',
    'layout defaultLayout': 'Put "default-layout" on the <route-view>',
    'notFound fallback': 'Use "not-found-page", or a child with slot="not-found"',
    preload: 'Use "prefetch" here, and "preload" on a route',
  }),
  'nav-link': dictionary({
    'to routerLink path route url link': 'Use "href"',
    'exact end exactActiveClass': 'Use match="all"',
    'queryParamsHandling preserveQuery': 'Use "keep-query"',
    'routerLinkActive activeClassName': 'Use "active-class"',
    preload: 'Use "prefetch" here, and "preload" on the route',
  }),
  'route-view': dictionary({
    name: 'Views have no names. Put a <section-outlet> here, and <section-content> in each page',
    layout: 'Use "default-layout"',
    keepAlive: 'Put "keep-alive" on the route',
  }),
};

export const TAGS = dictionary({
  'router-view router-outlet router-slot outlet': 'Write <route-view>',
  'router-link route-link app-link': 'Write <nav-link>',
  route: 'Write <app-route>',
  'head-outlet': 'Remove it. <head-content> needs no outlet',
  'found not-found navigating': 'Give a child of the router that name as its slot',
});

/** Each rewrites one foreign way of writing a parameter. */
const PARAMETER_FORMS: readonly [RegExp, string][] = [
  [/:(\w+)\(\.[*+]\)[*+?]?|:([a-z_]\w*)[*+]|\[{1,2}\.{3}(\w+)\]{1,2}/gi, '{*$1$2$3}'],
  [/:(\w+)\((?:\\d|\[0-9\])\+\)(\??)/g, '{$1:int$2}'],
  [/<int:(\w+)>/g, '{$1:int}'],
  [/\[\[(\w+)\]\]/g, '{$1?}'],
  [/\[(\w+)\]|<(?:\w+:)?(\w+)>|(?<=^|\/)\$([a-z]\w*)/gi, '{$1$2$3}'],
  [/(?<!\w):([a-z_]\w*)(?:\([^/]*\))?(\??)/gi, '{$1$2}'],
  [/(?<=^|\/)(?:\*{1,2}|\(\.[*+]\)|\.\*|\$)(?=$|\/)|\(\.[*+]\)$|(?<=\w)\*$/g, '{*rest}'],
  [/(?<=^|\/)\*(\w+)$/g, '{*$1}'],
];

/** The path with our parameters in place of another router's. */
export function translatePath(path: string): string {
  // Our own parameters may hold any of those characters, so only the text between them is read.
  // A digit stands in for the parameter before, because the `:cancel` of `{id}:cancel` is plain text.
  const rewrite = (text: string, [form, ours]: readonly [RegExp, string]): string =>
    text
      .split(/(\{(?:[^{}]|\{\{|\}\})*\})/)
      .map((piece, at) => {
        if (at % 2) return piece;
        return at ? `0${piece}`.replace(form, ours).slice(1) : piece.replace(form, ours);
      })
      .join('');
  const tidied = path
    .replace(/\$(?=\{\w)/g, '')
    .replace(/\{\.{3}(?=\w)/g, '{*')
    .replace(/(?<!\{)\{\s*(\w+)\s*\}/g, '{$1}');
  return PARAMETER_FORMS.reduce(rewrite, tidied).replace(/(?<=[^/])\{\*rest\}$/, '/{*rest}');
}
