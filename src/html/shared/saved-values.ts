import { matches } from '../../dom/built-in.js';
import { withBoxes } from '../../dom/moved-content.js';
import { isEdited, noteOldEdit } from './edits.js';
import { fieldsIn, hasInput, setValue, valueOf, type Field, type FieldValue } from './fields.js';
import { formOf, identify, type Identity } from './identity.js';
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
  readonly #inResponse = new Map<string, Identity & { value: FieldValue }>();
  /** These are for any response that has a form for the same record. */
  readonly #byRecord = new Map<string, FieldValue>();

  save(view: Element | undefined, url: URL): void {
    const fields = rememberedFields(view);
    if (this.#isEmpty && !fields.some(hasInput)) return;
    const earlier = new Set(this.#inResponse.keys());
    this.#inResponse.clear();
    for (const [field, identity] of identify(fields, liveContext(url))) {
      const { key, isCertain } = identity;
      if (hasInput(field) || earlier.has(key))
        this.#inResponse.set(key, { ...identity, value: valueOf(field) });
      if (isCertain && formOf(field) && (isEdited(field) || this.#byRecord.has(key)))
        this.#byRecord.set(key, valueOf(field));
    }
  }

  /** The entry gets another response, in which a row may have taken the place of another. */
  forgetResponse(): void {
    this.#inResponse.clear();
  }

  /** A field that was edited after the edit `since` is left alone. */
  restore(view: Element | undefined, url: URL, since: number): void {
    if (this.#isEmpty) return;
    const fields = identify(rememberedFields(view), liveContext(url));
    const keys = new Set([...fields.values()].map(({ key }) => key));
    // A script may have added a field or filled in a hidden one, and so have changed a control's key.
    const strays = [...this.#inResponse.values()].filter(({ key }) => !keys.has(key));
    const byPlace = new Map(strays.map((saved) => [saved.place, saved]));
    for (const [field, { place, key, record, isCertain, isOnly }] of fields) {
      const stray = byPlace.get(place);
      const fits = stray?.record === record || (stray?.isOnly && isOnly);
      const saved = this.#inResponse.get(key) ?? (fits ? stray : undefined);
      const value = saved?.value ?? (isCertain ? this.#byRecord.get(key) : undefined);
      if (value === undefined || isEdited(field, since)) continue;
      setValue(field, value);
      if (this.#byRecord.has(key)) noteOldEdit(field);
    }
  }

  get #isEmpty(): boolean {
    return !this.#inResponse.size && !this.#byRecord.size;
  }
}
