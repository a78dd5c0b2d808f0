// Every <app-route> brings this file. The rest of the folder is imported once a route names HTML.
import { flag } from '../../core/keywords.js';
import type { Eventually } from '../../core/promises.js';
import type { Feature } from '../../router/feature.js';
import type { Router } from '../../router/router.js';
import type { Navigation } from '../../router/navigation.js';
import type { PageChange } from '../../router/page-change.js';
import { Import } from '../../routing/code-loader.js';
import type { PageRequest, SourcedPage } from '../../routing/page-source.js';
import { isServerRendered, type Result } from '../../routing/resolution.js';
import type { HtmlPages } from './html-pages.js';
import {
  FIRST_PAGE,
  isServerRoute,
  isFirstPageRendered,
  namesHtml,
  type HtmlSettings,
  type HtmlSource,
  type HtmlTag,
} from './html-settings.js';
import { documentAtStart } from './snapshot.js';

const MAX_WAIT_FOR_CODE_MS = 3000;

const code = /* @__PURE__ */ new Import('the code for HTML pages', () => import('./html-pages.js'));

/** Returns a page source to each route that names an HTML file or is server-rendered. */
export class HtmlRoutes implements Feature {
  readonly #router: Router;
  #navigation: Navigation | undefined;

  constructor(router: Router) {
    this.#router = router;
    // The layout patch must know the document as it was before deferred scripts changed it.
    const record = (): unknown => router.element.querySelector('[html]') && documentAtStart();
    if (document.readyState !== 'loading') record();
    else document.addEventListener('readystatechange', record, { once: true });
  }

  sourceOf(tag: HtmlTag): HtmlSource | undefined {
    if (!namesHtml(tag)) return undefined;
    const settings = { src: tag.src?.trim(), select: tag.select, morph: flag(tag.morph) };
    // The code is requested now, so that no click has to wait for it.
    void this.#importQuietly();
    return {
      settings,
      get: (request) => this.#get(settings, request),
      preload: (request) => this.#pages?.preload(settings, request, this.#navigation),
    };
  }

  /** Only the browser can ask a visitor whether to leave. */
  requested(navigation: Navigation): void {
    const router = this.#router;
    const { request, kind, url } = navigation;
    const isLink = kind === 'navigate' && !request.awaitResponse;
    if (!isLink || !window.onbeforeunload) return;
    if (!isServerRendered(router.current) || !router.mustResolve(navigation)) return;
    router.emit('choseFullLoad', url, ['beforeunload']);
    request.forceLoad = true;
  }

  started(navigation: Navigation): void {
    this.#navigation = navigation;
  }

  /** The imported code must see the first page before that page is removed. */
  ready({ isNewPage }: PageChange, navigation: Navigation): Promise<unknown> | undefined {
    if (!isNewPage || this.#pages || !isFirstPageRendered(this.#router)) return undefined;
    const timeout = new Promise((resolve) => setTimeout(resolve, MAX_WAIT_FOR_CODE_MS));
    return navigation.wait(Promise.race([this.#importQuietly(), timeout]));
  }

  ended(navigation: Navigation): void {
    if (navigation === this.#navigation) this.#navigation = undefined;
  }

  get #pages(): HtmlPages | undefined {
    const loaded = code.loaded as typeof import('./html-pages.js') | undefined;
    return loaded && this.#router.use(loaded.HtmlPages);
  }

  #importQuietly(): Promise<unknown> {
    return Promise.resolve(code.prefetch()).then(
      () => this.#pages,
      () => {},
    );
  }

  #get(settings: HtmlSettings, request: PageRequest): Eventually<SourcedPage | Result> {
    const router = this.#router;
    const navigation = this.#navigation;
    const isFromServer = isServerRoute(router, settings);
    if (isFromServer) documentAtStart();
    if (isFromServer && !router.current && navigation?.isRerun && !navigation.isRedirected) {
      router.history.deferFirstWrite();
      return FIRST_PAGE;
    }
    const getPage = (): Eventually<SourcedPage | Result> =>
      this.#pages!.get(settings, request, navigation);
    if (this.#pages) return getPage();
    return Promise.resolve(code.get()).then(getPage, (error: Error) => {
      if (!isFromServer) throw error;
      // Without our code, the browser can still load a server-rendered page.
      router.emit('choseFullLoad', request.lookup.url, ['failed', error]);
      return { type: 'external' };
    });
  }
}
