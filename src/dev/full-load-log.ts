import { isDeferred } from '../dom/script-kinds.js';
import type { Culprit, Difference, FullLoad, FullLoadReason } from '../html/full-load-reasons.js';
import { ownTag } from './script-watch.js';
import { shorten } from './wording.js';

const EXPLANATIONS: Record<FullLoadReason, string> = {
  ancestors: 'its <route-view> is inside other tags than on this page',
  base: 'its <base> is outside the head, or differs from this one under a policy with base-uri',
  beforeunload: 'window.onbeforeunload is set, and only the browser can ask its question',
  'closed-shadow-root': 'it has a closed shadow root, which the router cannot look into',
  'unclosed-script': 'it ends inside a <script>',
  'document-write': 'an inline script calls document.write()',
  failed: 'it could not be fetched or swapped in',
  file: 'its path is that of a file, and not of a page',
  'first-page':
    'the first page has other elements or text than a second request for it, as with a one-time message, a page that a POST produced, or an inline script that changes the layout',
  'form-handler':
    'a listener has called form.submit(), new FormData(form), or requestSubmit() from a submit button, so the form may be sent twice',
  'form-parts': 'the form wraps the view, or has controls in the layout outside it',
  'form-script':
    'an inline script inside a form would see the whole page, and not only what comes before it. If it does not depend on that, put router-rerun on its tag',
  'import-map': 'it has an import map that this document lacks',
  'no-copy': 'the second request for the first page failed, or took over three seconds',
  'no-view': 'it has no <route-view> with content, and no match for the route\'s "select"',
  'nonce-missing': 'it needs a nonce, and no element of the first page had one',
  'not-found': 'the server responded with 404 or 410',
  'not-html': 'its Content-Type or Content-Disposition is not plainly that of an inline HTML page',
  policy: 'its Content Security Policy or another policy differs from that of this document',
  redeclaration:
    'an inline script declares a top-level const, let or class again. Use var, or put the code in a block',
  redirect: "it redirects to a URL outside the router's base",
  refresh: 'it or the first page has a Refresh header or <meta http-equiv="refresh">',
  routes: "its <app-route> tags, or its router's mode, base or pages, differ from this page's",
  'script-downloading': 'a script of the page being left is still downloading',
  'script-failed': 'a script declared a name again, or called document.write()',
  'script-nonce':
    'an external script with a nonce has to run. Put that script on every page to keep the swap',
  'script-policy':
    "a script without a nonce has to run under 'strict-dynamic' or a policy with hashes",
  'script-version': 'it has a script that has already run with another query',
  'split-form': 'a form has fields outside its own tags, as when it is closed too early',
  'style-set': "its first stylesheet with a title has another title than this document's",
  'svg-script': 'it has a script inside an SVG',
  tracked: "its router-track elements differ from this document's",
};

function equalAtStart(a: readonly string[], b: readonly string[]): number {
  const at = a.findIndex((part, index) => part !== b[index]);
  return at < 0 ? a.length : at;
}

/** A reader can search for words, so tags are named only if there is nothing else. */
function quote(parts: readonly string[]): string {
  const words = parts.filter((part) => !/^<.*>$/.test(part));
  const shown = words.length ? words : parts.filter((part) => part !== '</>');
  return shown.length ? `"${shorten(shown.join(' '))}"` : 'nothing';
}

function describeDifference({ seen, copied }: Difference): string {
  const start = equalAtStart(seen, copied);
  const [ours, theirs] = [seen, copied].map((parts) => parts.slice(start).reverse());
  const end = equalAtStart(ours!, theirs!);
  const [page, response] = [ours!, theirs!].map((parts) => quote(parts.slice(end).reverse()));
  return `the page has ${page} where the second response has ${response}`;
}

function describe(culprit: Culprit): string {
  if (typeof culprit === 'string') return `at "${culprit}"`;
  if (culprit instanceof Error) return culprit.message;
  if (culprit instanceof Element) return shorten(culprit.outerHTML.replace(/\s+/g, ' '));
  return describeDifference(culprit);
}

/** The router learns how the server's layout looked when its own script runs. */
function orderAdvice(): string {
  const earlier = [...document.scripts].find((each) => isDeferred(each) && !each.async);
  const isOursFirst = !!ownTag && (!isDeferred(ownTag as HTMLScriptElement) || earlier === ownTag);
  return earlier && !isOursFirst
    ? " If a deferred script or a module makes that change, put the router's script before it."
    : '';
}

/** Says why a server-rendered page gets a full page load, so that a site's owner can change that. */
export function logFullLoad({ url, cause: [reason, culprit] }: FullLoad): void {
  const detail = culprit ? ` (${describe(culprit)})` : '';
  const advice = reason === 'first-page' ? orderAdvice() : '';
  // As the only argument, a URL with `%c` in it is not read as a format.
  console.info(
    `lit-app-router: full page load of ${url}, because ${EXPLANATIONS[reason]}${detail}.${advice}`,
  );
}
