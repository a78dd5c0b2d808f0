import { RouterError, warnOnce } from '../core/errors.js';
import { writeAttribute } from '../dom/attributes.js';
import { ancestorsOf } from '../dom/flat-tree.js';
import { withOrigins } from '../dom/moved-content.js';
import type { Router } from '../router/router.js';
import type { Resolution, RouterStatus } from '../routing/resolution.js';
import type { ElementType } from '../routing/route-definition.js';
import type { Outlet } from './outlet.js';
import { StatusSlots, type SlotName } from './status-slots.js';

const MISSING_VIEW_MS = 1000;

/** Where an element is: inside which router's views, and at what depth. */
export interface ViewScope {
  readonly views: Views;
  readonly depth: number;
  /** The outlet of the innermost `<route-view>` around the element. */
  readonly outlet?: Outlet;
}

/** Everything that one router renders: the outlet of each `<route-view>`, and the status slots. */
export class Views {
  readonly slots: StatusSlots;
  readonly #router: Router;
  /** A view that has left the document stays here until the next swap, which empties it. */
  readonly #outlets = new Set<Outlet>();
  readonly #renderWaiters = new Set<() => void>();
  #isBusy = true;

  constructor(router: Router) {
    this.#router = router;
    this.slots = new StatusSlots(router.element, (node) => !!router.routes.tags?.has(node));
  }

  /** Whether a view has a page in it: a route's, a boundary's, or one that the server rendered. */
  get holdsPage(): boolean {
    const shown = this.#router.current;
    if (shown) return shown.status === 'found' || !!shown.pages.length;
    return [...this.#outlets].some(({ view }) => view.firstElementChild);
  }

  /** What the latest swap brought: the pages that changed, outermost first, or the status slot's content. */
  get newContent(): Element[] {
    if (!this.holdsPage) return this.slots.contentFor(this.slots.shown);
    const fresh = [...this.#outlets].filter(({ isFresh, view }) => isFresh && view.isConnected);
    return fresh.sort((a, b) => a.depth - b.depth).flatMap(({ pageElements }) => pageElements);
  }

  // Only the outermost view counts, because deeper ones may be about to be removed with their page.
  get defaultLayout(): ElementType | undefined {
    return this.outletsAt(0)[0]?.view.defaultLayout;
  }

  get #fittingSlot(): SlotName {
    const { status = 'navigating', error } = this.#router.current ?? {};
    if (this.holdsPage) return 'found';
    // Without an error slot, the default text must say that access is denied.
    const isDenied = error?.code === 'not-authorized' && !this.slots.contentFor('error').length;
    return isDenied || this.hasOwnSlot(error) ? 'not-authorized' : status;
  }

  /** Whether the error is a refusal for which the router has a slot, which comes before any boundary. */
  hasOwnSlot(error: RouterError | undefined): boolean {
    return error?.code === 'not-authorized' && !!this.slots.contentFor(error.code).length;
  }

  outletsAt(wanted: number): Outlet[] {
    return [...this.#outlets].filter(({ depth, view }) => depth === wanted && view.isConnected);
  }

  /** The depth of the page that holds the node. Nothing if it is in a layout, or in no view. */
  depthOf(node: Node): number | undefined {
    const ancestors = withOrigins(ancestorsOf(node));
    const [outlet] = [...this.#outlets]
      .filter(({ view }) => ancestors.includes(view))
      .sort((a, b) => b.depth - a.depth);
    const isInPage =
      !outlet?.places.length || outlet.pageElements.some((each) => ancestors.includes(each));
    return isInPage ? outlet?.depth : undefined;
  }

  /** Adds an outlet. `enter` is called after any outdated page has been removed from it. */
  add(outlet: Outlet, enter: () => void): void {
    outlet.release(this.#router.current);
    enter();
    this.#outlets.add(outlet);
    this.#markBusy(outlet);
    this.noteServerContent();
    this.fillOutlet(outlet);
  }

  delete(outlet: Outlet): void {
    this.#outlets.delete(outlet);
  }

  /** Until the first navigation has ended, a page that the server rendered is shown as found. */
  noteServerContent(): void {
    if (!this.#router.current) this.showSlot();
  }

  /** Shows one status slot. Without an argument, shows the one that fits what the views hold. */
  showSlot(status: SlotName = this.#fittingSlot): void {
    if (status === this.slots.shown) return;
    this.slots.show(status);
    this.#router.emit('viewChanged');
  }

  showStatus(status: RouterStatus): void {
    writeAttribute(this.#router.element, 'status', status);
    this.#isBusy = status === 'navigating';
    for (const outlet of this.#outlets) this.#markBusy(outlet);
  }

  /** Removes the pages that `next` does not reuse, and shows the slot for its status. */
  clearFor(next: Resolution): void {
    for (const outlet of this.#outlets) outlet.release(next);
    for (const outlet of this.#outlets) {
      if (outlet.view.isConnected) continue;
      outlet.release(undefined);
      this.#outlets.delete(outlet);
    }
    this.showSlot();
  }

  /** Adds the new pages, and updates those that are reused. */
  fill(): void {
    for (const outlet of this.#outlets) this.fillOutlet(outlet);
    if (!this.#outlets.size && this.#router.current?.pages.length) {
      setTimeout(() => this.#warnIfMissing(), MISSING_VIEW_MS);
    }
  }

  fillOutlet(outlet: Outlet, force?: boolean): void {
    // A page that was filled just before may have thrown this outlet's view away.
    if (this.#router.current && outlet.view.isConnected) outlet.fill(this.#router, force);
  }

  /** Resolves when every view has rendered. With `endsEarlierWaits`, earlier calls resolve at once. */
  rendered(endsEarlierWaits: boolean): Promise<void> {
    const waiters = this.#renderWaiters;
    // A page that has been removed may never finish its render.
    if (endsEarlierWaits) for (const finish of waiters) finish();
    return new Promise((resolve) => {
      const finish = (): void => {
        waiters.delete(finish);
        resolve();
      };
      waiters.add(finish);
      void this.#allRendered([]).then(finish);
    });
  }

  /** A render can add more views, so this repeats until there is no new one. */
  async #allRendered(awaited: unknown[]): Promise<void> {
    const renders = [...this.#outlets].map(({ rendered }) => rendered);
    if (renders.every((render) => awaited.includes(render))) return;
    await Promise.all(renders);
    return this.#allRendered(renders);
  }

  #markBusy({ view }: Outlet): void {
    writeAttribute(view, 'aria-busy', this.#isBusy ? 'true' : null);
  }

  #warnIfMissing(): void {
    const { isConnected, localName } = this.#router.element;
    if (this.#outlets.size || !isConnected) return;
    warnOnce(
      new RouterError(
        'missing-view',
        localName,
        'has nowhere to show its page',
        'Add <route-view slot="found"></route-view>',
      ),
    );
  }
}
