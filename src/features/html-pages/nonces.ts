import { queryAll } from './parse.js';
import { sourcesFor, type Policy } from './policies.js';

const SCRIPT = ':is(script,[rel~="modulepreload" i],link[as="script" i])';

/** The document's nonces, for scripts and for styles. */
export type Nonces = Readonly<Record<'script' | 'style', string | undefined>>;

/** Call it while the first page's elements are there. */
export function documentNonces(): Nonces {
  const nonceOf = (selector: string): string | undefined =>
    [...document.querySelectorAll<HTMLElement>(selector)].map(({ nonce }) => nonce).find(Boolean);
  return { script: nonceOf(`${SCRIPT}[nonce]`), style: nonceOf(`[nonce]:not(${SCRIPT})`) };
}

/**
 * An element that carries its own response's nonce gets the document's. Any other gets none.
 * Says whether the document had one for each.
 */
export function exchangeNonces(source: Document, policies: Policy[], own: Nonces): boolean {
  const allows = (kind: keyof Nonces, nonce: string | null): boolean =>
    policies.some((policy) => sourcesFor(policy, kind)?.includes(`'nonce-${nonce}'`));
  // Most sites have one nonce for both kinds, and the first page may have used it for one alone.
  const ownFor = (kind: keyof Nonces, nonce: string | null): string | undefined =>
    own[kind] ??
    (allows('script', nonce) && allows('style', nonce) ? (own.script ?? own.style) : undefined);

  let hasAll = true;
  for (const element of queryAll(source, '[nonce]:not(form)') as HTMLElement[]) {
    const kind = element.matches(SCRIPT) ? 'script' : 'style';
    const nonce = element.getAttribute('nonce');
    const renewed = allows(kind, nonce) ? ownFor(kind, nonce) : '';
    hasAll &&= renewed !== undefined;
    element.setAttribute('nonce', '');
    element.nonce = renewed ?? '';
  }
  // Libraries take the nonce for the elements that they add from a <meta> or from a script's text.
  const renew = (text: string): string =>
    text.replace(/[\w+/=-]+/g, (word) => {
      // A short one could be any word.
      if (word !== text && word.length < 16) return word;
      const kind = allows('script', word) ? 'script' : 'style';
      return allows(kind, word) ? (ownFor(kind, word) ?? '') : word;
    });
  if (!policies.length) return hasAll;
  for (const meta of source.querySelectorAll<HTMLMetaElement>(
    'meta[name][content],meta[property][content]',
  ))
    meta.content = renew(meta.content);
  for (const { firstChild } of source.scripts)
    if (firstChild) firstChild.nodeValue = renew(firstChild.nodeValue!);
  return hasAll;
}
