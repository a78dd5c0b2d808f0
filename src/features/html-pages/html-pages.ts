import type { Eventually } from '../../core/promises.js';
import { fragmentOf, withoutFragment } from '../../core/urls.js';
import { validSelector } from '../../dom/attributes.js';
import { documentReady } from '../../router/document-ready.js';
import type { Feature } from '../../router/feature.js';
import type { Navigation } from '../../router/navigation.js';
import type { PageAnswer, PageRequest, SourcedPage } from '../../routing/page-source.js';
import { fetchAnswer, mayBeStored, RecentAnswers, type Answer } from './answers.js';
import { Fields } from './fields.js';
import { theFirstPage, type OwnAnswer } from './first-page.js';
import { HtmlPage } from './html-page.js';
import { isServers, showsSent, type HtmlSettings } from './html-settings.js';
import { checkScriptRules, namesFile, needsOwnDocument, scriptsNeedLoad } from './load-or-swap.js';
import { PageUpkeep, type HtmlHost } from './page-upkeep.js';
import { pinLiveDocument } from './relative-addresses.js';
import { noteDocumentScripts } from './scripts.js';
import { fillSource } from './source.js';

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
  /** The answer that a redirect ended at, so that following it costs no second request. */
  #redirected: Answer | undefined;
  /** The address of the page that came with the document, unless a refresh has outdated it. */
  #sentFor: string | undefined;

  constructor(host: HtmlHost) {
    this.#host = host;
    this.#upkeep = host.use(PageUpkeep);
    host.use(Fields);
    void documentReady().then(() => this.#noteDocument());
  }

  fetch(
    settings: HtmlSettings,
    request: PageRequest,
    navigation?: Navigation,
  ): Eventually<PageAnswer> {
    this.#noteDocument();
    const address = this.#addressOf(settings.src, request);
    if (!address) return 'not-found';
    const { earlier, started, signal } = request;
    if (earlier instanceof HtmlPage) return this.#prepare(earlier, signal);
    const present = this.#presentPage(settings.src, address, request, navigation);
    if (present) return present;

    const isServed = isServers(this.#host, settings);
    if (isServed && namesFile(request.url)) return 'external';
    const select = validSelector('select', settings.select);
    const answer =
      (started as Promise<Answer | undefined> | undefined) ??
      this.#answerFor(address, signal, navigation);
    if (!isServed) return this.#loadFile(address, answer, select, signal);
    return this.#loadServed(address, answer, select, request).catch((error: unknown) => {
      // The browser shows its own error for a failed fetch. Trusted Types' refusal is the author's to see.
      if ((error as { code?: string }).code === 'untrusted-html') throw error;
      return 'external';
    });
  }

  prefetch(
    settings: HtmlSettings,
    request: PageRequest,
    navigation?: Navigation,
  ): Promise<unknown> | undefined {
    const address = this.#addressOf(settings.src, request);
    if (!address || this.#presentPage(settings.src, address, request, navigation)) return undefined;
    if (isServers(this.#host, settings)) {
      if (namesFile(request.url) || !this.#host.current) return undefined;
      void theFirstPage().fetch();
    }
    return this.#answerFor(address, request.signal, navigation);
  }

  started(): void {
    if (!this.#host.owesRefresh) return;
    this.#recent.clear();
    this.#sentFor = undefined;
  }

  aboutToSwap(): void {
    const { current, owesRefresh } = this.#host;
    if (!showsSent(this.#host)) return;
    pinLiveDocument();
    if (!owesRefresh) this.#sentFor = withoutFragment(current!.route.url);
  }

  ended(): void {
    this.#redirected = undefined;
  }

  #addressOf(src: string | undefined, request: PageRequest): string | undefined {
    const target = src ? fillSource(src, request, this.#host.addresses.codeBase) : request.url;
    return target && withoutFragment(target);
  }

  /** The page that is there already, if it will do. */
  #presentPage(
    src: string | undefined,
    address: string,
    { shown, earlier }: PageRequest,
    navigation?: Navigation,
  ): SourcedPage | undefined {
    const { current } = this.#host;
    const isRerun = navigation?.request.rerun && !navigation.isRedirected;
    const stays = src
      ? shown instanceof HtmlPage && shown.address === address
      : isRerun && current && address === withoutFragment(current.route.url);
    return (earlier ?? (stays ? shown : undefined)) as SourcedPage | undefined;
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
    arriving: Promise<Answer | undefined>,
    select: string | undefined,
    signal: AbortSignal,
  ): Promise<PageAnswer> {
    const answer = await arriving;
    const page = answer && this.#parse(address, answer, select, false);
    if (!page || (page.isFallback && !page.isMarked)) return 'not-found';
    await checkScriptRules(page, () => this.#ownAnswer());
    this.#recent.remember(address, answer);
    return this.#prepare(page, signal);
  }

  async #loadServed(
    address: string,
    arriving: Promise<Answer | undefined>,
    select: string | undefined,
    request: PageRequest,
  ): Promise<PageAnswer> {
    // Beside the page's own request, so that the visitor waits once.
    void theFirstPage().fetch();
    const answer = await arriving;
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
    isDocument: boolean,
  ): HtmlPage {
    const { trustedTypesPolicy: trust, source } = this.#host.element;
    const { nonces } = theFirstPage();
    const isAtItsAddress = isDocument && !source;
    return new HtmlPage(address, answer, {
      select,
      isDocument,
      isAtItsAddress,
      trust,
      nonces,
    });
  }

  #prepare(page: HtmlPage, signal: AbortSignal): Eventually<PageAnswer> {
    signal.throwIfAborted();
    const showing = this.#upkeep.plan(page);
    if (page.isDocument && scriptsNeedLoad(showing)) return 'external';
    return this.#upkeep.prepare(showing, signal)?.then(() => page) ?? page;
  }

  async #answerFor(
    address: string,
    signal: AbortSignal,
    navigation?: Navigation,
  ): Promise<Answer | undefined> {
    if (this.#redirected?.url === address) return this.#redirected;
    const { traversedTo, link } = navigation?.request ?? {};
    if (traversedTo) {
      const recent = this.#recent.get(address);
      const first = !recent && address === this.#sentFor && (await theFirstPage().fetch());
      // A script may have tidied the first page's address, which is no redirect.
      if (first && first.ok && mayBeStored(first)) return { ...first, url: address };
      if (recent) return recent;
    }
    const cache = this.#host.owesRefresh ? 'no-cache' : undefined;
    return fetchAnswer(address, { signal, cache, referrerPolicy: referrerPolicyOf(link?.element) });
  }
}
