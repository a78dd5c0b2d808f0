import { withTrust, type HtmlPolicy } from '../../dom/trust.js';
import type { HtmlResponse } from './fetch-html.js';
import { firstPage } from './first-page.js';
import { NonceExchange } from './nonces.js';
import { parseHtml, type Parse } from './parse.js';
import { enforcedPolicies, type Policy, type PolicySource } from './policies.js';

export const POLICY_NAME = /content-security-policy/i;

export interface ParseOptions {
  /** The response is a server-rendered page, and not an HTML file. */
  readonly isDocument: boolean;
  readonly trust: HtmlPolicy | null | undefined;
}

function parserFor(url: string, trust: ParseOptions['trust']): Parse {
  // Only the first method keeps declarative shadow roots, but jsdom and happy-dom lack it. Without
  // its second argument, Chromium drops all comments.
  const { parseHTMLUnsafe } = Document as {
    parseHTMLUnsafe?(html: string, options: object): Document;
  };
  const parse: Parse = (html) =>
    parseHTMLUnsafe?.call(Document, html, {}) ?? new DOMParser().parseFromString(html, 'text/html');
  return (html) => withTrust(trust, 'createHTML', html, url, parse);
}

/** Whether a script's start tag stands whole in the text, so that it took its nonce from no other. */
function hasWholeTag(script: Element, text: string, parse: Parse): boolean {
  const tags = text.match(/<script\s[^<]*>/gi) ?? [];
  const isSame = (other: Element | undefined): boolean =>
    ['src', 'nonce'].every((name) => other?.getAttribute(name) === script.getAttribute(name));
  return tags.some((tag) => /nonce/i.test(tag) && isSame(parse(`${tag}</script>`).scripts[0]));
}

/** A file is never loaded by the browser, so its `base-uri` is applied here, in its plainest forms. */
function allowsBase(policy: Policy, { origin }: URL): boolean {
  const sources = policy.get('base-uri')?.split(' ');
  const allowed = ['*', origin, `${origin}/`, origin === location.origin && "'self'"];
  return !sources || sources.some((source) => allowed.includes(source));
}

/** A response as an inert document, with the nonces of the live document. */
export class ParsedResponse implements PolicySource {
  readonly response: HtmlResponse;
  readonly headers: Headers;
  readonly source: Document;
  readonly policies: Policy[];
  /** What its relative URLs resolve against. */
  readonly base: string;
  readonly baseElement: Element | null;
  /** The elements that need a nonce and did not get the document's. */
  readonly withoutNonce: Element[];
  /** Parses the response again with markers added, to learn what the parser does at those places. */
  readonly parseEdited: (edit: (html: string) => string) => Document;

  constructor(response: HtmlResponse, { isDocument, trust }: ParseOptions) {
    const { text, url, headers } = response;
    const parse = parserFor(url, trust);
    const exchangeFor = (source: Document | undefined): NonceExchange =>
      new NonceExchange({ headers, source }, firstPage().nonces);
    // A <meta> policy must be known before the first <style> is parsed.
    const [start] = text.split(/<style/i, 1);
    const early = POLICY_NAME.test(start!) ? parse(start!) : undefined;

    this.response = response;
    this.headers = headers;
    const html = exchangeFor(early).inStyleTags(text);
    this.parseEdited = (edit) => parseHtml(edit(html), isDocument, parse);
    this.source = this.parseEdited((same) => same);
    // A fragment is parsed as a body, but opened by itself it would have its <meta> policy in a head.
    const stated = !isDocument && POLICY_NAME.test(text) ? parse(html) : this.source;
    this.withoutNonce = exchangeFor(stated).inElements(
      this.source,
      (script) => !isDocument && hasWholeTag(script, text, parse),
    );
    this.policies = enforcedPolicies({ headers, source: stated });
    this.baseElement = this.source.querySelector('base[href]');
    const href = this.baseElement?.getAttribute('href');
    const base = new URL(href && URL.canParse(href, url) ? href : url, url);
    const isAllowed = isDocument || this.policies.every((policy) => allowsBase(policy, base));
    this.base = isAllowed ? base.href : url;
  }

  /** A `<base>` does not apply to the scripts that the parser has met before it. */
  baseFor(script: Element): string {
    const position = this.baseElement?.compareDocumentPosition(script) ?? 0;
    return position === Node.DOCUMENT_POSITION_PRECEDING ? this.response.url : this.base;
  }
}
