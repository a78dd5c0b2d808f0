import { keyOf, type Entry } from '../../history/entry.js';
import { choice, validSelector } from '../../dom/attributes.js';
import { ancestorsOf, findDeep, fragmentTarget } from '../../dom/flat-tree.js';
import { poll } from '../../dom/poll.js';
import type { PageChange } from '../../router/page-change.js';
import {
  persistInEntry,
  persistInSession,
  recoverFromEntry,
  savedPosition,
  savePosition,
  type Position,
} from './saved-positions.js';
import type { Stage } from '../../elements/stage/stage.js';

const LATE_CONTENT_MS = 10_000;
const USER_INPUT = ['wheel', 'touchmove', 'keydown', 'pointerdown'];

function positionOf(scroller: Element): Position {
  return [scroller.scrollLeft, scroller.scrollTop];
}

function scrollTo(scroller: Element | undefined, [left, top]: Position): void {
  scroller?.scrollTo({ left, top, behavior: 'instant' });
}

function isNear([left, top]: Position, other: Position): boolean {
  return Math.abs(left - other[0]) < 1 && Math.abs(top - other[1]) < 1;
}

function openDetailsAround(target: Element): void {
  for (const node of ancestorsOf(target)) if (node instanceof HTMLDetailsElement) node.open = true;
}

/** Saves each history entry's position, and scrolls once a new page has rendered. */
export class ScrollController {
  readonly #stage: Stage;
  #entry: Entry | undefined;
  /** The page's position, while navigating content stands in for it. */
  #held: Position | undefined;
  /** The change whose position is not reached yet. Meanwhile the real one is not worth saving. */
  #goal: PageChange | undefined;
  /** Each scroller's position at its last scroll event. */
  readonly #lastSeen = new WeakMap<Element, Position>();

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  get #isOn(): boolean {
    return choice('scrolling', this.#stage.element.scrolling, ['auto', 'manual']) === 'auto';
  }

  get #selector(): string | undefined {
    return validSelector('scroll-container', this.#stage.element.scrollContainer);
  }

  get #scroller(): Element | undefined {
    if (!this.#isOn) return undefined;
    const { element, isWidget } = this.#stage;
    const selector = this.#selector;
    const roots = [element, document.documentElement];
    const container = selector && findDeep(roots, (each) => each.matches(selector));
    return container || (isWidget ? undefined : (document.scrollingElement ?? undefined));
  }

  connect(signal: AbortSignal): void {
    if (this.#stage.isWidget || !this.#isOn) return;
    history.scrollRestoration = 'manual';
    signal.addEventListener('abort', () => (history.scrollRestoration = 'auto'));

    const onScroll = ({ target }: Event): void => {
      const scroller = target instanceof Element ? target : document.scrollingElement;
      if (scroller) this.#lastSeen.set(scroller, positionOf(scroller));
    };
    addEventListener('scroll', onScroll, { signal, capture: true, passive: true });

    const persist = (): void => {
      this.save();
      if (!persistInSession()) persistInEntry();
    };
    if (!persistInSession()) {
      recoverFromEntry();
      // By `pagehide` it is too late to write the entry that a reload will open.
      addEventListener('beforeunload', persist, { signal });
    }
    addEventListener('pagehide', persist, { signal });
    // A phone may discard a hidden tab without `pagehide`.
    addEventListener('visibilitychange', () => document.hidden && persist(), { signal });
  }

  /** Saves the shown entry's position, also under `alias` if another script has rewritten it. */
  save(alias?: Entry, change?: PageChange): void {
    const scroller = this.#entry && !this.#goal && this.#scroller;
    if (!scroller) return;
    const position =
      this.#held ??
      (change?.isBrowsersJump ? (this.#lastSeen.get(scroller) ?? [0, 0]) : positionOf(scroller));
    for (const entry of [this.#entry, alias]) if (entry) savePosition(this.#key(entry), position);
  }

  /** Notes the position before the page is hidden. */
  hold(): void {
    const scroller = this.#scroller;
    this.#held ??= scroller && positionOf(scroller);
  }

  /** Gives that position back. */
  release(): void {
    if (this.#held) scrollTo(this.#scroller, this.#held);
    this.#held = undefined;
  }

  /** Call it as the entry is shown. It gives what to do once the page has rendered. */
  plan(entry: Entry, change: PageChange): () => void {
    const { isNewPage, isReturn, isJump, scroll } = change;
    this.#entry = entry;
    if (!this.#isOn) return () => {};
    if (!this.#stage.isWidget && history.scrollRestoration !== 'manual') {
      history.scrollRestoration = 'manual';
    }
    if (!(scroll ?? (isNewPage || isReturn || isJump))) {
      if (isNewPage) this.#goal = undefined;
      return () => this.release();
    }

    this.#goal = change;
    this.#held = undefined;
    // A pushed entry takes the key of one that it dropped.
    if (!isReturn) savePosition(this.#key(entry), [0, 0]);
    const saved = isReturn ? savedPosition(this.#key(entry)) : undefined;
    return () => {
      if (this.#goal !== change) return;
      if (!saved && !change.isAutomatic && (!isJump || /^(#top)?$/i.test(change.url.hash))) {
        scrollTo(this.#scroller, [0, 0]);
      }
      if (saved) void this.#pursue(change, (scroller) => this.#restore(scroller, saved));
      else if (change.url.hash) void this.#pursue(change, () => this.#reveal(change));
      else this.#goal = undefined;
    };
  }

  #key(entry: Entry): string {
    return `${keyOf(entry)}:${this.#selector ?? ''}`;
  }

  #restore(scroller: Element, position: Position): boolean {
    scrollTo(scroller, position);
    return isNear(positionOf(scroller), position);
  }

  #reveal({ url, isJump }: PageChange): boolean {
    const target = fragmentTarget(url, this.#stage.searchRoot);
    if (!target) return isJump;
    if (!target.checkVisibility()) openDetailsAround(target);
    const page = document.scrollingElement!;
    const outer = positionOf(page);
    target.scrollIntoView({ behavior: isJump && !this.#stage.isWidget ? 'auto' : 'instant' });
    if (this.#stage.isWidget) scrollTo(page, outer);
    return true;
  }

  /** Repeats `attempt` while content arrives, until it succeeds or someone else scrolls. */
  async #pursue(change: PageChange, attempt: (scroller: Element) => boolean): Promise<void> {
    const giveUp = (): void => {
      if (this.#goal === change) this.#goal = undefined;
    };
    const listeners = new AbortController();
    const options = { signal: listeners.signal, capture: true, passive: true };
    for (const type of USER_INPUT) addEventListener(type, giveUp, options);

    let last: { position: Position; height: number } | undefined;
    await poll(() => {
      const scroller = this.#goal === change && this.#stage.element.isConnected && this.#scroller;
      if (!scroller) return true;
      // New content can shift the position too, so only a move without any counts as a scroll.
      const wasScrolled =
        last?.height === scroller.scrollHeight && !isNear(last.position, positionOf(scroller));
      if (wasScrolled || attempt(scroller)) return true;
      last = { position: positionOf(scroller), height: scroller.scrollHeight };
      return false;
    }, LATE_CONTENT_MS);
    listeners.abort();
    giveUp();
  }
}
