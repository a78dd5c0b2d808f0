import { RouterError } from '../../core/errors.js';
import { fragmentOf, withoutFragment } from '../../core/urls.js';
import { isSame } from '../../core/values.js';
import { builtIn } from '../../dom/built-in.js';
import { queryDeep } from '../../dom/flat-tree.js';
import { linkOptionsOf, toNavigateOptions } from '../../dom/link-attributes.js';
import type { Navigation, NavigationOutcome, Target } from '../../router/navigation.js';
import type { Router } from '../../router/router.js';
import { isServerRendered, serverRouteOf } from '../html-settings.js';
import { isInView } from '../server/form-state.js';
import type ServerPages from '../server/server-pages.js';
import { isEdited, latestEdit, noteEdit } from '../shared/edits.js';
import {
  controlsOf,
  defaultOf,
  isField,
  valueOf,
  type Field,
  type FieldValue,
} from '../shared/fields.js';
import { currentRecordOf } from '../shared/identity.js';
import { liveContext } from '../shared/layout-tree.js';
import { showFailureDialog } from './failure-dialog.js';
import type { PostRequest } from './post-request.js';
import type { Failure } from './post-response.js';
import { focusResult } from './result-focus.js';
import { send, type PostResult } from './send.js';

/**
 * - `awaited`: the visitor is still on the form's page, so the response will be shown.
 * - `abandoned`: the visitor has gone on, but a failure is still reported.
 * - `shown`: the response is being rendered.
 * - `unconfirmed`: the server may have accepted the form, which still holds what was sent.
 * - `done`: the form may be sent again.
 */
type State = 'awaited' | 'abandoned' | 'shown' | 'unconfirmed' | 'done';

function toError(url: URL, { response, text, cause, reason }: Failure): RouterError {
  if (!response) {
    const problem = 'got no response, or was redirected to another origin';
    const fix = 'Check the connection. If the form leads to another site, add router-ignore to it';
    return new RouterError('submit-failed', url.href, problem, fix, { cause });
  }
  const isWhole = text !== undefined;
  const fault = isWhole ? `cannot be swapped in (${reason ?? 'not HTML'})` : 'did not arrive whole';
  return new RouterError(
    'submit-failed',
    url.href,
    `got a response with status ${response.status} that ${fault}`,
    "Respond with a redirect or a page in the site's layout, or add router-ignore to the form",
    // The response is made anew, so that a listener can still read its body.
    { cause: isWhole ? new Response(text || null, response) : cause },
  );
}

/** One POST, from its submit to its result. It outlives the navigations that wait for it. */
export class Submission {
  /** The form that was sent, or the one that has taken its place and its text. */
  form: HTMLFormElement;
  readonly #router: Router;
  readonly #pages: ServerPages;
  readonly #request: PostRequest;
  /** Every navigation for this POST has this as its link. */
  readonly #link: { element: Element; isPlain: false };
  /** The page that had the form. A jump to a fragment keeps these matches. */
  readonly #matches: unknown;
  readonly #pageUrl: string;
  readonly #isInLayout: boolean;
  readonly #lastEditSent = latestEdit();
  readonly #sentValues: Map<Field, FieldValue>;
  #state: State = 'awaited';
  #arriving!: Promise<PostResult>;
  #result: PostResult | undefined;
  #record: string | undefined;
  #isFormBusy = false;
  /** No swap has to compare the form with its markup any more. */
  #isSettled = false;
  /** A script has asked to save an edit that this POST does not have. */
  #hasQueuedSave = false;

