import {
  canBeStamped,
  isSameEntry,
  newSeries,
  readStamp,
  withStamp,
  type Entry,
  type Stamp,
} from './entry.js';
import { BrowserSource } from './browser-source.js';
import type { LocationSource, TraversalInfo } from './location-source.js';
import { withoutFragment } from '../core/urls.js';
import { documentBase } from './document.js';

/** A move past either end of the history is never answered. */
const TRAVEL_TIMEOUT_MS = 2000;
const MAX_TRAVEL_ATTEMPTS = 3;

export interface WriteOptions {
  replace?: boolean;
  state?: unknown;
  /** Let the browser do it, if only the fragment changes. */
  native?: boolean;
}

/** Our place in a source's history: numbers the entries, and can undo and redo a move. */
export class TrackedHistory {
  readonly source: LocationSource;
  /** The entry whose pages are shown. */
  #kept: Entry | undefined;
  /** Whether Back or Forward has left the kept entry, and is not yet accepted. */
  #isDisplaced = false;
  #travel: Promise<void> = Promise.resolve();
  #onLanding: (() => void) | undefined;
  #parsed: URL | undefined;

  constructor(source: LocationSource) {
    this.source = source;
  }

  /** The current address. A move that may still be refused does not count. */
  get url(): URL {
    return (this.#isDisplaced && this.#kept?.url) || this.#sourceUrl;
  }

  /** The `state` that was given to the current entry. */
  get state(): unknown {
    return ((this.#isDisplaced && this.#kept) || readStamp(this.source.state))?.state;
  }

  get kept(): Entry | undefined {
    return this.#kept;
  }

  /** Resolves when no undo or redo is on its way. Nothing may be written before. */
  get atRest(): Promise<void> {
    return this.#travel;
  }

  get #sourceUrl(): URL {
    const text = String(this.source.url);
    // Asked for several times in each navigation, and parsing is not free.
    if (text !== this.#parsed?.href) this.#parsed = new URL(text, documentBase());
    return this.#parsed;
  }

  /** Reports moves that are not our own. `tidy` may correct the address of an entry that is new. */
  listen(tidy: (url: URL) => URL, onMove: (to: Entry, info?: TraversalInfo) => void): () => void {
    this.#kept = undefined;
    this.#isDisplaced = false;
    return this.source.subscribe((info) => {
      if (this.#onLanding) return this.#onLanding();
      const wasDisplaced = this.#isDisplaced;
      this.#isDisplaced = true;
      const entry = this.#read(tidy);
      if (!wasDisplaced && this.#kept && isSameEntry(entry, this.#kept)) this.#isDisplaced = false;
      onMove(entry, info);
    });
  }

  /** The entry that is being left. Another script may have changed it since we wrote it. */
  departure(): Entry {
    if (!this.#isDisplaced || !this.#kept) this.#kept = this.#read();
    return this.#kept;
  }

  /** Keeps the entry that the source is at. */
  accept(): Entry {
    this.#isDisplaced = false;
    return this.departure();
  }

  /** Writes an entry and keeps it. Going to the current address replaces. */
  write(url: URL, { replace, state, native }: WriteOptions): Entry {
    const { source } = this;
    const from = this.#read();
    const history = source instanceof BrowserSource ? source : undefined;
    const isPush = !replace && url.href !== from.url.href;
    const index = from.index + (isPush && !history?.owesPush ? 1 : 0);
    const hasJumped =
      native &&
      url.hash &&
      withoutFragment(url) === withoutFragment(from.url) &&
      history?.jump(url.href, !isPush);
    this.#store(url, { version: 1, series: from.series, index, state }, isPush && !hasJumped);
    return this.accept();
  }

  /** Returns to the kept entry, if a move has left it. */
  undo(): Promise<void> {
    return this.#queue(async () => {
      if (!this.#isDisplaced || !this.#kept) return;
      await this.#steerTo(this.#kept);
      this.accept();
    });
  }

  redo(entry: Entry): Promise<void> {
    return this.#queue(() => {
      this.#isDisplaced = true;
      return this.#steerTo(entry);
    });
  }

  #queue(travel: () => Promise<void>): Promise<void> {
    // A user's source may throw, which must not block every later navigation.
    return (this.#travel = this.#travel.then(travel).catch(reportError));
  }

  /** Travels to `target`, so that no entry is lost. Where that cannot be done, pushes a copy. */
  async #steerTo(target: Entry): Promise<void> {
    let here = this.#read();
    for (let attempt = 0; attempt < MAX_TRAVEL_ATTEMPTS; attempt++) {
      const distance = here.series === target.series && target.index - here.index;
      const hasLanded = distance && (await this.#go(distance));
      here = this.#read();
      if (!hasLanded) break;
    }
    if (isSameEntry(here, target)) return;
    const { series, index } = here;
    this.#store(target.url, { version: 1, series, index: index + 1, state: target.state }, true);
  }

  #go(delta: number): Promise<boolean> {
    let timer: number;
    return new Promise<boolean>((resolve) => {
      timer = setTimeout(resolve, TRAVEL_TIMEOUT_MS, false);
      this.#onLanding = () => resolve(true);
      this.source.go(delta);
    }).finally(() => {
      clearTimeout(timer);
      this.#onLanding = undefined;
    });
  }

  /** The source's current entry. One without a stamp starts a new series. */
  #read(tidy?: (url: URL) => URL): Entry {
    const { state } = this.source;
    let url = this.#sourceUrl;
    let stamp = readStamp(state);
    const isForeign = !stamp;
    if (!stamp) {
      stamp = newSeries();
      url = tidy?.(url) ?? url;
      if (canBeStamped(state)) this.#store(url, stamp, false);
    }
    return { ...stamp, url, isForeign };
  }

  #store(url: URL, stamp: Stamp, isPush: boolean): void {
    const { source } = this;
    this.#parsed = url;
    if (isPush) source.push(url.href, withStamp(null, stamp));
    else source.replace(url.href, withStamp(source.state, stamp));
  }
}
