import { css, type CSSResultGroup, type PropertyDeclarations } from 'lit';
import { stageContext } from './shared/contexts.js';
import { RouterConsumer } from './shared/router-consumer.js';
import { choice, validSelector } from '../dom/attributes.js';
import { findDeep, fragmentTarget } from '../dom/flat-tree.js';
import { focusedElement, moveFocus } from '../dom/focus.js';
import { poll } from '../dom/poll.js';
import { RouterElement } from './shared/router-element.js';
import type { PageChange } from '../router/page-change.js';
import type { RenderListener, Stage } from './stage/stage.js';

const LATE_CONTENT_MS = 1000;

function isVisible(element: Element | undefined): boolean {
  return (
    !!element?.checkVisibility({ visibilityProperty: true }) &&
    !element.closest('[inert],[aria-hidden=true]')
  );
}

/**
 * Moves focus to the new page after each change of path, as a page load would tell a screen reader.
 * Put it where it is always shown, or its announcements are hidden too.
 *
 * @tag focus-on-navigate
 */
export class FocusOnNavigate extends RouterElement {
  static override properties: PropertyDeclarations = { selector: {}, announce: {} };

  static override styles: CSSResultGroup = css`
    :host {
      position: fixed;
      width: 1px;
      height: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }
  `;

  /** What to focus, unless there is a fragment's target or an `autofocus` element. */
  selector = 'h1';
  /** When to announce the title in a live region. `auto` does so if there is nothing to focus. */
  announce: 'auto' | 'off' | 'always' = 'auto';

  readonly #liveRegion = document.createElement('div');
  readonly #stage = new RouterConsumer(this, stageContext, (stage, old) => {
    old?.renderListeners.delete(this.#onRender);
    stage?.renderListeners.add(this.#onRender);
  });

  get #selector(): string {
    return validSelector('selector', this.selector) ?? 'h1';
  }

  get #announce(): 'auto' | 'off' | 'always' {
    return choice('announce', this.announce, ['auto', 'off', 'always']);
  }

  protected override firstUpdated(): void {
    this.#liveRegion.ariaLive = 'polite';
    this.#liveRegion.ariaAtomic = 'true';
    this.renderRoot.append(this.#liveRegion);
  }

  protected override updated(): void {
    // Read now, so that a mistake is pointed out before anyone navigates.
    void [this.#selector, this.#announce];
  }

  readonly #onRender: RenderListener = async (change, focusAtStart) => {
    const stage = this.#stage.value!;
    if (change.isAutomatic || !(change.isNewPage || change.focus)) return;
    this.#liveRegion.textContent = '';
    const isSpokenFor = change.focus === false || (await this.#focus(stage, change, focusAtStart));

    const announce = this.#announce;
    if (announce === 'off' || (announce === 'auto' && isSpokenFor)) return;
    // A frame apart from the clearing, or the same title twice would be no change.
    await new Promise(requestAnimationFrame);
    if (stage.latestMove === change && !stage.isWidget) {
      this.#liveRegion.textContent = document.title;
    }
  };

  /** Says whether the focus has gone somewhere, by our doing or by someone else's. */
  async #focus(
    stage: Stage,
    change: PageChange,
    focusAtStart: Element | undefined,
  ): Promise<boolean> {
    let ours: Element | undefined;
    const isSettled = await poll(() => {
      const focused = focusedElement();
      const hasMoved = focused && focused !== (ours ?? focusAtStart);
      if (hasMoved || stage.latestMove !== change || !this.isConnected) return true;

      const [target, isBest] = this.#findTarget(stage, change.url);
      if (!target || !moveFocus(target)) return false;
      ours = focusedElement();
      return isBest;
    }, LATE_CONTENT_MS);
    // A kept heading that had the focus already is no news to a screen reader.
    return ours ? ours !== focusAtStart : isSettled;
  }

  /** The best target for now, and whether late content could still bring a better one. */
  #findTarget({ newContent, searchRoot }: Stage, url: URL): [Element | undefined, isBest: boolean] {
    const named = fragmentTarget(url, searchRoot);
    if (isVisible(named)) return [named, true];

    const find = (roots: Element[], selector: string): Element | undefined =>
      findDeep(roots, (element) => element.matches(selector) && isVisible(element));
    const selector = this.#selector;
    const fresh = find(newContent, '[autofocus]:not(:disabled)') ?? find(newContent, selector);
    return [fresh ?? find([searchRoot], selector), !!fresh && !url.hash];
  }
}
