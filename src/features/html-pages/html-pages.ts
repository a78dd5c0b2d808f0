import { fragmentOf, withoutFragment } from '../../core/urls.js';
import { validSelector } from '../../dom/attributes.js';
import type { Feature } from '../../router/feature.js';
import type { Navigation } from '../../router/navigation.js';
import type { FetchedPage, FetchPage, PageRequest } from '../../routing/fetched-page.js';
import { fetchAnswer, mayBeStored, RecentAnswers, type Answer } from './answers.js';
import { Fields } from './fields.js';
import { theFirstPage, type OwnAnswer } from './first-page.js';
import { HtmlPage } from './html-page.js';
import { checkScriptRules, namesFile, needsOwnDocument, scriptsNeedLoad } from './load-or-swap.js';
import { PageUpkeep, type HtmlHost } from './page-upkeep.js';
import { pinLiveDocument } from './relative-addresses.js';
import { noteDocumentScripts } from './scripts.js';
import { fillSource } from './source.js';

type Outcome = Awaited<ReturnType<FetchPage>>;

/** The attributes of an `<app-route>` that say where its page is. */
export interface HtmlSettings {
  readonly src: string | undefined;
  readonly select: string | undefined;
}

/** The page that came with the document. */
const SENT: FetchedPage = { title: undefined, isServerRendered: true, take: () => undefined };

function referrerPolicyOf(link: Element | undefined): ReferrerPolicy | undefined {
  if (!(link instanceof HTMLAnchorElement)) return undefined;
  return (
    link.matches('[rel~="noreferrer" i]') ? 'no-referrer' : link.referrerPolicy
  ) as ReferrerPolicy;
}

/** Fetches pages of HTML, and decides whether they are swapped in or loaded. */
export class HtmlPages implements Feature {
  readonly #host: HtmlHost;
  readonly #upkeep: PageUpkeep;
  readonly #recent = new RecentAnswers();
  #navigation: Navigation | undefined;
  /** The answer that a redirect ended at, so that following it costs no second request. */
  #redirected: Answer | undefined;
  /** The address of the page that came with the document, until a refresh outdates it. */
  #sentFor: string | undefined;
  #isRefreshing = false;

  constructor(host: HtmlHost) {
    this.#host = host;
    this.#upkeep = host.use(PageUpkeep);
    host.use(Fields);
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

    const selector = validSelector('select', select);
    if (!this.#isServers(src)) return this.#loadFile(address, selector, request);
    if (namesFile(request.url)) return 'external';
    return this.#loadServed(address, selector, request).catch((error: unknown) => {
      // The browser shows its own error for a failed fetch. Trusted Types' refusal is the author's to see.
      if ((error as { code?: string }).code === 'untrusted-html') throw error;
      return 'external';
    });
  }

  prefetchPage({ src }: HtmlSettings, request: PageRequest): Promise<unknown> | undefined {
    const address = this.#addressOf(src, request);
    const isServers = this.#isServers(src);
    if (!address || this.#presentPage(src, address, request)) return undefined;
    if (isServers && namesFile(request.url)) return undefined;
    if (isServers) void theFirstPage().fetch();
    return this.#answerFor(address, request.signal);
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
  }

  ended(navigation: Navigation): void {
    if (navigation === this.#navigation) this.#navigation = undefined;
    this.#redirected = undefined;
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
    theFirstPage();
    noteDocumentScripts();
  }

  #ownAnswer(): Promise<OwnAnswer | undefined> {
    return theFirstPage().own(this.#host.element.trustedTypesPolicy);
  }

  async #loadFile(
    address: string,
    select: string | undefined,
    request: PageRequest,
  ): Promise<Outcome> {
    const answer = await this.#answerTo(address, request);
    const page = answer && this.#parse(address, answer, select, false);
    if (!page || (page.isFallback && !page.isMarked)) return 'not-found';
    await checkScriptRules(page, () => this.#ownAnswer());
    this.#recent.remember(address, answer);
    return this.#prepare(page, request.signal);
  }

  async #loadServed(
    address: string,
    select: string | undefined,
    request: PageRequest,
  ): Promise<Outcome> {
    // Beside the page's own request, so that the visitor waits once.
    void theFirstPage().fetch();
    const answer = await this.#answerTo(address, request);
    if (answer && answer.url !== address) {
      const target = new URL(answer.url + fragmentOf(request.url));
      this.#redirected = answer;
      return this.#host.addresses.pathOf(target) ? target : 'external';
    }
    const page = answer && this.#parse(address, answer, select, true);
    if (!page?.isMarked) return 'external';
    const own = await this.#ownAnswer();
    if (needsOwnDocument(page, own)) return 'external';
    this.#upkeep.adopt(own);
    this.#recent.remember(address, answer!);
    return this.#prepare(page, request.signal);
  }

  #parse(
    address: string,
    answer: Answer,
    select: string | undefined,
    isServerRendered: boolean,
  ): HtmlPage {
    const { trustedTypesPolicy: trust, source } = this.#host.element;
    const { nonces } = theFirstPage();
    const isAtItsAddress = isServerRendered && !source;
    return new HtmlPage(address, answer, {
      select,
      isServerRendered,
      isAtItsAddress,
      trust,
      nonces,
    });
  }

  #prepare(page: HtmlPage, signal: AbortSignal): ReturnType<FetchPage> {
    signal.throwIfAborted();
    const showing = this.#upkeep.plan(page);
    if (page.isServerRendered && scriptsNeedLoad(showing)) return 'external';
    return this.#upkeep.prepare(showing, signal)?.then(() => page) ?? page;
  }

  #answerTo(address: string, { early, signal }: PageRequest): Promise<Answer | undefined> {
    return (early as Promise<Answer | undefined> | undefined) ?? this.#answerFor(address, signal);
  }

  async #answerFor(address: string, signal: AbortSignal): Promise<Answer | undefined> {
    if (this.#redirected?.url === address) return this.#redirected;
    const { traversedTo, link } = this.#navigation?.request ?? {};
    if (traversedTo) {
      const recent = this.#recent.get(address);
      const first = !recent && address === this.#sentFor && (await theFirstPage().fetch());
      // A script may have tidied the first page's address, which is no redirect.
      if (first && first.ok && mayBeStored(first)) return { ...first, url: address };
      if (recent) return recent;
    }
    const cache = this.#isRefreshing ? 'no-cache' : undefined;
    return fetchAnswer(address, { signal, cache, referrerPolicy: referrerPolicyOf(link?.element) });
  }
}
