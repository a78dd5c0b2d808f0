// The lite script has this file in place of `html-routes.ts`, and so none of the rest of the folder.
import { RouterError } from '../core/errors.js';
import type { Router } from '../router/router.js';
import type { PageRequest, PageSource, SourcedPage } from '../routing/page-source.js';
import type { Result } from '../routing/resolution.js';
import { FIRST_PAGE, isServerRoute, namesHtml, type HtmlTag } from './html-settings.js';

/** Reports each route that names HTML. */
export class HtmlRoutes {
  readonly #router: Router;

  constructor(router: Router) {
    this.#router = router;
  }

  sourceOf(tag: HtmlTag): PageSource | undefined {
    if (!namesHtml(tag)) return undefined;
    return { get: (request) => this.#get(tag, request), preload: () => undefined };
  }

  #get({ src }: HtmlTag, { match, lookup }: PageRequest): SourcedPage | Result {
    const router = this.#router;
    const error = new RouterError(
      'invalid-route',
      match.route.pattern,
      'names an HTML page, which the lite script cannot load',
      'Use app-router.min.js',
    );
    if (!isServerRoute(router, { src })) throw error;
    // A server-rendered site keeps its content, and goes on working with full page loads.
    router.report(error);
    const isFirstPage = !router.current || router.current.url.href === lookup.url.href;
    return isFirstPage ? FIRST_PAGE : { type: 'external' };
  }
}
