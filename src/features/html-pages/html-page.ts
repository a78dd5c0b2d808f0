import { queryDeep } from '../../dom/flat-tree.js';
import type { FetchedPage } from '../../routing/fetched-page.js';
import type { Answer } from './answers.js';
import { pinLinks, pinResources } from './relative-addresses.js';
import { exchangeNonces, withTrust, type HtmlPolicy } from './trust.js';

export interface ParseOptions {
  readonly select: string | undefined;
  readonly isServerRendered: boolean;
  readonly policy: HtmlPolicy | null | undefined;
}

export const STYLESHEET = 'link[rel~="stylesheet" i][href]';

// The parser would read a <noscript> as markup, and one in the head can push the rest of it out.
const NOSCRIPT =
  /<(script|style|textarea)\b.*?(?:<\/\1|$)|<!--.*?(?:-->|$)|(<noscript\b[^>]*>).*?(?:<\/noscript\s*>|$)/gis;

function parse({ text, url }: Answer, policy: ParseOptions['policy']): Document {
  const inert = text.replace(NOSCRIPT, (all, _, noscript?: string) =>
    noscript ? `${noscript}</noscript>` : all,
  );
  // A fragment's leading script or style is its content, but the parser would take it for a head.
  const html = /<(!doctype|html|head|body)[\s>]/i.test(text)
    ? inert
    : `<!doctype html><body>${inert}`;
  return withTrust(
    policy,
    'createHTML',
    html,
    url,
    (trusted) =>
      // Only the first keeps declarative shadow roots, but jsdom and happy-dom lack it.
      Document.parseHTMLUnsafe?.(trusted) ?? new DOMParser().parseFromString(trusted, 'text/html'),
  );
}

/** One answer, taken apart into what goes into the view and what goes around it. */
export class HtmlPage implements FetchedPage {
  /** What was asked for. The page stays for as long as this does. */
  readonly address: string;
  /** What its relative addresses resolve against. */
  readonly base: string;
  readonly isServerRendered: boolean;
  readonly title: string | undefined;
  /** The parsed answer, which gives up its content to the view. */
  readonly source: Document;
  /** Whether the answer is the app's shell, which a server sends in place of a missing file. */
  readonly isFallback: boolean;
  /** Whether a view or the route's selector marks the page in the answer. */
  readonly isMarked: boolean;
  readonly stylesheets: Element[];
  /** The scripts that are still to run. */
  scripts: HTMLScriptElement[];
  #content: Element | undefined;
  readonly #parseAgain: () => HtmlPage;

  constructor(address: string, answer: Answer, options: ParseOptions) {
    const { select, isServerRendered } = options;
    const source = (this.source = parse(answer, options.policy));
    this.address = address;
    this.isServerRendered = isServerRendered;
    this.title = source.title || undefined;
    this.#parseAgain = () => new HtmlPage(address, answer, options);

    const declared = source.querySelector('base[href]')?.getAttribute('href');
    const base = (this.base =
      declared && URL.canParse(declared, answer.url)
        ? new URL(declared, answer.url).href
        : answer.url);
    pinResources(source, base);
    if (isServerRendered) pinLinks(source, base);

    const hasRouter = source.querySelector('app-router');
    const view = source.querySelector('route-view');
    const isEmpty = !view?.firstElementChild && !view?.textContent.trim();
    // In a parent route's file, an empty view is where its child will go.
    const marked = (select && source.querySelector(select)) || (!isEmpty && view);
    const content = (this.#content =
      marked || ((!view || view.closest('main')) && source.querySelector('main')) || source.body);
    this.isFallback = !!(hasRouter && view && isEmpty);
    this.isMarked = !!marked;

    const policy = [
      answer.headers.get('Content-Security-Policy'),
      source.head.querySelector<HTMLMetaElement>('[http-equiv="content-security-policy" i]')
        ?.content,
    ].join();
    exchangeNonces(queryDeep(source, '[nonce]'), policy);
    this.stylesheets = [...source.querySelectorAll(`${STYLESHEET},head style`)];
    // Under 'strict-dynamic' any script that we insert would run, whether or not the server meant it.
    this.scripts = (
      [
        ...source.head.querySelectorAll('script[src]'),
        ...queryDeep(content, 'script'),
      ] as HTMLScriptElement[]
    ).filter((script) => script.nonce || !policy.includes("'strict-dynamic'"));
    for (const each of content.querySelectorAll(`${STYLESHEET},base,title:not(svg *)`))
      each.remove();
  }

  take(): DocumentFragment {
    // Nodes are moved, since a copy would lose their shadow roots. Another view needs another parse.
    if (!this.#content) {
      const again = this.#parseAgain();
      this.scripts = again.scripts;
      return again.take();
    }
    const fragment = new DocumentFragment();
    for (const node of [...this.#content.childNodes]) fragment.append(node);
    this.#content = undefined;
    return fragment;
  }
}
