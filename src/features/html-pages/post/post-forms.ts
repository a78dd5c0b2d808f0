import { matches } from '../../../dom/built-in.js';
import { ancestorsOf } from '../../../dom/flat-tree.js';
import { anyHas } from '../../../dom/link-attributes.js';
import type { Feature } from '../../../router/feature.js';
import type { Navigation } from '../../../router/navigation.js';
import type { Router } from '../../../router/router.js';
import { isServerRendered } from '../../../routing/resolution.js';
import { serverRouteOf } from '../html-settings.js';
import { FirstServerPage } from '../server/first-server-page.js';
import { canBeReplaced } from '../server/form-state.js';
import { mayBeSentByHandler, preventFragmentJump, watchPageHandlers } from './page-handlers.js';
import { actionOf, PostRequest } from './post-request.js';
import { maySend } from './send.js';
import { Submission } from './submission.js';

/** Sends the POST of a form that has `router-submit` with `fetch`, and swaps the response in. */
export class PostForms implements Feature {
  readonly #router: Router;
  /** The latest submission of each form, for as long as the form stands for the same record. */
  readonly #submissions = new Map<HTMLFormElement, Submission>();

  constructor(router: Router) {
    this.#router = router;
  }

  connected(signal: AbortSignal): void {
    watchPageHandlers(this.#router.eventRoot, signal);
    // After a return from the back-forward cache, the browser too would send a form again.
    const forgetAll = (): void => {
      for (const form of this.#submissions.keys()) this.#forget(form);
    };
    addEventListener('pagehide', forgetAll, { signal });
  }

  posting(event: SubmitEvent, form: HTMLFormElement): void {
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
    if (reason) return void router.emit('choseFullLoad', action, [reason]);
    // Without the first page's copy, the submission waits for it and decides then.
    if (router.use(FirstServerPage).hasCopy && !maySend(router)) return;

    event.preventDefault();
    preventFragmentJump();
    const submission = new Submission(router, new PostRequest(event, form, action));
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
      if (!submission.hasItsForm) this.#forget(form);
      submission.ended(navigation);
    }
  }

  #forget(form: HTMLFormElement): void {
    this.#submissions.get(form)!.releaseForm();
    this.#submissions.delete(form);
  }
}
