// Finds a setting whose feature the slim entry has left out.
import { queryDeep } from '../../dom/flat-tree.js';
import { addedFeatures, type FeatureName } from '../../router/optional-features.js';
import type { Router } from '../../router/router.js';
import { knownClass } from '../../routing/code-loader.js';
import { boundaryOf } from '../../routing/route-definition.js';
import type { Mistake } from '../mistakes.js';
import type { ListedRoute } from '../route-list.js';

/** The properties that need each feature, on a router, a route, a page class or a link. */
const SETTINGS: Record<FeatureName, string[]> = {
  forms: ['forms'],
  'keep-alive': ['keepAlive'],
  'loader-cache': ['loadOn', 'maxAge'],
  // `hrefFor()` throws by itself, and `route.name` needs no feature.
  'route-names': [],
  'title-template': ['titleTemplate'],
  'pending-content': ['navigatingPage'],
  preloading: ['prefetch', 'preload'],
  'stale-code': ['importFailed'],
  'view-transitions': ['viewTransitions'],
};

export function* checkFeature(
  name: FeatureName,
  text: string,
  element: Element,
): Iterable<Mistake> {
  if (addedFeatures.has(name)) return;
  yield {
    code: 'missing-feature',
    text,
    problem: 'does nothing, because the slim entry leaves its feature out',
    fix: `Import lit-app-router/features/${name}.js`,
    element,
  };
}

function* checkSettings(owner: object | undefined, element: Element): Iterable<Mistake> {
  for (const [name, properties] of Object.entries(SETTINGS)) {
    for (const property of properties) {
      const value: unknown = owner && Reflect.get(owner, property);
      // The default of `importFailed` asks for nothing.
      if ((value || (value === '' && property === 'loadOn')) && value !== 'error')
        yield* checkFeature(name as FeatureName, property, element);
    }
  }
}

export function* checkFeatures(router: Router, routes: readonly ListedRoute[]): Iterable<Mistake> {
  if (addedFeatures.size === Object.keys(SETTINGS).length) return;
  yield* checkSettings(router.element, router.element);
  for (const { route, element } of routes) {
    yield* checkSettings(route, element);
    yield* checkSettings(knownClass(route, router.urls.codeBase), element);
    if (!route.navigatingPage && boundaryOf(route, 'navigating'))
      yield* checkFeature('pending-content', 'slot="navigating"', element);
  }
  for (const content of router.views.slots.contentFor('navigating'))
    yield* checkFeature('pending-content', 'slot="navigating"', content);
  for (const link of queryDeep(document, 'nav-link')) yield* checkSettings(link, link);
  for (const link of queryDeep(document, 'a[prefetch]'))
    yield* checkFeature('preloading', 'prefetch', link);
}
