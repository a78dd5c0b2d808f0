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
import { fragmentOf, withoutFragment } from '../core/urls.js';
import { documentBase } from './document.js';

/** The browser never reports a move past either end of the history, so the wait for one needs a limit. */
const TRAVEL_TIMEOUT_MS = 2000;
const MAX_TRAVEL_ATTEMPTS = 3;

export interface WriteOptions {
  replace?: boolean;
  state?: unknown;
  /** Lets the browser make the move, if only the fragment changes. */
  native?: boolean;
}

/** Where the source is, compared with `shown`, which is the entry whose page is rendered. */
type Position =
  /** No page has been rendered yet. */
  | { readonly kind: 'starting'; readonly shown?: undefined }
  /** The source is at `shown`. */
  | { readonly kind: 'settled'; readonly shown: Entry }
  /** Back or Forward has left `shown`, and the move may still be refused. */
  | { readonly kind: 'moved'; readonly shown: Entry }
  /** We have asked the source to move, so its next report is not the visitor's Back or Forward. */
  | { readonly kind: 'travelling'; readonly shown: Entry; readonly onLanding: () => void };

/** Numbers a source's entries, so that Back and Forward can be undone and redone. */
export class TrackedHistory {
  readonly source: LocationSource;
  #position: Position = { kind: 'starting' };
  #travel: Promise<void> = Promise.resolve();
  #parsed: URL | undefined;
  /** The first entry, while its stamp is kept here and not in the source. */
  #unwritten: Entry | undefined;

  constructor(source: LocationSource) {
    this.source = source;
  }

  /** The current URL. A move that may still be refused does not count. */
  get url(): URL {
    return this.#movedFrom?.url ?? this.#sourceUrl;
  }

  /** The `state` that was given to the current entry. */
  get state(): unknown {
    return (this.#movedFrom ?? readStamp(this.source.state))?.state;
  }

  /** The URL that was last accepted. Unlike `url`, it ignores what other scripts have written. */
  get acceptedUrl(): URL {
    return this.#position.shown?.url ?? this.#sourceUrl;
  }

  /** Resolves when no undo or redo is under way. Nothing may be written until then. */
  get atRest(): Promise<void> {
    return this.#travel;
  }

  /** The rendered entry, while the source is at another one. */
  get #movedFrom(): Entry | undefined {
    const { kind, shown } = this.#position;
    return kind === 'settled' ? undefined : shown;
  }

  get #sourceUrl(): URL {
    const text = String(this.source.url);
    // The URL is cached, because each navigation reads it several times.
    if (text !== this.#parsed?.href) this.#parsed = new URL(text, documentBase());
    return this.#parsed;
  }

