// The one way out of the document.
import { detachEntry, loadDocument } from '../history/document.js';
import type { Navigation, NavigationOutcome } from './navigation.js';

/** Ends the navigation, if there is one, and has the browser load `url`. Without that, it reloads. */
export function loadInFull(navigation: Navigation | undefined, url?: URL): NavigationOutcome {
  // The abort comes first, so that a `beforeunload` listener can tell why it is called.
  const outcome = navigation?.abort('external') ?? 'external';
  const { replace, link, kind, forceLoad } = navigation?.request ?? {};
  const isDetached = url && !forceLoad && detachEntry(url);
  loadDocument(url, replace || isDetached || kind !== 'navigate', link?.element);
  return outcome;
}
