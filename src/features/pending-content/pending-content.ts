import { toRouterError } from '../../core/errors.js';
import { isSame } from '../../core/values.js';
import { matches } from '../../dom/built-in.js';
import { queryDeep } from '../../dom/flat-tree.js';
import type { Feature } from '../../router/feature.js';
import type { Router } from '../../router/router.js';
import type { Navigation } from '../../router/navigation.js';
import { boundaryOf, type ElementType } from '../../routing/route-definition.js';
import type { Outlet } from '../../views/outlet.js';
import { cover } from './cover.js';

type RouterWithSettings = Router<{ readonly navigatingDelay: number }>;

/** The page to show in the views at one depth. Without a page, the router's navigating slot is shown. */
interface Placement {
  readonly page: ElementType | HTMLTemplateElement | undefined;
  readonly depth: number;
}

const DIALOG_CHECK_MS = 100;

function holdsModal(element: Element): boolean {
  return matches(element, ':modal') || !!queryDeep(element, ':modal').length;
}

/** Shows pending content, such as the navigating slot, in place of the page while a navigation is slow. */
export class PendingContent implements Feature {
  readonly #router: RouterWithSettings;
  /** The navigation for which the delay has been started. It may emit `waiting` many times. */
  #timed: Navigation | undefined;
  #timer: number | undefined;
  #withPending: Outlet[] = [];

  constructor(router: RouterWithSettings) {
    this.#router = router;
  }

  connected(signal: AbortSignal): void {
    signal.addEventListener('abort', () => this.#end());
  }

  waiting(navigation: Navigation): void {
    // While a lock is asking, the page must stay visible, because it may contain the lock's dialog.
    if (navigation.step === 'locks') return this.#end();
    if (navigation === this.#timed) return;
    this.#stopTimer();
    this.#timed = navigation;

    const { current, element } = this.#router;
    if (!this.#router.views.holdsPage)
      this.#showPending({ page: element.navigatingPage, depth: 0 });
    else if (current) {
      this.#timer = setTimeout(() => {
        if (navigation.signal.aborted) return;
        const placement = this.#pendingContentFor(navigation);
        if (placement) this.#showPending(placement);
        else this.#end();
      }, element.navigatingDelay);
    }
  }

  swapping(): void {
    this.#stopTimer();
    this.#withPending = [];
  }

  ended({ abortedAs }: Navigation): void {
    // A superseded navigation leaves the decision to the newer one.
    if (abortedAs !== 'superseded' && this.#router.status !== 'navigating') this.#end();
  }

  /** The boundary of the innermost route that is reused, or the router's if none is. */
  #pendingContentFor({ url }: Navigation): Placement | undefined {
    const { urls, current, element } = this.#router;
    const { lookup: from, matches, pages, status } = current!;
    const to = this.#router.match(urls.toApp(url));
    if (to.path === from.path) return undefined;

    const firstChange = matches.findIndex(
      ({ route, params }, at) =>
        route.id !== to.chain[at]?.id ||
        Object.keys(params).some((name) => !isSame(params[name], to.params[name])),
    );
    const reused = matches.slice(0, firstChange < 0 ? undefined : firstChange);
    // A route without a page shares the view of the route above it.
    const owners = reused.slice(
      Math.max(
        0,
        reused.findLastIndex(({ page }) => page),
      ),
    );
    const page = owners
      .map(({ route }) => boundaryOf(route.definition, 'navigating'))
      .findLast(Boolean);
    if (page) return { page, depth: reused.filter((each) => each.page).length };

    const keepsParent =
      from.chain[0]?.id === to.chain[0]?.id && from.chain.length + to.chain.length > 2;
    if (element.navigatingPage) {
      return reused.some((each) => each.page === pages[0]?.page)
        ? undefined
        : { page: element.navigatingPage, depth: 0 };
    }
    return status === 'found' && !keepsParent ? { page: undefined, depth: 0 } : undefined;
  }

  #showPending(placement: Placement): void {
    const { page, depth } = placement;
    const { slots } = this.#router.views;
    if (!page && !slots.contentFor('navigating').length) return;
    const outlets = page ? this.#router.views.outletsAt(depth) : [];
    const isPending = page ? isSame(outlets, this.#withPending) : slots.shown === 'navigating';
    // A modal dialog that is hidden still blocks the page, and a guard may open one at any time.
    if ((page ? outlets.map(({ view }) => view) : slots.contentFor('found')).some(holdsModal)) {
      this.#removePending();
    } else if (!isPending) {
      this.#removePending();
      this.#router.emit('pendingChanged', true);
      try {
        for (const outlet of (this.#withPending = outlets)) cover(outlet, page!, this.#router);
        this.#router.views.showSlot(page ? 'found' : 'navigating');
      } catch (thrown) {
        this.#router.report(toRouterError(thrown, this.#router.url.href));
      }
    }
    this.#timer = setTimeout(() => this.#showPending(placement), DIALOG_CHECK_MS);
  }

  #removePending(): void {
    for (const outlet of this.#withPending.splice(0)) outlet.removePending();
    this.#router.views.showSlot();
    this.#router.emit('pendingChanged', false);
  }

  #stopTimer(): void {
    clearTimeout(this.#timer);
    this.#timed = undefined;
  }

  #end(): void {
    this.#stopTimer();
    this.#removePending();
  }
}
