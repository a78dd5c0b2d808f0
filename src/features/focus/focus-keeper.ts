import { focusedElement, focusTarget, moveFocus } from '../../dom/focus.js';
import { fragmentTarget } from '../../dom/fragments.js';
import type { Feature, FeatureHost } from '../../router/feature.js';
import type { PageChange } from '../../router/page-change.js';

/** A change that moves the user's attention, and what had the focus when its navigation started. */
export interface Move {
  readonly change: PageChange;
  readonly focusAtStart: Element | undefined;
}

/**
 * The focus work that every router does: it follows a jump to a fragment, and gives the focus back
 * to a page that navigating content hid. A new page gets the focus from `NewPageFocus`.
 */
export class FocusKeeper implements Feature {
  latestMove: Move | undefined;
  readonly #host: FeatureHost;
  #atStart: Element | undefined;
  #hidden: Element | undefined;

  constructor(host: FeatureHost) {
    this.#host = host;
  }

  started(): void {
    this.#atStart = focusedElement();
  }

  aboutToCover(): void {
    this.#hidden = focusedElement();
  }

  uncovered(): void {
    if (this.#hidden && !focusedElement()) moveFocus(this.#hidden);
    this.#hidden = undefined;
  }

  swapping(change: PageChange): void {
    if (change.isMove) this.latestMove = { change, focusAtStart: this.#atStart };
  }

  rendered(change: PageChange): void {
    const { isJump, isReturn, focus, url } = change;
    const follows = change === this.latestMove?.change && isJump && !isReturn && focus !== false;
    const target = follows && fragmentTarget(url, this.#host.searchRoot);
    // Left to itself, Firefox lets the next Tab miss a target that holds a view.
    if (target) focusTarget(target);
    this.uncovered();
  }
}
