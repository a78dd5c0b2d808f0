import { withoutCredentials, withoutFragment } from '../../core/urls.js';
import { TITLED_STYLESHEET } from '../../dom/stylesheets.js';
import { baseUri, loadTiming } from '../../history/document.js';
import { fetchHtml, MAX_PAUSE_MS, mayBeStored, type HtmlResponse } from './fetch-html.js';
import { keyOf } from './layout-tree.js';
import { isValidNonce, kindOf, type Nonces } from './nonces.js';
import { noncePolicies, type PolicySource } from './policies.js';

/** After this time, the router does without the copy: a link or a form is left to the browser. */
const MAX_WAIT_FOR_COPY_MS = 3000;

/** The response to a second request for the first page. */
export interface Copy extends HtmlResponse {
  /** It is certainly the response that the document was made from. */
  readonly isOriginal: boolean;
}

export function trackedKeys(root: ParentNode, base: string): string {
  const tracked = [...root.querySelectorAll('[router-track]')];
  return `${tracked.map((element) => keyOf(element, base)).sort()}`;
}

/** The first stylesheet with a title decides, for the document's life, which titled ones apply. */
export function styleSetOf(root: ParentNode): string | undefined {
  return root.querySelector<HTMLElement>(TITLED_STYLESHEET)?.title;
}

/** There may be no timing entry, because the buffer is full. A service worker's tells nothing. */
function isFromCache({ url }: HtmlResponse): boolean {
  const timing = performance.getEntriesByName(url, 'resource').at(-1) as PerformanceResourceTiming;
  return timing?.transferSize === 0 && !timing.workerStart;
}

/** Another tab may have put a later response into the cache. The clocks get a second to differ. */
function isLaterThanDocument({ headers }: HtmlResponse): boolean {
  const loadedAt = performance.timeOrigin + (loadTiming()?.responseEnd ?? 0);
  return Date.parse(headers.get('Date')!) > loadedAt + 1000;
}

/** With `only-if-cached`, this makes no request, and returns nothing but the original. */
async function fetchCopy(url: string, cache: RequestCache): Promise<Copy | undefined> {
  const options = { anyStatus: true, referrer: document.referrer, maxPauseMs: MAX_PAUSE_MS };
  let copy = await fetchHtml(url, { ...options, cache });
  const isCached = !!copy && isFromCache(copy);
  const isSameSize = copy?.size === loadTiming()?.decodedBodySize;
  const isOriginal =
    isCached && isSameSize && window === top && mayBeStored(copy!) && !isLaterThanDocument(copy!);
  if (cache === 'only-if-cached' && !isOriginal) return undefined;
  // The cache may hold an older response: it stores a frame's document apart, and a POST's not at all.
  if (isCached && !isSameSize) copy = await fetchHtml(url, { ...options, cache: 'reload' });
  return copy?.url === url ? { ...copy, isOriginal } : undefined;
}

/**
 * The page that the document was loaded with. Scripts cannot read its response, so the router
 * requests it again, to learn its headers and to tell the server's elements from those of scripts.
 */
class FirstPage {
  /** A script may have tidied the URL since the page was loaded. */
  readonly url = withoutFragment(withoutCredentials(loadTiming()?.name ?? location.href));
  readonly base = baseUri();
  readonly tracked = trackedKeys(document, this.base);
  readonly importMaps = [...document.scripts]
    .filter(({ type }) => /importmap/i.test(type))
    .map(({ text }) => text.trim());
  readonly styleSet = styleSetOf(document);
  readonly #nonces = [...document.querySelectorAll<HTMLElement>('[nonce]:not(form)')]
    .filter(({ nonce }) => nonce)
    .map((element) => ({ kind: kindOf(element), nonce: element.nonce! }));
  /** Missing until it has arrived. */
  copy: Copy | undefined;
  #request: Promise<Copy | undefined> | undefined;

  /** The live `<meta>` elements count, because the server may have changed its policy since. */
  get policySource(): PolicySource {
    return { headers: this.copy?.headers ?? new Headers(), source: document };
  }

  /**
   * Browsers hide the nonces of a header, so they are read from the first page's elements. One that
   * the copy has too, though its policy does not list it, is a fixed value in some pasted snippet.
   */
  get nonces(): Nonces {
    const policies = noncePolicies(this.policySource);
    if (this.copy && !policies.length) return {};
    const genuine = this.#nonces.filter(
      ({ kind, nonce }) =>
        isValidNonce(policies, kind, nonce) ||
        !['"', "'", ''].some((quote) => this.copy?.text.includes(`nonce=${quote}${nonce}${quote}`)),
    );
    return Object.fromEntries(genuine.reverse().map(({ kind, nonce }) => [kind, nonce]));
  }

  /** Takes the copy from the HTTP cache if that has the original, and never from the network. */
  async lookInCache(): Promise<void> {
    // A service worker might pass the request on.
    if (window !== top || navigator.serviceWorker?.controller) return;
    const copy = await fetchCopy(this.url, 'only-if-cached');
    if (copy) this.#request ??= Promise.resolve((this.copy = copy));
  }

  /** Requests the copy, once in the document's life. Resolves with nothing if it fails or is late. */
  awaitCopy(): Promise<Copy | undefined> {
    this.#request ??= fetchCopy(this.url, 'force-cache').then(
      (copy) => (this.copy = copy),
      () => undefined,
    );
    return new Promise((resolve) => {
      if (!this.copy) setTimeout(resolve, MAX_WAIT_FOR_COPY_MS);
      void this.#request!.then(resolve);
    });
  }
}

let instance: FirstPage | undefined;

/** The first call must come after the document is parsed, and before its URL changes. */
export function firstPage(): FirstPage {
  return (instance ??= new FirstPage());
}
