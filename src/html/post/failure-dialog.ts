// Tells the visitor about a POST whose response cannot be shown as a page.
import { withTrust, type HtmlPolicy } from '../../dom/trust.js';
import { isHtml } from '../shared/fetch-html.js';
import type { Failure } from './post-response.js';

// These styles are set through the CSSOM, which a Content Security Policy does not restrict.
const DIALOG_STYLE = `box-sizing:border-box;width:min(46rem,100% - 2rem);max-width:none;padding:1.25rem;
  border:1px solid;border-radius:.5rem;font:1rem/1.5 system-ui,sans-serif`;
const RESPONSE_STYLE = `display:block;box-sizing:border-box;width:100%;margin:0 0 1rem;border:1px solid gray`;

function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  style: string,
  properties?: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.style.cssText = style;
  return element;
}

/** The words never say that a form was saved, because many servers reject one with status 200. */
function wordsFor({ response }: Failure): [heading: string, advice: string] {
  const check = 'Check that before you send it again.';
  if (!response) {
    const advice = 'No response arrived, so the outcome is unknown. It may have been received.';
    return ['The form may not have been sent', `${advice} ${check}`];
  }
  const { ok, status, redirected } = response;
  const advice = 'Its response cannot be shown as a page, so it may or may not have been accepted.';
  if (ok) return ['The form was sent', `${advice} ${check}`];
  const doubt = redirected ? ` after a redirect. The form may have been received. ${check}` : '.';
  return ['The server reported a problem', `It responded with status ${status}${doubt}`];
}

function viewOf({ response, text }: Failure, trust: HtmlPolicy | null | undefined): Element[] {
  if (!response || !text) return [];
  const title = 'Response from the server';
  if (!isHtml(response)) {
    const style = `${RESPONSE_STYLE};max-height:40vh;padding:.5rem;overflow:auto;white-space:pre-wrap`;
    return [create('pre', style, { textContent: text, tabIndex: 0, role: 'group', title })];
  }
  const frame = create('iframe', `${RESPONSE_STYLE};height:40vh;background:white`, { title });
  // An empty sandbox allows no scripts, forms or new windows. With this target, links lead nowhere.
  frame.setAttribute('sandbox', '');
  const html = `<base href="${response.url.replaceAll('&', '&amp;')}" target="_blank">${text}`;
  try {
    withTrust(trust, 'createHTML', html, response.url, (trusted) => (frame.srcdoc = trusted));
    return [frame];
  } catch {
    // The visitor must still learn the outcome if Trusted Types refuse the markup.
    return [];
  }
}

export function showFailureDialog(failure: Failure, trust: HtmlPolicy | null | undefined): void {
  const [heading, advice] = wordsFor(failure);
  const dialog = create('dialog', DIALOG_STYLE, { role: 'alertdialog', lang: 'en' });
  dialog.setAttribute('aria-labelledby', 'heading');
  dialog.setAttribute('aria-describedby', 'advice');
  dialog.append(
    create('h2', 'margin:0;font-size:1.25em', { id: 'heading', textContent: heading }),
    create('p', 'margin:.5rem 0 1rem', { id: 'advice', textContent: advice }),
    ...viewOf(failure, trust),
    create('button', 'padding:.4rem 1rem;font:inherit', {
      textContent: 'Close',
      autofocus: true,
      onclick: () => dialog.close(),
    }),
  );
  // The shadow root keeps the site's styles away from the dialog.
  const host = document.body.appendChild(create('div', 'all:initial'));
  host.attachShadow({ mode: 'open' }).append(dialog);
  dialog.onclose = () => host.remove();
  dialog.showModal();
}
