import { queryDeep } from '../dom/flat-tree.js';
import type { Feature, FeatureHost, Tell } from '../router/feature.js';
import type { Navigation } from '../router/navigation.js';
import { isSameRecord } from '../routing/route-records.js';
import type { Views } from './views.js';

type Host = FeatureHost<{ readonly navigatingDelay: number }> & { readonly tell: Tell };

const DIALOG_CHECK_MS = 100;

/** Decides when the router's navigating content takes the page's place. */
export class NavigatingContent implements Feature {
  readonly #host: Host;
  readonly #views: Views;
  /** The navigation whose delay is running or over. It may wait many times. */
  #timed: Navigation | undefined;
  #timer: number | undefined;

  constructor(host: Host, views: Views) {
    this.#host = host;
    this.#views = views;
  }

  connected(signal: AbortSignal): void {
    signal.addEventListener('abort', () => this.#uncover());
  }

  waiting(navigation: Navigation): void {
    // While a lock asks, the page must show: it may hold the dialog that is being waited for.
    if (navigation.step === 'asking') return this.#uncover();
    if (navigation === this.#timed) return;
    this.#stopTimer();
    this.#timed = navigation;

    if (!this.#views.holdsPage) this.#cover();
    else if (this.#host.current?.status === 'found') {
      this.#timer = setTimeout(() => {
        if (navigation.signal.aborted) return;
        if (this.#replacesPage(navigation)) this.#cover();
        else this.#uncover();
      }, this.#host.element.navigatingDelay);
    }
  }

  swapping(): void {
    this.#stopTimer();
  }

  ended({ abortedAs }: Navigation): void {
    // A superseded navigation leaves the decision to the newer one.
    if (abortedAs !== 'superseded' && this.#host.status !== 'navigating') this.#uncover();
  }

  #stopTimer(): void {
    clearTimeout(this.#timer);
    this.#timed = undefined;
  }

  #cover(): void {
    const { slots } = this.#views;
    if (!slots.contentFor('navigating').length) return;
    // A modal dialog that is hidden still blocks the page, and a guard may open one at any time.
    const holdsModal = (each: Element): boolean =>
      each.matches(':modal') || !!queryDeep(each, ':modal').length;
    if (slots.contentFor('found').some(holdsModal)) {
      this.#views.showSlot('found');
      this.#host.tell('uncovered');
    } else if (slots.shown !== 'navigating') {
      this.#host.tell('aboutToCover');
      this.#views.showSlot('navigating');
    }
    this.#timer = setTimeout(() => this.#cover(), DIALOG_CHECK_MS);
  }

  #uncover(): void {
    this.#stopTimer();
    this.#views.showSlot();
    this.#host.tell('uncovered');
  }

  /** Whether the path changes and no parent route is kept. */
  #replacesPage({ url }: Navigation): boolean {
    const { addresses, current } = this.#host;
    const from = current!.match;
    const to = this.#host.match(addresses.toApp(url));
    const keepsParent =
      isSameRecord(from.chain[0], to.chain[0]) && from.chain.length + to.chain.length > 2;
    return to.path !== from.path && !keepsParent;
  }
}
