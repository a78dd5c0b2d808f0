// Reads and restores what a visitor has entered.
import { isSame } from '../../core/values.js';
import { builtIn } from '../../dom/built-in.js';
import { queryDeep } from '../../dom/flat-tree.js';
import { forgetEdit, isEdited } from './edits.js';

/** A native field, or a custom element with a name and a value. Each has only some of these members. */
export type Field = HTMLInputElement & { formResetCallback?(): void };
export type FieldValue = string | boolean | string[] | FileList;

/** The `value` of the other types is their attribute, and nothing that the visitor enters. */
const NATIVE =
  'select,textarea,input:not([type="hidden" i],[type="submit" i],[type="button" i],[type="reset" i],[type="image" i])';

export function isCustom(element: Element | undefined): boolean {
  return !!builtIn(element)?.localName?.includes('-');
}

function isCustomField(element: Element): boolean {
  return isCustom(element) && element.hasAttribute('name') && 'value' in element;
}

export function isField(element: Element): element is Field {
  const { host } = builtIn(element).getRootNode() as ShadowRoot;
  // A component's own value is the one that is sent, and not that of the field inside it.
  return isCustomField(element) || (builtIn(element).matches(NATIVE) && !isCustomField(host));
}

export function fieldsIn(root: ParentNode): Field[] {
  return queryDeep(root, `${NATIVE},[name]`).filter(isField);
}

/** Everything in a form that a reset applies to. */
export function controlsOf(form: HTMLFormElement): Element[] {
  return [...builtIn(form).elements, ...fieldsIn(form)];
}

function isChoice(field: Field): boolean {
  return isCustom(field) ? 'checked' in field : /^(checkbox|radio)$/.test(field.type);
}

export function valueOf(field: Field): FieldValue {
  if (field instanceof HTMLSelectElement)
    return [...field.selectedOptions].map(({ value }) => value);
  return isChoice(field) ? field.checked : (field.value && field.files) || field.value;
}

/** The value that the server gave the field. */
export function defaultOf(field: Field): FieldValue {
  if (field instanceof HTMLSelectElement) {
    const options = [...field.options];
    const marked = options.filter((option) => option.defaultSelected);
    const first = options.filter((option) => !option.disabled).slice(0, 1);
    return (marked.length || field.multiple || field.size > 1 ? marked : first).map(
      ({ value }) => value,
    );
  }
  return isChoice(field)
    ? (field.defaultChecked ?? field.hasAttribute('checked'))
    : (field.defaultValue ?? field.getAttribute('value') ?? '');
}

/** A custom element without a default may be a button or a chart, whose value a script has set. */
function hasDefault(field: Field): boolean {
  return !isCustom(field) || 'defaultValue' in field || 'defaultChecked' in field;
}

/** A field that was edited counts even if it has its default value again. */
export function hasInput(field: Field): boolean {
  return isEdited(field) || (hasDefault(field) && !isSame(valueOf(field), defaultOf(field)));
}

export function setValue(field: Field, value: FieldValue): void {
  if (field instanceof HTMLSelectElement) {
    const [options, chosen] = [[...field.options], new Set(value as string[])];
    // Without the option that was chosen, the browser would pick the first one.
    if (chosen.size && !options.some((option) => chosen.has(option.value))) return;
    for (const option of options) option.selected = chosen.has(option.value);
  } else {
    // Unlike an assignment, this does not throw if a component's value is read-only.
    Reflect.set(
      field,
      isChoice(field) ? 'checked' : value instanceof FileList ? 'files' : 'value',
      value,
    );
  }
}

/** Does to one control what `form.reset()` does to all, but with no event that a script could cancel. */
export function resetField(control: Element & Partial<Pick<Field, 'formResetCallback'>>): void {
  if (control.formResetCallback) control.formResetCallback();
  else if (isField(control) && (hasDefault(control) || isEdited(control)))
    setValue(control, control.type === 'file' ? '' : defaultOf(control));
  forgetEdit(control);
}
