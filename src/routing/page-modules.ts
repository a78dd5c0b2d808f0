import { toRouterError, type RouterError } from '../core/errors.js';
import { importOfSrc } from './code-loader.js';

export interface PageModulesOwner {
  /** The addresses in the router's `pages` attribute. */
  pageSources(): string[];
  report(error: RouterError): void;
}

/** The routes that the modules add their pages to. */
interface PageTable {
  match(path: string): { readonly chain: readonly unknown[] };
  addPages(modules: readonly object[]): void;
}

/** Imports and scans the modules that `<app-router pages>` names. */
export class PageModules {
  readonly #owner: PageModulesOwner;
  readonly #routes: PageTable;
  readonly #outcomes = new Map<string, 'loaded' | 'failed'>();
  #failures: RouterError[] = [];

  constructor(owner: PageModulesOwner, routes: PageTable) {
    this.#owner = owner;
    this.#routes = routes;
  }

  get hasUntried(): boolean {
    return this.#owner.pageSources().some((src) => !this.#outcomes.has(src));
  }

  /** One that failed is tried again only for a path that the other routes do not match. */
  loadFor(path: string, codeBase: URL | string): Promise<unknown> | undefined {
    const due = this.#owner.pageSources().filter((src) => {
      const outcome = this.#outcomes.get(src);
      return !outcome || (outcome === 'failed' && !this.#routes.match(path).chain.length);
    });
    if (!due.length) return undefined;

    const imports = due.map(async (src) => importOfSrc(src, codeBase).get());
    // Scanned in the order written, since that settles ties between patterns.
    return Promise.allSettled(imports).then((results) => {
      this.#failures = [];
      results.forEach((result, at) => {
        const isLoaded = result.status === 'fulfilled';
        this.#outcomes.set(due[at]!, isLoaded ? 'loaded' : 'failed');
        if (isLoaded) this.#routes.addPages([result.value]);
        else this.#failures.push(toRouterError(result.reason, due[at]!));
      });
    });
  }

  /** Reports new failures. Without a match one is thrown, since its module may hold the route. */
  raiseFailures(isUnmatched: boolean): void {
    const failures = this.#failures.splice(0);
    const fatal = isUnmatched && failures.pop();
    for (const failure of failures) this.#owner.report(failure);
    if (fatal) throw fatal;
  }
}
