import { toRouterError } from '../../core/errors.js';
import { fragmentOf, withoutFragment } from '../../core/urls.js';
import { validSelector } from '../../dom/attributes.js';
import type { Feature, FeatureHost } from '../../router/feature.js';
import type { Navigation } from '../../router/navigation.js';
import type { FetchedPage, FetchPage, PageRequest } from '../../routing/fetched-page.js';
import { fetchAnswer, RecentAnswers, type Answer } from './answers.js';
import { DocumentDetails } from './document-details.js';
import { HtmlPage } from './html-page.js';
import { pinLiveDocument } from './relative-addresses.js';
import { noteDocumentScripts, runScripts, writesDocument } from './scripts.js';
import { fillSource } from './source.js';
import { Stylesheets } from './stylesheets.js';
import type { HtmlPolicy } from './trust.js';

type Host = FeatureHost<{ readonly trustedTypesPolicy: HtmlPolicy | null }>;
type Outcome = Awaited<ReturnType<FetchPage>>;

/** The attributes of an `<app-route>` that say where its page is. */
export interface HtmlSettings {
  readonly src: string | undefined;
  readonly select: string | undefined;
}

/** The page that came with the document. */
const SENT: FetchedPage = { title: undefined, isServerRendered: true, take: () => undefined };

/** Fetches pages of HTML, and keeps the document around them in step. */
export class HtmlPages implements Feature {
  readonly #host: Host;
  readonly #recent = new RecentAnswers();
  readonly #stylesheets = new Stylesheets();
  /** Pages that are ready but not shown yet, with their navigation's signal. */
  readonly #coming = new Map<HtmlPage, AbortSignal>();
  #details: DocumentDetails | undefined;
  #navigation: Navigation | undefined;
  /** The answer that a redirect ended at, so that following it costs no second request. */
  #redirected: Answer | undefined;
  /** The address of the page that came with the document, until a refresh outdates it. */
  #sentFor: string | undefined;
  #isRefreshing = false;

  constructor(host: Host) {
    this.#host = host;
  }

