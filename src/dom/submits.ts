import { builtIn } from './built-in.js';
import { afterPageHandlers, asksForOtherTab, listenForSubmit } from './events.js';
import { ancestorsOf } from './flat-tree.js';
import { formSetting } from './form-data.js';
import { opensHere, optsOut } from './link-attributes.js';

/**
 * Calls `listener` when the browser is about to send a form under `root` with this method, in this frame
 * and in UTF-8, unless the form has opted out of the router. The listener may still prevent that.
 */
export function onOrdinarySubmit(
  root: EventTarget,
  method: 'get' | 'post',
  signal: AbortSignal,
  listener: (event: SubmitEvent, form: HTMLFormElement) => void,
): void {
  // The `submit` event does not say whether its click or Enter had a modifier key.
  let isForOtherTab = false;
  const noteModifiers = (event: Event): void => {
    const { key = 'Enter' } = event as Partial<KeyboardEvent>;
    if (!asksForOtherTab(event) || !/Enter|\n/.test(key)) return;
    isForOtherTab = true;
    setTimeout(() => (isForOtherTab = false));
  };

  const isOrdinary = (event: SubmitEvent, form: HTMLFormElement): boolean => {
    const written = formSetting(event, form, 'method').toLowerCase();
    return (
      (/^(post|dialog)$/.test(written) ? written : 'get') === method &&
      opensHere(formSetting(event, form, 'target')) &&
      !optsOut(form, [event.submitter ?? form, ...ancestorsOf(form)]) &&
      /^(utf-?8\b.*)?$/i.test(builtIn(form).getAttribute('accept-charset')?.trim() ?? '')
    );
  };

  const onSubmit = (event: Event): void => {
    const form = event.target;
    // A `submit` event that a script has dispatched does not submit the form.
    if (!(form instanceof HTMLFormElement) || event.isTrusted === false || isForOtherTab) return;
    if (root instanceof Element && !ancestorsOf(form).includes(root)) return;
    afterPageHandlers(event, event.currentTarget!, () => {
      const submit = event as SubmitEvent;
      if (!event.defaultPrevented && builtIn(form).isConnected && isOrdinary(submit, form))
        listener(submit, form);
    });
  };

  listenForSubmit(root, onSubmit, signal);
  for (const type of ['click', 'keypress'])
    root.addEventListener(type, noteModifiers, { signal, capture: true });
}
