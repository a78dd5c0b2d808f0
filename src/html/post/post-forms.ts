import { matches } from '../../dom/built-in.js';
import { ancestorsOf } from '../../dom/flat-tree.js';
import { anyHas } from '../../dom/link-attributes.js';
import { onOrdinarySubmit } from '../../dom/submits.js';
import type { Feature } from '../../router/feature.js';
import type { Navigation } from '../../router/navigation.js';
import type { Router } from '../../router/router.js';
import { explainFullLoad } from '../full-load-reasons.js';
import { isServerRendered, serverRouteOf } from '../html-settings.js';
import ServerPages from '../server/server-pages.js';
import { FormSwaps } from './form-swaps.js';
import { mayBeSentByHandler, preventFragmentJump, watchPageHandlers } from './page-handlers.js';
import { actionOf, PostRequest } from './post-request.js';
import { maySend } from './send.js';
import { canBeReplaced } from './sent-form.js';
import { Submission } from './submission.js';

/** Sends the POST of a form that has `router-submit` with `fetch`, and swaps the response in. */
export default class PostForms implements Feature {
  readonly #router: Router;
  readonly #pages: ServerPages;
  /** The latest submission of each form, for as long as the form stands for the same record. */
  readonly #submissions = new Map<HTMLFormElement, Submission>();

  constructor(router: Router) {
    this.#router = router;
    this.#pages = router.use(ServerPages);
    this.#pages.swaps.forms = new FormSwaps(router, this.#pages, this.#submissions);
  }

  connected(signal: AbortSignal): void {
    watchPageHandlers(this.#router.eventRoot, signal);
    onOrdinarySubmit(this.#router.eventRoot, 'post', signal, (event, form) =>
      this.#onSubmit(event, form),
    );
    // After a return from the back-forward cache, the browser too would send a form again.
    const forgetAll = (): void => {
      for (const submission of this.#submissions.values()) submission.releaseForm();
      this.#submissions.clear();
    };
    addEventListener('pagehide', forgetAll, { signal });
  }

  #onSubmit(event: SubmitEvent, form: HTMLFormElement): void {
    const router = this.#router;
    const earlier = this.#submissions.get(form);
    if (earlier?.holdsBack(event)) {
      event.preventDefault();
      return preventFragmentJump();
    }
    const action = actionOf(event, form, router.url);
    const isWanted =
      action &&
      anyHas(ancestorsOf(form), 'router-submit') &&
      // Browsers disagree about what this does to a form, so each is left to its own way.
      !matches(form, '[rel~="noreferrer" i]') &&
      isServerRendered(router.current) &&
      document.characterSet === 'UTF-8' &&
      serverRouteOf(router, action);
    if (!isWanted) return;
    const reason = mayBeSentByHandler(event, form)
      ? 'form-handler'
      : !canBeReplaced(form) && 'form-parts';
    if (reason) return explainFullLoad(router, action, [reason]);
    // Without the first page's copy, the submission waits for it and decides then.
    if (this.#pages.first.baseline && !maySend(router, this.#pages)) return;

    event.preventDefault();
    preventFragmentJump();
    const submission = new Submission(router, this.#pages, new PostRequest(event, form, action));
    this.#submissions.set(form, submission);
    submission.start();
  }

  aboutToSwap(): void {
    for (const submission of this.#submissions.values()) submission.noteRecord();
  }

  rendered(): void {
    for (const submission of this.#submissions.values()) submission.rendered();
  }

  ended(navigation: Navigation): void {
    for (const [form, submission] of [...this.#submissions]) {
      this.#submissions.delete(form);
      if (submission.followForm()) this.#submissions.set(submission.form, submission);
      else submission.releaseForm();
      submission.ended(navigation);
    }
  }
}
