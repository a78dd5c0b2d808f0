import { documentReady } from '../../history/document-ready.js';
import type { Navigation } from '../../router/navigation.js';
import type { Router } from '../../router/router.js';
import type { SourcedPage } from '../../routing/page-source.js';
import type { MountedPage } from '../../views/outlet.js';
import type { FullLoadCause } from '../full-load-reasons.js';
import { FIRST_PAGE } from '../html-settings.js';
import { makeLinksAbsolute, makeResourcesAbsolute } from '../shared/absolute-urls.js';
import { mayBeStored } from '../shared/fetch-html.js';
import { firstPage, trackedKeys, type Copy } from '../shared/first-page.js';
import type { HtmlPage } from '../shared/html-page.js';
import type { HtmlPages } from '../shared/html-pages.js';
import { ParsedResponse } from '../shared/parsed-response.js';
import { readFirstContent, readFirstLayout, type FirstLayout } from './first-layout.js';
import type { Layout } from './layout.js';
import { parsePage, withoutContent } from './parse-page.js';

/** It holds the URL of the page that is being loaded because the one before differed from its copy. */
const STORAGE_KEY = 'lit-app-router:first-page';

/** Whether this document was loaded because the one before differed from its copy. Reading forgets it. */
function followsFullLoad(): boolean {
  try {
    const url = sessionStorage.getItem(STORAGE_KEY);
    sessionStorage.removeItem(STORAGE_KEY);
    return url === firstPage().url;
  } catch {
    return false;
  }
}

export function noteFullLoad(url: string): void {
  try {
    sessionStorage.setItem(STORAGE_KEY, url);
  } catch {
    // Without storage, such a site gets a full page load every time, which is still correct.
  }
}

/**
 * The first page as the starting point of all swaps, and as a target of Back. The router learns about
 * it from its copy, which is the response to a second request.
 */
export class FirstServerPage {
  /** What the copy has told. Missing until a usable one has arrived. `tracked` describes its `router-track` elements. */
  baseline: (FirstLayout & { copy: Copy; tracked: string }) | undefined;
  /** The first page's own nodes, for a Back that its copy cannot serve. */
  mounted: MountedPage | undefined;
  readonly #router: Router;
  #followsFullLoad = false;
  readonly #html: HtmlPages;

  constructor(router: Router, html: HtmlPages) {
    this.#router = router;
    this.#html = html;
    void documentReady().then(() => (this.#followsFullLoad = followsFullLoad()));
  }

  /** After a POST, neither the copy nor the first page's nodes may be rendered again. */
  get #isOutdated(): boolean {
    return this.#router.generation > 0;
  }

  /** A first page that differs from its copy costs a full page load, but not twice in a row. */
  checkLeaving(next: string): FullLoadCause | undefined {
    const { layoutDifference, otherPage, copy } = this.baseline!;
    // Another page's headers cannot say whether Back may show this one. The browser knows that.
    // After a POST it does not matter, because Back then requests the page again.
    const mustLeaveToBrowser =
      !this.#isOutdated &&
      mayBeStored(copy) &&
      new URL(next).pathname !== new URL(copy.url).pathname;
    const difference = layoutDifference ?? (mustLeaveToBrowser ? otherPage : undefined);
    return difference && !this.#followsFullLoad ? ['first-page', difference] : undefined;
  }

  /** Reads the copy while the page is idle, if that takes no request, so that the first click need not. */
  readCopyWhenIdle(): void {
    const read = (): void => {
      const page = firstPage();
      // The first click meets any failure again.
      page
        .lookInCache()
        .then(() => this.#read(page.copy))
        .catch(() => {});
    };
    void documentReady().then(() => (window.requestIdleCallback ?? setTimeout)(read));
  }

  /** Requests the copy if need be, and reads it. This rejects if the copy cannot be parsed. */
  async readCopy(): Promise<void> {
    this.#read(await firstPage().awaitCopy());
  }

  /** Whether a Back or Forward to `url` can render the copy. */
  canRender(copy: Copy, url: string, navigation: Navigation | undefined): boolean | undefined {
    // A script may have changed the entry's URL, and the content with it, as a pager does.
    if (url !== firstPage().url || this.#isOutdated) return false;
    return mayBeStored(copy) && this.#html.visits.find(url, navigation)?.isFirst;
  }

  /**
   * The first page's own nodes, for a Back or Forward to `url` that its copy cannot serve. As in the
   * back-forward cache, their scripts do not run again.
   */
  nodesFor(url: string, navigation?: Navigation): SourcedPage | undefined {
    const { copy } = this.baseline!;
    const nodes = this.mounted?.nodes;
    if (!nodes || !this.canRender(copy, url, navigation)) return undefined;
    const take = (): DocumentFragment => {
      const fragment = new DocumentFragment();
      fragment.append(...nodes);
      return fragment;
    };
    return { ...FIRST_PAGE, take };
  }

  /** The first page's head and layout, for use under any URL. */
  parseLayout(): HtmlPage {
    const page = withoutContent(parsePage(this.#router, this.baseline!.copy));
    makeLinksAbsolute(page.source.body, page.base);
    makeResourcesAbsolute(page.source.body, page.base);
    return page;
  }

  /** The content of the first page's view, for a morph. */
  readContent(): Layout | undefined {
    const { copy } = this.baseline!;
    return readFirstContent(copy.isOriginal ? this.#parseUnchanged(copy) : undefined);
  }

  /** Unlike an `HtmlPage`, this leaves every element where the parser has put it. */
  #parseUnchanged(copy: Copy): ParsedResponse {
    const trust = this.#router.element.trustedTypesPolicy;
    return new ParsedResponse(copy, { isDocument: true, trust });
  }

  #read(copy: Copy | undefined): void {
    if (this.baseline || !copy) return;
    const page = parsePage(this.#router, copy);
    // The first page may be the site's own error page. Any other error is a failure of this request.
    if (!copy.ok && !page.view) return;
    const { isOriginal } = copy;
    const { base, tracked } = firstPage();
    this.#html.head.adopt(this, page, isOriginal);
    this.baseline = {
      ...readFirstLayout(isOriginal ? page : this.#parseUnchanged(copy), isOriginal),
      copy,
      tracked: isOriginal ? trackedKeys(page.source, base) : tracked,
    };
  }
}
