import { matches } from '../../dom/built-in.js';
import { withBoxes } from '../../dom/moved-content.js';
import { isEdited } from './edits.js';
import { fieldsIn, hasInput, setValue, valueOf, type Field, type FieldValue } from './fields.js';
import { formOf, identify } from './identity.js';
import { liveContext } from './layout-tree.js';

function mayBeRemembered(field: Field): boolean {
  const owner = field.hasAttribute('autocomplete') ? field : field.form;
  const isOff = owner instanceof Element && matches(owner, '[autocomplete="off" i]');
  return !isOff && !/^(password|file)$/.test(field.type);
}

export function rememberedFields(view: Element | undefined): Field[] {
  const fields = withBoxes(view ? [view] : []).flatMap(fieldsIn);
  // The fields of an inner view belong to another page.
  const own = fields.filter((field) => (field.closest(view!.localName) ?? view) === view);
  return own.filter(mayBeRemembered);
}

/** What the visitor has entered in one view of one history entry. */
export class SavedValues {
  /** These are only for the response that they were typed into. */
  readonly #byPlace = new Map<string, FieldValue>();
  /** These are for any response that has a form for the same record. */
  readonly #byRecord = new Map<string, FieldValue>();

  save(view: Element | undefined, url: URL): void {
    const fields = rememberedFields(view);
    if (this.#isEmpty && !fields.some(hasInput)) return;
    for (const [field, { place, key, isCertain }] of identify(fields, liveContext(url))) {
      if (hasInput(field) || this.#byPlace.has(place)) this.#byPlace.set(place, valueOf(field));
      if (isCertain && formOf(field) && (isEdited(field) || this.#byRecord.has(key)))
        this.#byRecord.set(key, valueOf(field));
    }
  }

  /** The entry gets another response, in which a row may have taken the place of another. */
  forgetResponse(): void {
    this.#byPlace.clear();
  }

  /** A field that was edited after the edit `since` is left alone. */
  restore(view: Element | undefined, url: URL, since: number): void {
    if (this.#isEmpty) return;
    for (const [field, identity] of identify(rememberedFields(view), liveContext(url))) {
      const { place, key, isCertain } = identity;
      const value = this.#byPlace.get(place) ?? (isCertain ? this.#byRecord.get(key) : undefined);
      if (value !== undefined && !isEdited(field, since)) setValue(field, value);
    }
  }

  get #isEmpty(): boolean {
    return !this.#byPlace.size && !this.#byRecord.size;
  }
}
