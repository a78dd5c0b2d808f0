import { ContextProvider } from '@lit/context';
import type { ReactiveElement } from '@lit/reactive-element';
import type { FeatureClass } from '../../router/feature.js';
import { NavigationManager } from '../../router/navigation-manager.js';
import { groupOf } from '../../router/router-group.js';
import { Router } from '../../router/router.js';
import type { RouterSettings } from '../../router/settings.js';
import type { RouteDefinition } from '../../routing/route-definition.js';
import { RouteRegistry } from '../../routing/route-registry.js';
import { NavigatingContent } from '../../views/navigating-content.js';
import { StatusSlots } from '../../views/status-slots.js';
import { Views } from '../../views/views.js';
import {
  featureHostContext,
  navigationContext,
  routeContext,
  routeTagsContext,
  viewScopeContext,
} from './contexts.js';
import type { RouteTagsHolder } from './route-tags.js';
import * as features from './router-features.js';

type RouterTag = ReactiveElement &
  RouterSettings & { readonly routes?: readonly RouteDefinition[] };

export interface RouterParts {
  readonly router: Router;
  readonly navigation: NavigationManager;
  readonly slots: StatusSlots;
}

/** Makes the parts of one `<app-router>`, connects them, and offers them to the tags inside it. */
export function assembleRouter(element: RouterTag): RouterParts {
  const holder: RouteTagsHolder = { onChange: () => routes.invalidate() };
  const routes = new RouteRegistry({
    declaredRoutes: () => (holder.tags?.toRoutes(element) ?? []).concat(element.routes ?? []),
    pageSources: () => element.pages?.match(/\S+/g) ?? [],
    onRoutesChanged: () => router.hasHistory && groupOf(router).catchUpSoon(),
    report: (error) => router.report(error),
  });
  const slots = new StatusSlots(element, (node) => !!holder.tags?.has(node));
  const views = new Views(element, slots, {
    tell: (phase, ...args) => router.tell(phase, ...args),
    fail: (...failure) => router.fail(...failure),
  });
  const router: Router = new Router(element, routes, views);
  const navigation = new NavigationManager(router);

  new ContextProvider(element, { context: navigationContext, initialValue: navigation });
  new ContextProvider(element, { context: featureHostContext, initialValue: router });
  new ContextProvider(element, { context: routeTagsContext, initialValue: holder });
  new ContextProvider(element, { context: viewScopeContext, initialValue: { views, depth: 0 } });
  const route = new ContextProvider(element, { context: routeContext });

  for (const type of Object.values<FeatureClass>(features)) router.use(type);
  router.features.add(new NavigatingContent(router, views));
  router.features.add({ swapping: () => route.setValue(router.current?.route) });
  return { router, navigation, slots };
}
