export { buildPath } from './build-path.js';
export { defineConstraint } from './constraints.js';
export type { ConstraintTypes } from './converters.js';
export { RouterError, type RouterErrorCode } from './errors.js';
export { parseQuery, type InvalidQueryValue, type ParsedQuery } from './parse-query.js';
export type { QueryOptions, QuerySpec, QueryType, QueryValues } from './query-spec.js';
export { RouteTable, type RouteMatch } from './route-table.js';
export type { PathParams, RouteParams } from './pattern-types.js';
export { withQuery, type QueryChanges } from './with-query.js';
