// Reads the response to a POST, and says which kind it is.
import {
  isHtml,
  isInline,
  MAX_PAUSE_MS,
  readHtml,
  type HtmlResponse,
} from '../shared/fetch-html.js';
import { download } from './download.js';

export interface Failure {
  readonly type: 'failure';
  /** Missing if no response has arrived, so that nobody knows whether the server got the request. */
  readonly response?: Response;
  /** The response's body, if it has arrived whole. */
  readonly text?: string;
  /** Why an HTML page cannot be swapped in. */
  readonly reason?: string;
  readonly cause?: unknown;
}

export type PostResponse =
  | { readonly type: 'page'; readonly page: HtmlResponse; readonly response: Response }
  /** A redirect has led to a success that only the browser can show. */
  | { readonly type: 'load'; readonly response: Response }
  /** The response was empty or a download, so the current page stays. */
  | { readonly type: 'stay' }
  | Failure;

/** Starts the download, if the response is one. This never rejects. */
export async function readPostResponse(arriving: Promise<Response>): Promise<PostResponse> {
  let response: Response | undefined;
  try {
    response = await arriving;
    const { status, ok, headers, redirected } = response;
    if (status === 204 || status === 205) return { type: 'stay' };
    if (ok && (!isInline(response) || (headers.has('Content-Type') && !isHtml(response)))) {
      await download(response);
      return { type: 'stay' };
    }
    if (isHtml(response)) {
      const page = await readHtml(response, redirected ? MAX_PAUSE_MS : undefined);
      return { type: 'page', page, response };
    }
    if (redirected && ok) return { type: 'load', response };
    return { type: 'failure', response, text: await response.text() };
  } catch (cause) {
    // The target of a redirect streams, is too large or was cut off. The browser can request it again.
    if (response?.redirected && response.ok) return { type: 'load', response };
    return { type: 'failure', response, cause };
  }
}
