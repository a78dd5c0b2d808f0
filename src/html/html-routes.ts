// Every <app-route> brings this file. Each other part of the folder is imported once the markup needs it.
import { flag } from '../core/keywords.js';
import type { Eventually } from '../core/promises.js';
import { anyHas } from '../dom/link-attributes.js';
import type { Feature, FeatureClass } from '../router/feature.js';
import type { Navigation } from '../router/navigation.js';
import type { PageChange } from '../router/page-change.js';
import type { Router } from '../router/router.js';
import { Import } from '../routing/code-loader.js';
import type { PageRequest, SourcedPage } from '../routing/page-source.js';
import type { Result } from '../routing/resolution.js';
import { IS_ONE_FILE } from './bundling.js';
import type FilePages from './files/file-pages.js';
import { explainFullLoad } from './full-load-reasons.js';
import {
  FIRST_PAGE,
  isFirstPageRendered,
  isServerRendered,
  isServerRoute,
} from './html-settings.js';
import { namesHtml, type HtmlSettings, type HtmlSource, type HtmlTag } from './html-settings.js';
import type PostForms from './post/post-forms.js';
import type ServerPages from './server/server-pages.js';
import { documentAtStart } from './snapshot.js';

const MAX_WAIT_FOR_CODE_MS = 3000;
const NAME = 'the code for HTML pages';

/** The parts that are loaded on their own. Each is the default export of its module. */
interface Parts {
  files: FilePages;
  server: ServerPages;
  /** It also has `morph`. */
  post: PostForms;
}

const CODE: Record<keyof Parts, Import> = {
  files: /* @__PURE__ */ new Import(NAME, () => import('./files/file-pages.js')),
  server: /* @__PURE__ */ new Import(NAME, () => import('./server/server-pages.js')),
  post: /* @__PURE__ */ new Import(NAME, () => import('./post/post-forms.js')),
};

/** Returns a page source to each route that names an HTML file or is server-rendered. */
export class HtmlRoutes implements Feature {
  readonly #router: Router;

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
    const name = this.#nameFor(settings);
    // The code is requested now, so that no click has to wait for it.
    void this.#importQuietly(name);
    if (name === 'server' && (settings.morph || IS_ONE_FILE)) void this.#importQuietly('post');
    return {
      settings,
      isPerishable: !settings.src,
      get: (request) => this.#get(settings, request),
      preload: (request) => this.#part(this.#nameFor(settings))?.preload(settings, request),
      refusesForm: (form) => name === 'server' && this.#part(name)?.refusesForm(form),
    };
  }

  /** A form may be in a shadow root, or a script may add one. Until its code is there, the browser sends it. */
  connected(signal: AbortSignal): void {
    const onApproach = (event: Event): void =>
      this.#importPostIf(anyHas(event.composedPath(), 'router-submit'));
    for (const type of ['focusin', 'pointerover'])
      addEventListener(type, onApproach, { signal, capture: true });
  }

  /** Only the browser can ask a visitor whether to leave. */
  requested(navigation: Navigation): void {
    const router = this.#router;
    const { request, kind, url } = navigation;
    const isLink = kind === 'navigate' && !request.awaitTarget;
    if (!isLink || !window.onbeforeunload) return;
    if (!isServerRendered(router.current) || !router.mustResolve(navigation)) return;
    explainFullLoad(router, url, ['beforeunload']);
    navigation.amend({ forceLoad: true });
  }

  /** The imported code must see the first page before that page is removed. */
  ready({ isNewPage }: PageChange, navigation: Navigation): Promise<unknown> | undefined {
    if (!isNewPage || !isFirstPageRendered(this.#router) || this.#part('server')) return undefined;
    const timeout = new Promise((resolve) => setTimeout(resolve, MAX_WAIT_FOR_CODE_MS));
    return navigation.wait(Promise.race([this.#importQuietly('server'), timeout]));
  }

  rendered(): void {
    this.#importPostIf(!CODE.post.loaded && !!document.querySelector('[router-submit]'));
  }

  #importPostIf(isNeeded: boolean): void {
    if (isNeeded && isServerRendered(this.#router.current)) void this.#importQuietly('post');
  }

  #nameFor(settings: HtmlSettings): 'server' | 'files' {
    return isServerRoute(this.#router, settings) ? 'server' : 'files';
  }

  #part<Name extends keyof Parts>(name: Name): Parts[Name] | undefined {
    const loaded = CODE[name].loaded as { default: FeatureClass<Parts[Name]> } | undefined;
    return loaded && this.#router.use(loaded.default);
  }

  #importQuietly(name: keyof Parts): Promise<unknown> {
    return Promise.resolve(CODE[name].prefetch()).then(
      () => this.#part(name),
      () => {},
    );
  }

  #get(settings: HtmlSettings, request: PageRequest): Eventually<SourcedPage | Result> {
    const router = this.#router;
    const { navigation } = request;
    const name = this.#nameFor(settings);
    const isFromServer = name === 'server';
    if (isFromServer) documentAtStart();
    if (isFromServer && !router.current && navigation!.isRerun && !navigation!.isRedirected)
      return FIRST_PAGE;
    const getPage = (): Eventually<SourcedPage | Result> =>
      this.#part(name)!.get(settings, request);
    const needed = isFromServer && settings.morph ? ([name, 'post'] as const) : [name];
    if (needed.every((each) => this.#part(each))) return getPage();
    const arriving = needed.map(async (each) => (await CODE[each].get(), this.#part(each)));
    return Promise.all(arriving).then(getPage, (error: Error) => {
      if (!isFromServer) throw error;
      // Without our code, the browser can still load a server-rendered page.
      explainFullLoad(router, request.lookup.url, ['failed', error]);
      return { type: 'external' };
    });
  }
}
