// These exports have every constraint, even in an app that uses the slim entry. A bundler drops this
// module unless one of them is used, but would look through a plain re-export.
import { buildPath as build } from './build-path.js';
import { addConstraints } from './more-constraints.js';
import { parseQuery as parse } from './parse-query.js';
import { RouteTable as Table } from './route-table.js';

addConstraints();

/** Fills a pattern in, and gives an encoded path. Throws a `RouterError` for a value that does not fit. */
export const buildPath = build;

/** Reads typed values from a query, and lists those that do not convert. */
export const parseQuery = parse;

/** A table of route patterns, each with a value. */
export const RouteTable = Table;
export type RouteTable<T = unknown> = Table<T>;
