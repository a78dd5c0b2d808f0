import { createContext } from '@lit/context';
import type { NavigationManager } from '../../router/navigation-manager.js';
import type { RouteData } from '../../routing/route-data.js';
import type { Stage } from '../stage/stage.js';
import type { Place } from '../../views/outlet.js';

// `Symbol.for` lets two copies of this package on one page work together. The annotations let a
// bundler drop the contexts that a tag does not use.

/** The nearest router's current route: `undefined` until its first navigation has ended. */
export const routeContext = /* @__PURE__ */ createContext<RouteData | undefined>(
  /* @__PURE__ */ Symbol.for('lit-app-router.route'),
);

/** The nearest router's `NavigationManager`. */
export const navigationContext = /* @__PURE__ */ createContext<NavigationManager>(
  /* @__PURE__ */ Symbol.for('lit-app-router.navigation'),
);

/** @internal */
export const stageContext = /* @__PURE__ */ createContext<Stage>(
  /* @__PURE__ */ Symbol.for('lit-app-router.stage'),
);

/**
 * Apart from `stageContext`, because each new provider makes all of a context's subscribers ask
 * again, and a nested view must not wake every link.
 * @internal
 */
export const placeContext = /* @__PURE__ */ createContext<Place | undefined>(
  /* @__PURE__ */ Symbol.for('lit-app-router.place'),
);
