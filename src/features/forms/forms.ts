import { builtIn } from '../../dom/built-in.js';
import { entriesOf, formSetting, textPairs } from '../../dom/form-data.js';
import { linkOptionsOf, toNavigateOptions } from '../../dom/link-attributes.js';
import { onOrdinarySubmit } from '../../dom/submits.js';
import type { Feature } from '../../router/feature.js';
import { keepingQuery } from '../../router/link-targets.js';
import type { Router } from '../../router/router.js';

type RouterWithSettings = Router<{ readonly forms: boolean }>;

/** A field that sends nothing, such as a checkbox that is not checked, still decides about its key. */
function fieldNames(form: HTMLFormElement): string[] {
  const { elements, querySelectorAll } = builtIn(form);
  const custom = [...querySelectorAll('[name]')].filter(
    (each) => each.localName.includes('-') && 'value' in each,
  );
  return [...elements, ...custom]
    .filter((control) => !control.matches('button,fieldset,output,[type="submit" i]'))
    .flatMap((control) => control.getAttribute('name') ?? []);
}

/** Turns a GET form whose action is a route into a navigation. */
export class Forms implements Feature {
  readonly #router: RouterWithSettings;

  constructor(router: RouterWithSettings) {
    this.#router = router;
  }

  connected(signal: AbortSignal): void {
    onOrdinarySubmit(this.#router.eventRoot, 'get', signal, (event, form) =>
      this.#follow(event, form),
    );
  }

  #follow(event: SubmitEvent, form: HTMLFormElement): void {
    const router = this.#router;
    if (!router.element.forms) return;
    const action = formSetting(event, form, 'action').trim();
    const target = action ? router.resolvePlain(action) : router.urls.toApp(router.url);
    if (!target || !router.isInApp(target)) return;
    const { chain } = router.match(target);
    if (!chain.length || chain.some(({ definition }) => definition.source?.refusesForm?.(form)))
      return;

    const { submitter } = event;
    event.preventDefault();
    const query = new URLSearchParams(textPairs(entriesOf(form, submitter)));
    // The URL is edited as a string, because setting `search` would drop the `?` of an empty query.
    const url = target.href.replace(/(\?[^#]*)?(?=#|$)/, () => `?${query}`);
    const keep = submitter?.getAttribute('keep-query') ?? builtIn(form).getAttribute('keep-query');
    const options = toNavigateOptions(linkOptionsOf(form, submitter ?? form));
    void router.element.navigateTo(keepingQuery(router, new URL(url), keep, fieldNames(form)), {
      ...options,
      link: { element: builtIn(form), isPlain: false },
    });
  }
}
