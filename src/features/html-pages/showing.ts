import { rehearse, type Declarations } from './declarations.js';
import type { ParsedAnswer } from './parsed-answer.js';
import { sourcesFor } from './policies.js';
import { isCode, isDeferred, isModule } from '../../dom/script-kinds.js';
import { noteInert, runScripts, type DueScript, type ScriptContext } from './scripts.js';
import type { Zone } from './sent-elements.js';
import type { Plan } from './surroundings.js';
import type { HtmlPolicy } from '../../dom/trust.js';

const REDECLARATION = /SyntaxError.*(already been declared|redeclaration of|duplicate variable)/;

/** An answer, with the scripts of its content that are still to run. */
type Page = ParsedAnswer & { scripts?: HTMLScriptElement[] };

/** One stay of a page in the document: what it needs around the view, and its scripts. */
export class Showing<P extends Page = Page> {
  readonly page: P;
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

  constructor(page: P, plan: Plan, trust: HtmlPolicy | null | undefined) {
    this.page = page;
    this.plan = plan;
    this.#trust = trust;
    this.#sources = page.policies.map((policy) => sourcesFor(policy, 'script')).join();
    this.#before = this.#dueIn('head', 'before');
    this.#after = this.#dueIn('after');
    for (const { sent, placed } of this.#all) noteInert(placed?.isInert ? placed.element! : sent);
  }

  /** The scripts that are still to run, in the order of a page load. */
  get due(): DueScript[] {
    // Under 'strict-dynamic' any script that we insert would run, whether or not the server meant it.
    const meant = this.#all.filter(({ sent }) => sent.nonce || !this.#isStrict);
    return meant.sort((a, b) => +isDeferred(a.sent) - +isDeferred(b.sent));
  }

  /** Whether a script that may be allowed by its hash cannot be run safely, or waited for. */
  get needsParser(): boolean {
    const isHard = (script: HTMLScriptElement): boolean =>
      this.#isStrict || (isModule(script) && !script.src);
    return this.#all.some(({ sent }) => this.#isByHash(sent) && isHard(sent));
  }

  get declarations(): Declarations {
    // A hash holds for the very text, so such a script can be neither rehearsed nor wrapped.
    const scripts = this.due.map(({ sent }) => sent).filter((sent) => !this.#isByHash(sent));
    return (this.#declarations ??= rehearse(scripts, this.#trust));
  }

  get #all(): DueScript[] {
    const inContent = this.page.scripts?.filter(isCode).map((sent) => ({ sent })) ?? [];
    return [...this.#before, ...inContent, ...this.#after];
  }

  get #isStrict(): boolean {
    return this.#sources.includes("'strict-dynamic'");
  }

  /** Runs what a page load would run before the content is there. */
  runBeforeContent(isShown: () => boolean): void {
    const context = this.#contextFor(isShown);
    const early = this.due.filter((due) => this.#before.includes(due) && !isDeferred(due.sent));
    this.#before = this.#before.filter((due) => !early.includes(due));
    this.#run(early, context);
  }

  runRest(isShown: () => boolean): void {
    const context = this.#contextFor(isShown);
    const { due } = this;
    this.#before = this.#after = this.page.scripts = [];
    this.#declarations = undefined;
    this.#run(due, context);
  }

  #contextFor(isShown: () => boolean): ScriptContext {
    const { base } = this.page;
    // A file would show again, and do the same.
    const needsNewDocument = (): void => void (this.plan.isWhole && location.reload());
    return { base, trust: this.#trust, declarations: this.declarations, isShown, needsNewDocument };
  }

  #run(scripts: DueScript[], context: ScriptContext): void {
    if (!scripts.length) return;
    for (const { sent } of scripts) noteInert(sent);
    // No rehearsal knows the names of external scripts, and no block helps a `var`.
    const onError = ({ message }: ErrorEvent): void => {
      if (REDECLARATION.test(message)) context.needsNewDocument();
    };
    const stopListening = (): void => removeEventListener('error', onError);
    const run = (): Promise<void> | undefined => {
      addEventListener('error', onError);
      const fetching = runScripts(scripts, context)?.finally(stopListening);
      if (!fetching) stopListening();
      return fetching;
    };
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
