import { OWN_LISTENER } from '../../dom/brand.js';
import { loadTiming } from '../../history/document.js';
import { keyOf, readStamp, type Entry } from '../../history/entry.js';
import { choice } from '../../core/keywords.js';
import { decode } from '../../core/text.js';
import { validSelector } from '../../dom/attributes.js';
import { builtIn, matches } from '../../dom/built-in.js';
import { findDeep } from '../../dom/flat-tree.js';
import { DIRECTIVE, fragmentName, fragmentTarget } from '../../dom/fragments.js';
import { poll } from '../../dom/poll.js';
import type { Feature } from '../../router/feature.js';
import type { Router } from '../../router/router.js';
import type { PageChange } from '../../router/page-change.js';
import { applyFragment, markTarget, unfold } from './fragment-target.js';
import { isNear, positionOf, scrollTo, type Position } from '../../dom/position.js';
import {
  persistInEntry,
  persistInSession,
  recoverFromEntry,
  savedPosition,
  savePosition,
} from './saved-positions.js';

interface ScrollSettings {
  readonly scrolling: string | null;
  readonly scrollContainer: string | null;
}

/** Where to scroll after a change: to a saved position, or else to the fragment or the top. */
interface Goal {
  readonly change: PageChange;
  readonly saved: Position | undefined;
}

const LATE_CONTENT_MS = 10_000;
const MAX_PAUSE_MS = 100;
const USER_INPUT = ['wheel', 'touchmove', 'keydown', 'pointerdown'];

function scrolls({ scroll, isNewPage, isReturn, isJump }: PageChange): boolean {
  return scroll ?? (isNewPage || isReturn || isJump);
}

/** Saves each history entry's position, and scrolls once a new page has rendered. */
export class Scrolling implements Feature {
  readonly #router: Router<ScrollSettings>;
  #entry: Entry | undefined;
  #latest: PageChange | undefined;
  /** The page's scroll position, while pending content is shown in its place. */
  #held: Position | undefined;
  /** This is set until the goal is reached. Until then, the real position must not be saved. */
  #goal: Goal | undefined;
  /** Each scroller's position at its last scroll event. */
  readonly #lastSeen = new WeakMap<Element, Position>();

  constructor(router: Router<ScrollSettings>) {
    this.#router = router;
  }

  get #isOn(): boolean {
    // jsdom has nothing that scrolls.
    return (
      choice('scrolling', this.#router.element.scrolling, ['auto', 'manual']) === 'auto' &&
      'scrollingElement' in document
    );
  }

  get #selector(): string | undefined {
    return validSelector('scroll-container', this.#router.element.scrollContainer);
  }

  get #scroller(): Element | undefined {
    if (!this.#isOn) return undefined;
    const { element, isMemoryMode } = this.#router;
    const selector = this.#selector;
    const roots = [element, document.documentElement];
    const container = selector && findDeep(roots, (each) => matches(each, selector));
    return container || (isMemoryMode ? undefined : (document.scrollingElement ?? undefined));
  }

  connected(signal: AbortSignal): void {
    if (this.#router.isMemoryMode || !this.#isOn) return;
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
      addEventListener('beforeunload', persist, { ...OWN_LISTENER, signal });
    }
    addEventListener('pagehide', persist, { signal });
    // A phone may discard a hidden tab without `pagehide`.
    addEventListener('visibilitychange', () => document.hidden && persist(), { signal });
  }

