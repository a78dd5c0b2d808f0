import type { Eventually } from '../../core/promises.js';
import { fragmentOf, withoutFragment } from '../../core/urls.js';
import { validSelector } from '../../dom/attributes.js';
import type { Navigation } from '../../router/navigation.js';
import type { Router } from '../../router/router.js';
import type { PageRequest, SourcedPage } from '../../routing/page-source.js';
import type { Result } from '../../routing/resolution.js';
import { explainFullLoad, type FullLoadCause } from '../full-load-reasons.js';
import { isFirstPageRendered, type HtmlSettings } from '../html-settings.js';
import { fetchHtml, MAX_PAUSE_MS, type HtmlResponse } from '../shared/fetch-html.js';
import { firstPage } from '../shared/first-page.js';
import { HtmlPage } from '../shared/html-page.js';
import { HtmlPages, recordDocument, type Arriving } from '../shared/html-pages.js';
import { isBrowsersForm, submitInBrowser } from './browser-submit.js';
import { FirstServerPage, noteFullLoad } from './first-server-page.js';
import { checkDocument, namesFile } from './full-load.js';
import { layoutOf } from './layout.js';
import { LiveUrls } from './live-urls.js';
import { parsePage, urlOf } from './parse-page.js';
import { Swaps } from './swaps.js';

/** Gets the page of a server-rendered route, or chooses a full page load. */
export default class ServerPages {
  readonly html: HtmlPages;
  readonly first: FirstServerPage;
  readonly swaps: Swaps;
  readonly #router: Router;
  /** The pages that were parsed after a hover, each for one use. */
  readonly #parsed = new WeakMap<HtmlResponse, HtmlPage>();

  constructor(router: Router) {
    this.#router = router;
    router.add(new LiveUrls(router));
    this.html = router.use(HtmlPages);
    this.first = new FirstServerPage(router, this.html);
    this.swaps = this.html.server = router.add(new Swaps(router, this.html.head, this.first));
    void router.group
      .settled()
      .then(() => isFirstPageRendered(router) && this.first.readCopyWhenIdle());
  }

  readonly refusesForm = isBrowsersForm;

  get(settings: HtmlSettings, request: PageRequest): Eventually<SourcedPage | Result> {
    recordDocument();
    const { cached, navigation } = request;
    const present = this.#presentPage(request);
    if (present instanceof HtmlPage && cached.comesBackWhole)
      return this.swaps.prepare(present, navigation!);
    return present ?? this.#load(settings, request, navigation!);
  }

  preload({ select }: HtmlSettings, request: PageRequest): Arriving | undefined {
    // The first page is in the document already.
    if (!this.#router.current || this.#presentPage(request)) return undefined;
    const arriving = this.#fetch(request);
    // The navigation meets the same failure, and handles it.
    arriving.then((response) => this.#parseEarly(response, select)).catch(() => {});
    return arriving;
  }

  /** The page that is rendered or kept alive already, if it can be used for this URL. */
  #presentPage({ cached, lookup, navigation }: PageRequest): SourcedPage | undefined {
    const { current } = this.#router;
    const isRerun = navigation?.isRerun && !navigation.isRedirected;
    const isReused =
      isRerun && current && withoutFragment(lookup.url) === withoutFragment(current.url);
    return cached.comesBackWhole || isReused ? (cached.match?.page as SourcedPage) : undefined;
  }

  /** Resolves with nothing if the browser must load the URL. */
  async #fetch(request: PageRequest): Arriving {
    const { navigation, lookup } = request;
    const url = withoutFragment(lookup.url);
    if (navigation?.response) return navigation.response as HtmlResponse;
    if (namesFile(url)) return undefined;
    return this.html.request(url, request, async (options, visit) => {
      // Side by side, the two requests would race for the session's return URL and its one-time message.
      const copy = await firstPage().awaitCopy();
      if (!copy || isBrowsersForm(navigation?.request.link?.element)) return undefined;
      if (this.first.canRender(copy, url, navigation)) return copy;
      const response = fetchHtml(url, { ...options, ...visit?.referral, maxPauseMs: MAX_PAUSE_MS });
      // The copy is read while the next page is on its way. `#load` meets the same failure.
      this.first.readCopy().catch(() => {});
      return response;
    });
  }

  /** Does the costly part of a swap while the pointer is still on the link. */
  #parseEarly(response: HtmlResponse | undefined, select: string | undefined): void {
    if (!response || !this.first.baseline || this.#router.group.pending) return;
    const page = parsePage(this.#router, response, validSelector('select', select));
    layoutOf(page);
    this.#parsed.set(response, page);
  }

  async #load(
    { select, morph }: HtmlSettings,
    request: PageRequest,
    navigation: Navigation,
  ): Promise<SourcedPage | Result> {
    const [router, { first, swaps }] = [this.#router, this];
    const url = withoutFragment(request.lookup.url);
    const selector = validSelector('select', select);
    try {
      const response = await ((request.cached.preload?.page as Arriving | undefined) ??
        this.#fetch(request));
      if (!response) return this.#leaveToBrowser(url, navigation);
      if (urlOf(response) !== url) {
        const target = new URL(response.url + fragmentOf(request.lookup.url));
        return router.urls.pathOf(target)
          ? { type: 'redirect', url: target, response }
          : this.#chooseFullLoad(url, ['redirect']);
      }
      await first.readCopy();
      request.signal.throwIfAborted();
      if (!first.baseline) return this.#chooseFullLoad(url, ['no-copy']);
      const restored = first.nodesFor(url, navigation);
      if (restored && first.baseline.viewDiffers) return restored;

      const page = this.#parsed.get(response) ?? parsePage(router, response, selector);
      this.#parsed.delete(response);
      const cause = checkDocument(page, first.baseline.tracked) ?? first.checkLeaving(url);
      if (cause?.[0] === 'first-page') noteFullLoad(url);
      if (cause) return this.#chooseFullLoad(url, cause);
      if (morph) swaps.forms!.planMorph(page, navigation);
      // A full page load of the first page would lose what was typed into it.
      return await swaps.prepare(page, navigation, restored);
    } catch (error) {
      // A refusal by Trusted Types is the author's to fix. The browser shows its own page for the rest.
      if (request.signal.aborted || (error as { code?: string }).code === 'untrusted-html')
        throw error;
      return this.#chooseFullLoad(url, ['failed', error as Error]);
    }
  }

  /** Handles a URL for which `fetch` has no page, and says why it has none. */
  #leaveToBrowser(url: string, { request, signal, url: action }: Navigation): Result {
    const form = request.link?.element;
    if (!isBrowsersForm(form) || request.awaitTarget) {
      const reason = namesFile(url) ? 'file' : firstPage().copy ? 'not-found' : 'no-copy';
      return this.#chooseFullLoad(url, [reason]);
    }
    // The policy was not known when the form was submitted.
    signal.throwIfAborted();
    submitInBrowser(
      { action, method: 'get', rel: form!.getAttribute('rel') ?? '' },
      action.searchParams,
    );
    return { type: 'cancelled' };
  }

  #chooseFullLoad(url: string, cause: FullLoadCause): Result {
    explainFullLoad(this.#router, url, cause);
    return { type: 'external' };
  }
}
