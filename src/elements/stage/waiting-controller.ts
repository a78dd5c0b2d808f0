import type { Visit } from '../../navigation/visit.js';
import { isSameRecord } from '../../routing/route-records.js';
import { focusedElement, moveFocus } from '../dom/focus.js';
import type { Stage } from './stage.js';

/** Decides when navigating content takes the page's place, and gives the page its focus back. */
export class WaitingController {
  readonly #stage: Stage;
  /** The visit for which it has already decided. */
  #visit: Visit | undefined;
  #timer: number | undefined;
  #hiddenFocus: Element | undefined;

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  wait(visit: Visit): void {
    const stage = this.#stage;
    // In step 1 the page must show: it may hold the dialog that is being waited for.
    if (!visit.hasConsent) return this.showPage();
    if (visit === this.#visit) return;
    this.#visit = visit;
    clearTimeout(this.#timer);

    if (!stage.holdsPage) this.#cover();
    else if (stage.scene?.status === 'found') {
      this.#timer = setTimeout(() => {
        if (visit.signal.aborted) return;
        if (this.#replacesPage(visit)) this.#cover();
        else this.showPage();
      }, stage.element.navigatingDelay);
    }
  }

  /** Ends the wait, and puts back the content for the scene. */
  stop(): void {
    clearTimeout(this.#timer);
    this.#visit = undefined;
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
  #replacesPage(visit: Visit): boolean {
    const { router, scene } = this.#stage;
    const from = scene!.match;
    const to = router.match(router.space.toApp(visit.url));
    const keepsParent =
      isSameRecord(from.chain[0], to.chain[0]) && from.chain.length + to.chain.length > 2;
    return to.path !== from.path && !keepsParent;
  }
}
