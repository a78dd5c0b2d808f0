import type { Eventually } from '../core/promises.js';
import type { Values } from '../core/values.js';

/** A page whose markup comes from the server. `features/html-pages` makes them. */
export interface FetchedPage {
  readonly title: string | undefined;
  /** It is the server's document for its address, and not a file that a route names. */
  readonly isServerRendered: boolean;
  /** The page's nodes. Nothing, if they came with the document and are in the view already. */
  take(): DocumentFragment | undefined;
}

export interface PageRequest {
  readonly url: URL;
  /** The values of the route and its ancestors. */
  readonly params: Values;
  /** The same, as the visitor wrote them. */
  readonly writtenParams: Values;
  readonly signal: AbortSignal;
  /** What this route shows now, if that may be used again. */
  readonly shown: unknown;
  /** The page that was kept alive for this history entry. */
  readonly kept?: unknown;
  /** What `PrefetchPage` gave for this address. */
  readonly early?: Promise<unknown>;
}

/** Gives the page, an address to go to instead, or `external` to let the browser load this one. */
export type FetchPage = (
  request: PageRequest,
) => Eventually<FetchedPage | URL | 'not-found' | 'external'>;

/** Starts the request that `FetchPage` would make, if it would make one. Nothing else happens. */
export type PrefetchPage = (request: PageRequest) => Promise<unknown> | undefined;
