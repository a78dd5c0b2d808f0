import { OWN_LISTENER } from '../dom/brand.js';
import type { Feature } from './feature.js';
import type { Router } from './router.js';
import type { Navigation } from './navigation.js';

/** Ends a navigation that is waiting when the browser starts one of its own, such as a POST. */
export class BrowserNavigations implements Feature {
  readonly #router: Router;
  #waiting: Navigation | undefined;

  constructor(router: Router) {
    this.#router = router;
  }

  waiting(navigation: Navigation): void {
    // The browser's navigation may be a download, so the page must have something to stay on.
    if (navigation.isRerun || this.#router.isMemoryMode) return;
    this.#waiting = navigation;
    // The listener comes and goes, because it can keep a page out of the back-forward cache.
    addEventListener('beforeunload', this.#onBeforeUnload, OWN_LISTENER);
  }

  ended(navigation: Navigation): void {
    if (navigation !== this.#waiting) return;
    this.#waiting = undefined;
    removeEventListener('beforeunload', this.#onBeforeUnload);
  }

  readonly #onBeforeUnload = (): void => {
    const navigation = this.#waiting!;
    // A cancelled Back is undone, and that move would cancel the browser's navigation in turn.
    if (navigation.step !== 'committed')
      navigation.abort(navigation.request.entry ? 'external' : 'cancelled');
  };
}
