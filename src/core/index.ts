export { defineConstraint } from './constraints.js';
export type { ConstraintTypes } from './converters.js';
export { RouterError, type RouterErrorCode } from './errors.js';
export type { InvalidQueryValue, ParsedQuery } from './parse-query.js';
export type { QueryOptions, QuerySpec, QueryType, QueryValues } from './query-spec.js';
export type { RouteMatch } from './route-table.js';
export type { PathParams, RouteParams } from './pattern-types.js';
export { buildPath, parseQuery, RouteTable } from './with-constraints.js';
export { withQuery, type QueryChanges } from './with-query.js';
