import { entriesOf, formSetting, textPairs } from '../../dom/form-data.js';
import { withoutFragment } from '../../core/urls.js';
import { baseUri } from '../../history/document.js';
import { submitInBrowser } from '../server/browser-submit.js';
import { ACCEPT_HTML } from '../shared/fetch-html.js';

const URL_ENCODED = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data';
const PLAIN_TEXT = 'text/plain';

/** The URL that the browser would post to. Returns nothing for one that `fetch` would refuse. */
export function actionOf(event: SubmitEvent, form: HTMLFormElement, pageUrl: URL): URL | undefined {
  const written = formSetting(event, form, 'action').trim() || pageUrl;
  const url = URL.canParse(written, baseUri()) ? new URL(written, baseUri()) : undefined;
  return url?.username || url?.password ? undefined : url;
}

/** What a form held at the moment of its submit. Either the router or the browser sends it. */
export class PostRequest {
  readonly form: HTMLFormElement;
  readonly submitter: HTMLElement | null;
  readonly action: URL;
  readonly #data: FormData;
  readonly #encoding: string;

  constructor(event: SubmitEvent, form: HTMLFormElement, action: URL) {
    const written = formSetting(event, form, 'enctype').toLowerCase();
    this.form = form;
    this.submitter = event.submitter;
    this.action = action;
    this.#encoding = [MULTIPART, PLAIN_TEXT].includes(written) ? written : URL_ENCODED;
    this.#data = entriesOf(form, event.submitter);
  }

  /** The request has no abort signal, because an abort would not take the POST back. */
  send(): Promise<Response> {
    // For a multipart body, `fetch` writes the type itself, with its boundary.
    const type = this.#encoding !== MULTIPART && { 'Content-Type': this.#encoding };
    return fetch(withoutFragment(this.action), {
      method: 'POST',
      body: this.#body(),
      headers: { Accept: ACCEPT_HTML, ...type },
      mode: 'same-origin',
      // The page that a redirect leads to must not come from the cache, because the POST changed it.
      cache: 'no-cache',
    });
  }

  sendInBrowser(): void {
    submitInBrowser({ action: this.action, method: 'post', enctype: this.#encoding }, this.#data);
  }

  #body(): BodyInit {
    if (this.#encoding === MULTIPART) return this.#data;
    const pairs = textPairs(this.#data);
    return this.#encoding === PLAIN_TEXT
      ? pairs.map(([name, value]) => `${name}=${value}\r\n`).join('')
      : String(new URLSearchParams(pairs));
  }
}
