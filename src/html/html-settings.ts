import { flag } from '../core/keywords.js';
import type { Router } from '../router/router.js';
import type { PageSource, SourcedPage } from '../routing/page-source.js';
import { isBoundToUrl } from '../routing/resolution.js';

export interface HtmlTag {
  readonly src?: string;
  readonly html?: boolean;
  readonly select?: string;
  readonly morph?: boolean;
}

export function namesHtml({ src, html }: HtmlTag): boolean {
  return !!flag(html) || /^[^?#]*\.html?($|[?#])/i.test(src?.trim() ?? '');
}

/** The attributes of an `<app-route>` that say where its page is, tidied. */
export interface HtmlSettings {
  readonly src: string | undefined;
  readonly select: string | undefined;
  readonly morph: boolean | undefined;
}

export interface HtmlSource extends PageSource {
  readonly settings: HtmlSettings;
}

/** The page that came with the document. Its nodes are in the view already. */
export const FIRST_PAGE: SourcedPage = {
  title: undefined,
  isBoundToUrl: true,
  needsEntryUntouched: true,
  take: () => undefined,
};

/** Only a server-rendered page is bound to its URL. */
export const isServerRendered = isBoundToUrl;

/** The depth of the view that has the server-rendered page, or -1. */
export function serverDepthOf({ current }: Router): number {
  return current?.pages.findIndex(({ page }) => (page as SourcedPage).isBoundToUrl) ?? -1;
}

export function isFirstPageRendered({ current }: Router): boolean {
  return !!current?.pages.some(({ page }) => page === FIRST_PAGE);
}

/** Only in history mode is a route's URL a document that the browser could load itself. */
export function isServerRoute({ urls }: Router, { src }: HtmlTag): boolean {
  return !src && urls.mode === 'history';
}

/** The settings of the server-rendered route that matches `url`, if one does. */
export function serverRouteOf(router: Router, url: URL): HtmlSettings | undefined {
  return router
    .match(url)
    .chain.flatMap(
      ({ definition }) => (definition.source as HtmlSource | undefined)?.settings ?? [],
    )
    .findLast((settings) => isServerRoute(router, settings));
}
