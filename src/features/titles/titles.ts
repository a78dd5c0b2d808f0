import type { Feature } from '../../router/feature.js';
import type { Router } from '../../router/router.js';
import type { PageChange } from '../../router/page-change.js';
import {
  claimTitle,
  releaseTitle,
  updateTitle,
  type TitleClaim,
} from '../../dom/document-title.js';
import { routeTitle } from './route-title.js';

/** Gives the document the title of the router's route, unless a `<page-title>` outranks it. */
export class Titles implements Feature {
  readonly #router: Router;
  readonly #claim: TitleClaim = () => routeTitle(this.#router);

  #error: Error | undefined;

  constructor(router: Router) {
    this.#router = router;
  }

  connected(signal: AbortSignal): void {
    if (this.#router.current) this.#update(false);
    signal.addEventListener('abort', () => releaseTitle(this.#claim));
  }

  // The title is set before the page connects, so a page that sets `document.title` itself wins.
  swapping({ isNewPage }: PageChange): void {
    this.#error = this.#router.current!.error;
    this.#update(isNewPage);
  }

  // A `<page-title>` counts only while its slot is shown, and error content counts as a new page.
  viewChanged(): void {
    const { current, isMemoryMode } = this.#router;
    updateTitle(!isMemoryMode && current?.error !== this.#error);
    this.#error = current?.error;
  }

  #update(isNewPage: boolean): void {
    if (this.#router.isMemoryMode) return;
    claimTitle(this.#claim);
    updateTitle(isNewPage);
  }
}