  pendingChanged(isPending: boolean): void {
    if (!isPending && this.#held) scrollTo(this.#scroller, this.#held);
    const scroller = isPending ? this.#scroller : undefined;
    this.#held = scroller && (this.#held ?? positionOf(scroller));
  }

  aboutToSwap({ isNativeJump }: PageChange, leaving: Entry): void {
    this.#save(leaving, isNativeJump);
  }

  swapping(change: PageChange, entry: Entry): void {
    const { isNewPage, isReturn } = change;
    this.#entry = entry;
    this.#latest = change;
    if (!this.#isOn) return;
    if (!this.#router.isMemoryMode && history.scrollRestoration !== 'manual') {
      history.scrollRestoration = 'manual';
    }
    if (scrolls(change)) {
      // A new entry may have the key of one that it has dropped from the history, so its position is
      // reset.
      if (!isReturn) savePosition(this.#key(entry), [0, 0]);
      this.#goal = { change, saved: isReturn ? this.#savedFor(entry, change) : undefined };
      this.#held = undefined;
      // This cannot wait for `rendered`, because the page's scripts may scroll elsewhere before that.
      if (change.startsAtTop) scrollTo(this.#scroller, [0, 0]);
    } else if (isNewPage) {
      this.#goal = undefined;
    }
  }

  rendered(change: PageChange): void {
    if (!this.#isOn) return;
    const goal = this.#goal;
    if (!scrolls(change)) this.pendingChanged(false);
    const { url, isAutomatic, isJump, isNewPage } = change;
    const name = fragmentName(url);
    const target = fragmentTarget(url, this.#router.searchRoot);
    const mark = (): void => {
      if (change === this.#latest) this.#mark(target);
    };
    // After `popstate`, the browser goes on to act on the fragment itself.
    if (change.isReturn && !isAutomatic) setTimeout(mark);
    else mark();
    if (goal?.change !== change) return;

    const { saved } = goal;
    if (saved) return void this.#pursue(goal, (scroller) => this.#restore(scroller, saved));
    // An entry that another script pushed for the same page, as a gallery does, has no position of
    // its own.
    const isKept = isAutomatic || change.startsAtTop || (change.isReturn && !isNewPage && !isJump);
    const hasText = url.hash.includes(DIRECTIVE);
    if (!isKept && (!isJump || (!hasText && /^(top)?$/i.test(name))))
      scrollTo(this.#scroller, [0, 0]);
    if (target) this.#reveal(target, isJump);
    if (hasText && !isJump && !this.#router.isMemoryMode) applyFragment(this.#router, url.hash);
    if (name && !target && !isJump) this.#awaitTarget(goal);
    else this.#goal = undefined;
  }

  /** Saves the shown entry's position, also under `alias` if another script has rewritten it. */
  #save(alias?: Entry, hasJumped = false): void {
    const scroller = this.#entry && !this.#goal && this.#scroller;
    if (!scroller) return;
    const position =
      this.#held ?? (hasJumped ? (this.#lastSeen.get(scroller) ?? [0, 0]) : positionOf(scroller));
    for (const entry of [this.#entry, alias]) if (entry) savePosition(this.#key(entry), position);
    // The entry has no stamp, so after a reload only its URL can identify it.
    if (!this.#router.isMemoryMode && !readStamp(history.state))
      savePosition(this.#key(this.#router.url), position);
  }

  #savedFor(entry: Entry, { isAutomatic }: PageChange): Position | undefined {
    const isRevisit = isAutomatic && loadTiming()?.type !== 'navigate';
    return (
      savedPosition(this.#key(entry)) ??
      (isRevisit ? savedPosition(this.#key(entry.url)) : undefined)
    );
  }

  #key(place: Entry | URL): string {
    return `${place instanceof URL ? place.href : keyOf(place)}:${this.#selector ?? ''}`;
  }

  #restore(scroller: Element, position: Position): boolean {
    scrollTo(scroller, position);
    return isNear(positionOf(scroller), position);
  }

  #mark(target: Element | undefined): void {
    if (!target && !document.querySelector(':target')) return;
    const scrollers = [document.scrollingElement!, this.#scroller ?? document.scrollingElement!];
    const positions = scrollers.map(positionOf);
    if (markTarget(this.#router, target))
      scrollers.forEach((each, at) => scrollTo(each, positions[at]!));
  }

  #reveal(target: Element, isJump: boolean): void {
    unfold(target);
    const page = document.scrollingElement!;
    const outer = positionOf(page);
    builtIn(target).scrollIntoView({
      behavior: isJump && !this.#router.isMemoryMode ? 'auto' : 'instant',
    });
    if (this.#router.isMemoryMode) scrollTo(page, outer);
  }

  /** Looks again only when the content has grown or shrunk, because a search of a big page is costly. */
  #awaitTarget(goal: Goal): void {
    let height = builtIn(this.#scroller)?.scrollHeight;
    const { url } = goal.change;
    const attempt = (scroller: Element): boolean => {
      const { scrollHeight } = builtIn(scroller);
      if (scrollHeight === height && !document.getElementById(decode(fragmentName(url))))
        return false;
      height = scrollHeight;
      const target = fragmentTarget(url, this.#router.searchRoot);
      if (!target) return false;
      this.#mark(target);
      this.#reveal(target, false);
      return true;
    };
    void this.#pursue(goal, attempt, MAX_PAUSE_MS);
  }

  /** Repeats `attempt` while content arrives, until it succeeds or someone else scrolls. */
  async #pursue(
    goal: Goal,
    attempt: (scroller: Element) => boolean,
    maxPauseMs?: number,
  ): Promise<void> {
    const giveUp = (): void => {
      if (this.#goal === goal) this.#goal = undefined;
    };
    const listeners = new AbortController();
    const options = { signal: listeners.signal, capture: true, passive: true };
    for (const type of USER_INPUT) addEventListener(type, giveUp, options);

    let last: { position: Position; height: number } | undefined;
    await poll(
      () => {
        const scroller = this.#goal === goal && this.#router.element.isConnected && this.#scroller;
        if (!scroller) return true;
        // New content can shift the position too, so only a move without any counts as a scroll.
        const wasScrolled =
          last?.height === builtIn(scroller).scrollHeight &&
          !isNear(last.position, positionOf(scroller));
        if (wasScrolled || attempt(scroller)) return true;
        last = { position: positionOf(scroller), height: builtIn(scroller).scrollHeight };
        return false;
      },
      LATE_CONTENT_MS,
      maxPauseMs,
    );
    listeners.abort();
    giveUp();
  }
}
