import type { Router } from '../../../router/router.js';
import type { Eventually } from '../../../core/promises.js';
import { fragmentOf } from '../../../core/urls.js';
import { validSelector } from '../../../dom/attributes.js';
import { builtIn } from '../../../dom/built-in.js';
import type { Feature } from '../../../router/feature.js';
import type { FullLoadCause } from '../../../core/full-load-reasons.js';
import type { Navigation } from '../../../router/navigation.js';
import type { PageChange } from '../../../router/page-change.js';
import type { PageRequest, SourcedPage } from '../../../routing/page-source.js';
import { isServerRendered, type Resolution, type Result } from '../../../routing/resolution.js';
import { serverRouteOf } from '../html-settings.js';
import {
  fetchHtml,
  MAX_PAUSE_MS,
  type FetchOptions,
  type HtmlResponse,
} from '../shared/fetch-html.js';
import { firstPage } from '../shared/first-page.js';
import { htmlPagesIn, type HtmlPage } from '../shared/html-page.js';
import type { ScriptRunner } from '../shared/script-runner.js';
import { downloading } from '../shared/scripts.js';
import { DocumentUpdate } from './document-update.js';
import { Drafts } from './drafts.js';
import { showsForm } from './form-state.js';
import { isBrowsersForm, submitInBrowser } from './browser-submit.js';
import { FirstServerPage, noteFullLoad } from './first-server-page.js';
import { checkDocument, checkLayout, checkUpdate, namesFile } from './full-load.js';
import { layoutOf, type Layout } from './layout.js';
import { LiveUrls } from './live-urls.js';
import { Morph } from './morph.js';
import { parsePage, urlOf, withoutContent } from './parse-page.js';

function serverPageIn(resolution: Resolution | undefined): HtmlPage | undefined {
  return htmlPagesIn(resolution).find(({ isDocument }) => isDocument);
}

/** Swaps server-rendered pages in, with their head and layout, or chooses a full page load. */
export class ServerPages implements Feature {
  /** The scripts of the page whose layout the document has. */
  scripts: ScriptRunner | undefined;
  readonly #router: Router;
  readonly #first: FirstServerPage;
  /** The layout that was patched in last. */
  #patched: Layout | undefined;
  /** The page whose layout the document has. Without one, it has the first page's. */
  #layoutOwner: HtmlPage | undefined;
  /** The update for the page that is about to be rendered. */
  #next: { owner: HtmlPage | undefined; update: DocumentUpdate; signal: AbortSignal } | undefined;
  /** The pages that were parsed after a hover, each for one use. */
  readonly #parsed = new WeakMap<HtmlResponse, HtmlPage>();
  /** The response that a redirect or a POST ended at, so that rendering it needs no second request. */
  #arrived: { response: HtmlResponse; navigation?: Navigation; form?: HTMLFormElement } | undefined;
  /** Gives the fields their values, once the update is applied and the new content is there. */
  #settleFields: (() => void) | undefined;

  constructor(router: Router) {
    this.#router = router;
    router.use(LiveUrls);
    router.use(Morph);
    router.use(Drafts);
    this.#first = router.use(FirstServerPage);
  }

