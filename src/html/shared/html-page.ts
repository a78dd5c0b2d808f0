import { builtIn } from '../../dom/built-in.js';
import { queryDeep } from '../../dom/flat-tree.js';
import { disarmLastingMetas } from '../../dom/head.js';
import type { SourcedPage } from '../../routing/page-source.js';
import type { Resolution } from '../../routing/resolution.js';
import {
  makeLinksAbsolute,
  makeResourcesAbsolute,
  makeStylesheetAbsolute,
  makeActionsAbsolute,
} from './absolute-urls.js';
import { mayBeStored, type HtmlResponse } from './fetch-html.js';
import { styleSetOf } from './first-page.js';
import { ParsedResponse, type ParseOptions } from './parsed-response.js';
import { POLICY_META } from './policies.js';
import { blocksRendering, STYLESHEET, TITLED_STYLESHEET } from '../../dom/stylesheets.js';

// The title has its own feature, and a second policy would be added to the first.
export const IN_HEAD = `head > :not(title,${POLICY_META})`;
/** An SVG and `<head-content>` look after what they hold. */
const OWN = ':not(svg *,head-content *)';
export const IN_BODY = `:is(script,style,${STYLESHEET})${OWN}`;

export interface PageOptions extends ParseOptions {
  readonly select: string | undefined;
  /** The document will have the response's URL, so relative URLs can stay as they are. */
  readonly isAtItsUrl?: boolean;
}

export function htmlPagesIn(resolution: Resolution | undefined): HtmlPage[] {
  return (resolution?.pages ?? []).flatMap(({ page }) => (page instanceof HtmlPage ? page : []));
}

/** One response, taken apart into what goes into the view and what goes around it. */
export class HtmlPage extends ParsedResponse implements SourcedPage {
  /** The URL that was requested. A file is reused for as long as this is the same. */
  readonly url: string;
  readonly options: PageOptions;
  /** The response is a server-rendered page, and not an HTML file. */
  readonly isBoundToUrl: boolean;
  readonly title: string | undefined;
  /** The response is the app's shell, which a server sends in place of a missing file. */
  readonly isFallback: boolean;
  /** A view or the route's selector marks the content. */
  readonly isMarked: boolean;
  readonly mayBeStored: boolean;
  /** The view of a server-rendered page. Without one, the page has no layout to patch in. */
  readonly view: Element | undefined;
  /** What the head merge puts in the document while the page is rendered. */
  readonly headElements: Element[];
  /** The content's scripts that have not run yet, after the external ones of a file's head. */
  scripts: Element[];
  /** The element that holds the content, until a view has taken that. */
  content: Element | undefined;
  updates: SourcedPage | undefined;

  constructor(url: string, response: HtmlResponse, options: PageOptions) {
    super(response, options);
    const { select, isDocument, isAtItsUrl } = options;
    const { source, base } = this;
    this.url = url;
    this.options = options;
    this.isBoundToUrl = isDocument;
    this.title = isDocument ? source.title : source.title || undefined;
    this.mayBeStored = mayBeStored(response);

    const view = source.querySelector('route-view');
    const isEmpty = !view?.firstElementChild && !view?.textContent.trim();
    // In a parent route's file, an empty view is where its child will go.
    const marked = (select && source.querySelector(select)) || (!isEmpty && view);
    const main = (!view || view.closest('main')) && source.querySelector('main');
    const content = (this.content = marked || main || source.body);
    this.isFallback = !!(view && isEmpty && source.querySelector('app-router'));
    this.isMarked = !!marked;
    this.view = isDocument && view && (!marked || view.contains(marked)) ? view : undefined;

    if (!isDocument) for (const each of source.querySelectorAll('noscript')) each.replaceChildren();
    // The document applies only the stylesheets with its own title, or with none.
    const styleSet = !isDocument && styleSetOf(source);
    for (const sheet of styleSet ? source.querySelectorAll<HTMLElement>(TITLED_STYLESHEET) : [])
      if (sheet.title === styleSet) sheet.removeAttribute('title');
    source.querySelectorAll('head-content').forEach(disarmLastingMetas);
    if (!isAtItsUrl) makeResourcesAbsolute(source, base);
    if (!isAtItsUrl && isDocument) makeLinksAbsolute(source, base);
    if (isDocument && response.url !== url) makeActionsAbsolute(source, response.url);

    const inContent = (element: Element): boolean => builtIn(content).contains(element);
    // The content's stylesheets must load before it is rendered, so they are taken out of it.
    const isLifted = (element: Element): boolean =>
      element.localName === 'link' || blocksRendering(element);
    const selector = isDocument ? `${IN_HEAD},body ${IN_BODY}` : `:is(style,${STYLESHEET})${OWN}`;
    this.headElements = [...source.querySelectorAll(selector)].filter((element) => {
      if (element.parentNode === source.head) return true;
      if (inContent(element))
        return isLifted(element) && (!this.view || this.view.contains(element));
      return isDocument ? !this.view : isLifted(element);
    });
    for (const element of this.headElements) {
      makeStylesheetAbsolute(element, this.baseFor(element));
      if (inContent(element)) element.remove();
    }
    for (const each of builtIn(content).querySelectorAll(`:is(title,base)${OWN}`)) each.remove();

    this.scripts = [
      ...(isDocument ? [] : source.head.querySelectorAll('script[src]')),
      ...queryDeep(content, 'script:not(head-content *)'),
    ];
  }

  /** Nodes are moved into the document, because a clone loses shadow roots. A second use needs this. */
  parseAgain(): HtmlPage {
    return new HtmlPage(this.url, this.response, this.options);
  }

  take(): DocumentFragment {
    const page = this.content ? this : this.parseAgain();
    const fragment = new DocumentFragment();
    for (const node of [...builtIn(page.content!).childNodes]) fragment.append(node);
    this.scripts = page.scripts;
    this.content = undefined;
    restartMedia(fragment);
    return fragment;
  }
}

/** WebKit gives up on a player's `<source>` in an inert document, and does not try again by itself. */
export function restartMedia(root: ParentNode): void {
  if (!navigator.vendor.startsWith('Apple')) return;
  for (const source of queryDeep(
    root,
    ':is(video,audio):is([autoplay],:not([preload="none" i])) > source:first-of-type',
  ))
    (source.parentNode as HTMLMediaElement).load();
}
