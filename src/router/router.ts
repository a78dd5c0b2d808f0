import { RouterError, warn } from '../core/errors.js';
import { choice } from '../core/keywords.js';
import { isSameInvalidValue, warnOfInvalidValue } from '../core/parse-query.js';
import { isThenable } from '../core/promises.js';
import type { HtmlPolicy } from '../dom/trust.js';
import { BrowserSource } from '../history/browser-source.js';
import { baseUri } from '../history/document.js';
import type { Entry } from '../history/entry.js';
import type { LocationSource } from '../history/location-source.js';
import type { TrackedHistory } from '../history/tracked-history.js';
import { afterThrow } from '../routing/boundaries.js';
import type { Lookup } from '../routing/compiled-route.js';
import { settingOf } from '../routing/match.js';
import { isBoundToUrl, type Resolution, type RouterStatus } from '../routing/resolution.js';
import type { BeforeRoute, BoundarySettings, Guard } from '../routing/route-definition.js';
import type { RouteDefinition } from '../routing/route-definition.js';
import { RouteRegistry } from '../routing/route-registry.js';
import { Views } from '../views/views.js';
import { BrowserNavigations } from './browser-navigations.js';
import { LocationChangedEvent, NavigationErrorEvent } from './events.js';
import type { Feature, FeatureClass } from './feature.js';
import type { LocationChangingHandler } from './locks.js';
import type { NavigateOptions, Navigation, NavigationOutcome } from './navigation.js';
import { destinationOf, type PageChange } from './page-change.js';
import { groupFor, type RouterGroup } from './router-group.js';
import { StartAndEnd } from './start-and-end.js';
import { UrlMapper } from './url-mapper.js';

/** The `<app-router>` element, which documents these. They are read each time that they are needed. */
export interface RouterSettings extends HTMLElement, BoundarySettings {
  readonly mode: string | null;
  readonly base?: string | null;
  readonly source?: LocationSource | null;
  readonly routes?: readonly RouteDefinition[];
  readonly pages?: string | null;
  readonly unmatched: string | null;
  readonly beforeRoute?: BeforeRoute | null;
  readonly guard?: Guard | null;
  readonly trustedTypesPolicy?: HtmlPolicy | null;
  navigateTo(url: string | URL, options?: NavigateOptions): Promise<NavigationOutcome>;
}

/**
 * Calls `run(context)`. `owner` is given for a hook, and is the route, class or element that has it.
 * Without `run`, it only tells the development build of something that has happened.
 */
export type Trace = <C, T>(step: string, context: C, run?: (context: C) => T, owner?: object) => T;

/**
 * One router's routes, views and features, and what it has rendered. `navigate()` drives it.
 * `Settings` names the further properties of the element that a feature reads.
 */
export class Router<Settings = unknown> {
  readonly element: RouterSettings & Partial<Settings>;
  readonly routes: RouteRegistry;
  readonly views: Views;
  readonly locks = new Set<LocationChangingHandler>();
  readonly features = new Set<Feature>();
  readonly startAndEnd = new StartAndEnd(this);
  /** What is rendered. `undefined` until the first navigation is committed. */
  current: Resolution | undefined;
  status: RouterStatus = 'navigating';
  /** Aborts when the router stops. `undefined` while it is stopped. */
  running: AbortController | undefined;
  /** Goes up with each `invalidate()`. Whatever stores data or pages notes it, and asks `isValid`. */
  generation = 0;
  /** Wraps each step of the pipeline and each call of a hook. The development build replaces it. */
  trace: Trace = (_, context, run) => run?.(context) as never;

  #urls: UrlMapper | undefined;
  #group: RouterGroup | undefined;
  /** The app URL of the history entry that `current` was rendered for. */
  #renderedHref: string | undefined;
  #isRefreshing = false;
  #mustAskGuardsAgain = false;
  /** Whether the router had a guard when it last resolved a URL. */
  #hadGuard = false;

  constructor(element: RouterSettings & Partial<Settings>) {
    this.element = element;
    this.routes = new RouteRegistry(this);
    this.views = new Views(this);
    this.use(BrowserNavigations);
  }

