import { RouterError } from '../../core/errors.js';
import { decodeHtml } from './encoding.js';

const MAX_BYTES = 16 * 2 ** 20;
const MAX_REMEMBERED = 10;

/** An HTML response, read to its end. */
export interface Answer {
  /** The address after any redirects. */
  readonly url: string;
  readonly text: string;
  readonly headers: Headers;
  readonly ok: boolean;
  /** In bytes. */
  readonly size: number;
}

export interface AnswerOptions extends Pick<RequestInit, 'cache' | 'referrerPolicy'> {
  readonly signal?: AbortSignal;
  /** Read an error page like any other. */
  readonly anyStatus?: boolean;
}

export function mayBeStored({ headers }: Answer): boolean {
  return !/no-store/i.test(headers.get('Cache-Control') ?? '');
}

function fetchFailed(
  address: string,
  problem: string,
  cure = 'Check the file and the connection, then call refresh()',
  cause?: unknown,
): RouterError {
  return new RouterError('fetch-failed', address, problem, cure, { cause });
}

async function readBytes({ body, url }: Response): Promise<Uint8Array> {
  const reader = body?.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let chunk; (chunk = (await reader?.read())?.value);) {
    if ((size += chunk.length) > MAX_BYTES)
      throw fetchFailed(url, 'is over 16 MiB', 'Split the page');
    chunks.push(chunk);
  }
  const bytes = new Uint8Array(size);
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return bytes;
}

/** Gives nothing for a missing page, and throws `fetch-failed` for any other failure. */
export async function fetchAnswer(
  address: string,
  { signal, anyStatus, ...init }: AnswerOptions,
): Promise<Answer | undefined> {
  if (address.startsWith('file:')) {
    throw fetchFailed(
      address,
      'is on disk, where browsers fetch nothing',
      'Serve the folder, as with "npx esbuild --servedir=. --serve-fallback=index.html"',
    );
  }
  if (!address.startsWith(`${location.origin}/`))
    throw fetchFailed(address, 'is on another origin', 'Serve pages from this one');
  const reading = new AbortController();
  try {
    const response = await fetch(address, {
      mode: 'same-origin',
      // What a page load asks for, so that the server sends the same.
      headers: { Accept: 'text/html,application/xhtml+xml,*/*;q=0.8' },
      signal: signal ? AbortSignal.any([signal, reading.signal]) : reading.signal,
      ...init,
    });
    const { status, headers, url, ok } = response;
    const type = headers.get('Content-Type') ?? '';
    if (!anyStatus && (status === 404 || status === 410)) return undefined;
    if (!(ok || anyStatus) || status === 204 || status === 205)
      throw fetchFailed(address, `was answered with ${status}`);
    if (
      !/^\s*(text\/html|application\/xhtml)/i.test(type) ||
      /^\s*attachment/i.test(headers.get('Content-Disposition') ?? '')
    ) {
      throw fetchFailed(address, `is not an HTML page (${type})`, 'Serve it as text/html');
    }
    const bytes = await readBytes(response);
    const text = decodeHtml(bytes, type, address);
    return { url: url || address, headers, ok, size: bytes.length, text };
  } catch (cause) {
    throw cause instanceof RouterError
      ? cause
      : fetchFailed(address, `did not arrive whole (${cause})`, undefined, cause);
  } finally {
    // Stops the download of an answer that was not read.
    reading.abort();
  }
}

/** The last few answers, for Back and Forward. */
export class RecentAnswers extends Map<string, Answer> {
  remember(address: string, answer: Answer): void {
    this.delete(address);
    if (mayBeStored(answer)) this.set(address, answer);
    if (this.size > MAX_REMEMBERED) this.delete(this.keys().next().value!);
  }
}