  /** Reports the moves that we did not ask for. `tidy` may correct the URL of an entry that is new. */
  listen(tidy: (url: URL) => URL, onMove: (to: Entry, info?: TraversalInfo) => void): () => void {
    // The source may have moved while nobody listened.
    if (this.#position.shown && this.#position.kind !== 'travelling') this.accept();
    const unsubscribe = this.source.subscribe((info) => {
      const position = this.#position;
      if (position.kind === 'travelling') return position.onLanding();
      const entry = this.#read(tidy);
      // Nothing has moved, as on a return from the back-forward cache.
      if (position.kind === 'settled' && isSameEntry(entry, position.shown)) return;
      if (position.shown) this.#position = { kind: 'moved', shown: position.shown };
      onMove(entry, info);
    });
    return () => {
      unsubscribe();
      // No router is left that could refuse the move.
      if (this.#position.kind === 'moved') this.accept();
    };
  }

  /**
   * Leaves the current entry as it is until the first `write`. If a POST produced the entry, any
   * write to it would turn its reload into a GET.
   */
  leaveEntryUntouched(): void {
    if (this.source.state === null)
      this.#unwritten = { ...newSeries(), url: this.#sourceUrl, isForeign: false };
  }

  /** Returns the entry that is being left, including any change that another script has made to it. */
  beginDeparture(): Entry {
    return this.#movedFrom ?? this.accept();
  }

  /** Makes the source's current entry the rendered one. */
  accept(): Entry {
    const shown = this.#read();
    this.#position = { kind: 'settled', shown };
    return shown;
  }

  /**
   * Writes an entry and accepts it, unless another script cancels that. A write of the current URL
   * always replaces.
   */
  write(url: URL, { replace, state, native }: WriteOptions): Entry | undefined {
    const { source } = this;
    const from = this.#read();
    if (from === this.#unwritten) {
      this.#unwritten = undefined;
      this.#store(from.url, { version: 1, series: from.series, index: 0 }, false);
    }
    const browser = source instanceof BrowserSource ? source : undefined;
    const isPush = !replace && url.href !== from.url.href;
    const index = from.index + (isPush && !browser?.hasPendingPush ? 1 : 0);
    const hasJumped =
      native &&
      fragmentOf(url) &&
      withoutFragment(url) === withoutFragment(from.url) &&
      browser?.jump(url.href, !isPush);
    if (hasJumped && browser?.wasCancelled) return undefined;
    this.#store(url, { version: 1, series: from.series, index, state }, isPush && !hasJumped);
    return browser?.wasCancelled && !hasJumped ? undefined : this.accept();
  }

  /** See `BrowserSource.applyFragment`. This does nothing while a move is under way. */
  applyFragment(fragment: string): void {
    const { source } = this;
    if (source instanceof BrowserSource && this.#position.kind === 'settled')
      source.applyFragment(fragment);
  }

  /** Returns to the rendered entry, if Back or Forward has left it. */
  undo(): Promise<void> {
    return this.#queue(async () => {
      const shown = this.#movedFrom;
      if (!shown) return;
      await this.#travelTo(shown, shown);
      this.accept();
    });
  }

  /** Repeats a move that was undone. It can be undone again until it is accepted. */
  redo(entry: Entry): Promise<void> {
    return this.#queue(() => this.#travelTo(entry, this.beginDeparture()));
  }

  #queue(travel: () => Promise<void>): Promise<void> {
    // An app's own source may throw, and that must not block every later navigation.
    return (this.#travel = this.#travel.then(travel).catch((error: unknown) => reportError(error)));
  }

  /**
   * Moves to `target` with `go()`, so that no entry is lost. If the distance is unknown, pushes a
   * copy of it instead.
   */
  async #travelTo(target: Entry, shown: Entry): Promise<void> {
    this.#position = { kind: 'moved', shown };
    let here = this.#read();
    // The user may press Back again meanwhile, and then one move is not enough.
    for (let attempt = 0; attempt < MAX_TRAVEL_ATTEMPTS; attempt++) {
      const distance = here.series === target.series && target.index - here.index;
      const hasLanded = distance && (await this.#go(distance, shown));
      here = this.#read();
      if (!hasLanded) break;
    }
    if (isSameEntry(here, target)) return;
    const { series, index } = here;
    this.#store(target.url, { version: 1, series, index: index + 1, state: target.state }, true);
  }

  /** Moves the source, and resolves with whether it reported the move in time. */
  #go(delta: number, shown: Entry): Promise<boolean> {
    let timer: number;
    return new Promise<boolean>((resolve) => {
      timer = setTimeout(resolve, TRAVEL_TIMEOUT_MS, false);
      this.#position = { kind: 'travelling', shown, onLanding: () => resolve(true) };
      this.source.go(delta);
    }).finally(() => {
      clearTimeout(timer);
      this.#position = { kind: 'moved', shown };
    });
  }

  /** The source's current entry. One without a stamp starts a new series. */
  #read(tidy?: (url: URL) => URL): Entry {
    const { state } = this.source;
    let url = this.#sourceUrl;
    let stamp = readStamp(state);
    if (!stamp && url.href === this.#unwritten?.url.href) return this.#unwritten;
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