  get urls(): UrlMapper {
    const { mode, base, source } = this.element;
    return (this.#urls ??= new UrlMapper(
      choice('mode', mode, ['history', 'hash', 'memory']),
      base,
      source?.url,
    ));
  }

  /** The group is chosen on first use, so that the mode and the source can be set until then. */
  get group(): RouterGroup {
    return (this.#group ??= groupFor(this.urls, this.element.source));
  }

  get history(): TrackedHistory {
    return this.group.history;
  }

  /** The current URL, as the history stores it. */
  get url(): URL {
    return this.history.url;
  }

  /** Such a router is only a part of the page, so it leaves the title, the window's scroll and outside clicks alone. */
  get isMemoryMode(): boolean {
    return this.urls.mode === 'memory';
  }

  /** Where features listen for clicks and submits. */
  get eventRoot(): EventTarget {
    return this.isMemoryMode ? this.element : window;
  }

  /** Where features look for headings and the targets of fragments. */
  get searchRoot(): Element {
    return this.isMemoryMode ? this.element : document.documentElement;
  }

  /** `refresh()` was called, and no navigation has finished since. */
  get isRefreshing(): boolean {
    return this.#isRefreshing;
  }

  /** The document is back from the back-forward cache, and no guard has been asked since. */
  get mustAskGuardsAgain(): boolean {
    return this.#mustAskGuardsAgain;
  }

  /** Outdates all stored data and pages. With `refreshes`, the current page must be loaded again too. */
  invalidate(refreshes = false): void {
    this.generation++;
    this.#isRefreshing ||= refreshes;
    this.group.pending?.cache.clear();
  }

  isValid(stored: { readonly generation: number } | undefined): boolean {
    return stored?.generation === this.generation;
  }

  /** Gives a refresh up. The page stays, though its data is not reused. */
  dropRefresh(): void {
    this.#isRefreshing = false;
  }

  noteResolve(): void {
    this.#hadGuard = !!this.element.guard;
  }

  /** Calls the method of this name on every feature that has it, and returns the results. */
  emit<P extends keyof Feature>(phase: P, ...args: Parameters<Required<Feature>[P]>): unknown[] {
    return [...this.features].map((feature) =>
      (feature[phase] as ((...args: unknown[]) => unknown) | undefined)?.(...args),
    );
  }

  /** Returns this router's one instance of a feature, which is created on first use. */
  use<F extends object>(type: FeatureClass<F>): F {
    for (const each of this.features) if (each instanceof type) return each;
    return this.add(new type(this));
  }

  /** Emits the phases to an object that its owner has created. */
  add<F extends object>(feature: F): F {
    this.features.add(feature);
    if (this.running) (feature as Feature).connected?.(this.running.signal);
    return feature;
  }

  /** Calls one of the app's hooks. `owner` is the route, the page class or the router's element. */
  callHook(owner: object, name: 'beforeRoute' | 'guard' | 'load', context: object): unknown {
    const hooks = owner as Record<typeof name, ((context: object) => unknown) | null>;
    return this.trace(name, context, (traced) => hooks[name]?.(traced), owner);
  }

  rematchSoon(): void {
    this.#group?.rematchSoon();
  }

  /** Forgets the mode, the base and the source. Call this only while the router is stopped. */
  relocate(): void {
    this.#urls = this.#group = undefined;
    this.routes.invalidate();
  }

  /** The visitor may have signed out while the document was in the back-forward cache. */
  recheckGuards(): void {
    const { matches = [], lookup } = this.current ?? {};
    const hasGuard = !!this.element.guard || matches.some((match) => settingOf(match, 'guard'));
    this.#mustAskGuardsAgain = hasGuard && !!lookup?.chain.length;
    this.rematchSoon();
  }

  /** The app URL that a plain link or a form leads to. Returns nothing for one that is refused. */
  resolvePlain(href: string): URL | undefined {
    // On a page that is bound to its URL, a relative URL means what it means to the browser.
    const isNative =
      isBoundToUrl(this.current) && !/^\s*[?#]/.test(href) && URL.canParse(href, baseUri());
    return this.urls.tryResolve(isNative ? new URL(href, baseUri()).href : href, this.url);
  }

  /** Looks an app URL up in the route table, without running any hook. */
  match(url: URL): Lookup {
    const path = this.urls.pathOf(url);
    return { ...(path ? this.routes.match(path) : this.routes.noMatch(url.pathname)), url };
  }

  /** Whether an app URL is under the base. Warns if it is not, but looks like a route. */
  isInApp(url: URL): boolean {
    const { origin, pathname } = url;
    const { base } = this.urls;
    if (this.urls.pathOf(url)) return true;
    if (origin === base.origin && this.routes.match(pathname).chain.length) {
      const problem = `looks like a route but leaves the base ${base.pathname}`;
      const fix = `Write "${pathname.slice(1)}", without the first slash`;
      warn(new RouterError('outside-base', pathname, problem, fix));
    }
    return false;
  }

  needsFullLoad(url: URL): boolean {
    // A mistyped path in a memory router must not unload the page around it.
    return !this.isInApp(url) && !(this.isMemoryMode && url.origin === this.urls.base.origin);
  }

  /** Whether a plain link with this resolution should get a full page load instead of not-found. */
  goesToServer({ status, lookup }: Resolution): boolean {
    return (
      status === 'not-found' &&
      !lookup.chain.length &&
      choice('unmatched', this.element.unmatched, ['server', 'not-found']) === 'server' &&
      this.urls.mode === 'history' &&
      this.history.source instanceof BrowserSource
    );
  }

  /**
   * Whether the navigation runs this router's locks, guards and loaders. A jump to a fragment does not.
   * Without one, whether what is rendered no longer fits the URL, the routes or the guards.
   */
  mustResolve(navigation?: Navigation): boolean {
    const { current } = this;
    if (navigation) {
      const { initiator, forceLoad, notFoundFor, awaitTarget, entry } = navigation.request;
      const isAsked =
        (navigation.isRerun && this.#isRefreshing) ||
        (initiator === this && (navigation.isRerun || awaitTarget));
      if (isAsked || forceLoad || navigation.failure || notFoundFor === this) return true;
      if (destinationOf(this, navigation) !== 'same-page') return true;
      const mayDiffer = entry && !navigation.isRedirected;
      if (mayDiffer && this.emit('hasOtherPageFor', navigation).some(Boolean)) return true;
    }
    return (
      !current ||
      this.#mustAskGuardsAgain ||
      (!!this.element.guard && !this.#hadGuard) ||
      this.#renderedHref !== this.urls.toApp(this.history.acceptedUrl).href ||
      !this.routes.isStillValid(current.lookup, current.url)
    );
  }

  /** Swaps the pages synchronously. Resolves with the status once they have rendered. */
  async render(to: Resolution, change: PageChange, entry: Entry): Promise<Resolution['status']> {
    const old = this.current;
    const route = { ...to.route, state: entry.state };
    this.#renderedHref = this.urls.toApp(this.history.acceptedUrl).href;
    if (to.matches !== old?.matches) this.#isRefreshing = this.#mustAskGuardsAgain = false;
    // The old pages are removed first, so that they never see the next route.
    this.#makeCurrent({ ...to, route });
    this.emit('swapping', change, entry);
    this.views.fill();

    for (const value of route.invalidQuery)
      if (!old?.route.invalidQuery.some((known) => isSameInvalidValue(value, known)))
        warnOfInvalidValue(value);
    if (to.error && to.error !== old?.error) this.report(to.error);

    await this.views.rendered(change.movesAttention);
    const delays = this.emit('rendered', change).filter(isThenable);
    if (delays.length) await Promise.all(delays);
    // By now a page may have thrown, or a newer navigation may have been committed.
    const { current } = this;
    if (current?.route !== route) return to.status;
    this.element.dispatchEvent(new LocationChangedEvent(route));
    return current.status;
  }

  /** Renders the nearest error boundary, because the page or a layout at `depth` of `failed` threw. */
  async renderError(thrown: unknown, failed: Resolution, depth: number): Promise<void> {
    const { matches, lookup, url, pages } = failed;
    const at = Math.max(
      0,
      matches.findIndex(({ route }) => route === pages[depth]?.route),
    );
    const isCurrent = (): boolean => this.current?.matches[at] === matches[at];
    const next = isCurrent() && (await afterThrow(this, { ...lookup, url }, matches, at, thrown));
    if (!next || !isCurrent()) return;
    const { route, generation } = this.current!;
    this.#makeCurrent({ ...next, url: this.current!.url, route, generation });
    this.emit('viewChanged');
    this.views.fill();
    this.report(next.error!);
  }

  /** Without an argument, goes back to the status of what is rendered. */
  setStatus(status: RouterStatus = this.current?.status ?? 'navigating'): void {
    this.views.showStatus((this.status = status));
  }

  /** Returns `false` if a listener has prevented the event, and so has taken care of the error. */
  report(error: RouterError): boolean {
    // A refused visitor is an expected outcome, and no fault of the app.
    if (error.code === 'not-authorized') return false;
    const isOpen = this.element.dispatchEvent(new NavigationErrorEvent(error, this.current?.route));
    if (isOpen) console.error(error);
    return isOpen;
  }

  #makeCurrent(next: Resolution): void {
    this.current = next;
    this.views.clearFor(next);
    this.setStatus();
  }
}
