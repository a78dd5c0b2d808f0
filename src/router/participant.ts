import type { RouterError } from '../core/errors.js';
import type { Addresses } from './addresses.js';
import type { Entry } from '../history/entry.js';
import type { RouterGroup } from './router-group.js';
import type { NavigationOutcome, Navigation } from './navigation.js';

export interface LocationChangingContext {
  /** Where the navigation is heading. */
  url: URL;
  /** Aborts if the navigation is cancelled or a newer one starts. */
  signal: AbortSignal;
}

/** Answers `false`, at once or later, to cancel the navigation. */
export type LocationChangingHandler = (context: LocationChangingContext) => unknown;

/** A router is ready to show the navigation's address. */
export interface Arrival {
  readonly kind: 'arrive';
  /** No route matched, and the router leaves such links to the server. */
  readonly isUnclaimed: boolean;
  /** Runs `swap` within a view transition, if the router wants one. */
  readonly transition?: ((swap: () => Promise<unknown>) => void) | undefined;
  /** Called just before the history is written. */
  leave(entry: Entry): void;
  /** Changes the page at once, and resolves when it has rendered. */
  show(entry: Entry): Promise<NavigationOutcome>;
}

export type Verdict =
  | Arrival
  | { readonly kind: 'cancel' }
  | { readonly kind: 'redirect' | 'leave'; readonly url: URL };

/** What the navigation layer needs of a router. */
export interface Participant {
  readonly addresses: Addresses;
  readonly session: RouterGroup;
  readonly locationChanging: Set<LocationChangingHandler>;
  /** How the navigation that is shown ended. */
  readonly status: NavigationOutcome | undefined;
  /** Whether it has shown nothing yet, or what it shows no longer fits its routes. */
  readonly isOutdated: boolean;
  /** Whether the navigation runs its hooks, as a change of fragment does not. */
  runsHooks(navigation: Navigation): boolean;
  /** Steps 2 to 5. Gives nothing if the navigation changes nothing for this router. */
  prepare(navigation: Navigation): Promise<Verdict | undefined>;
  /** The navigation is waiting for something. */
  wait(navigation: Navigation): void;
  /** The navigation is over, and what was shown stays. */
  stay(): void;
  /** The stored address for one that the user typed or a script wrote. */
  tidy(url: URL): URL;
  /** Warns if an address outside the base was probably meant as a route. */
  noteLeaving(url: URL): void;
  report(error: RouterError): void;
}
