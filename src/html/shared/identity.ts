// Says when two forms stand for the same record, and when two elements are the same control.
// What a visitor has typed may only ever move between those.
import { builtIn } from '../../dom/built-in.js';
import { queryDeep } from '../../dom/flat-tree.js';
import { snapshotOf } from '../snapshot.js';
import { groupBy, toTree, type LayoutNode, type TreeContext } from './layout-tree.js';

/** A hidden field with such a name differs in every response, and says nothing about the record. */
const TOKEN = /token|[cx]srf|nonce/i;
const SUBMIT = 'button:not([type="button" i],[type="reset" i]),[type="submit" i],[type="image" i]';

function isHidden({ attributes }: LayoutNode): boolean {
  return /^hidden$/i.test(attributes.get('type') ?? '');
}

export function isToken(node: LayoutNode): boolean {
  return isHidden(node) && TOKEN.test(node.attributes.get('name') ?? '');
}

export function isSubmitButton(node: EventTarget): boolean {
  return node instanceof Element && builtIn(node).matches(SUBMIT);
}

export function isPost(form: Node): boolean {
  return form instanceof HTMLFormElement && builtIn(form).matches(POST_FORM);
}

export const POST_FORM = 'form:is([method="post" i],:has([formmethod="post" i]))';

/**
 * A record is the action, the hidden fields other than tokens, and what the submit buttons send.
 * `nodes` are a form and then its controls.
 */
export function recordOf(nodes: readonly LayoutNode[]): string {
  const { target = '', sent } = nodes[0]!;
  const parts = nodes
    .filter((node) => (isHidden(node) ? !isToken(node) : isSubmitButton(node.sent.node)))
    .map(({ attributes }) => ['name', 'formaction', 'value'].map((name) => attributes.get(name)))
    .filter(([name, formaction]) => name ?? formaction);
  // A GET form replaces the query of its action.
  return JSON.stringify([target.split(isPost(sent.node) ? '#' : /[?#]/)[0], parts]);
}

/** The submit buttons' values before the latest submit. Its handlers often put "Saving…" in their place. */
const labels = new WeakMap<Element, string>();

export function noteLabels(form: HTMLFormElement): void {
  if (isBeingSent(form)) return;
  for (const each of builtIn(form).elements)
    if (isSubmitButton(each) && each.hasAttribute('value'))
      labels.set(each, each.getAttribute('value')!);
}

function isBeingSent(form: HTMLFormElement): boolean {
  return builtIn(form).hasAttribute('aria-busy');
}

/** The record that a form would save to now, with whatever scripts have changed. */
export function currentRecordOf(form: HTMLFormElement, context: TreeContext): string {
  const { elements, querySelectorAll } = builtIn(form);
  // The browser leaves image buttons out of `elements`.
  const parts = [form, ...elements, ...querySelectorAll('[type="image" i]')];
  const nodes = parts.map((part) => {
    const node = toTree(snapshotOf(part, part), context);
    if (labels.has(part) && isBeingSent(form)) node.attributes.set('value', labels.get(part)!);
    return node;
  });
  return recordOf(nodes);
}

/** The form of a control, even if the control is a custom element or is inside one. */
export function formOf(control: Element): HTMLFormElement | undefined {
  const element = builtIn(control) as HTMLInputElement;
  if (element.form instanceof HTMLFormElement) return element.form;
  const { host } = element.getRootNode() as ShadowRoot;
  return element.closest('form') ?? (host instanceof Element ? formOf(host) : undefined);
}

/** Equal for two elements that are the same control, if their record is the same too. */
function controlKey(control: Element): string {
  const element = builtIn(control);
  const [name, id, type, value] = ['name', 'id', 'type', 'value'].map((each) =>
    element.getAttribute(each),
  );
  const sharesName = isSubmitButton(control) || /^(radio|checkbox)$/i.test(type ?? '');
  const variant = sharesName && (value ?? (name || id ? '' : element.textContent));
  return JSON.stringify([element.localName, name || id || type, variant]);
}

export interface Identity {
  /** Outside a form, the nearest `id` stands for the record. */
  readonly record: string;
  /** The control's position among all that are like it. A script that sorts or removes rows changes it. */
  readonly place: string;
  /** Finds the same control of the same record in any response. */
  readonly key: string;
  /** No other record's control could be mistaken for this one, so text may follow its `key`. */
  readonly isCertain: boolean;
  /** No other control is like it. */
  readonly isOnly: boolean;
}

export function identify<T extends Element>(
  controls: readonly T[],
  context: TreeContext,
): Map<T, Identity> {
  const records = new Map<Element, string>();
  const recordAt = (control: Element): string => {
    const form = formOf(control);
    if (!form) return `#${builtIn(builtIn(control).closest('[id]'))?.getAttribute('id')}`;
    if (!records.has(form)) records.set(form, currentRecordOf(form, context));
    return records.get(form)!;
  };

  const identities = new Map<T, Identity>();
  for (const [kind, alike] of groupBy(controls, controlKey)) {
    const places = new Map(alike.map((control, at) => [control, kind + at]));
    for (const [record, group] of groupBy(alike, recordAt)) {
      const form = formOf(group[0]!);
      // A GET form saves nothing, so a site may well have the same search form twice.
      const isCertain = form
        ? !isPost(form) || group.every((control) => formOf(control) === form)
        : group.length === 1;
      group.forEach((control, at) => {
        const key = `${record}${kind}${at}/${group.length}`;
        identities.set(control, {
          record,
          place: places.get(control)!,
          key,
          isCertain,
          isOnly: alike.length === 1,
        });
      });
    }
  }
  return identities;
}

export type TwinFinder = (root: Document, context: TreeContext) => Element | undefined;

/** Returns a function that finds the control which should have the focus in place of this one. */
export function twinFinder(control: Element, context: TreeContext): TwinFinder {
  const { localName, textContent } = builtIn(control);
  const kind = controlKey(control);
  const alikeIn = (root: Document, at: TreeContext): Map<Element, Identity> =>
    identify(
      queryDeep(root, CSS.escape(localName)).filter((each) => controlKey(each) === kind),
      at,
    );
  const olds = alikeIn(document, context);
  const own = olds.get(control);
  // The first test that only one control passes, before and after, decides. So the focus stays on
  // the only field of a form for the next record, but never moves to another row's Delete button.
  const tests: ((entry: [Element, Identity]) => boolean)[] = [
    ([each, { record }]) => record === own?.record && builtIn(each).textContent === textContent,
    ([, { key }]) => key === own?.key,
    () => true,
  ];
  const usable = tests.filter((test) => [...olds].filter(test).length === 1);
  return (root, at) => {
    const news = [...alikeIn(root, at)];
    return usable.map((test) => news.filter(test)).find(({ length }) => length === 1)?.[0]![0];
  };
}
