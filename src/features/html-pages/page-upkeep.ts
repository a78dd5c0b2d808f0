import { toRouterError } from '../../core/errors.js';
import { isSame } from '../../core/values.js';
import { copyForHead, lendToHead } from '../../dom/head.js';
import type { Feature, FeatureHost } from '../../router/feature.js';
import type { Navigation } from '../../router/navigation.js';
import type { PageChange } from '../../router/page-change.js';
import { showsDocument, type Resolution } from '../../routing/resolution.js';
import type { OwnAnswer } from './first-page.js';
import { HtmlPage } from './html-page.js';
import { rootsAtStart } from './html-settings.js';
import type { ParsedAnswer } from './parsed-answer.js';
import { pinHeadLinks } from './relative-addresses.js';
import { followRoots, lendLanguage, type Doubtful } from './root-attributes.js';
import { sentAround } from './sent-elements.js';
import { followOutlets } from './served-outlets.js';
import { Showing } from './showing.js';
import { Surroundings, type Plan } from './surroundings.js';
import type { HtmlPolicy } from '../../dom/trust.js';

export type HtmlHost = FeatureHost<{ readonly trustedTypesPolicy: HtmlPolicy | null }>;

/** A script that never arrives must not keep the navigation open for ever. */
const MAX_SCRIPT_WAIT_MS = 10_000;
const LENT_BY_FILES = ['meta[name="description" i]', 'link[rel="canonical" i]'];

/** An answer that the document around the view follows. */
interface Whole {
  readonly page: ParsedAnswer | undefined;
  readonly plan: Plan;
}

/** Keeps the document around the view in step with the HTML pages that show, and runs their scripts. */
export class PageUpkeep implements Feature {
  readonly #host: HtmlHost;
  readonly #surroundings = new Surroundings(() => this.#host.views.outletsAt(0)[0]?.view);
  readonly #showings = new WeakMap<HtmlPage, Showing<HtmlPage>>();
  /** What is ready but not shown yet, with its navigation's signal. */
  readonly #coming = new Map<Plan, AbortSignal>();
  #shown: Showing<HtmlPage>[] = [];
  /** The first page's answer, which holds again whenever no served page shows. */
  #first: Whole | undefined;
  #followed: Whole | undefined;
  #doubtful: Doubtful | undefined;
  #takeLanguageBack: (() => void) | undefined;

  constructor(host: HtmlHost) {
    this.#host = host;
  }

  /** Learns what the server sent for the first page. Call it before planning a served one. */
  adopt(own: OwnAnswer | undefined): void {
    if (this.#first) return;
    const { source, base } = own?.parsed ?? {};
    if (source) pinHeadLinks(source, base!);
    const sent = source ? sentAround(source, source.querySelector('route-view'), base!) : [];
    const plan = this.#surroundings.adopt(sent, !!own?.isOriginal);
    this.#followed = this.#first = { page: own?.parsed, plan };
    this.#doubtful = own?.isOriginal ? undefined : rootsAtStart();
  }

  /** Works out what showing the page would take. Nothing changes yet. */
  plan(page: HtmlPage): Showing<HtmlPage> {
    const plan = this.#surroundings.plan(page.around, page.isDocument);
    return new Showing(page, plan, this.#host.element.trustedTypesPolicy);
  }

  /** Gets ready for a page, until its navigation ends. */
  prepare(showing: Showing<HtmlPage>, signal: AbortSignal): Promise<unknown> | undefined {
    this.#showings.set(showing.page, showing);
    this.#coming.set(showing.plan, signal);
    return this.#surroundings.prepare(showing.plan);
  }

  connected(signal: AbortSignal): void {
    this.#update();
    signal.addEventListener('abort', () => this.#update());
  }

  ready(_: PageChange, { signal }: Navigation, to: Resolution): Promise<unknown> | undefined {
    const first = this.#first;
    if (!first || this.#followed === first || showsDocument(to)) return undefined;
    this.#coming.set(first.plan, signal);
    return this.#surroundings.prepare(first.plan);
  }

  // Queued before the swap, this comes ahead of the observers of the new content, as Alpine's.
  aboutToSwap(): void {
    queueMicrotask(() => this.#run('runRest', (page) => page.isDocument && page.isTaken));
  }

  swapping(): void {
    this.#update();
    this.#run('runBeforeContent', ({ isDocument }) => isDocument);
  }

  /** Holds `location-changed` back, so that a script that comes with the page hears it. */
  rendered(): Promise<unknown> | undefined {
    this.#run('runRest', () => true);
    const waits = this.#shown.filter(({ running }) => running);
    if (!waits.length) return undefined;
    return new Promise((resolve) => {
      setTimeout(resolve, MAX_SCRIPT_WAIT_MS);
      const ends = waits.map((showing) =>
        showing
          .running!.catch((error: unknown) => this.#report(error, showing.page))
          .then(() => {
            showing.running = undefined;
          }),
      );
      void Promise.all(ends).then(resolve);
    });
  }

  viewChanged(): void {
    this.#update();
  }

  ended({ signal }: Navigation): void {
    for (const [plan, owner] of this.#coming) if (owner === signal) this.#coming.delete(plan);
    this.#update();
  }

  #run(step: 'runBeforeContent' | 'runRest', isDue: (page: HtmlPage) => boolean): void {
    for (const showing of this.#shown.filter(({ page }) => isDue(page))) {
      try {
        showing[step](() => this.#shown.includes(showing));
      } catch (error) {
        this.#report(error, showing.page);
      }
    }
  }

  #report(error: unknown, { address }: HtmlPage): void {
    this.#host.report(toRouterError(error, address));
  }

  #update(): void {
    const { element, current } = this.#host;
    const pages = element.isConnected ? (current?.pages ?? []) : [];
    const shown = pages.flatMap(
      ({ page }) => (page instanceof HtmlPage && this.#showings.get(page)) || [],
    );
    if (!isSame(shown, this.#shown)) this.#show((this.#shown = shown));
    const plans = [...shown.map(({ plan }) => plan), ...this.#coming.keys()];
    this.#surroundings.keepOnly(this.#followed ? [...plans, this.#followed.plan] : plans);
  }

  #show(shown: Showing<HtmlPage>[]): void {
    const served = shown.find(({ page }) => page.isDocument);
    const files = shown.filter((each) => each !== served);
    const whole = served ?? this.#first;
    this.#takeLanguageBack?.();
    if (whole && whole.plan !== this.#followed?.plan) {
      this.#surroundings.show(whole.plan);
      followRoots(this.#followed?.page?.source, whole.page?.source, this.#doubtful);
      if (whole.page && showsDocument(this.#host.current))
        followOutlets(this.#followed?.page, whole.page, !this.#doubtful);
      this.#followed = whole;
      this.#doubtful = undefined;
      // The first page was kept alive, and needs the scripts around it again.
      if (!served && whole.page && showsDocument(this.#host.current))
        new Showing(whole.page, whole.plan, this.#host.element.trustedTypesPolicy).runRest(
          () => this.#followed === whole,
        );
    }
    for (const { plan } of files) this.#surroundings.show(plan);
    if (this.#host.isWidget) return;

    const sources = files.map(({ page }) => page.source).reverse();
    const lent = LENT_BY_FILES.flatMap(
      (selector) => sources.map((source) => source.querySelector(selector)).find(Boolean) ?? [],
    );
    this.#takeLanguageBack = lendLanguage(sources);
    lendToHead(this, lent.length ? lent.map(copyForHead) : undefined);
  }
}
