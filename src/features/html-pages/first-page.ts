import { withoutCredentials, withoutFragment } from '../../core/urls.js';
import { baseUri, loadTiming } from '../../history/document.js';
import { fetchAnswer, mayBeStored, type Answer } from './answers.js';
import { documentNonces } from './nonces.js';
import { ParsedAnswer } from './parsed-answer.js';
import { elementsAround, keyOf } from './sent-elements.js';
import type { HtmlPolicy } from '../../dom/trust.js';

/** How much longer than the next page the first page's answer may take. */
const PATIENCE_MS = 3000;

export const TRACKED = '[router-track]';

/** What the server sent for the first page. */
export interface OwnAnswer {
  readonly parsed: ParsedAnswer;
  /** It is the one that the document was made from. Any other may have other tokens. */
  readonly isOriginal: boolean;
}

export function keysOf(root: ParentNode, selector: string, base: string): string[] {
  return [...root.querySelectorAll(selector)].map((element) => keyOf(element, base)).sort();
}

function isFromCache({ url }: Answer): boolean {
  const timing = performance.getEntriesByName(url, 'resource').at(-1);
  return !(timing as PerformanceResourceTiming | undefined)?.transferSize;
}

async function fetchOwnAnswer(): Promise<Answer | undefined> {
  const loaded = loadTiming();
  // A script may have tidied the address since.
  const address = withoutFragment(withoutCredentials(loaded?.name ?? location.href));
  let answer = await fetchAnswer(address, { cache: 'force-cache', anyStatus: true });
  // The cache may hold an older answer: browsers store a frame's document apart, and a POST's not at all.
  if (answer && isFromCache(answer) && answer.size !== (loaded?.decodedBodySize || answer.size))
    answer = await fetchAnswer(address, { cache: 'reload', anyStatus: true });
  return answer?.url === address ? answer : undefined;
}

/**
 * The page that the document was loaded with. Only its answer tells its headers, and what in it is
 * the server's and what a script's.
 */
export class FirstPage {
  readonly base = baseUri();
  readonly nonces = documentNonces();
  readonly tracked = keysOf(document, TRACKED, this.base);
  readonly importMaps = [...document.scripts]
    .filter(({ type }) => /importmap/i.test(type))
    .map(({ text }) => text.trim());
  /** The elements around the view and their keys, as the router found them. */
  readonly keysAtStart = new WeakMap(
    elementsAround(document).map((element) => [element, keyOf(element, this.base)]),
  );
  #answer: Promise<Answer | undefined> | undefined;
  #own: Promise<OwnAnswer | undefined> | undefined;

  /** Asks for the answer, once in the document's life. There is none if it cannot be had. */
  fetch(): Promise<Answer | undefined> {
    return (this.#answer ??= fetchOwnAnswer().catch(() => undefined));
  }

  /** Call it once the next page is there. */
  own(trust: HtmlPolicy | null | undefined): Promise<OwnAnswer | undefined> {
    return (this.#own ??= new Promise<Answer | undefined>((resolve) => {
      setTimeout(resolve, PATIENCE_MS);
      void this.fetch().then(resolve);
    }).then((answer) => answer && this.#parse(answer, trust)));
  }

  #parse(answer: Answer, trust: HtmlPolicy | null | undefined): OwnAnswer | undefined {
    const parsed = new ParsedAnswer(answer, { isDocument: true, trust, nonces: this.nonces });
    // The site's own error page may have been the first. Any other is a failure of this request.
    if (!answer.ok && !parsed.source.querySelector('route-view')) return undefined;
    return { parsed, isOriginal: window === top && mayBeStored(answer) && isFromCache(answer) };
  }
}

let firstPage: FirstPage | undefined;

/** Call it first once the document is parsed, and before its address changes. */
export function theFirstPage(): FirstPage {
  return (firstPage ??= new FirstPage());
}
