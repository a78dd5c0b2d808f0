import type { Navigation } from '../router/navigation.js';
import { isSameRecord } from '../routing/route-records.js';
import { focusedElement, moveFocus } from '../dom/focus.js';
import type { Stage } from '../elements/stage/stage.js';

/** Decides when navigating content takes the page's place, and gives the page its focus back. */
export class WaitingController {
  readonly #stage: Stage;
  /** The navigation for which it has already decided. */
  #navigation: Navigation | undefined;
  #timer: number | undefined;
  #hiddenFocus: Element | undefined;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  wait(navigation: Navigation): void {
    const stage = this.#stage;
    // In step 1 the page must show: it may hold the dialog that is being waited for.
    if (!navigation.hasConsent) return this.showPage();
    if (navigation === this.#navigation) return;
    this.#navigation = navigation;
    clearTimeout(this.#timer);

    if (!stage.holdsPage) this.#cover();
    else if (stage.resolution?.status === 'found') {
      this.#timer = setTimeout(() => {
        if (navigation.signal.aborted) return;
        if (this.#replacesPage(navigation)) this.#cover();
        else this.showPage();
      }, stage.element.navigatingDelay);
    }
  }

  /** Ends the wait, and puts back the content for the resolution. */
  stop(): void {
    clearTimeout(this.#timer);
    this.#navigation = undefined;
    this.#stage.showRestingContent();
  }

  /** Like `stop`, for a page that stays: it gets its position and its focus back. */
  showPage(): void {
    this.stop();
    this.#stage.scroll.release();
    this.restoreFocus();
  }

  restoreFocus(): void {
    if (this.#hiddenFocus?.isConnected && !focusedElement()) moveFocus(this.#hiddenFocus);
    this.#hiddenFocus = undefined;
  }

  #cover(): void {
    const stage = this.#stage;
    if (stage.slots.shown === 'navigating' || !stage.slots.contentFor('navigating').length) return;
    this.#hiddenFocus = focusedElement();
    stage.scroll.hold();
    stage.showContent('navigating');
  }

  /** Whether the path changes and no parent route is kept. */
  #replacesPage(navigation: Navigation): boolean {
    const { router, resolution } = this.#stage;
    const from = resolution!.match;
    const to = router.match(router.addresses.toApp(navigation.url));
    const keepsParent =
      isSameRecord(from.chain[0], to.chain[0]) && from.chain.length + to.chain.length > 2;
    return to.path !== from.path && !keepsParent;
  }
}
