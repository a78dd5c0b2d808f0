import { toRouterError, type RouterError } from '../core/errors.js';
import { importOfSrc } from './code-loader.js';
import type { RouteRegistry } from './route-registry.js';

export interface PageModulesOwner {
  readonly registry: RouteRegistry;
  /** The addresses in the router's `pages` attribute. */
  pageSources(): string[];
  codeBase(): URL | string;
  report(error: RouterError): void;
}

/** Imports and scans the modules that `<app-router pages>` names. */
export class PageModules {
  readonly #owner: PageModulesOwner;
  readonly #outcomes = new Map<string, 'loaded' | 'failed'>();
  #failures: RouterError[] = [];

  constructor(owner: PageModulesOwner) {
    this.#owner = owner;
  }

  get hasUntried(): boolean {
    return this.#owner.pageSources().some((src) => !this.#outcomes.has(src));
  }

  /** One that failed is tried again only for a path that the other routes do not match. */
  loadFor(path: string): Promise<unknown> | undefined {
    const owner = this.#owner;
    const due = owner.pageSources().filter((src) => {
      const outcome = this.#outcomes.get(src);
      return !outcome || (outcome === 'failed' && !owner.registry.match(path).chain.length);
    });
    if (!due.length) return undefined;

    const imports = due.map(async (src) => importOfSrc(src, owner.codeBase()).get());
    // Scanned in the order written, since that settles ties between templates.
    return Promise.allSettled(imports).then((results) => {
      this.#failures = [];
      results.forEach((result, at) => {
        const isLoaded = result.status === 'fulfilled';
        this.#outcomes.set(due[at]!, isLoaded ? 'loaded' : 'failed');
        if (isLoaded) owner.registry.addPages([result.value]);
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
