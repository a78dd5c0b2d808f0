import { RouterError } from '../../core/errors.js';
import { decodeHtml } from './encoding.js';

const QUOTED = /"(\\.|[^"])*"/g;
const MAX_BYTES = 16 * 2 ** 20;
/** After this pause in a response the server is streaming, and a browser would show what has come. */
export const MAX_PAUSE_MS = 1000;
/** A full page load sends this `Accept` header, so the server responds with the same page. */
export const ACCEPT_HTML = 'text/html,application/xhtml+xml,*/*;q=0.8';

/** An HTML response, read to its end. */
export interface HtmlResponse {
  /** The URL after any redirects. */
  readonly url: string;
  readonly text: string;
  readonly headers: Headers;
  readonly ok: boolean;
  /** In bytes. */
  readonly size: number;
  /** For the direct response to a POST: the URL of the page that had the form, where it is rendered. */
  readonly shownAt?: string;
}

export interface FetchOptions {
  readonly signal?: AbortSignal;
  readonly cache?: RequestCache;
  /** By default, the document's URL. */
  readonly referrer?: string;
  readonly referrerPolicy?: ReferrerPolicy;
  /** The `<link rel="preload">` whose response is wanted. */
  readonly preload?: HTMLLinkElement;
  /** Reads an error page like any other. */
  readonly anyStatus?: boolean;
  /** Fails if the body pauses for this long. */
  readonly maxPauseMs?: number;
}

export function mayBeStored({ headers }: HtmlResponse): boolean {
  return !/no-store/i.test(headers.get('Cache-Control') ?? '');
}

function fetchFailed(
  url: string,
  problem: string,
  fix = 'Check the file and the connection, then call refresh()',
  cause?: unknown,
): RouterError {
  return new RouterError('fetch-failed', url, problem, fix, { cause });
}

export function referrerPolicyOf(link: Element | undefined): ReferrerPolicy | undefined {
  if (!(link instanceof HTMLAnchorElement)) return undefined;
  return link.matches('[rel~="noreferrer" i]')
    ? 'no-referrer'
    : (link.referrerPolicy as ReferrerPolicy);
}

/** The browser hands a preloaded response only to a request that is like the link's own. */
function requestOf({ crossOrigin }: HTMLLinkElement): RequestInit {
  return {
    mode: crossOrigin ? 'cors' : 'no-cors',
    credentials: crossOrigin === 'anonymous' ? 'same-origin' : 'include',
  };
}

async function readBytes({ body, url }: Response, maxPauseMs?: number): Promise<Uint8Array> {
  const reader = body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stalled = fetchFailed(url, 'is streamed', 'Send it in one piece to have it swapped in');
  const readChunk = (): Promise<{ value?: Uint8Array } | undefined> =>
    new Promise((resolve, reject) => {
      const timer = maxPauseMs && setTimeout(reject, maxPauseMs, stalled);
      Promise.resolve(reader?.read())
        .then(resolve, reject)
        .finally(() => clearTimeout(timer));
    });
  try {
    for (let chunk; (chunk = (await readChunk())?.value);) {
      if ((size += chunk.length) > MAX_BYTES)
        throw fetchFailed(url, 'is over 16 MiB', 'Split the page');
      chunks.push(chunk);
    }
  } catch (error) {
    reader?.cancel().catch(() => {});
    throw error;
  }
  const bytes = new Uint8Array(size);
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return bytes;
}

export function isHtml({ headers }: Response): boolean {
  return /^\s*(text\/html|application\/xhtml)/i.test(headers.get('Content-Type') ?? '');
}

/** Browsers take every disposition that they do not know for `attachment`. */
export function isInline({ headers }: Pick<Response, 'headers'>): boolean {
  return /^\s*(inline\s*(;[^,]*)?)?$/i.test(
    (headers.get('Content-Disposition') ?? '').replace(QUOTED, ''),
  );
}

/** Whether every browser would run the response as an HTML page. A repeated header has a comma. */
export function isPlainlyPage(response: Pick<Response, 'headers'>): boolean {
  const type = response.headers.get('Content-Type') ?? '';
  return /^\s*text\/html\s*(;[^,]*)?$/i.test(type) && isInline(response);
}

export async function readHtml(response: Response, maxPauseMs?: number): Promise<HtmlResponse> {
  const { url, headers, ok } = response;
  const bytes = await readBytes(response, maxPauseMs);
  const text = decodeHtml(bytes, headers.get('Content-Type') ?? '', url);
  return { url, headers, ok, size: bytes.length, text };
}

/** Returns nothing for a missing page, and throws `fetch-failed` for any other failure. */
export async function fetchHtml(
  url: string,
  { signal, cache, referrer, referrerPolicy, preload, anyStatus, maxPauseMs }: FetchOptions,
): Promise<HtmlResponse | undefined> {
  if (url.startsWith('file:')) {
    throw fetchFailed(
      url,
      'is on disk, where browsers fetch nothing',
      'Serve the folder, as with "npx esbuild --servedir=. --serve-fallback=index.html"',
    );
  }
  if (!url.startsWith(`${location.origin}/`))
    throw fetchFailed(url, 'is on another origin', 'Serve pages from this one');
  const reading = new AbortController();
  try {
    const response = await fetch(url, {
      ...(preload ? requestOf(preload) : { mode: 'same-origin', headers: { Accept: ACCEPT_HTML } }),
      signal: signal ? AbortSignal.any([signal, reading.signal]) : reading.signal,
      // In place of a referrer from another origin, `fetch` would send the document's URL.
      referrer: referrer && (referrer.startsWith(`${location.origin}/`) ? referrer : ''),
      referrerPolicy,
      cache,
    });
    if (/cors|opaque/.test(response.type)) throw fetchFailed(url, 'redirects to another origin');
    const { status, headers, ok } = response;
    const type = headers.get('Content-Type') ?? '';
    if (!anyStatus && (status === 404 || status === 410)) return undefined;
    if (!(ok || anyStatus) || status === 204 || status === 205)
      throw fetchFailed(url, `was answered with ${status}`);
    if (!isHtml(response) || /^\s*attachment/i.test(headers.get('Content-Disposition') ?? ''))
      throw fetchFailed(url, `is not an HTML page (${type})`, 'Serve it as text/html');
    // A response that a test or a service worker has made has no URL.
    return { ...(await readHtml(response, maxPauseMs)), url: response.url || url };
  } catch (cause) {
    throw cause instanceof RouterError
      ? cause
      : fetchFailed(url, `did not arrive whole (${cause})`, undefined, cause);
  } finally {
    // This stops the download of a response that was not read to its end.
    reading.abort();
  }
}
