import { withoutFragment } from '../../core/urls.js';
import { validSelector } from '../../dom/attributes.js';
import type { Router } from '../../router/router.js';
import { explainFullLoad, type FullLoadCause } from '../full-load-reasons.js';
import { serverRouteOf } from '../html-settings.js';
import { checkDocument } from '../server/full-load.js';
import { parsePage } from '../server/parse-page.js';
import type ServerPages from '../server/server-pages.js';
import { serverPageIn } from '../server/swaps.js';
import type { HtmlResponse } from '../shared/fetch-html.js';
import { firstPage } from '../shared/first-page.js';
import { allowsFormAction } from '../shared/policies.js';
import type { PostRequest } from './post-request.js';
import { readPostResponse, type PostResponse } from './post-response.js';
import { alteredNodes, showsForm } from './sent-form.js';

/** With `browser`, the router has not sent the form, and the browser has instead. */
export type PostResult = PostResponse | { readonly type: 'browser' };

/** Returns why `response` could not take the current page's place, if so. `posted` is its form. */
function checkSwap(
  router: Router,
  { first, swaps }: ServerPages,
  response: HtmlResponse | undefined,
  posted?: HTMLFormElement,
): FullLoadCause | undefined {
  if (!response || !first.baseline) return ['no-copy'];
  const { select } = serverRouteOf(router, router.url) ?? {};
  try {
    const page = parsePage(router, response, validSelector('select', select));
    const hidesForm = posted && !response.ok && !showsForm(page, swaps.layout, posted);
    return (
      first.checkLeaving(firstPage().url) ??
      checkDocument(page, first.baseline.tracked) ??
      swaps.plan(page, (old) => ({ altered: posted && alteredNodes(old, posted) })).cause ??
      (hidesForm ? ['failed', 'it has no form'] : undefined)
    );
  } catch (error) {
    return ['failed', error as Error];
  }
}

/**
 * Decides whether the router may send a form. A POST cannot be taken back, so this comes first. The
 * current page must be one that could be swapped onto itself, as it is after a validation error.
 */
export function maySend(router: Router, pages: ServerPages): boolean {
  if (!allowsFormAction(firstPage().policySource)) return false;
  const response = serverPageIn(router.current)?.response ?? pages.first.baseline?.copy;
  const cause = checkSwap(router, pages, response);
  if (cause) explainFullLoad(router, router.url, cause);
  return !cause;
}

/** Sends one POST, and decides what becomes of its response. This never rejects. */
export async function send(
  router: Router,
  pages: ServerPages,
  request: PostRequest,
): Promise<PostResult> {
  const pageUrl = withoutFragment(router.url);
  if (!pages.first.baseline) {
    // A copy that cannot be parsed is as good as none.
    await pages.first.readCopy().catch(() => {});
    if (!maySend(router, pages)) {
      // A link that was clicked meanwhile must not cancel the browser's request.
      router.group.pending?.abort('external');
      request.sendInBrowser();
      return { type: 'browser' };
    }
  }

  // Whatever is loaded while the server is at work may be from before the change, too.
  router.invalidate();
  const result = await readPostResponse(request.send());
  router.invalidate();
  if (result.type !== 'page') return result;

  const { response } = result;
  const { ok, status, redirected } = response;
  // If need be, the browser can load this page. It could not show an error after a redirect again,
  // because `fetch` does not say whether a 307 or a 308 has kept the POST.
  if (redirected && ok) return result;
  const page = redirected ? result.page : { ...result.page, shownAt: pageUrl };
  const fail = (reason: string): PostResult => ({
    type: 'failure',
    response,
    text: page.text,
    reason,
  });
  if (status >= 500) return fail('server error');
  if (redirected && !serverRouteOf(router, new URL(page.url)))
    return fail('not a server-rendered route');
  const [reason, culprit] = checkSwap(router, pages, page, request.form) ?? [];
  return reason ? fail(typeof culprit === 'string' ? culprit : reason) : { ...result, page };
}
