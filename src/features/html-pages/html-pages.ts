import type { Router } from '../../router/router.js';
import type { Eventually } from '../../core/promises.js';
import { withoutFragment } from '../../core/urls.js';
import { validSelector } from '../../dom/attributes.js';
import { documentReady } from '../../history/document-ready.js';
import type { Feature } from '../../router/feature.js';
import type { Navigation } from '../../router/navigation.js';
import type { PageRequest, SourcedPage } from '../../routing/page-source.js';
import type { Result } from '../../routing/resolution.js';
import { writtenParams } from '../../core/redirect.js';
import { FilePages } from './files/file-pages.js';
import { fileUrl } from './files/file-url.js';
import { isServerRoute, type HtmlSettings } from './html-settings.js';
import { PostForms } from './post/post-forms.js';
import { ServerPages } from './server/server-pages.js';
import { watchEdits } from './shared/edits.js';
import { fetchHtml, referrerPolicyOf, type HtmlResponse } from './shared/fetch-html.js';
import { firstPage } from './shared/first-page.js';
import { FocusTransfer } from './shared/focus-transfer.js';
import { HtmlPage, htmlPagesIn } from './shared/html-page.js';
import { noteDocumentScripts } from './shared/scripts.js';
import { Visits } from './shared/visits.js';

/** A script that never arrives must not keep the navigation open for ever. */
const MAX_SCRIPT_WAIT_MS = 10_000;

/** Fetches HTML files and server-rendered pages, and updates the document around them. */
export class HtmlPages implements Feature {
  readonly #router: Router;
  readonly #files: FilePages;
  readonly #server: ServerPages;
  #hasDataChanged = false;

  constructor(router: Router) {
    this.#router = router;
    this.#files = new FilePages(router);
    this.#server = router.use(ServerPages);
    router.use(Visits);
    router.use(FocusTransfer);
    router.use(PostForms);
    void documentReady().then(recordDocument);
  }

  get(
    settings: HtmlSettings,
    request: PageRequest,
    navigation?: Navigation,
  ): Eventually<SourcedPage | Result> {
    recordDocument();
    const url = this.#urlOf(settings, request);
    if (!url) return { type: 'not-found' };
    const pages = isServerRoute(this.#router, settings) ? this.#server : this.#files;
    const { match, isKept, preload } = request.cached;
    if (isKept && match!.page instanceof HtmlPage)
      return pages.prepare(match!.page, request.signal);
    const present = this.#presentPage(settings, url, request, navigation);
    if (present) return present;

    const started = preload?.page as Promise<HtmlResponse | undefined> | undefined;
    const response = started ?? this.#fetch(settings, url, request, navigation);
    const select = validSelector('select', settings.select);
    return pages.load(url, response, select, request, navigation);
  }

  preload(
    settings: HtmlSettings,
    request: PageRequest,
    navigation?: Navigation,
  ): Promise<unknown> | undefined {
    const url = this.#urlOf(settings, request);
    if (!url || this.#presentPage(settings, url, request, navigation)) return undefined;
    if (!isServerRoute(this.#router, settings))
      return this.#fetch(settings, url, request, navigation);
    // The first page is in the document already.
    if (!this.#router.current) return undefined;
    const response = this.#fetch(settings, url, request, navigation);
    // The navigation meets the same failure, and handles it.
    this.#server.parseEarly(response, validSelector('select', settings.select)).catch(() => {});
    return response;
  }

  connected(signal: AbortSignal): void {
    watchEdits(signal);
    this.#updateDocument();
    signal.addEventListener('abort', () => this.#updateDocument());
    addEventListener('pageshow', this.#onPageShow, { signal });
  }

  dataChanged(): void {
    this.#hasDataChanged = true;
  }

  aboutToSwap(): void {
    // Queued before the swap, this runs before the mutation observers of libraries such as Alpine.
    queueMicrotask(() => this.#server.finishSwap());
  }

  swapping(): void {
    this.#updateDocument();
  }

  viewChanged(): void {
    this.#updateDocument();
  }

  /** Gives the document the head, the layout and the language of the pages that are rendered. */
  #updateDocument(): void {
    this.#files.restoreLanguage();
    this.#server.updateDocument();
    this.#files.updateDocument();
  }

  /** Delays `location-changed` until the scripts have run, so that they can listen for it. */
  rendered(): Promise<unknown> | undefined {
    const runners = [this.#server.scripts, ...this.#files.scripts];
    const running = runners.flatMap((runner) => runner?.runRest() ?? []);
    if (!running.length) return undefined;
    return new Promise((resolve) => {
      setTimeout(resolve, MAX_SCRIPT_WAIT_MS);
      void Promise.all(running).then(resolve);
    });
  }

  /** The browser does not know that a page which we fetched is `no-store`, and so it kept it. */
  readonly #onPageShow = ({ persisted }: PageTransitionEvent): void => {
    if (!persisted || htmlPagesIn(this.#router.current).every((page) => page.mayBeStored)) return;
    document.documentElement.style.setProperty('visibility', 'hidden', 'important');
    location.reload();
  };

  #urlOf({ src }: HtmlSettings, { lookup, match }: PageRequest): string | undefined {
    const values = {
      ...lookup,
      params: match.params,
      writtenParams: writtenParams(match.route.pattern, lookup.path),
    };
    const url = src ? fileUrl(src, values, this.#router.urls.codeBase) : lookup.url;
    return url && withoutFragment(url);
  }

  /** The page that is rendered or kept alive already, if it can be used for this URL. */
  #presentPage(
    { src }: HtmlSettings,
    url: string,
    { cached }: PageRequest,
    navigation?: Navigation,
  ): SourcedPage | undefined {
    const { current } = this.#router;
    const page = cached.match?.page as SourcedPage | undefined;
    const isRerun = navigation?.isRerun && !navigation.isRedirected;
    const isReused = src
      ? page instanceof HtmlPage && page.url === url
      : isRerun && current && url === withoutFragment(current.url);
    return cached.isKept || isReused ? page : undefined;
  }

  async #fetch(
    settings: HtmlSettings,
    url: string,
    { signal }: PageRequest,
    navigation?: Navigation,
  ): Promise<HtmlResponse | undefined> {
    const visit = this.#router.use(Visits).find(url, navigation);
    if (visit?.response) return visit.response;
    const referrerPolicy = referrerPolicyOf(navigation?.request.link?.element);
    const request = (cache: RequestCache): Promise<HtmlResponse | undefined> =>
      isServerRoute(this.#router, settings)
        ? this.#server.fetch(url, { signal, cache, referrerPolicy, ...visit?.referral }, navigation)
        : fetchHtml(url, { signal, cache, referrerPolicy });
    const isReturn = navigation?.kind === 'traverse';
    // After a POST such as a sign-out, Back must not take a private page from the HTTP cache either.
    const mayBeOutdated = this.#router.isRefreshing || (isReturn && this.#hasDataChanged);
    return request(mayBeOutdated ? 'no-cache' : 'default').catch((error: Error) => {
      // If the server cannot be reached, the browser's own Back shows what its cache has.
      if (!isReturn || !(error.cause instanceof TypeError)) throw error;
      return request('only-if-cached');
    });
  }
}

/** Notes what a change of URL would hide: the first page's base, and where its scripts came from. */
function recordDocument(): void {
  firstPage();
  noteDocumentScripts();
}