  get #shown(): HtmlPage[] {
    const pages = this.#host.element.isConnected ? this.#host.current?.pages : undefined;
    return pages?.map(({ page }) => page).filter((page) => page instanceof HtmlPage) ?? [];
  }

  fetchPage({ src, select }: HtmlSettings, request: PageRequest): ReturnType<FetchPage> {
    this.#noteDocument();
    const address = this.#addressOf(src, request);
    if (!address) return 'not-found';
    const { kept, signal } = request;
    if (kept instanceof HtmlPage) return this.#prepare(kept, signal);
    const present = (kept as FetchedPage | undefined) ?? this.#presentPage(src, address, request);
    if (present === SENT && !this.#host.current) this.#sentFor = address;
    if (present) return present;

    const isServerRendered = this.#isServers(src);
    const loading = this.#load(address, request, {
      select: validSelector('select', select),
      isServerRendered,
    });
    return isServerRendered
      ? loading.catch((error: unknown) => this.#leaveToBrowser(error))
      : loading;
  }

  prefetchPage({ src }: HtmlSettings, request: PageRequest): Promise<unknown> | undefined {
    const address = this.#addressOf(src, request);
    const answer =
      address &&
      !this.#presentPage(src, address, request) &&
      this.#answerFor(address, request.signal);
    return answer instanceof Promise ? answer : undefined;
  }

  connected(signal: AbortSignal): void {
    this.#update();
    signal.addEventListener('abort', () => this.#update());
  }

  refreshed(): void {
    this.#recent.clear();
    this.#sentFor = undefined;
    this.#isRefreshing = true;
  }

  started(navigation: Navigation): void {
    this.#navigation = navigation;
    if (!this.#host.current) this.#noteDocument();
  }

  aboutToSwap(): void {
    const { current } = this.#host;
    if (current?.pages.some(({ page }) => page === SENT)) pinLiveDocument();
  }

  swapping(): void {
    this.#isRefreshing = false;
    this.#update();
  }

  rendered(): void {
    for (const page of this.#shown) {
      const isShown = (): boolean => this.#shown.includes(page);
      runScripts(
        page.scripts.splice(0),
        page.base,
        isShown,
        this.#host.element.trustedTypesPolicy,
      ).catch((error: unknown) => this.#host.report(toRouterError(error, page.address)));
    }
  }

  failed(): void {
    this.#update();
  }

  ended({ signal }: Navigation): void {
    if (signal === this.#navigation?.signal) this.#navigation = undefined;
    this.#redirected = undefined;
    for (const [page, owner] of this.#coming) if (owner === signal) this.#coming.delete(page);
    this.#update();
  }

  /** Only in history mode is the address a document that the browser could load itself. */
  #isServers(src: string | undefined): boolean {
    return !src && this.#host.addresses.mode === 'history';
  }

  #addressOf(src: string | undefined, request: PageRequest): string | undefined {
    const target = src ? fillSource(src, request, this.#host.addresses.codeBase) : request.url;
    return target && withoutFragment(target);
  }

  /** The page that is in the view already, if it will do. */
  #presentPage(
    src: string | undefined,
    address: string,
    { shown }: PageRequest,
  ): FetchedPage | undefined {
    const { current } = this.#host;
    const isRerun = this.#navigation?.request.rerun && !this.#navigation.isRedirected;
    if (!current) return isRerun && this.#isServers(src) ? SENT : undefined;
    const stays = src
      ? shown instanceof HtmlPage && shown.address === address
      : isRerun && address === withoutFragment(current.route.url);
    return stays ? (shown as FetchedPage | undefined) : undefined;
  }

  #noteDocument(): void {
    this.#details ??= new DocumentDetails();
    noteDocumentScripts();
  }

  async #load(
    address: string,
    { url, signal, early }: PageRequest,
    options: { select: string | undefined; isServerRendered: boolean },
  ): Promise<Outcome> {
    const { addresses, element } = this.#host;
    const answer = await ((early as Promise<Answer | undefined> | undefined) ??
      this.#answerFor(address, signal));
    if (options.isServerRendered && answer && answer.url !== address) {
      const target = new URL(answer.url + fragmentOf(url));
      this.#redirected = answer;
      return addresses.pathOf(target) ? target : 'external';
    }
    signal.throwIfAborted();
    const page =
      answer && new HtmlPage(address, answer, { ...options, policy: element.trustedTypesPolicy });
    if (options.isServerRendered && (!page?.isMarked || page.scripts.some(writesDocument)))
      return 'external';
    if (!page || (page.isFallback && !page.isMarked)) return 'not-found';

    this.#recent.remember(address, answer);
    return this.#prepare(page, signal);
  }

  #prepare(page: HtmlPage, signal: AbortSignal): HtmlPage | Promise<HtmlPage> {
    this.#coming.set(page, signal);
    return this.#stylesheets.prepare(page.stylesheets)?.then(() => page) ?? page;
  }

  #answerFor(address: string, signal: AbortSignal): Answer | Promise<Answer | undefined> {
    if (this.#redirected?.url === address) return this.#redirected;
    const isReturn = !!this.#navigation?.request.traversedTo;
    const known = isReturn ? this.#recent.get(address) : undefined;
    // We never held the first page's answer. The browser does, and its own Back would use that copy.
    if (!known && isReturn && address === this.#sentFor)
      return fetchAnswer(address, signal, 'force-cache');
    return known ?? fetchAnswer(address, signal, this.#isRefreshing ? 'no-cache' : undefined);
  }

  /** The browser shows its own error for a failed fetch. Trusted Types' refusal is the author's to see. */
  #leaveToBrowser(error: unknown): 'external' {
    if ((error as { code?: string }).code === 'untrusted-html') throw error;
    return 'external';
  }

  #update(): void {
    if (!this.#details) return;
    const shown = this.#shown;
    const sheetsOf = (pages: Iterable<HtmlPage>): Element[] =>
      [...pages].flatMap(({ stylesheets }) => stylesheets);
    this.#stylesheets.show(sheetsOf(shown), sheetsOf(this.#coming.keys()));
    if (this.#host.isWidget) return;
    const whole = shown.find(({ isServerRendered }) => isServerRendered);
    this.#details.update(shown.map(({ source }) => source).reverse(), whole?.source);
  }
}
