import type { Feature, FeatureHost } from '../../router/feature.js';
import type { PageChange } from '../../router/page-change.js';
import { claimTitle, releaseTitle, updateTitle, type TitleClaim } from './document-title.js';
import { routeTitle } from './route-title.js';

/** Gives the document the title of the router's route, unless a `<page-title>` outranks it. */
export class Titles implements Feature {
  readonly #host: FeatureHost;
  readonly #claim: TitleClaim = () => routeTitle(this.#host.current);

  #error: Error | undefined;

  constructor(host: FeatureHost) {
    this.#host = host;
  }

  connected(signal: AbortSignal): void {
    if (this.#host.current) this.#update(false);
    signal.addEventListener('abort', () => releaseTitle(this.#claim));
  }

  // Before the page connects, so that one that sets `document.title` itself has the last word.
  swapping({ isNewPage }: PageChange): void {
    this.#error = this.#host.current!.error;
    this.#update(isNewPage);
  }

  // A `<page-title>` counts only while its slot shows, and error content is a page of its own.
  viewChanged(): void {
    const { current, isWidget } = this.#host;
    updateTitle(!isWidget && current?.error !== this.#error);
    this.#error = current?.error;
  }

  #update(isNewPage: boolean): void {
    if (this.#host.isWidget) return;
    claimTitle(this.#claim);
    updateTitle(isNewPage);
  }
}
