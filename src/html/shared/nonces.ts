// Each response has its own nonce, but the document accepts only the one that it was loaded with.
import { writeAttribute } from '../../dom/attributes.js';
import { queryAll } from './parse.js';
import {
  enforcedPolicies,
  noncePolicies,
  sourcesFor,
  type Policy,
  type PolicySource,
} from './policies.js';

type Kind = 'script' | 'style';

/** The nonces that the document accepts. */
export type Nonces = Readonly<Partial<Record<Kind, string>>>;

export function kindOf(element: Element): Kind {
  return element.matches('script,[rel~="modulepreload" i],link[as="script" i]')
    ? 'script'
    : 'style';
}

/** A nonce is valid if every policy that has nonces for this kind of element lists it. */
export function isValidNonce(policies: Policy[], kind: Kind, nonce: string): boolean {
  const lists = policies
    .map((policy) => sourcesFor(policy, kind) ?? '')
    .filter((sources) => sources.includes("'nonce-"));
  return !!lists.length && lists.every((list) => list.split(' ').includes(`'nonce-${nonce}'`));
}

/** Exchanges the valid nonces of one response for the document's. */
export class NonceExchange {
  readonly #policies: Policy[];
  readonly #own: Nonces;
  readonly #hasPolicy: boolean;

  constructor(stated: PolicySource, own: Nonces) {
    this.#policies = noncePolicies(stated);
    this.#hasPolicy = !!enforcedPolicies(stated).length;
    this.#own = own;
  }

  /** Chromium checks a `<style>` even in an inert document, so its nonce must be right before parsing. */
  inStyleTags(html: string): string {
    if (!this.#policies.length) return html;
    return html.replace(/(<style\s[^<>]*?\bnonce\s*=\s*["']?)([\w+/=-]+)/gi, (_, start, nonce) => {
      const fallback = nonce === this.#own.style || nonce === this.#own.script ? '-' : nonce;
      return start + (this.#exchange('style', nonce) || fallback);
    });
  }

  /**
   * Returns the elements that have a valid nonce and got none in return. Those include the external
   * scripts, unless `mayLend` agrees: the parser refuses the nonce of a tag that swallowed another,
   * and a copy of the script would escape that check.
   */
  inElements(source: Document, mayLend: (script: Element) => boolean): Element[] {
    const refused: Element[] = [];
    for (const element of queryAll(source, '[nonce]:not(form)') as HTMLElement[]) {
      const nonce = element.getAttribute('nonce')!;
      let lent = this.#exchange(kindOf(element), nonce);
      if (lent && element.matches('script[src]') && !mayLend(element)) lent = undefined;
      if (lent === undefined) refused.push(element);
      // Only an element that got the document's nonce from us may have it. Under a policy, the script
      // runner trusts any script that has a nonce, so an invalid one is removed there too.
      const isForged = element.matches('script')
        ? this.#hasPolicy || Object.values(this.#own).includes(nonce)
        : element.matches('link') && Object.values(this.#own).includes(nonce);
      if (lent === '' && !isForged) continue;
      element.setAttribute('nonce', '');
      element.nonce = lent ?? '';
    }
    if (!this.#policies.length) return refused;
    // Libraries read the nonce for the elements that they add from a <meta>, from a script's text, or
    // from an attribute such as `data-nonce`, `data-config` or `srcdoc`.
    for (const meta of source.querySelectorAll<HTMLMetaElement>('meta[content]:not([http-equiv])'))
      meta.content = this.#inText(meta.content);
    for (const element of source.querySelectorAll(':not(form,meta)'))
      for (const { name, value } of element.attributes)
        if (name !== 'nonce' && /nonce/i.test(name + value))
          writeAttribute(element, name, this.#inText(value));
    for (const { firstChild } of source.scripts)
      if (firstChild) firstChild.nodeValue = this.#inText(firstChild.nodeValue!);
    return refused;
  }

  /** Returns `''` for a nonce that is not valid, and nothing if the document has none to give. */
  #exchange(kind: Kind, nonce: string): string | undefined {
    const isValidFor = (each: Kind): boolean => isValidNonce(this.#policies, each, nonce);
    if (!isValidFor(kind)) return '';
    // Most sites have one nonce for both kinds, and the first page may have used it for only one.
    const isForBoth = isValidFor('script') && isValidFor('style');
    return this.#own[kind] ?? (isForBoth ? (this.#own.script ?? this.#own.style) : undefined);
  }

  #inText(text: string): string {
    // A short nonce could be any word, so it counts only if it is the whole text.
    return text.replace(/(?:[\w+/=-]|\\\/|\\u00(?:2[bf]|3d)){16,}|^[\w+/=-]+$/gi, (word) => {
      // JSON may escape the `/`, `+` and `=` of a nonce.
      const nonce = JSON.parse(`"${word}"`) as string;
      return this.#exchange('script', nonce) || this.#exchange('style', nonce) || word;
    });
  }
}
