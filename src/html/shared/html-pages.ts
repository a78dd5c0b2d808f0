import { documentReady } from '../../history/document-ready.js';
import type { Feature } from '../../router/feature.js';
import { loadInFull } from '../../router/full-load.js';
import type { Router } from '../../router/router.js';
import type { PageRequest } from '../../routing/page-source.js';
import { watchEdits } from './edits.js';
import { referrerPolicyOf, type FetchOptions, type HtmlResponse } from './fetch-html.js';
import { firstPage } from './first-page.js';
import { FocusTransfer } from './focus-transfer.js';
import { HeadMerge } from './head-merge.js';
import { htmlPagesIn } from './html-page.js';
import type { ScriptRunner } from './script-runner.js';
import { noteDocumentScripts } from './scripts.js';
import { Visits, type Visit } from './visits.js';

/** A script that never arrives must not keep the navigation open for ever. */
const MAX_SCRIPT_WAIT_MS = 10_000;

export type Arriving = Promise<HtmlResponse | undefined>;

/** HTML files and server-rendered pages each change the document around the view. */
interface DocumentUser {
  readonly scripts: ScriptRunner[];
  updateDocument(): void;
}

/** Notes what a change of URL would hide: the first page's base, and where its scripts came from. */
export function recordDocument(): void {
  firstPage();
  noteDocumentScripts();
}

/** What the HTML files and the server-rendered pages of one router share. */
export class HtmlPages implements Feature {
  readonly head: HeadMerge;
  readonly visits: Visits;
  readonly focus: FocusTransfer;
  files: (DocumentUser & { restoreLanguage(): void }) | undefined;
  server: (DocumentUser & { finishSwap(): void }) | undefined;
  readonly #router: Router;

  constructor(router: Router) {
    this.#router = router;
    this.head = router.add(new HeadMerge(router));
    this.visits = router.add(new Visits(router));
    this.focus = router.add(new FocusTransfer(router));
    void documentReady().then(recordDocument);
  }

  /** Gives the response that Back returns to, or else calls `send` with the options for a request. */
  async request(
    url: string,
    { signal, navigation }: PageRequest,
    send: (options: FetchOptions, visit: Visit | undefined) => Arriving,
  ): Arriving {
    const router = this.#router;
    const visit = this.visits.find(url, navigation);
    if (visit?.response && router.isValid(visit)) return visit.response;
    const options = { signal, referrerPolicy: referrerPolicyOf(navigation?.request.link?.element) };
    const isReturn = navigation?.kind === 'traverse';
    // After a POST such as a sign-out, Back must not take a private page from the HTTP cache either.
    const mayBeOutdated = router.isRefreshing || (isReturn && router.generation > 0);
    const cache = mayBeOutdated ? 'no-cache' : 'default';
    return send({ ...options, cache }, visit).catch((error: Error) => {
      // If the server cannot be reached, the browser's own Back shows what its cache has.
      if (!isReturn || !(error.cause instanceof TypeError)) throw error;
      return send({ ...options, cache: 'only-if-cached' }, visit);
    });
  }

  connected(signal: AbortSignal): void {
    watchEdits(signal);
    this.#updateDocument();
    signal.addEventListener('abort', () => this.#updateDocument());
    addEventListener('pageshow', this.#onPageShow, { signal });
  }

  aboutToSwap(): void {
    // Queued before the swap, this runs before the mutation observers of libraries such as Alpine.
    queueMicrotask(() => this.server?.finishSwap());
  }

  swapping(): void {
    this.#updateDocument();
  }

  viewChanged(): void {
    this.#updateDocument();
  }

  /** Delays `location-changed` until the scripts have run, so that they can listen for it. */
  rendered(): Promise<unknown> | undefined {
    const runners = [this.server, this.files].flatMap((user) => user?.scripts ?? []);
    const running = runners.flatMap((runner) => runner.runRest() ?? []);
    if (!running.length) return undefined;
    return new Promise((resolve) => {
      setTimeout(resolve, MAX_SCRIPT_WAIT_MS);
      void Promise.all(running).then(resolve);
    });
  }

  /** A file's language is lent on top of that of the server's layout, so it is taken back first. */
  #updateDocument(): void {
    this.files?.restoreLanguage();
    this.server?.updateDocument();
    this.files?.updateDocument();
  }

  /** The browser does not know that a page which we fetched is `no-store`, and so it kept it. */
  readonly #onPageShow = ({ persisted }: PageTransitionEvent): void => {
    if (!persisted || htmlPagesIn(this.#router.current).every((page) => page.mayBeStored)) return;
    document.documentElement.style.setProperty('visibility', 'hidden', 'important');
    loadInFull(undefined);
  };
}
