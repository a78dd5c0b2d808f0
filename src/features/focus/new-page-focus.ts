import { findDeep, fragmentTarget } from '../../dom/flat-tree.js';
import { focusedElement, moveFocus } from '../../dom/focus.js';
import { poll } from '../../dom/poll.js';
import type { Feature, FeatureHost } from '../../router/feature.js';
import type { PageChange } from '../../router/page-change.js';
import { FocusKeeper, type Move } from './focus-keeper.js';

const LATE_CONTENT_MS = 1000;

export interface NewPageFocusSettings {
  readonly selector: string;
  readonly announce: 'auto' | 'off' | 'always';
}

function isVisible(element: Element | undefined): boolean {
  return (
    !!element?.checkVisibility({ visibilityProperty: true }) &&
    !element.closest('[inert],[aria-hidden=true]')
  );
}

/** What `<focus-on-navigate>` does: focuses a new page's heading, or else announces its title. */
export class NewPageFocus implements Feature {
  readonly #host: FeatureHost;
  readonly #liveRegion: Element;
  readonly #settings: () => NewPageFocusSettings;

  constructor(host: FeatureHost, liveRegion: Element, settings: () => NewPageFocusSettings) {
    this.#host = host;
    this.#liveRegion = liveRegion;
    this.#settings = settings;
  }

  get #latestMove(): Move | undefined {
    return this.#host.use(FocusKeeper).latestMove;
  }

  async rendered(change: PageChange): Promise<void> {
    const move = this.#latestMove;
    if (move?.change !== change || change.isAutomatic || !(change.isNewPage || change.focus))
      return;
    this.#liveRegion.textContent = '';
    const isSpokenFor = change.focus === false || (await this.#focus(move));

    const { announce } = this.#settings();
    if (announce === 'off' || (announce === 'auto' && isSpokenFor)) return;
    // A frame apart from the clearing, or the same title twice would be no change.
    await new Promise(requestAnimationFrame);
    if (move === this.#latestMove && !this.#host.isWidget) {
      this.#liveRegion.textContent = document.title;
    }
  }

  /** Says whether the focus has gone somewhere, by our doing or by someone else's. */
  async #focus(move: Move): Promise<boolean> {
    const { change, focusAtStart } = move;
    let ours: Element | undefined;
    const isSettled = await poll(() => {
      const focused = focusedElement();
      const hasMoved = focused && focused !== (ours ?? focusAtStart);
      if (hasMoved || move !== this.#latestMove || !this.#liveRegion.isConnected) return true;

      const [target, isBest] = this.#findTarget(change.url);
      if (!target || !moveFocus(target)) return false;
      ours = focusedElement();
      return isBest;
    }, LATE_CONTENT_MS);
    // A kept heading that had the focus already is no news to a screen reader.
    return ours ? ours !== focusAtStart : isSettled;
  }

  /** The best target for now, and whether late content could still bring a better one. */
  #findTarget(url: URL): [Element | undefined, isBest: boolean] {
    const { newContent, searchRoot } = this.#host;
    const named = fragmentTarget(url, searchRoot);
    if (isVisible(named)) return [named, true];

    const find = (roots: Element[], selector: string): Element | undefined =>
      findDeep(roots, (element) => element.matches(selector) && isVisible(element));
    const { selector } = this.#settings();
    const fresh = find(newContent, '[autofocus]:not(:disabled)') ?? find(newContent, selector);
    return [fresh ?? find([searchRoot], selector), !!fresh && !url.hash];
  }
}
