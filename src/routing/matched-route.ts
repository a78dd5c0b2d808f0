import { displayText } from '../core/display-text.js';
import { warnOnce } from '../core/errors.js';
import { readQuery, type InvalidQueryValue } from '../core/parse-query.js';
import { fillIn } from '../core/placeholders.js';
import { queryFields, type QueryField, type QuerySpec } from '../core/query-spec.js';
import { parametersOf, parsePattern } from '../core/pattern.js';
import { reach, type Values } from '../core/values.js';
import type { SourcedPage } from './page-source.js';
import { decoratedQueryOf, type PageClass } from './page-class.js';
import type { DeclaredRoute, ElementType, PageSettings, RouteMeta } from './route-definition.js';
import type { RouteRecord } from './route-records.js';

/** One route of the matched chain, with all that its page needs. */
export interface MatchedRoute {
  readonly record: RouteRecord;
  /** What is shown. A route that only groups others has nothing. */
  page: PageClass | HTMLTemplateElement | SourcedPage | undefined;
  /** Its own and its ancestors' parameters. */
  readonly params: Values;
  readonly query: Values;
  readonly invalidQuery: readonly InvalidQueryValue[];
  readonly layout: ElementType | undefined;
  title: string | undefined;
  readonly recreate: boolean;
  /** Its page never stays for other parameters, nor for another route. */
  isSingleUse?: boolean;
  /** The page as the views made it earlier, if that one is to show again. */
  mounted?: object;
  readonly meta: RouteMeta;
  /** Set for a page that stands in for a child, and is no route. */
  readonly boundary?: 'not-found' | 'error';
  /** What `load` returned. */
  data?: object | null | void;
  /** The part of `data` whose loader ran for this navigation. */
  freshData?: object | null | void;
}

const namesByRecord = new WeakMap<RouteRecord, string[]>();

/** Leaves out the parameters that belong to a record's child routes. */
function withoutDescendants(params: Values, record: RouteRecord): Values {
  const names =
    namesByRecord.get(record) ?? parametersOf(parsePattern(record.pattern)).map(({ name }) => name);
  namesByRecord.set(record, names);
  return Object.fromEntries(Object.entries(params).filter(([name]) => names.includes(name)));
}

export function pageClassOf({ page }: MatchedRoute): PageClass | undefined {
  return typeof page === 'function' ? page : undefined;
}

/** A route's setting, else its class's. */
export function settingOf<Name extends keyof PageSettings>(
  matched: MatchedRoute,
  name: Name,
): PageSettings[Name] {
  return matched.record.route[name] ?? pageClassOf(matched)?.[name];
}

/** The query keys that a route and its class declare. Of two for one property, the route's wins. */
export function declaredQuery(route: DeclaredRoute, type: PageClass | undefined): QueryField[] {
  const specs: (QuerySpec | undefined)[] = [
    type?.query,
    type && decoratedQueryOf(type),
    route.query,
  ];
  const fields = specs.flatMap((spec) => (spec ? queryFields(spec, warnOnce) : []));
  return [...new Map(fields.map((field) => [field.property, field])).values()];
}

/** Merges a route's settings with its class's statics, and reads its values from the address. */
export function createMatchedRoute(
  record: RouteRecord,
  type: PageClass | undefined,
  params: Values,
  search: string,
): MatchedRoute {
  const { route } = record;
  const { values, invalid } = readQuery(search, declaredQuery(route, type));
  return {
    record,
    page: type ?? (route.element ? undefined : (route.content ?? undefined)),
    params: route.children?.length ? withoutDescendants(params, record) : params,
    query: values,
    invalidQuery: invalid,
    layout: route.layout ?? type?.layout,
    title: route.pageTitle ?? type?.pageTitle,
    recreate: !!(route.recreate ?? type?.recreate),
    meta: { ...type?.meta, ...route.meta },
  };
}

/** The query values, loaded values or metadata of several matches. Of two with one name, the later wins. */
export function merged(matches: readonly MatchedRoute[], field: 'query' | 'data' | 'meta'): Values {
  return Object.fromEntries(matches.flatMap((matched) => Object.entries(matched[field] ?? {})));
}

/** The title of `matches[at]`, with loaded, route and query values filled in. */
export function titleOf(
  matches: readonly MatchedRoute[],
  at: number,
  params: Values,
): string | undefined {
  const { title } = matches[at]!;
  if (!title) return undefined;
  const values = {
    ...merged(matches, 'query'),
    ...params,
    ...merged(matches.slice(0, at + 1), 'data'),
  };
  return fillIn(title, (name) => displayText(reach(values, name))).trim();
}
