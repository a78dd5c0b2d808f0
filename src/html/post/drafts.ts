import { isSame } from '../../core/values.js';
import { builtIn } from '../../dom/built-in.js';
import { focusedElement } from '../../dom/focus.js';
import type { Entry } from '../../history/entry.js';
import type { Feature } from '../../router/feature.js';
import type { Navigation } from '../../router/navigation.js';
import type { PageChange } from '../../router/page-change.js';
import type { Router } from '../../router/router.js';
import type { Resolution } from '../../routing/resolution.js';
import { isServerRendered, serverRouteOf } from '../html-settings.js';
import { isInView, isPermanent } from '../server/form-state.js';
import { serverPageIn } from '../server/swaps.js';
import { copyEdit, isEdited, latestEdit } from '../shared/edits.js';
import { controlsOf, defaultOf, fieldsIn, hasInput, isCustom } from '../shared/fields.js';
import { resetField, setValue, valueOf, type Field, type FieldValue } from '../shared/fields.js';
import { formOf, identify, type Identity } from '../shared/identity.js';
import { liveContext } from '../shared/layout-tree.js';
import { postedBy } from './sent-form.js';

/** What one field held just before a swap. */
interface Draft extends Identity {
  readonly field: Field;
  readonly value: FieldValue;
  readonly serverValue: FieldValue;
  /** What earlier POSTs have sent for the field. Any of them may have been saved. */
  readonly sentValues: FieldValue[];
  readonly wasSent: boolean;
  /** The response cannot know of the value: it is newer than the request, or its own POST has not saved it. */
  readonly isNewer: boolean;
}

/** The rule for typed text. `twin` is the same control of the same record, after the swap. */
function isKept({ value, serverValue, sentValues, wasSent, isNewer }: Draft, twin: Field): boolean {
  const next = defaultOf(twin);
  // Many servers trim a text, which must not take away the space that the visitor has just typed.
  const isOnlyTrimmed = !!next && typeof value === 'string' && value.trim() === next;
  const isTyped = !isSame(value, serverValue);
  // After a 204 or an error, the server's new value may only be the one that the visitor has sent.
  const isNoNews =
    isSame(serverValue, next) || (isTyped && sentValues.some((each) => isSame(each, next)));
  return isNewer || isOnlyTrimmed || (isTyped && isSame(value, next)) || (!wasSent && isNoNews);
}

/** Decides what each field holds after a swap: what the visitor has typed, or the server's value. */
export class Drafts implements Feature {
  readonly #router: Router;
  /** For each click or submit, the latest edit at that time. A navigation that is restarted keeps it. */
  readonly #departures = new WeakMap<object, number>();
  /** The response to a POST may only echo a rejected text. These are the server's values from before it. */
  readonly #beforeEcho = new WeakMap<Field, FieldValue>();
  readonly #sentValues = new WeakMap<Field, FieldValue[]>();
  readonly #guardedForms: (navigation: Navigation) => unknown[];
  #navigation: Navigation | undefined;
  #drafts: Draft[] = [];
  #isMorph = false;

  /** `guardedForms` gives the forms whose input a navigation must keep, however old it is. */
  constructor(router: Router, guardedForms: (navigation: Navigation) => unknown[]) {
    this.#router = router;
    this.#guardedForms = guardedForms;
  }

