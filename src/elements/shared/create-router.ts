import { ContextProvider } from '@lit/context';
import type { ReactiveElement } from '@lit/reactive-element';
import { FocusKeeper } from '../../features/focus/focus-keeper.js';
import { Links } from '../../features/links/links.js';
import { Scrolling } from '../../features/scroll/scrolling.js';
import { Titles } from '../../features/titles/titles.js';
import type { FeatureClass } from '../../router/feature.js';
import { useAddedFeatures } from '../../router/optional-features.js';
import { Router, type RouterSettings } from '../../router/router.js';
import { routeContext, routerContext, viewScopeContext } from './contexts.js';

/** Even the slim entry has these. Other tags bring their own. */
const ALWAYS: FeatureClass[] = [FocusKeeper, Links, Scrolling, Titles];

/** Creates the router of one `<app-router>` with its features, and provides it to the tags inside. */
export function createRouter(element: ReactiveElement & RouterSettings): Router {
  const router = new Router<unknown>(element);
  new ContextProvider(element, { context: routerContext, initialValue: router });
  new ContextProvider(element, {
    context: viewScopeContext,
    initialValue: { views: router.views, depth: 0 },
  });
  const route = new ContextProvider(element, { context: routeContext });

  for (const type of ALWAYS) router.use(type);
  useAddedFeatures(router);
  router.add({ swapping: () => route.setValue(router.current?.route) });
  return router;
}