  /** The layout that the document has. It is known once the first page's copy has arrived. */
  get #layout(): Layout {
    return this.#patched ?? this.#first.known!.layout;
  }

  /** Whether the current page could be swapped onto itself, as it must be after a validation error. */
  canSwapCurrentPage(): boolean {
    const router = this.#router;
    const cause = this.checkSwap(serverPageIn(router.current)?.response ?? this.#first.known?.copy);
    if (cause) router.emit('choseFullLoad', router.url, cause);
    return !cause;
  }

  /**
   * Returns why `response` could not take the current page's place, if so. This changes nothing.
   * `posted` is the form whose POST it responds to.
   */
  checkSwap(
    response: HtmlResponse | undefined,
    posted?: HTMLFormElement,
  ): FullLoadCause | undefined {
    if (!response || !this.#first.hasCopy) return ['no-copy'];
    if (this.#first.needsFullLoad(firstPage().url)) return ['first-page'];
    try {
      return this.#checkPage(this.#parseHere(response), posted);
    } catch (error) {
      return ['failed', error as Error];
    }
  }

  /** Whether the error page that responds to `posted` has a form in which the visitor can go on. */
  showsForm(response: HtmlResponse, posted: HTMLFormElement): boolean {
    return showsForm(this.#parseHere(response), this.#layout, posted);
  }

  /** The navigation renders this response to the POST of `form`, instead of requesting its URL. */
  useResponse(navigation: Navigation, response: HtmlResponse, form: HTMLFormElement): void {
    this.#arrived = { response, navigation, form };
  }

  async fetch(
    url: string,
    options: FetchOptions,
    navigation?: Navigation,
  ): Promise<HtmlResponse | undefined> {
    const arrived = this.#arrived?.navigation === navigation && this.#arrived?.response;
    if (arrived && urlOf(arrived) === url) return arrived;
    if (namesFile(url)) return undefined;
    // Side by side, the two requests would race for the session's return URL and its one-time message.
    const copy = await firstPage().awaitCopy();
    if (!copy || isBrowsersForm(navigation?.request.link?.element)) return undefined;
    if (this.#first.canRender(copy, url, navigation)) return copy;
    const response = fetchHtml(url, { ...options, maxPauseMs: MAX_PAUSE_MS });
    // The copy is read while the next page is on its way. `load` meets the same failure.
    this.#first.readCopy().catch(() => {});
    return response;
  }

  leavesToBrowser(form: HTMLFormElement, action: URL): boolean {
    return !!serverRouteOf(this.#router, action) && isBrowsersForm(form);
  }

  /** Does the costly part of a swap while the pointer is still on the link. */
  async parseEarly(
    arriving: Promise<HtmlResponse | undefined>,
    select: string | undefined,
  ): Promise<void> {
    const response = await arriving;
    if (!response || !this.#first.hasCopy || this.#router.group.pending) return;
    const page = parsePage(this.#router, response, select);
    layoutOf(page);
    this.#parsed.set(response, page);
    // The click plans the first swap again, but code that has run once is much faster.
    if (!this.#patched) this.#checkPage(page);
  }

  async load(
    url: string,
    arriving: Promise<HtmlResponse | undefined>,
    select: string | undefined,
    request: PageRequest,
    navigation?: Navigation,
  ): Promise<SourcedPage | Result> {
    const [router, first] = [this.#router, this.#first];
    try {
      const response = await arriving;
      if (!response) return this.#leaveToBrowser(url, navigation);
      if (urlOf(response) !== url) {
        const target = new URL(response.url + fragmentOf(request.lookup.url));
        this.#arrived = { response, navigation };
        return router.urls.pathOf(target)
          ? { type: 'redirect', url: target }
          : this.#chooseFullLoad(url, ['redirect']);
      }
      await first.readCopy();
      request.signal.throwIfAborted();
      if (!first.known) return this.#chooseFullLoad(url, ['no-copy']);
      const restored = first.nodesFor(url, navigation);
      if (restored) return restored;

      const page = this.#parsed.get(response) ?? parsePage(router, response, select);
      this.#parsed.delete(response);
      const cause = checkDocument(page, first.known.tracked);
      if (cause) return this.#chooseFullLoad(url, cause);
      if (first.needsFullLoad(url)) {
        noteFullLoad(url);
        return this.#chooseFullLoad(url, ['first-page']);
      }
      if (navigation && serverRouteOf(router, request.lookup.url)?.morph)
        router.use(Morph).plan(page, navigation);
      return await this.prepare(page, request.signal);
    } catch (error) {
      // A refusal by Trusted Types is the author's to fix. The browser shows its own page for the rest.
      if (request.signal.aborted || (error as { code?: string }).code === 'untrusted-html')
        throw error;
      return this.#chooseFullLoad(url, ['failed', error as Error]);
    }
  }

  /** Resolves with the page once its stylesheets have loaded. */
  prepare(page: HtmlPage, signal: AbortSignal): Eventually<HtmlPage | Result> {
    const loading = this.#plan(
      page,
      page.content ? page : withoutContent(page.parseAgain()),
      signal,
    );
    if (loading === 'external') return { type: loading };
    return loading.length ? Promise.all(loading).then(() => page) : page;
  }

  /** Any route that is not a fetched server-rendered page gets the first page's layout back. */
  ready(
    _: PageChange,
    { signal, url }: Navigation,
    to: Resolution,
  ): Promise<unknown> | 'reload' | undefined {
    if (!this.#layoutOwner || serverPageIn(to)) return undefined;
    const loading = this.#plan(undefined, this.#first.parseLayout(), signal, url.href);
    return loading === 'external' ? 'reload' : Promise.all(loading);
  }

  aboutToSwap(): void {
    const depth = this.#router.current?.pages.findIndex(
      ({ page }) => (page as SourcedPage).isDocument,
    );
    if (isServerRendered(this.#router.current) && !this.#layoutOwner)
      this.#first.mounted = this.#router.views.outletsAt(depth!)[0]?.mounted;
  }

  /** Applies the planned update, if its page is the one that is being rendered. */
  updateDocument(): void {
    const owner = serverPageIn(this.#router.current);
    if (this.scripts && owner !== this.#layoutOwner) this.scripts.isStopped = true;
    if (!this.#next || this.#next.owner !== owner || owner === this.#layoutOwner) return;
    const { update } = this.#next;
    this.#next = undefined;
    this.#layoutOwner = owner;
    this.#patched = update.patch.next;
    this.scripts = update.scripts;
    const { form, response } = this.#arrived ?? {};
    // After a save, a full page load would close the dialog. After a rejection, it shows the errors.
    if (!response?.shownAt) builtIn(form)?.closest<HTMLDialogElement>('dialog:modal')?.close();
    try {
      // The page's head takes the place of the one that was there, which at first is the first page's.
      update.apply(this.#first);
      this.#router.use(Morph).apply(owner, form);
      this.#settleFields = () =>
        this.#router.use(Drafts).settle(update.patch.changedControls, form);
    } catch (error) {
      this.#chooseFullLoad(location.href, ['failed', error as Error]);
      location.reload();
    }
  }

  /** Call this right after the outlet has inserted the new content. */
  finishSwap(): void {
    this.#settleFields?.();
    this.#settleFields = undefined;
    this.scripts?.runRestIfRendered();
  }

  ended({ signal }: Navigation): void {
    if (this.#arrived?.navigation?.signal === signal) this.#arrived = undefined;
    if (this.#next?.signal !== signal) return;
    this.#next.update.discard();
    this.#next = undefined;
  }

  /** Returns the stylesheets to wait for, or `external` if a full page load is needed. */
  #plan(
    owner: HtmlPage | undefined,
    page: HtmlPage,
    signal: AbortSignal,
    url = page.url,
  ): Promise<void>[] | 'external' {
    const options = { focused: this.#router.use(Morph).focusedField, posted: this.#arrived?.form };
    const update = new DocumentUpdate(this.#router, page, this.#layout, options);
    const cause = this.#check(update);
    if (cause) {
      this.#chooseFullLoad(url, cause);
      return 'external';
    }
    this.#next?.update.discard();
    this.#next = { owner, update, signal };
    return update.prepare(signal);
  }

  #parseHere(response: HtmlResponse): HtmlPage {
    const router = this.#router;
    const { select } = serverRouteOf(router, router.url) ?? {};
    return parsePage(router, response, validSelector('select', select));
  }

  /** Handles a URL for which `fetch` has no page, and says why it has none. */
  #leaveToBrowser(url: string, navigation: Navigation | undefined): Result {
    const form = navigation?.request.link?.element;
    if (!isBrowsersForm(form)) {
      const reason = namesFile(url) ? 'file' : firstPage().hasCopy ? 'not-found' : 'no-copy';
      return this.#chooseFullLoad(url, [reason]);
    }
    // The policy was not known when the form was submitted.
    navigation!.signal.throwIfAborted();
    const action = navigation!.url;
    submitInBrowser(
      { action, method: 'get', rel: form!.getAttribute('rel') ?? '' },
      action.searchParams,
    );
    return { type: 'cancelled' };
  }

  #checkPage(page: HtmlPage, posted?: HTMLFormElement): FullLoadCause | undefined {
    return (
      checkDocument(page, this.#first.known!.tracked) ??
      this.#check(new DocumentUpdate(this.#router, page, this.#layout, { posted }))
    );
  }

  #check(update: DocumentUpdate): FullLoadCause | undefined {
    // A download cannot be cancelled, and the script would run on the next page.
    const [script] = downloading;
    if (script) return ['script-downloading', script];
    return checkLayout(this.#layout, update.patch.next) ?? checkUpdate(update);
  }

  #chooseFullLoad(url: string, cause: FullLoadCause): Result {
    this.#router.emit('choseFullLoad', url, cause);
    return { type: 'external' };
  }
}
