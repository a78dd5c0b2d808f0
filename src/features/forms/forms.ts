import { builtIn } from '../../dom/built-in.js';
import { afterPageHandlers, asksForOtherTab, listenForSubmit } from '../../dom/events.js';
import { ancestorsOf } from '../../dom/flat-tree.js';
import { entriesOf, formSetting, textPairs } from '../../dom/form-data.js';
import { linkOptionsOf, opensHere, optsOut, toNavigateOptions } from '../../dom/link-attributes.js';
import type { Feature } from '../../router/feature.js';
import type { Router } from '../../router/router.js';

type RouterWithSettings = Router<{ readonly forms: boolean }>;

/** Turns a GET form whose action is a route into a navigation, and emits `posting` for a POST. */
export class Forms implements Feature {
  readonly #router: RouterWithSettings;
  /**
   * A click or an Enter with a modifier key is being handled. The `submit` event does not have that
   * information.
   */
  #isForOtherTab = false;

  constructor(router: RouterWithSettings) {
    this.#router = router;
  }

  connected(signal: AbortSignal): void {
    listenForSubmit(this.#router.eventRoot, this.#onSubmit, signal);
    for (const type of ['click', 'keypress'])
      this.#router.eventRoot.addEventListener(type, this.#noteModifiers, { signal, capture: true });
  }

  readonly #noteModifiers = (event: Event): void => {
    const { key = 'Enter' } = event as Partial<KeyboardEvent>;
    if (!asksForOtherTab(event) || !/Enter|\n/.test(key)) return;
    this.#isForOtherTab = true;
    setTimeout(() => (this.#isForOtherTab = false));
  };

  readonly #onSubmit = (event: Event): void => {
    const { element } = this.#router;
    const form = event.target;
    if (!element.isConnected || !(form instanceof HTMLFormElement)) return;
    // A `submit` event that a script has dispatched does not submit the form.
    if (event.isTrusted === false || this.#isForOtherTab) return;
    if (this.#router.isMemoryMode && !ancestorsOf(form).includes(element)) return;
    afterPageHandlers(event, event.currentTarget!, () => {
      if (!event.defaultPrevented && builtIn(form).isConnected)
        this.#follow(event as SubmitEvent, form);
    });
  };

  #follow(event: SubmitEvent, form: HTMLFormElement): void {
    const { submitter } = event;
    const router = this.#router;
    const element = builtIn(form);
    const setting = (name: string): string => formSetting(event, form, name);
    const method = setting('method').toLowerCase();
    const isLeftToBrowser =
      method === 'dialog' ||
      !opensHere(setting('target')) ||
      optsOut(form, [submitter ?? form, ...ancestorsOf(form)]) ||
      !/^(utf-?8\b.*)?$/i.test(element.getAttribute('accept-charset')?.trim() ?? '');
    if (isLeftToBrowser) return;
    if (method === 'post') return void router.emit('posting', event, form);
    if (!router.element.forms) return;
    const action = setting('action').trim();
    const target = action ? router.resolvePlain(action) : router.urls.toApp(router.url);
    if (!target || !router.isInApp(target) || !router.match(target).chain.length) return;
    if (router.emit('leavesToBrowser', form, target).includes(true)) return;

    event.preventDefault();
    const query = new URLSearchParams(textPairs(entriesOf(form, submitter)));
    // The URL is edited as a string, because setting `search` would drop the `?` of an empty query.
    const url = target.href.replace(/(\?[^#]*)?(?=#|$)/, () => `?${query}`);
    const options = toNavigateOptions(linkOptionsOf(form, submitter ?? form));
    void router.element.navigateTo(url, { ...options, link: { element, isPlain: false } });
  }
}
