import { displayText } from '../core/display-text.js';
import { warnOnce } from '../core/errors.js';
import { readQuery, type InvalidQueryValue } from '../core/parse-query.js';
import { fillIn } from '../core/placeholders.js';
import { queryFields, type QueryField, type QuerySpec } from '../core/query-spec.js';
import { parametersOf, parsePattern } from '../core/pattern.js';
import { reach, type Values } from '../core/values.js';
import type { Load } from './loader.js';
import type { SourcedPage } from './page-source.js';
import { decoratedQueryOf, type PageClass } from './page-class.js';
import type { ElementType, GuardContext, PageSettings, RouteMeta } from './route-definition.js';
import type { MountedPage } from '../views/outlet.js';
import type { Router } from '../router/router.js';
import { knownClass } from './code-loader.js';
import type { CompiledRoute, Lookup } from './compiled-route.js';

/** One route that a URL has matched, with all the values that its page needs. */
export interface Match {
  readonly route: CompiledRoute;
  /** What the route renders. A route that only groups others has no page. */
  page: PageClass | HTMLTemplateElement | SourcedPage | undefined;
  /** Its own and its ancestors' parameters. */
  readonly params: Values;
  readonly query: Values;
  readonly invalidQuery: readonly InvalidQueryValue[];
  readonly queryFields: readonly QueryField[];
  readonly layout: ElementType | undefined;
  title: string | undefined;
  readonly recreate: boolean;
  /** Its page is never reused for other parameters or another route, because `keep-alive` stores it. */
  isKeptAlive?: boolean;
  /** The page's element or nodes from an earlier visit, if they are to be put back. */
  mounted?: MountedPage;
  readonly meta: RouteMeta;
  /** Set for a not-found or error page, which takes a child route's place. */
  readonly boundary?: 'not-found' | 'error';
  /** The run of its loader that `data` is from. */
  load?: Load;
  /** What `load` returned. */
  data?: object | null | void;
  /** The part of `data` whose loader ran for this navigation. */
  freshData?: object | null | void;
}

/** The routes that a URL has matched, outermost first. */
export interface MatchedChain {
  readonly lookup: Lookup;
  readonly matches: readonly Match[];
}

const namesByRoute = new WeakMap<CompiledRoute, string[]>();

/** Leaves out the parameters that belong to the route's children. */
function withoutDescendants(params: Values, route: CompiledRoute): Values {
  const names =
    namesByRoute.get(route) ?? parametersOf(parsePattern(route.pattern)).map(({ name }) => name);
  namesByRoute.set(route, names);
  return Object.fromEntries(Object.entries(params).filter(([name]) => names.includes(name)));
}

export function pageClassOf({ page }: Match): PageClass | undefined {
  return typeof page === 'function' ? page : undefined;
}

/** A setting from the route's definition, or else from its page class. */
export function settingOf<Name extends keyof PageSettings>(
  match: Match,
  name: Name,
): PageSettings[Name] {
  return match.route.definition[name] ?? pageClassOf(match)?.[name];
}

/** The query keys that a route and its class declare. Of two for one property, the route's wins. */
export function declaredQuery(route: PageSettings, type: PageClass | undefined): QueryField[] {
  const specs: (QuerySpec | undefined)[] = [
    type?.query,
    type && decoratedQueryOf(type),
    route.query,
  ];
  const fields = specs.flatMap((spec) => (spec ? queryFields(spec, warnOnce) : []));
  return [...new Map(fields.map((field) => [field.property, field])).values()];
}

/** Merges a route's settings with its class's statics, and reads its values from the URL. */
export function createMatch(
  route: CompiledRoute,
  type: PageClass | undefined,
  params: Values,
  search: string,
): Match {
  const { definition } = route;
  const fields = declaredQuery(definition, type);
  const { values, invalid } = readQuery(search, fields);
  return {
    route,
    page: type ?? (definition.element ? undefined : (definition.content ?? undefined)),
    params: definition.children?.length ? withoutDescendants(params, route) : params,
    query: values,
    invalidQuery: invalid,
    queryFields: fields,
    layout: definition.layout ?? type?.layout,
    title: definition.pageTitle ?? type?.pageTitle,
    recreate: !!(definition.recreate ?? type?.recreate),
    meta: { ...type?.meta, ...definition.meta },
  };
}

export function createMatches(router: Router, { chain, params, url }: Lookup): Match[] {
  return chain.map((route) =>
    createMatch(route, knownClass(route.definition, router.urls.codeBase), params, url.search),
  );
}

/** What a guard or a loader is given. If two routes have a query value of one name, that of `own` wins. */
export function hookContext(
  { params, url }: Lookup,
  matches: readonly Match[],
  own: Match | undefined,
  signal: AbortSignal,
): Omit<GuardContext, 'notAuthorized'> {
  const query = { ...merged(matches, 'query'), ...own?.query };
  return { params: { ...params }, query, meta: merged(matches, 'meta'), url: new URL(url), signal };
}

/** The query values, loaded values or metadata of several matches. Of two with one name, the later wins. */
export function merged(matches: readonly Match[], field: 'query' | 'data' | 'meta'): Values {
  return Object.fromEntries(matches.flatMap((match) => Object.entries(match[field] ?? {})));
}

/** The title of `matches[at]`, with loaded, route and query values filled in. */
export function titleOf(matches: readonly Match[], at: number, params: Values): string | undefined {
  const { title } = matches[at]!;
  if (!title) return undefined;
  const values = {
    ...merged(matches, 'query'),
    ...params,
    ...merged(matches.slice(0, at + 1), 'data'),
  };
  return fillIn(title, (name) => displayText(reach(values, name))).trim();
}
