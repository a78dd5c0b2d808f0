import { NavigationEndEvent, NavigationStartEvent } from './events.js';
import type { Router } from './router.js';
import type { Navigation } from './navigation.js';

/** Fires `navigation-start` and `navigation-end` in pairs that never overlap. */
export class StartAndEnd {
  readonly #router: Router;
  #open: Navigation | undefined;

  constructor(router: Router) {
    this.#router = router;
  }

  /** A stopped router hears of no end. By the next microtask it is known whether it was removed or only moved. */
  stop(): void {
    queueMicrotask(() => this.#router.element.isConnected || this.end(this.#open));
  }

  start(navigation: Navigation): void {
    this.end(this.#open);
    this.#open = navigation;
    this.#router.element.dispatchEvent(new NavigationStartEvent(this.#urlOf(navigation)));
  }

  end(navigation: Navigation | undefined): void {
    if (!navigation || navigation !== this.#open) return;
    this.#open = undefined;
    const { element, current } = this.#router;
    const outcome = navigation.step === 'committed' ? current?.status : navigation.abortedAs;
    element.dispatchEvent(new NavigationEndEvent(this.#urlOf(navigation), outcome ?? 'cancelled'));
  }

  #urlOf({ url }: Navigation): URL {
    // In hash mode, a URL with another path belongs to another document, so it has no app URL.
    return new URL(url.pathname === this.#router.url.pathname ? this.#router.urls.toApp(url) : url);
  }
}
