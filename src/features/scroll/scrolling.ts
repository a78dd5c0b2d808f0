import { keyOf, type Entry } from '../../history/entry.js';
import { choice } from '../../core/keywords.js';
import { validSelector } from '../../dom/attributes.js';
import { ancestorsOf, findDeep, fragmentTarget } from '../../dom/flat-tree.js';
import { poll } from '../../dom/poll.js';
import type { Feature, FeatureHost } from '../../router/feature.js';
import type { PageChange } from '../../router/page-change.js';
import {
  persistInEntry,
  persistInSession,
  recoverFromEntry,
  savedPosition,
  savePosition,
  type Position,
} from './saved-positions.js';

interface ScrollSettings {
  readonly scrolling: string | null;
  readonly scrollContainer: string | null;
}

/** Where a change is to end up: at a saved position, else at its fragment or the top. */
interface Goal {
  readonly change: PageChange;
  readonly saved: Position | undefined;
}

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

function scrolls({ scroll, isNewPage, isReturn, isJump }: PageChange): boolean {
  return scroll ?? (isNewPage || isReturn || isJump);
}

function openDetailsAround(target: Element): void {
  for (const node of ancestorsOf(target)) if (node instanceof HTMLDetailsElement) node.open = true;
}

/** Saves each history entry's position, and scrolls once a new page has rendered. */
export class Scrolling implements Feature {
  readonly #host: FeatureHost<ScrollSettings>;
  #entry: Entry | undefined;
  /** The page's position, while navigating content stands in for it. */
  #held: Position | undefined;
  /** Set until it is reached. Meanwhile the real position is not worth saving. */
  #goal: Goal | undefined;
  /** Each scroller's position at its last scroll event. */
  readonly #lastSeen = new WeakMap<Element, Position>();

  constructor(host: FeatureHost<ScrollSettings>) {
    this.#host = host;
  }

  get #isOn(): boolean {
    return choice('scrolling', this.#host.element.scrolling, ['auto', 'manual']) === 'auto';
  }

  get #selector(): string | undefined {
    return validSelector('scroll-container', this.#host.element.scrollContainer);
  }

  get #scroller(): Element | undefined {
    if (!this.#isOn) return undefined;
    const { element, isWidget } = this.#host;
    const selector = this.#selector;
    const roots = [element, document.documentElement];
    const container = selector && findDeep(roots, (each) => each.matches(selector));
    return container || (isWidget ? undefined : (document.scrollingElement ?? undefined));
  }

  connected(signal: AbortSignal): void {
    if (this.#host.isWidget || !this.#isOn) return;
    history.scrollRestoration = 'manual';
    signal.addEventListener('abort', () => (history.scrollRestoration = 'auto'));

    const onScroll = ({ target }: Event): void => {
      const scroller = target instanceof Element ? target : document.scrollingElement;
      if (scroller) this.#lastSeen.set(scroller, positionOf(scroller));
    };
    addEventListener('scroll', onScroll, { signal, capture: true, passive: true });

    const persist = (): void => {
      this.#save();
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

  aboutToCover(): void {
    const scroller = this.#scroller;
    this.#held ??= scroller && positionOf(scroller);
  }

  uncovered(): void {
    if (this.#held) scrollTo(this.#scroller, this.#held);
    this.#held = undefined;
  }

  aboutToSwap({ isBrowsersJump }: PageChange, leaving: Entry): void {
    this.#save(leaving, isBrowsersJump);
  }

  swapping(change: PageChange, entry: Entry): void {
    const { isNewPage, isReturn } = change;
    this.#entry = entry;
    if (!this.#isOn) return;
    if (!this.#host.isWidget && history.scrollRestoration !== 'manual') {
      history.scrollRestoration = 'manual';
    }
    if (scrolls(change)) {
      // A pushed entry takes the key of one that it dropped.
      if (!isReturn) savePosition(this.#key(entry), [0, 0]);
      this.#goal = { change, saved: isReturn ? savedPosition(this.#key(entry)) : undefined };
      this.#held = undefined;
    } else if (isNewPage) {
      this.#goal = undefined;
    }
  }

  rendered(change: PageChange): void {
    const goal = this.#goal;
    if (!scrolls(change)) return this.uncovered();
    if (goal?.change !== change) return;
    const { saved } = goal;
    const { isAutomatic, isJump, url } = change;
    if (saved) return void this.#pursue(goal, (scroller) => this.#restore(scroller, saved));
    if (!isAutomatic && (!isJump || /^(#top)?$/i.test(url.hash))) scrollTo(this.#scroller, [0, 0]);
    if (url.hash) void this.#pursue(goal, () => this.#reveal(change));
    else this.#goal = undefined;
  }

  /** Saves the shown entry's position, also under `alias` if another script has rewritten it. */
  #save(alias?: Entry, hasJumped = false): void {
    const scroller = this.#entry && !this.#goal && this.#scroller;
    if (!scroller) return;
    const position =
      this.#held ?? (hasJumped ? (this.#lastSeen.get(scroller) ?? [0, 0]) : positionOf(scroller));
    for (const entry of [this.#entry, alias]) if (entry) savePosition(this.#key(entry), position);
  }

  #key(entry: Entry): string {
    return `${keyOf(entry)}:${this.#selector ?? ''}`;
  }

  #restore(scroller: Element, position: Position): boolean {
    scrollTo(scroller, position);
    return isNear(positionOf(scroller), position);
  }

  #reveal({ url, isJump }: PageChange): boolean {
    const target = fragmentTarget(url, this.#host.searchRoot);
    if (!target) return isJump;
    if (!target.checkVisibility()) openDetailsAround(target);
    const page = document.scrollingElement!;
    const outer = positionOf(page);
    target.scrollIntoView({ behavior: isJump && !this.#host.isWidget ? 'auto' : 'instant' });
    if (this.#host.isWidget) scrollTo(page, outer);
    return true;
  }

  /** Repeats `attempt` while content arrives, until it succeeds or someone else scrolls. */
  async #pursue(goal: Goal, attempt: (scroller: Element) => boolean): Promise<void> {
    const giveUp = (): void => {
      if (this.#goal === goal) this.#goal = undefined;
    };
    const listeners = new AbortController();
    const options = { signal: listeners.signal, capture: true, passive: true };
    for (const type of USER_INPUT) addEventListener(type, giveUp, options);

    let last: { position: Position; height: number } | undefined;
    await poll(() => {
      const scroller = this.#goal === goal && this.#host.element.isConnected && this.#scroller;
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