  constructor(router: Router, pages: ServerPages, request: PostRequest) {
    this.#router = router;
    this.#pages = pages;
    this.#request = request;
    this.form = request.form;
    this.#sentValues = new Map(
      controlsOf(this.form)
        .filter(isField)
        .map((field) => [field, valueOf(field)]),
    );
    this.#link = { element: builtIn(request.form), isPlain: false };
    this.#isInLayout = !isInView(request.form);
    this.#matches = router.current!.matches;
    this.#pageUrl = withoutFragment(router.url);
  }

  /** Whether another navigation's swap must keep the form's input, because it is still being saved. */
  get guardsInput(): boolean {
    return this.#isFormBusy && (this.#isInLayout || this.#hasQueuedSave);
  }

  /**
   * Whether another navigation's swap must undo what the submit's handlers have changed, because the
   * POST's own response has not done so. That never happens at the cost of unsaved text.
   */
  get needsComparing(): boolean {
    return !this.#isSettled && this.#result?.type !== 'failure' && !this.#hasNewEdit(this.form);
  }

  get #isOnItsPage(): boolean {
    return this.#router.current?.matches === this.#matches;
  }

  start(): void {
    this.#isFormBusy = true;
    builtIn(this.form).setAttribute('aria-busy', 'true');
    this.#arriving = send(this.#router, this.#pages, this.#request).then((result) => {
      this.#result = result;
      if (result.type === 'failure') this.#report(result);
      if (this.#state === 'abandoned') this.#finish(result);
      return result;
    });
    this.#navigate();
  }

  /** Returns `false` if a swap has removed the form, or turned it into that of another record. */
  followForm(): boolean {
    if (this.#isOnItsPage || this.#isItsRecord(this.form)) return true;
    const forms = queryDeep(document, 'form') as HTMLFormElement[];
    const alike = forms.filter((each) => this.#isItsRecord(each));
    const successor =
      alike.find((each) => this.#hasQueuedSave && this.#hasNewEdit(each)) ??
      alike.find((each) => alike.length === 1 && (this.#isInLayout || isEdited(each)));
    if (!successor) return false;
    if (this.#isFormBusy) {
      builtIn(this.form).removeAttribute('aria-busy');
      builtIn(successor).setAttribute('aria-busy', 'true');
    }
    this.form = successor;
    return true;
  }

  /** Returns whether another submit of the form must not be sent now. */
  holdsBack({ submitter }: SubmitEvent): boolean {
    if (!this.#isFormBusy && this.#state !== 'unconfirmed') return false;
    // A date picker or the like may set a value without an `input` event. A script's reset is no edit.
    for (const [field, sent] of this.#sentValues) {
      const isNew = [sent, defaultOf(field)].every((each) => !isSame(valueOf(field), each));
      if (isNew && field.isConnected) noteEdit(field);
    }
    const hasNewEdit = this.#hasNewEdit(this.form);
    if (this.#isFormBusy) {
      this.#hasQueuedSave ||= !submitter && hasNewEdit;
      return true;
    }
    // On a later page, a form without fields such as "Add to cart" is meant to be sent again.
    const holdsSameInput = this.#isOnItsPage || controlsOf(this.form).some(isField);
    if (hasNewEdit || !holdsSameInput) return false;
    if (this.#result!.type === 'failure') this.#report(this.#result as Failure);
    else showFailureDialog({ type: 'failure', response: new Response() }, null);
    return true;
  }

  /** Call this before a swap. At the submit, a component may have put a button into the form for a moment. */
  noteRecord(): void {
    if (this.#isOnItsPage) this.#record = this.#recordOf(this.form);
  }

  /** Call this after a swap. `posted` is the form that its response is for. */
  noteSwap(posted: HTMLFormElement | undefined): void {
    this.#isSettled ||= !this.#isFormBusy || this.form === posted;
  }

  rendered(): void {
    const { group, current } = this.#router;
    const { request, step } = group.latest ?? {};
    if (request?.link !== this.#link || step !== 'committed' || !isServerRendered(current)) return;
    this.#state = 'shown';
    if (withoutFragment(current!.url) === this.#pageUrl)
      focusResult(this.#router, this.#pages.html.focus);
  }

  ended(navigation: Navigation): void {
    if (this.#state !== 'awaited' && this.#state !== 'shown') return;
    if (this.#isOnItsPage) {
      if (navigation !== this.#router.group.latest) return;
      // The visitor is still there, as after a jump to a fragment or a link that a guard has refused.
      const isOwn = navigation.request.link === this.#link;
      if (!isOwn && navigation.abortedAs !== 'external') return this.#navigate();
    }
    if (this.#state === 'awaited') this.#state = 'abandoned';
    if (this.#result) this.#finish(this.#result);
  }

  releaseForm(): void {
    if (this.#isFormBusy) builtIn(this.form).removeAttribute('aria-busy');
    this.#isFormBusy = false;
  }

  #navigate(): void {
    const { form, submitter, action } = this.#request;
    void this.#router.group.start({
      ...toNavigateOptions(linkOptionsOf(form, submitter ?? form)),
      kind: 'navigate',
      url: new URL(withoutFragment(action)),
      initiator: this.#router,
      ignoreLocks: true,
      link: this.#link,
      awaitTarget: () => this.#arriving.then((result) => this.#targetOf(result)),
    });
  }

  /** Where the navigation goes with this result, or the outcome with which it ends. */
  #targetOf(result: PostResult): Target | NavigationOutcome {
    const router = this.#router;
    if (result.type === 'browser') return 'external';
    if (result.type === 'stay') return 'cancelled';
    if (result.type === 'failure') return 'error';

    const { redirected, url: last } = result.response;
    // As in the browser, the action's fragment outlives a redirect.
    const url = redirected ? new URL(last + fragmentOf(this.#request.action)) : router.url;
    const response = result.type === 'page' && serverRouteOf(router, url) && result.page;
    const options = {
      forceLoad: !response,
      // `focusResult` moves the focus, to where the response has something to say.
      ...(withoutFragment(url) === this.#pageUrl && { replace: true, focus: false }),
      ...(!redirected && { scroll: false, state: router.history.state }),
    };
    return { url, options, response };
  }

  #finish(result: PostResult): void {
    const wasShown = this.#state === 'shown';
    const response = 'response' in result ? result.response : undefined;
    const mayBeAccepted = response?.ok || response?.redirected;
    this.#state = mayBeAccepted && !wasShown ? 'unconfirmed' : 'done';
    this.releaseForm();
    if (result.type === 'failure' || result.type === 'browser') return;
    // An error page that nobody is there to see must still be reported.
    if (result.type === 'page' && !result.page.ok && !wasShown)
      return this.#report({
        type: 'failure',
        response,
        text: result.page.text,
        reason: 'the page was left',
      });
    if (this.#hasQueuedSave) this.#saveAgain();
  }

  #saveAgain(): void {
    if (this.followForm() && this.#hasNewEdit(this.form)) builtIn(this.form).requestSubmit();
  }

  #hasNewEdit(form: HTMLFormElement): boolean {
    return isEdited(form, this.#lastEditSent);
  }

  #recordOf(form: HTMLFormElement): string {
    return currentRecordOf(form, liveContext(this.#router.url));
  }

  #isItsRecord(form: HTMLFormElement): boolean {
    return builtIn(form).isConnected && this.#recordOf(form) === this.#record;
  }

  #report(failure: Failure): void {
    if (this.#router.report(toError(this.#request.action, failure)))
      showFailureDialog(failure, this.#router.element.trustedTypesPolicy);
  }
}
