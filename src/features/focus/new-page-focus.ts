import { builtIn, matches } from '../../dom/built-in.js';
import { findDeep, flatAncestorsOf } from '../../dom/flat-tree.js';
import { focusedElement, focusTarget, moveFocus } from '../../dom/focus.js';
import { fragmentName, fragmentTarget } from '../../dom/fragments.js';
import { withBoxes } from '../../dom/moved-content.js';
import { poll } from '../../dom/poll.js';
import type { Feature, FeatureHost } from '../../router/feature.js';
import type { PageChange } from '../../router/page-change.js';
import { FocusKeeper, type Move } from './focus-keeper.js';

const LATE_CONTENT_MS = 1000;
const MAX_PAUSE_MS = 200;
const OVERLAYS = 'dialog,[popover],[role=dialog],[role=menu]';

export interface NewPageFocusSettings {
  readonly selector: string;
  readonly announce: 'auto' | 'off' | 'always';
}

function isInside(element: Element, selector: string): boolean {
  return flatAncestorsOf(element).some((each) => matches(each, selector));
}

function isRendered(target: Element): boolean {
  const element = builtIn(target);
  // jsdom has no layout, and no such method.
  return element.checkVisibility?.({ visibilityProperty: true }) ?? element.isConnected;
}

function isVisible(element: Element | undefined): boolean {
  return !!element && isRendered(element) && !isInside(element, '[inert],[aria-hidden=true]');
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

  rendered(change: PageChange): void {
    const move = this.#latestMove;
    if (move?.change === change && !change.isAutomatic && (change.isNewPage || change.focus))
      void this.#follow(move);
  }

  async #follow(move: Move): Promise<void> {
    const { change } = move;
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
    let hasFresh = false;
    const attempt = (): boolean => {
      const focused = focusedElement();
      const hasMoved =
        focused && focused !== ours && (ours || !this.#isLeftOver(focused, focusAtStart));
      if (hasMoved || move !== this.#latestMove || !this.#liveRegion.isConnected) return true;

      const named = fragmentTarget(change.url, this.#host.searchRoot);
      const isNamed = isVisible(named) && focusTarget(named!);
      if (!isNamed && !hasFresh) {
        const fresh = this.#findFresh();
        const target = fresh ?? this.#find([this.#host.searchRoot], this.#settings().selector);
        if (!target || !moveFocus(target)) return false;
        hasFresh = !!fresh;
      }
      ours = focusedElement();
      // Late content could still bring a better target.
      return isNamed || (hasFresh && !fragmentName(change.url));
    };
    const isSettled = await poll(attempt, LATE_CONTENT_MS, MAX_PAUSE_MS);
    // A kept heading that had the focus already is no news to a screen reader.
    return ours ? ours !== focusAtStart : isSettled;
  }

  /** Whether nobody chose this focus: it has not moved, or a menu gave it back as it closed. */
  #isLeftOver(focused: Element, atStart: Element | undefined): boolean {
    if (focused === atStart) return true;
    const hasClosed = !!atStart && isInside(atStart, OVERLAYS) && !isRendered(atStart);
    const { newContent } = this.#host;
    return hasClosed && !flatAncestorsOf(focused).some((each) => newContent.includes(each));
  }

  #findFresh(): Element | undefined {
    const newContent = withBoxes(this.#host.newContent);
    return (
      this.#find(newContent, '[autofocus]:not(:disabled)') ??
      this.#find(newContent, this.#settings().selector)
    );
  }

  #find(roots: Element[], selector: string): Element | undefined {
    return findDeep(roots, (element) => matches(element, selector) && isVisible(element));
  }
}
