import type { RouterError } from '../core/errors.js';
import type { RouteData } from '../routing/route-data.js';

const EVERYWHERE = { bubbles: true, composed: true };

/** A navigation has been shown, whatever its status. */
export class LocationChangedEvent extends Event {
  readonly route: RouteData;

  constructor(route: RouteData) {
    super('location-changed', EVERYWHERE);
    this.route = route;
  }
}

/** A navigation failed or a route was refused. Prevent it to keep the error from the console. */
export class NavigationErrorEvent extends Event {
  readonly error: RouterError;
  /** What the router shows now. */
  readonly route: RouteData | undefined;

  constructor(error: RouterError, route: RouteData | undefined) {
    super('navigation-error', { ...EVERYWHERE, cancelable: true });
    this.error = error;
    this.route = route;
  }
}

/** A `<nav-link>` became active or inactive. */
export class ActiveChangedEvent extends Event {
  readonly active: boolean;

  constructor(active: boolean) {
    super('active-changed', EVERYWHERE);
    this.active = active;
  }
}

declare global {
  interface GlobalEventHandlersEventMap {
    'location-changed': LocationChangedEvent;
    'navigation-error': NavigationErrorEvent;
    'active-changed': ActiveChangedEvent;
  }
}
