import type { Answer } from './answers.js';
import { exchangeNonces, type Nonces } from './nonces.js';
import { parseHtml } from './parse.js';
import { enforcedPolicies, noncePolicies, type Delivered, type Policy } from './policies.js';
import { withTrust, type HtmlPolicy } from '../../dom/trust.js';

export interface ParseOptions {
  readonly isDocument: boolean;
  readonly trust: HtmlPolicy | null | undefined;
  readonly nonces: Nonces;
}

/** An answer as an inert document, with this document's nonces. */
export class ParsedAnswer implements Delivered {
  readonly headers: Headers;
  readonly source: Document;
  /** What its relative addresses resolve against. */
  readonly base: string;
  readonly policies: Policy[];
  /** It needs a nonce that cannot be had from this document. */
  lacksNonce = false;

  constructor({ text, url, headers }: Answer, { isDocument, trust, nonces }: ParseOptions) {
    const parse = (html: string): Document =>
      withTrust(
        trust,
        'createHTML',
        html,
        url,
        (trusted) =>
          // Only the first keeps declarative shadow roots, but jsdom and happy-dom lack it.
          Document.parseHTMLUnsafe?.(trusted) ??
          new DOMParser().parseFromString(trusted, 'text/html'),
      );
    this.headers = headers;
    this.source = parseHtml(text, isDocument, parse, (source) => {
      this.lacksNonce = !exchangeNonces(source, noncePolicies({ headers, source }), nonces);
    });
    this.policies = enforcedPolicies(this);
    const declared = this.source.querySelector('base[href]')?.getAttribute('href');
    this.base = declared && URL.canParse(declared, url) ? new URL(declared, url).href : url;
  }
}
