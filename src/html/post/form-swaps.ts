import { builtIn } from '../../dom/built-in.js';
import type { Navigation } from '../../router/navigation.js';
import type { Router } from '../../router/router.js';
import type { PatchAdvice } from '../server/layout-patch.js';
import type ServerPages from '../server/server-pages.js';
import type { FormsPart } from '../server/swaps.js';
import type { HtmlPage } from '../shared/html-page.js';
import { Drafts } from './drafts.js';
import { focusPaths } from './focused-field.js';
import { Morph } from './morph.js';
import { alteredNodes, postedBy } from './sent-form.js';
import type { Submission } from './submission.js';

/** Adds to each swap what a morph and the response to a POST need. */
export class FormSwaps implements FormsPart {
  readonly #morph: Morph;
  readonly #drafts: Drafts;
  readonly #submissions: ReadonlyMap<HTMLFormElement, Submission>;

  constructor(
    router: Router,
    { first, html }: ServerPages,
    submissions: ReadonlyMap<HTMLFormElement, Submission>,
  ) {
    this.#submissions = submissions;
    this.#morph = router.add(new Morph(router, first, html.focus));
    this.#drafts = router.add(
      new Drafts(router, (navigation) =>
        this.#formsWhere(({ form, guardsInput }) => guardsInput && form !== postedBy(navigation)),
      ),
    );
  }

  planMorph(page: HtmlPage, navigation: Navigation): void {
    this.#morph.plan(page, navigation);
  }

  adviceFor(navigation: Navigation): PatchAdvice {
    const sent = this.#formsWhere(
      ({ form, needsComparing }) => needsComparing || form === postedBy(navigation),
    );
    const focused = this.#morph.focusedField;
    return (old, next) => ({
      altered: sent.flatMap((form) => alteredNodes(old, form)),
      focus: focused && focusPaths(focused, old, next),
    });
  }

  apply(page: HtmlPage | undefined, navigation: Navigation, updateLayout: () => void): void {
    // After a save, a full page load would close the dialog. After a rejection, it shows the errors.
    if (!page?.response.shownAt)
      builtIn(postedBy(navigation))?.closest<HTMLDialogElement>('dialog:modal')?.close();
    updateLayout();
    this.#morph.apply(page, this.adviceFor(navigation));
  }

  settleFields(changed: Element[], navigation: Navigation): void {
    const posted = postedBy(navigation);
    this.#drafts.settle(changed, posted);
    for (const submission of this.#submissions.values()) submission.noteSwap(posted);
  }

  #formsWhere(test: (submission: Submission) => boolean): HTMLFormElement[] {
    return [...this.#submissions.values()].filter(test).map(({ form }) => form);
  }
}
