import type { Router } from '../../router/router.js';
import { toRouterError } from '../../core/errors.js';
import { isCode, isDeferred } from '../../dom/script-kinds.js';
import { loadInFull } from '../../router/full-load.js';
import { explainFullLoad } from '../full-load-reasons.js';
import { findRedeclarations } from './declarations.js';
import type { HtmlPage } from './html-page.js';
import { sourcesFor } from './policies.js';
import { noteInert, runExternal, runInline, type PageScript } from './scripts.js';

const REDECLARATION = /SyntaxError.*(already been declared|redeclaration of|duplicate variable)/;

/** The scripts outside the content: in the head, and in the layout before and after the view. */
export type OuterScripts = Record<'head' | 'before' | 'after', PageScript[]>;

/** Runs a page's scripts in the order of a full page load, for as long as the page is rendered. */
export class ScriptRunner {
  /** Under `'strict-dynamic'`, the browser would run any script that we insert. */
  readonly isStrictDynamic: boolean;
  /** A script without a nonce may be allowed by its hash, which holds only for its exact text. */
  readonly allowsHashes: boolean;
  /** Set when the page is removed. */
  isStopped = false;
  readonly #router: Router;
  readonly #page: HtmlPage;
  #outer: OuterScripts;
  #inner: { of: Element[]; scripts: PageScript[] } | undefined;
  #redeclarations: Element[] | undefined;
  #running: Promise<void> | undefined;

  constructor(router: Router, page: HtmlPage, outer?: OuterScripts) {
    const sources = page.policies
      .map((policy) => sourcesFor(policy, 'script'))
      .join()
      .toLowerCase();
    this.isStrictDynamic = sources.includes("'strict-dynamic'");
    this.allowsHashes = sources.includes("'sha");
    this.#router = router;
    this.#page = page;
    this.#outer = outer ?? { head: [], before: [], after: [] };
    for (const { place } of this.remaining) if (place) noteInert(place);
  }

  /** The scripts that have not been started, with deferred ones and modules last. */
  get remaining(): PageScript[] {
    const { head, before, after } = this.#outer;
    const all = [...head, ...before, ...this.#innerScripts, ...after];
    return all.sort((a, b) => +isDeferred(a.sent) - +isDeferred(b.sent));
  }

  get redeclarations(): Element[] {
    const scripts = this.remaining.map(({ sent }) => sent).filter((sent) => this.#mayRun(sent));
    const trust = this.#router.element.trustedTypesPolicy;
    return (this.#redeclarations ??= findRedeclarations(scripts, this.allowsHashes, trust));
  }

  get #innerScripts(): PageScript[] {
    const page = this.#page;
    // A second view gets a second parse of the page, and so other elements.
    if (this.#inner?.of !== page.scripts) {
      const scripts = page.scripts.filter(isCode).map((sent) => ({
        sent,
        place: sent.matches('head > *') ? undefined : sent,
        base: page.baseFor(sent),
      }));
      this.#inner = { of: page.scripts, scripts };
    }
    return this.#inner.scripts;
  }

  /** Runs the scripts of one part that a full page load would run before it gets to the content. */
  runEarly(part: 'head' | 'before'): void {
    const scripts = this.#outer[part];
    this.#outer[part] = scripts.filter(({ sent }) => isDeferred(sent));
    this.#enqueue(scripts.filter(({ sent }) => !isDeferred(sent)));
  }

  runRestIfRendered(): void {
    if (!this.#page.content) void this.runRest();
  }

  /** Returns a promise only if some script has to be downloaded. */
  runRest(): Promise<void> | undefined {
    const { remaining } = this;
    // A server-rendered page with a redeclaration has had a full page load instead.
    const inBlock = this.#page.isBoundToUrl ? [] : this.redeclarations;
    this.#outer = { head: [], before: [], after: [] };
    this.#page.scripts = [];
    this.#redeclarations = undefined;
    this.#enqueue(remaining, inBlock);
    return this.#running;
  }

  #mayRun({ nonce }: HTMLScriptElement): boolean {
    return !!nonce || !this.isStrictDynamic;
  }

  #enqueue(scripts: PageScript[], inBlock: Element[] = []): void {
    if (!scripts.length) return;
    for (const { sent } of scripts) noteInert(sent);
    const run = (): Promise<void> | undefined => this.#run(scripts, inBlock);
    const running = (this.#running ? this.#running.then(run) : run())?.then(() => {
      if (this.#running === running) this.#running = undefined;
    });
    this.#running = running;
  }

  /** Stays synchronous until a script has to be downloaded. */
  #run(scripts: PageScript[], inBlock: Element[]): Promise<void> | undefined {
    const trust = this.#router.element.trustedTypesPolicy;
    const stopListening = this.#listenForClashes();
    try {
      for (let script; !this.isStopped && (script = scripts.shift());) {
        const { sent } = script;
        if (!this.#mayRun(sent)) continue;
        const download = sent.hasAttribute('src')
          ? runExternal(script, trust)
          : runInline(script, trust, inBlock.includes(sent));
        // The script has called `document.write()` through a library, which wipes the document.
        if (document.readyState === 'loading') return this.#reload();
        if (download && sent.hasAttribute('async')) void download.then(this.#listenForClashes());
        else if (download)
          return download.then(stopListening).then(() => this.#run(scripts, inBlock));
      }
    } catch (error) {
      this.#router.report(toRouterError(error, this.#page.url));
    }
    return void stopListening();
  }

  /** The names in an external script are not known before it runs. Returns the function that stops listening. */
  #listenForClashes(): () => void {
    const onError = ({ message }: ErrorEvent): unknown =>
      REDECLARATION.test(message) && this.#reload();
    addEventListener('error', onError);
    return () => removeEventListener('error', onError);
  }

  #reload(): undefined {
    // Don't reload for an HTML file: its script would fail again and loop.
    if (!this.#page.isBoundToUrl) return;
    explainFullLoad(this.#router, this.#page.url, ['script-failed']);
    loadInFull(undefined);
  }
}
