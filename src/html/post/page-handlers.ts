// Watches what the page's own handlers do before the router sends a form.
import { builtIn } from '../../dom/built-in.js';
import { listenForSubmit } from '../../dom/events.js';
import { formOf, isSubmitButton, noteLabels } from '../shared/identity.js';

/** The outermost click or submit. Its `eventPhase` is zero once it has been dispatched. */
let handled: Event | undefined;
const readForms = new WeakSet<EventTarget>();

function onFormData({ target }: Event): void {
  readForms.add(target!);
  setTimeout(() => readForms.delete(target!));
}

export function watchPageHandlers(root: EventTarget, signal: AbortSignal): void {
  // The `formdata` event does not leave a shadow root.
  const watchRootOf = (event: Event): void =>
    builtIn(event.composedPath()[0] as Node)
      .getRootNode?.()
      .addEventListener('formdata', onFormData, true);
  const onEvent = (event: Event): void => {
    watchRootOf(event);
    if (handled?.eventPhase) return;
    handled = event;
    setTimeout(() => (handled = undefined));
    const sender =
      event.type === 'click' ? event.composedPath().find(isSubmitButton) : event.composedPath()[0];
    const form = sender && formOf(sender as Element);
    if (form) noteLabels(form);
  };
  // Enter fires `change` before it submits, and a handler of either may send the form.
  root.addEventListener('keydown', watchRootOf, { signal, capture: true });
  root.addEventListener('click', onEvent, { signal, capture: true });
  listenForSubmit(root, onEvent, signal);
}

/**
 * A handler such as `onclick="this.form.submit()"` has the browser send the form already. The only
 * sign of that is a `formdata` event, which `new FormData(form)` also fires. After a submit button's
 * `onclick="this.form.requestSubmit()"`, the click submits the form again, and that submit counts.
 */
export function mayBeSentByHandler({ submitter }: SubmitEvent, form: HTMLFormElement): boolean {
  const isItsButton = (node: EventTarget): boolean =>
    isSubmitButton(node) && (node as HTMLButtonElement).form === form;
  const willSubmitAgain = !handled?.defaultPrevented && handled?.composedPath().some(isItsButton);
  return readForms.has(form) || (!submitter && !!willSubmitAgain);
}

/** With `<a href="#" onclick="form.requestSubmit()">`, the jump to `#` must not replace the response. */
export function preventFragmentJump(): void {
  const isFragmentLink = (node: EventTarget): boolean =>
    node instanceof HTMLAnchorElement && node.matches('[href^="#"]');
  if (handled?.type === 'click' && handled.composedPath().some(isFragmentLink))
    handled.preventDefault();
}
