import { withoutFragment } from '../../core/urls.js';
import { baseUri } from '../../history/document.js';
import type { Entry } from '../../history/entry.js';
import type { Feature } from '../../router/feature.js';
import type { Router } from '../../router/router.js';
import type { Navigation } from '../../router/navigation.js';
import type { PageChange } from '../../router/page-change.js';
import type { Resolution } from '../../routing/resolution.js';
import { isServerRendered } from '../html-settings.js';
import { makeDocumentAbsolute, makeActionsAbsolute } from '../shared/absolute-urls.js';

/** Keeps the links and forms of a server-rendered page pointing where they did when the URL changes. */
export class LiveUrls implements Feature {
  readonly #router: Router;
  #undoActions: (() => void)[] = [];

  constructor(router: Router) {
    this.#router = router;
  }

  /** On Back and Forward the URL changes at once, while the old page is still there to be used. */
  requested({ request: { entry, url } }: Navigation): void {
    if (!entry || !isServerRendered(this.#router.current) || !this.#makeAbsolute(url)) return;
    this.#undoActions.push(...makeActionsAbsolute(document, this.#router.url));
  }

  aboutToSwap({ url }: PageChange, _: Entry, to: Resolution): void {
    this.#undo();
    const { current } = this.#router;
    if (current && [current, to].some(isServerRendered)) this.#makeAbsolute(url);
  }

  ended({ abortedAs }: Navigation): void {
    // After these two, the URL still disagrees with the page.
    if (abortedAs !== 'superseded' && abortedAs !== 'external') this.#undo();
  }

  #undo(): void {
    for (const undo of this.#undoActions.splice(0)) undo();
  }

  /** Returns whether `next` is another page's URL, and does nothing otherwise. */
  #makeAbsolute(next: URL): boolean {
    const { url, element } = this.#router;
    if (withoutFragment(next) === withoutFragment(url)) return false;
    makeDocumentAbsolute(
      element.source || document.querySelector('base[href]') ? baseUri() : url.href,
    );
    return true;
  }
}
