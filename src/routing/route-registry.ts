import type { RouterError } from '../core/errors.js';
import type { RouteTable } from '../core/route-table.js';
import { pageClassesIn, type PageClass } from './page-class.js';
import { PageModules, type PageModulesOwner } from './page-modules.js';
import type { DeclaredRoute } from './route-definition.js';
import { buildTable, isSameChain, type Chain, type ChainMatch } from './route-records.js';

export interface RegistryOwner extends PageModulesOwner {
  /** The routes from tags and from `router.routes`. */
  declaredRoutes(): readonly DeclaredRoute[];
  onRoutesChanged(): void;
}

/** A parameter that merely takes `index.html` is no claim to it. */
function namesIndex(template = ''): boolean {
  return /index|html/i.test(template.replace(/\{.*?\}/g, ''));
}

/** Gathers the three ways of declaring routes into one table, which is built when it is needed. */
export class RouteRegistry {
  readonly modules: PageModules;
  readonly #owner: RegistryOwner;
  readonly #pages = new Set<PageClass>();
  /** Goes up whenever the routes change. */
  #version = 0;
  #table: RouteTable<Chain> | undefined;
  /** The last build's error messages, so that a rebuild does not repeat them. */
  #reported = new Set<string>();

  constructor(owner: RegistryOwner) {
    this.#owner = owner;
    this.modules = new PageModules(owner, this);
  }

  invalidate(): void {
    this.#table = undefined;
    this.#version++;
    this.#owner.onRoutesChanged();
  }

  addPages(modulesOrClasses: readonly object[]): void {
    const { size } = this.#pages;
    for (const type of pageClassesIn(modulesOrClasses)) this.#pages.add(type);
    if (this.#pages.size > size) this.invalidate();
  }

  removePages(modulesOrClasses: readonly object[]): void {
    for (const type of pageClassesIn(modulesOrClasses)) this.#pages.delete(type);
    this.invalidate();
  }

  match(path: string): ChainMatch {
    const found = (this.#table ?? this.#build()).match(path);
    // `index.html` is the home page unless a route names it.
    if (/^\/index\.html$/i.test(path) && !namesIndex(found?.template)) {
      const home = this.match('/');
      if (home.chain.length) return home;
    }
    return { ...this.noMatch(path), ...(found && { chain: found.value, params: found.params }) };
  }

  noMatch(path: string): ChainMatch {
    return { chain: [], params: {}, path, version: this.#version };
  }

  /** Whether `old` is what the routes say now, which `matchAgain` asks them. */
  stillGives(old: ChainMatch, matchAgain: () => ChainMatch): boolean {
    if (old.version === this.#version) return true;
    const { path, chain, version } = matchAgain();
    const isSame = path === old.path && isSameChain(chain, old.chain) && !this.modules.hasUntried;
    if (isSame) old.version = version;
    return isSame;
  }

  #build(): RouteTable<Chain> {
    const pages = [...this.#pages].map((element) => ({ path: element.routes!, element }));
    const errors: RouterError[] = [];
    const table = buildTable([...this.#owner.declaredRoutes(), ...pages], (e) => errors.push(e));
    const known = this.#reported;
    this.#table = table;
    this.#reported = new Set(errors.map(({ message }) => message));
    for (const error of errors) if (!known.has(error.message)) this.#owner.report(error);
    return table;
  }
}
