import { RouterError, warnOnce } from '../core/errors.js';
import type { ElementType } from '../routing/route-definition.js';
import { pagesOf, type Resolution } from '../routing/resolution.js';
import { writeAttribute } from '../dom/attributes.js';
import type { Outlet } from './outlet.js';
import type { Stage } from '../elements/stage/stage.js';

const MISSING_VIEW_MS = 1000;

/** All `<route-view>`s of one router, at every depth. */
export class Views {
  readonly #stage: Stage;
  /** A view that has left stays here until the next resolution, which empties it. */
  readonly #outlets = new Set<Outlet>();
  readonly #renderWaiters = new Set<() => void>();

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  get haveContent(): boolean {
    return [...this.#outlets].some(({ view }) => view.firstElementChild);
  }

  /** The pages that the latest resolution brought or gave new parameters, outermost first. */
  get freshPages(): Element[] {
    const fresh = [...this.#outlets].filter(({ isFresh, view }) => isFresh && view.isConnected);
    return fresh.sort((a, b) => a.depth - b.depth).flatMap(({ pageElements }) => pageElements);
  }

  /** That of the outermost view. Deeper ones may be about to leave with their page. */
  get defaultLayout(): ElementType | undefined {
    const outermost = [...this.#outlets].find(({ depth, view }) => !depth && view.isConnected);
    return outermost?.view.defaultLayout;
  }

  add(outlet: Outlet): void {
    this.#outlets.add(outlet);
    this.#markBusy(outlet);
    this.#stage.noteServerContent();
    outlet.fill(this.#stage);
  }

  delete(outlet: Outlet): void {
    this.#outlets.delete(outlet);
  }

  /** Removes the pages that `resolution` does not keep, and forgets the views that left with them. */
  release(resolution: Resolution): void {
    for (const outlet of this.#outlets) outlet.release(resolution);
    for (const outlet of this.#outlets) {
      if (outlet.view.isConnected) continue;
      outlet.release(undefined);
      this.#outlets.delete(outlet);
    }
  }

  fill(): void {
    for (const outlet of this.#outlets) outlet.fill(this.#stage);
    if (!this.#outlets.size && pagesOf(this.#stage.resolution).length) {
      setTimeout(() => this.#warnIfMissing(), MISSING_VIEW_MS);
    }
  }

  showStatus(): void {
    for (const outlet of this.#outlets) this.#markBusy(outlet);
  }

  /** Resolves when every view has rendered, or on `stopWaiting()`. */
  rendered(): Promise<void> {
    return new Promise((resolve) => {
      this.#renderWaiters.add(resolve);
      void this.#allRendered([]).then(() => {
        this.#renderWaiters.delete(resolve);
        resolve();
      });
    });
  }

  /** A page that has been left may never finish its render. */
  stopWaiting(): void {
    for (const resolve of this.#renderWaiters) resolve();
    this.#renderWaiters.clear();
  }

  /** A render can bring more views, so this goes on until none is new. */
  async #allRendered(awaited: unknown[]): Promise<void> {
    const renders = [...this.#outlets].map(({ rendered }) => rendered);
    if (renders.every((render) => awaited.includes(render))) return;
    await Promise.all(renders);
    return this.#allRendered(renders);
  }

  #markBusy({ view }: Outlet): void {
    writeAttribute(view, 'aria-busy', this.#stage.status === 'navigating' ? 'true' : null);
  }

  #warnIfMissing(): void {
    const { isConnected, localName } = this.#stage.element;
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
