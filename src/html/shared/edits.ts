// Notes when the visitor last edited each field, and each form or component around one.
import { formOf } from './identity.js';

/** Edits are numbered, because two of them may have the same time. */
const lastEdits = new WeakMap<EventTarget, number>();
let count = 0;

/** The number of the latest edit. Pass it to `isEdited` later, to ask only about newer edits. */
export function latestEdit(): number {
  return count;
}

export function isEdited(node: EventTarget, since = 0): boolean {
  return lastEdits.get(node)! > since;
}

function note(nodes: readonly EventTarget[], edit: number): void {
  // A field may be outside the form that it names in its `form` attribute.
  for (const node of [...nodes, formOf(nodes[0] as Element)])
    if (node && !isEdited(node, edit)) lastEdits.set(node, edit);
}

export function watchEdits(signal: AbortSignal): void {
  const onInput = (event: Event): unknown =>
    event.target instanceof Element && note(event.composedPath(), ++count);
  addEventListener('input', onInput, { signal, capture: true });
}

export function noteEdit(field: Element): void {
  note([field, document], ++count);
}

/** The field holds what the visitor typed on an earlier visit, which is older than any request. */
export function noteOldEdit(field: Element): void {
  note([field], 1);
}

export function copyEdit(from: Element, to: Element): void {
  note([to], lastEdits.get(from) ?? 0);
}

export function forgetEdit(field: Element): void {
  lastEdits.delete(field);
}
