// Sends one POST, and decides what becomes of its response.
import { withoutFragment } from '../../../core/urls.js';
import type { Router } from '../../../router/router.js';
import { serverRouteOf } from '../html-settings.js';
import { FirstServerPage } from '../server/first-server-page.js';
import { ServerPages } from '../server/server-pages.js';
import type { HtmlResponse } from '../shared/fetch-html.js';
import { firstPage } from '../shared/first-page.js';
import { allowsFormAction } from '../shared/policies.js';
import type { PostRequest } from './post-request.js';
import { readPostResponse, type PostResponse } from './post-response.js';

/** With `browser`, the router has not sent the form, and the browser has instead. */
export type PostResult = PostResponse | { readonly type: 'browser' };

/** Decides whether the router may send a form. A POST cannot be taken back, so this comes first. */
export function maySend(router: Router): boolean {
  return allowsFormAction(firstPage().policySource) && router.use(ServerPages).canSwapCurrentPage();
}

/** Says why a page must not take the place of the form that the visitor has filled in. */
function objectionTo(
  router: Router,
  page: HtmlResponse,
  { ok, status, redirected }: Response,
  form: HTMLFormElement,
): string | false {
  const pages = router.use(ServerPages);
  if (status >= 500) return 'server error';
  if (redirected && !serverRouteOf(router, new URL(page.url))) return 'not a server-rendered route';
  return (
    pages.checkSwap(page, form)?.[0] ?? (!ok && !pages.showsForm(page, form) && 'it has no form')
  );
}

function dropOutdated(router: Router): void {
  router.hasValidData = false;
  router.emit('dataChanged');
}

export async function send(router: Router, request: PostRequest): Promise<PostResult> {
  const pageUrl = withoutFragment(router.url);
  const first = router.use(FirstServerPage);
  if (!first.hasCopy) {
    // A copy that cannot be parsed is as good as none.
    await first.readCopy().catch(() => {});
    if (!maySend(router)) {
      // A link that was clicked meanwhile must not cancel the browser's request.
      router.group.pending?.abort('external');
      request.sendInBrowser();
      return { type: 'browser' };
    }
  }

  dropOutdated(router);
  const result = await readPostResponse(request.send());
  dropOutdated(router);
  if (result.type !== 'page') return result;

  const { response } = result;
  // If need be, the browser can load this page. It could not show an error after a redirect again,
  // because `fetch` does not say whether a 307 or a 308 has kept the POST.
  if (response.redirected && response.ok) return result;
  const page = response.redirected ? result.page : { ...result.page, shownAt: pageUrl };
  const reason = objectionTo(router, page, response, request.form);
  return reason ? { type: 'failure', response, text: page.text, reason } : { ...result, page };
}
