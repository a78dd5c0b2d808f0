// The features that the slim entry leaves out. Once imported, one applies to every router.
import type { FeatureClass } from './feature.js';
import type { Router } from './router.js';

/** Each is imported as `lit-app-router/features/NAME.js`. */
export type FeatureName =
  | 'forms'
  | 'keep-alive'
  | 'pending-content'
  | 'preloading'
  | 'stale-code'
  | 'loader-cache'
  | 'route-names'
  | 'title-template'
  | 'view-transitions';

export const addedFeatures = new Map<FeatureName, FeatureClass>();
const running = new Set<Router>();

/** The tag is defined as soon as its module runs, so a router may have started before this call. */
export function addFeature(name: FeatureName, type: FeatureClass): void {
  addedFeatures.set(name, type);
  for (const router of running) router.use(type);
}

/** Gives a router those features. One that is starting also gets any that are added until `signal` aborts. */
export function useAddedFeatures(router: Router, signal?: AbortSignal): void {
  for (const type of addedFeatures.values()) router.use(type);
  if (!signal) return;
  running.add(router);
  signal.addEventListener('abort', () => running.delete(router));
}
