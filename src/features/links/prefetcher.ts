import { withoutFragment } from '../../core/urls.js';
import { listenForSubmit } from '../../dom/events.js';
import type { Feature, FeatureHost } from '../../router/feature.js';
import { importOf } from '../../routing/code-loader.js';

/** A pointer that only crosses a link is gone sooner. */
const INTENT_MS = 50;

/** Starts on a page while the user is still making up their mind. Every failure is silent. */
export class Prefetcher implements Feature {
  readonly #host: FeatureHost;
  /** The link that the user is on. */
  #intent: { url: URL } | undefined;

  constructor(host: FeatureHost) {
    this.#host = host;
  }

  connected(signal: AbortSignal): void {
    const drop = (): void => {
      this.#intent = undefined;
      this.#host.preloads.clear();
    };
    // A form may change what has been loaded.
    listenForSubmit(window, drop, signal);
    signal.addEventListener('abort', drop);
  }

  requested(): void {
    this.#intent = undefined;
  }

  noteIntent({ type }: Event, url: URL): void {
    const { addresses, current } = this.#host;
    const { connection } = navigator as { connection?: { saveData?: boolean } };
    // Before the first outcome, the routes may not all be there.
    if (!current || connection?.saveData) return;
    if (type.endsWith('out')) {
      if (this.#intent?.url.href === url.href) this.#intent = undefined;
      return;
    }

    const intent = (this.#intent = { url });
    let hasStayed = false;
    const preload = (isFirm: boolean): void => {
      const { status, current } = this.#host;
      const isHere = withoutFragment(url) === withoutFragment(current!.route.url);
      hasStayed ||= isFirm;
      if (intent !== this.#intent || !hasStayed || isHere || status === 'navigating') return;
      try {
        this.#host.preload(url);
      } catch {
        // The navigation will meet the same bad `src`, and report it.
      }
    };
    if (type === 'pointerdown') preload(true);
    else setTimeout(preload, INTENT_MS, true);

    const code = this.#host
      .match(url)
      .chain.map(async ({ route }) => importOf(route, addresses.codeBase)?.prefetch());
    // The code may bring a class that says `preload`.
    void Promise.allSettled(code).then(() => preload(false));
  }
}
