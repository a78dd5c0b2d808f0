import type { Router } from '../../router/router.js';
import type { HtmlResponse } from '../shared/fetch-html.js';
import { HtmlPage } from '../shared/html-page.js';

/** The URL at which a response is rendered. */
export function urlOf({ shownAt, url }: HtmlResponse): string {
  return shownAt ?? url;
}

export function parsePage({ element }: Router, response: HtmlResponse, select?: string): HtmlPage {
  const url = urlOf(response);
  const isAtItsUrl = !element.source && response.url === url;
  const trust = element.trustedTypesPolicy;
  return new HtmlPage(url, response, { select, trust, isDocument: true, isAtItsUrl });
}

/** For a page whose content is in the document already, or will not be rendered. */
export function withoutContent(page: HtmlPage): HtmlPage {
  (page.view ?? page.content!).replaceChildren();
  page.scripts = [];
  return page;
}
