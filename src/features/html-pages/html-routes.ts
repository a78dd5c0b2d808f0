// The part of HTML pages that every <app-route> carries. The rest is loaded for a route that needs it.
import { flag } from '../../core/keywords.js';
import type { Eventually } from '../../core/promises.js';
import type { Feature, FeatureHost } from '../../router/feature.js';
import type { Navigation } from '../../router/navigation.js';
import type { PageChange } from '../../router/page-change.js';
import { Import } from '../../routing/code-loader.js';
import type { PageAnswer, PageRequest, PageSource } from '../../routing/page-source.js';
import type { HtmlPages } from './html-pages.js';
import { isServers, rootsAtStart, SENT, showsSent, type HtmlSettings } from './html-settings.js';

const PATIENCE_MS = 3000;

const code = /* @__PURE__ */ new Import('the code for HTML pages', () => import('./html-pages.js'));

/** Gives the routes that name HTML their pages. */
export class HtmlRoutes implements Feature {
  readonly #host: FeatureHost;
  #navigation: Navigation | undefined;

  constructor(host: FeatureHost) {
    this.#host = host;
  }

  sourceOf(tag: { src?: string; html?: boolean; select?: string }): PageSource | undefined {
    const settings = { src: tag.src?.trim(), select: tag.select };
    if (!flag(tag.html) && !/^[^?#]*\.html?($|[?#])/i.test(settings.src ?? '')) return undefined;
    // Now, so that no click waits for it.
    void this.#loadQuietly();
    return {
      get: (request) => this.#get(settings, request),
      start: (request) => this.#pages?.prefetch(settings, request, this.#navigation),
    };
  }

  started(navigation: Navigation): void {
    this.#navigation = navigation;
    rootsAtStart();
  }

  /** The page that came with the document must be noted before it leaves. */
  ready({ isNewPage }: PageChange, navigation: Navigation): Promise<unknown> | undefined {
    if (!isNewPage || this.#pages || !showsSent(this.#host)) return undefined;
    const tooLate = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
    return navigation.wait(Promise.race([this.#loadQuietly(), tooLate]));
  }

  ended(navigation: Navigation): void {
    if (navigation === this.#navigation) this.#navigation = undefined;
  }

  get #pages(): HtmlPages | undefined {
    const loaded = code.loaded as typeof import('./html-pages.js') | undefined;
    return loaded && this.#host.use(loaded.HtmlPages);
  }

  #loadQuietly(): Promise<unknown> {
    return Promise.resolve(code.prefetch()).then(
      () => this.#pages,
      () => {},
    );
  }

  #get(settings: HtmlSettings, request: PageRequest): Eventually<PageAnswer> {
    const navigation = this.#navigation;
    const isServed = isServers(this.#host, settings);
    if (isServed && !this.#host.current && navigation?.request.rerun && !navigation.isRedirected)
      return SENT;
    const fetchPage = (): Eventually<PageAnswer> =>
      this.#pages!.fetch(settings, request, navigation);
    if (this.#pages) return fetchPage();
    // Without the code, the browser can still load a served page.
    return Promise.resolve(code.get()).then(fetchPage, isServed ? () => 'external' : undefined);
  }
}
