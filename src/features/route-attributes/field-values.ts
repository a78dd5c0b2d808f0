// Implements `route-value`. Each kind of field takes a value, a list or no value in its own way.
import { toText } from '../../core/text.js';
import { writeAttribute } from '../../dom/attributes.js';

const DAY_MS = 86_400_000;

/** The ISO week, which belongs to the year of its Thursday. `day` is read in UTC. */
function weekOf(day: Date): string {
  const thursday = new Date(+day + (4 - (day.getUTCDay() || 7)) * DAY_MS);
  const year = thursday.toJSON().slice(0, 4);
  const week = Math.floor((+thursday - Date.parse(year)) / DAY_MS / 7) + 1;
  return `${year}-W${String(week).padStart(2, '0')}`;
}

/** Formats a value for a field of this type. Date fields have no time zone, so they get local time. */
export function fieldText(value: unknown, type: string): string {
  if (!(value instanceof Date) || Number.isNaN(+value)) return toText(value ?? '');
  const local = new Date(+value - value.getTimezoneOffset() * 60_000);
  // Seconds and milliseconds are left out if they are zero, or the field would show them.
  const text = local.toJSON().replace(/((:00)?\.000)?Z$/, '');
  const byType: Partial<Record<string, string>> = {
    date: text.slice(0, 10),
    month: text.slice(0, 7),
    week: weekOf(local),
    time: text.slice(11),
    'datetime-local': text,
  };
  return byType[type] ?? toText(value);
}

/** If no option matches, the options go back to their defaults, as after a reset. */
function select({ options }: HTMLSelectElement, texts: string[]): void {
  const isAny = [...options].some(({ value }) => texts.includes(value));
  for (const option of options)
    option.selected = isAny ? texts.includes(option.value) : option.defaultSelected;
}

/** A checkbox, a radio button, or a custom element that has a `checked` property as they do. */
function isChoice(field: HTMLInputElement): boolean {
  return field.localName === 'input'
    ? /^(checkbox|radio)$/.test(field.type)
    : field.localName.includes('-') && 'checked' in field;
}

/** A custom element that has `multiple`, as a component library's select does. */
function takesList({ localName, multiple }: HTMLInputElement): boolean {
  return localName.includes('-') && multiple;
}

/** What becomes of the visitor's input. With `follow`, it stays for as long as the value is the same. */
export type InputRule = 'keep' | 'reset' | 'follow';

/**
 * Returns the function that writes a value to `element`. `text` is the attribute's pattern, filled
 * in. `value` is the raw value, if the pattern is a single placeholder.
 */
export function valueWriter(
  element: Element,
): (value: unknown, text: string, input: InputRule) => void {
  const field = element as HTMLInputElement;
  const ownValue = element.getAttribute('value');
  const isCheckedAtFirst = element.hasAttribute('checked');
  let isSwitch = ownValue !== null;
  let shown: string | undefined;
  const write = (value: unknown, text: string): void => {
    const texts = Array.isArray(value) ? value.map(toText) : [text];
    // A checkbox or radio button is checked if it has its own `value` or gets a boolean. Otherwise it
    // gets the value.
    if (isChoice(field) && ((isSwitch ||= typeof value === 'boolean') || !text)) {
      writeAttribute(element, 'value', ownValue);
      field.checked = text
        ? texts.includes(ownValue!) || (value === true && field.type !== 'radio')
        : isCheckedAtFirst;
      return;
    }
    // A progress bar without a `value` attribute is indeterminate, which is right for a missing
    // value.
    writeAttribute(
      element,
      'value',
      text || !(element instanceof HTMLProgressElement) ? text : null,
    );
    if (element instanceof HTMLSelectElement) return select(element, texts);
    if (takesList(field) && Array.isArray(value))
      return void Object.assign(field, { value: texts });
    // These fields ignore their `value` attribute, at least once the visitor has typed in them.
    const isField = /^(input|textarea|output)$|-/.test(element.localName) && field.type !== 'file';
    if (isField && typeof field.value === 'string') field.value = text;
    else if (isField && typeof field.value === 'number' && text)
      Reflect.set(field, 'value', Number(text));
  };
  return (value, text, input) => {
    if (text === shown && input !== 'reset') return;
    shown = text;
    if (input === 'keep') return;
    // A checkbox that takes the value as its `value` is not checked by it, so it is put back here.
    if (input === 'reset' && !isSwitch && isChoice(field)) field.checked = isCheckedAtFirst;
    write(value, text);
    // Only once a custom element is defined is it known which kind of field it is.
    if (element.localName.includes('-') && !element.matches(':defined')) {
      void customElements
        .whenDefined(element.localName)
        .then(() => text === shown && (isChoice(field) || takesList(field)) && write(value, text));
    }
  };
}