  requested(navigation: Navigation): void {
    const cause = navigation.request.link ?? navigation;
    if (this.#departures.has(cause)) return;
    this.#departures.set(cause, latestEdit());
    const posted = postedBy(navigation);
    for (const field of posted ? fieldsIn(posted) : [])
      this.#sentValues.set(field, [...(this.#sentValues.get(field) ?? []), valueOf(field)]);
  }

  aboutToSwap(_change: PageChange, _leaving: Entry, to: Resolution): void {
    const { current, group } = this.#router;
    const navigation = (this.#navigation = group.latest!);
    this.#drafts = [];
    if (!isServerRendered(to) || to.matches === current?.matches) return;
    const { link, awaitTarget } = navigation.request;
    const since = this.#departures.get(link ?? navigation);
    const isSamePath = to.url.pathname === current?.url.pathname;
    const isMorph = (this.#isMorph = isSamePath && !!serverRouteOf(this.#router, to.url)?.morph);
    const guarded = this.#guardedForms(navigation);
    if (!isMorph && !guarded.length && !isEdited(document, since)) return;

    const focused = focusedElement();
    for (const [field, identity] of this.#fields()) {
      const isNewer =
        isEdited(field, since) || (guarded.includes(formOf(field)) && hasInput(field));
      // Without `morph`, only what was typed while the response was on its way is carried over.
      const isDraft = isMorph
        ? hasInput(field) || field === focused
        : isNewer && (isSamePath || !isInView(field));
      if (!isDraft) continue;
      // A search box in the layout keeps its text, even if the server never renders the query in it.
      const wasSent =
        !!link && formOf(field) === link.element.valueOf() && (!!awaitTarget || isInView(field));
      // Another form's POST may well change the value that this one has saved.
      const beforeEcho = awaitTarget && !wasSent ? undefined : this.#beforeEcho.get(field);
      const serverValue = beforeEcho ?? defaultOf(field);
      this.#beforeEcho.delete(field);
      this.#drafts.push({
        ...identity,
        value: valueOf(field),
        serverValue,
        sentValues: this.#sentValues.get(field) ?? [],
        field,
        wasSent,
        isNewer,
      });
    }
  }

  /**
   * Call this once the new content is in the document. `changed` are the layout's controls whose form
   * differs in the response, and `posted` is the form that the response is for.
   */
  settle(changed: Element[], posted: HTMLFormElement | undefined): void {
    const doubtful = this.#isMorph ? this.#drafts.map(({ field }) => field) : changed;
    const kept = this.#takeKept();
    const controls = doubtful.filter((control) => !isPermanent(control));
    const form = builtIn(posted);
    if (form?.isConnected) {
      const fields = controlsOf(posted!);
      controls.push(...fields);
      // Some components learn of a reset only from the form's event.
      const needsEvent = [...form.querySelectorAll('[name]')].some(isCustom);
      if (needsEvent && !fields.some((field) => kept.has(field as Field))) form.reset();
    }
    for (const control of new Set(controls))
      if (control.isConnected && !kept.has(control as Field)) resetField(control);
    this.#putBack(kept);
  }

  /** By now the scripts have run. They may have added a field, or filled in a form's hidden ones. */
  ended(navigation: Navigation): void {
    if (navigation !== this.#navigation) return;
    this.#drafts = this.#drafts.filter(({ field }) => !field.isConnected);
    this.#putBack(this.#takeKept());
    this.#drafts = [];
    this.#navigation = undefined;
  }

  /** Takes out the drafts whose control is in the document, and returns the kept ones by that control. */
  #takeKept(): Map<Field, Draft> {
    const kept = new Map<Field, Draft>();
    if (!this.#drafts.length) return kept;
    const fields = this.#fields();
    const byKey = new Map(
      [...fields].map(([field, { key, isCertain }]) => [isCertain && key, field]),
    );
    this.#drafts = this.#drafts.filter((draft) => {
      const { field, record, key, isCertain } = draft;
      const now = fields.get(field);
      const isInPlace = now?.record === record && ((isCertain && now.isCertain) || !formOf(field));
      const twin = isInPlace ? field : isCertain && byKey.get(key);
      if (twin && isKept(draft, twin)) kept.set(twin, draft);
      return !twin;
    });
    return kept;
  }

  #putBack(kept: Map<Field, Draft>): void {
    const isPostsResponse = serverPageIn(this.#router.current)?.response.shownAt;
    for (const [twin, { field, value, serverValue, sentValues }] of kept) {
      this.#sentValues.set(twin, sentValues);
      if (isPostsResponse) this.#beforeEcho.set(twin, serverValue);
      // Setting even the same value would interrupt an input method.
      if (!isSame(valueOf(twin), value)) setValue(twin, value);
      copyEdit(field, twin);
    }
  }

  #fields(): Map<Field, Identity> {
    return identify(fieldsIn(document), liveContext(this.#router.url));
  }
}
