import { rehearse, type Declarations } from './declarations.js';
import type { HtmlPage } from './html-page.js';
import { sourcesFor } from './policies.js';
import { isCode, isDeferred } from './script-kinds.js';
import { noteInert, runScripts, type DueScript, type ScriptContext } from './scripts.js';
import type { Zone } from './sent-elements.js';
import type { Plan } from './surroundings.js';
import type { HtmlPolicy } from './trust.js';

/** One stay of a page in the document: what it needs around the view, and its scripts. */
export class Showing {
  readonly page: HtmlPage;
  readonly plan: Plan;
  /** Settles when the scripts that have been started are through. */
  running: Promise<void> | undefined;
  readonly #trust: HtmlPolicy | null | undefined;
  /** What the page's policies allow for scripts. */
  readonly #sources: string;
  /** The scripts outside the content that are still to run, before it and after it. */
  #before: DueScript[];
  #after: DueScript[];
  #declarations: Declarations | undefined;

  constructor(page: HtmlPage, plan: Plan, trust: HtmlPolicy | null | undefined) {
    this.page = page;
    this.plan = plan;
    this.#trust = trust;
    this.#sources = page.policies.map((policy) => sourcesFor(policy, 'script')).join();
    this.#before = this.#dueIn('head', 'before');
    this.#after = this.#dueIn('after');
    this.#all.forEach(({ sent, placed }) => noteInert(placed?.element ?? sent));
  }

  /** The scripts that are still to run, in the order of a page load. */
  get due(): DueScript[] {
    // Under 'strict-dynamic' any script that we insert would run, whether or not the server meant it.
    const meant = this.#all.filter(({ sent }) => sent.nonce || !this.#isStrict);
    return meant.sort((a, b) => +isDeferred(a.sent) - +isDeferred(b.sent));
  }

  /** Whether only the browser can tell if a script is allowed: by its hash. */
  get needsParser(): boolean {
    return this.#isStrict && this.#all.some(({ sent }) => this.#isByHash(sent));
  }

  get declarations(): Declarations {
    // A hash holds for the very text, so such a script can be neither rehearsed nor wrapped.
    const scripts = this.due.map(({ sent }) => sent).filter((sent) => !this.#isByHash(sent));
    return (this.#declarations ??= rehearse(scripts, this.#trust));
  }

  get #all(): DueScript[] {
    const inContent = this.page.scripts.filter(isCode).map((sent) => ({ sent }));
    return [...this.#before, ...inContent, ...this.#after];
  }

  get #isStrict(): boolean {
    return this.#sources.includes("'strict-dynamic'");
  }

  /** Runs what a page load would run before the content is there. */
  runBeforeContent(isShown: () => boolean): void {
    const early = this.due.filter((due) => this.#before.includes(due) && !isDeferred(due.sent));
    this.#run(early, isShown, () => {
      this.#before = this.#before.filter((due) => !early.includes(due));
    });
  }

  runRest(isShown: () => boolean): void {
    this.#run(this.due, isShown, () => {
      this.#before = this.#after = this.page.scripts = [];
      this.#declarations = undefined;
    });
  }

  #run(scripts: DueScript[], isShown: () => boolean, strikeOff: () => void): void {
    const { declarations } = this;
    const context: ScriptContext = {
      base: this.page.base,
      trust: this.#trust,
      declarations,
      isShown,
    };
    strikeOff();
    for (const { sent } of scripts) noteInert(sent);
    const run = (): Promise<void> | undefined => runScripts(scripts, context);
    this.running = this.running ? this.running.then(run) : run();
  }

  #isByHash({ nonce }: HTMLScriptElement): boolean {
    return !nonce && this.#sources.includes("'sha");
  }

  #dueIn(...zones: Zone[]): DueScript[] {
    return this.plan.items.flatMap(({ sent: { element: sent, zone }, placed }) => {
      const isDue = placed.isInert || sent.matches('[src],[router-rerun]');
      return zones.includes(zone) && isCode(sent) && isDue ? { sent, placed } : [];
    });
  }
}
