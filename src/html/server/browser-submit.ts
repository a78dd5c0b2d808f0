// Hands a form over to the browser, after the router has already prevented its submit.
import { matches } from '../../dom/built-in.js';
import { firstPage } from '../shared/first-page.js';
import { allowsFormAction } from '../shared/policies.js';

/** Whether `link` is a form that `fetch` cannot send as the browser would. */
export function isBrowsersForm(link: Element | undefined): boolean {
  return (
    link instanceof HTMLFormElement &&
    (matches(link, '[rel~="noreferrer" i]') || !allowsFormAction(firstPage().policySource))
  );
}

/**
 * A stand-in form in a shadow root is used, so that the page's `submit` and `formdata` listeners do
 * not run a second time.
 */
export function submitInBrowser(
  settings: { action: URL; method: string; enctype?: string; rel?: string },
  entries: FormData | URLSearchParams,
): void {
  const host = document.body.appendChild(document.createElement('div'));
  const standIn = host.attachShadow({ mode: 'open' }).appendChild(document.createElement('form'));
  Object.assign(standIn, settings, { target: '_self' });
  standIn.addEventListener('formdata', ({ formData }) => {
    for (const [name, value] of entries) formData.append(name, value);
  });
  try {
    standIn.submit();
  } catch {
    // Firefox throws when a policy refuses the form, and has reported the violation already.
  }
  setTimeout(() => host.remove());
}
