import { withoutFragment } from '../../core/urls.js';
import { listenForSubmit } from '../../dom/events.js';
import type { Feature } from '../../router/feature.js';
import type { Router } from '../../router/router.js';
import type { Navigation } from '../../router/navigation.js';
import type { PageChange } from '../../router/page-change.js';
import type { Lookup } from '../../routing/compiled-route.js';
import { importOf } from '../../routing/code-loader.js';
import { createMatches, settingOf, type Match } from '../../routing/match.js';
import { Preload, Preloads } from './preloads.js';

/** A pointer that only passes over a link has left it within this time. */
const INTENT_MS = 50;

/**
 * Starts loading a page when its link is hovered, or while its guards run. Failures are left for the
 * navigation to report.
 */
export class Preloading implements Feature {
  readonly #router: Router;
  readonly #waiting = new Preloads();
  /** The preload of the navigation that is under way. */
  #current: Preload | undefined;
  /** The link that is hovered or focused. */
  #intent: { url: URL } | undefined;
  /** The URLs of the links that have the pointer and the focus. */
  #attended: { pointer?: string; focus?: string } = {};
  /** The pointer is on a link, but may not have moved there: the link may have appeared under it. */
  #onPointerMove: (() => void) | undefined;

  constructor(router: Router) {
    this.#router = router;
  }

  connected(signal: AbortSignal): void {
    const drop = (): void => {
      this.#intent = undefined;
      this.#waiting.clear();
    };
    // A form, or another document in the same tab, may change what has been loaded.
    listenForSubmit(window, drop, signal);
    addEventListener('pagehide', drop, { signal });
    signal.addEventListener('abort', drop);

    let last: string | undefined;
    const onMove = ({ screenX, screenY }: PointerEvent): void => {
      // WebKit also reports a move when the content under the pointer changes.
      if (last === (last = `${screenX} ${screenY}`)) return;
      this.#onPointerMove?.();
      this.#onPointerMove = undefined;
    };
    addEventListener('pointermove', onMove, { signal, capture: true });
  }

  requested(): void {
    this.#intent = this.#onPointerMove = undefined;
  }

  started(): void {
    // This runs again after a redirect or for a newer navigation, and the earlier preload is then
    // useless.
    this.#current?.controller.abort();
    this.#current = undefined;
  }

  matched(lookup: Lookup, matches: readonly Match[], count: number, navigation: Navigation): void {
    this.#current ??= this.#takeFor(navigation, matches);
    this.#current?.start(this.#router, lookup, matches, count, navigation);
  }

  swapping({ isNewPage }: PageChange): void {
    if (this.#router.current!.matches.every(({ boundary }) => boundary))
      this.#current?.controller.abort();
    if (isNewPage) this.#waiting.clear();
    // A link that is removed with its page may never report that it was left.
    this.#attended = {};
    this.#current = undefined;
  }

  linkIntentChanged(event: Event, url: URL): void {
    const { type, pointerType } = event as PointerEvent;
    const href = withoutFragment(url);
    const input = type.startsWith('focus') ? 'focus' : 'pointer';
    if (!type.endsWith('out')) {
      // An earlier touch may have become a scroll, and so has left its page behind.
      if (type === 'pointerover' && pointerType === 'touch') this.#waiting.dropIfPerishable(href);
      this.#attended[input] = href;
      const start = (): void => this.#noteIntent(url, type === 'pointerdown');
      if (type === 'pointerover' && event.isTrusted) this.#onPointerMove = start;
      else start();
      return;
    }

    if (this.#intent?.url.href === url.href) this.#intent = undefined;
    if (input === 'pointer') this.#onPointerMove = undefined;
    this.#attended[input] = undefined;
    // A finger leaves the link before its click. A pointer may only be moving to a child of the link.
    if (pointerType === 'touch') return;
    setTimeout(
      () => Object.values(this.#attended).includes(href) || this.#waiting.dropIfPerishable(href),
    );
  }

  #noteIntent(url: URL, isPressed: boolean): void {
    const { urls, current } = this.#router;
    const { connection } = navigator as { connection?: { saveData?: boolean } };
    // Until the first navigation has ended, some routes may still be missing.
    if (!current || connection?.saveData) return;

    const intent = (this.#intent = { url });
    let hasStayed = false;
    const preload = (isFirm: boolean): void => {
      const { status, current } = this.#router;
      const isHere = withoutFragment(url) === withoutFragment(current!.url);
      hasStayed ||= isFirm;
      if (intent !== this.#intent || !hasStayed || isHere || status === 'navigating') return;
      try {
        this.#startFor(url);
      } catch {
        // The navigation will meet the same bad `src`, and report it.
      }
    };
    if (isPressed) preload(true);
    else setTimeout(preload, INTENT_MS, true);

    const code = this.#router
      .match(url)
      .chain.map(async ({ definition }) => importOf(definition, urls.codeBase)?.prefetch());
    // The imported code may have a class with `preload`, so this is tried again.
    void Promise.allSettled(code).then(() => preload(false));
  }

  #startFor(url: URL): void {
    const lookup = this.#router.match(url);
    const leaf = lookup.chain.at(-1);
    if (!leaf || leaf.redirect !== undefined) return;
    this.#waiting
      .for(this.#router, url)
      .start(this.#router, lookup, createMatches(this.#router, lookup), Infinity);
  }

  /** Returns the navigation's preload, if it has or needs one. It is aborted with the navigation. */
  #takeFor({ url, signal }: Navigation, matches: readonly Match[]): Preload | undefined {
    const router = this.#router;
    const isNeeded = matches.some((match) => settingOf(match, 'preload'));
    const preload =
      this.#waiting.take(router, router.urls.toApp(url)) ??
      (isNeeded ? new Preload(router) : undefined);
    if (preload) signal.addEventListener('abort', () => preload.controller.abort());
    return preload;
  }
}
