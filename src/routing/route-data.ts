import type { InvalidQueryValue } from '../core/parse-query.js';
import type { Values } from '../core/values.js';

/** What a router shows. Each navigation makes a new one. */
export interface RouteData {
  /** The address. In hash mode, as it would be in history mode. */
  readonly url: URL;
  /** Relative to the base, encoded, with a leading slash. */
  readonly path: string;
  /** The template that matched, parents included. `undefined` if none did. */
  readonly template: string | undefined;
  /** The parameters of the whole chain of routes. */
  readonly params: Values;
  /** The values of the query keys that the chain declares, by property. */
  readonly query: Values;
  readonly invalidQuery: readonly InvalidQueryValue[];
  /** The `state` that was given to this history entry. */
  readonly state: unknown;
}
