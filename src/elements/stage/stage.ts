import { ContextProvider } from '@lit/context';
import { toRouterError, type RouterError } from '../../core/errors.js';
import { warnOfInvalidValue } from '../../core/parse-query.js';
import type { Entry } from '../../history/entry.js';
import type { Navigation } from '../../router/navigation.js';
import type { DeclaredRoute, ElementType } from '../../routing/route-definition.js';
import { Router, type RouterScreen, type RouterSettings } from '../../router/router.js';
import { isSameInvalidValue, type Resolution } from '../../routing/resolution.js';
import type { AppRouter } from '../app-router.js';
import { placeContext, routeContext, stageContext } from '../shared/contexts.js';
import { choice, writeAttribute } from '../../dom/attributes.js';
import {
  claimTitle,
  releaseTitle,
  updateTitle,
  type TitleClaim,
} from '../../features/titles/document-title.js';
import { fragmentTarget } from '../../dom/flat-tree.js';
import { focusedElement, moveFocus } from '../../dom/focus.js';
import { LocationChangedEvent, NavigationErrorEvent } from '../../router/events.js';
import { ActiveLinks } from '../../features/active-links/active-link-tracker.js';
import { describeChange, type PageChange } from '../../router/page-change.js';
import { LinkController } from '../../features/links/links.js';
import { RouteTags } from '../shared/route-tags.js';
import { routeTitle } from '../../features/titles/route-title.js';
import { ScrollController } from '../../features/scroll/scrolling.js';
import { StatusSlots, type RouterStatus } from '../../views/status-slots.js';
import {
  canTransition,
  skipTransition,
  startTransition,
} from '../../features/transitions/view-transitions.js';
import { Views } from '../../views/views.js';
import { WaitingController } from '../../views/navigating-content.js';

/** `focusAtStart` had the focus when the navigation began. */
export type RenderListener = (change: PageChange, focusAtStart: Element | undefined) => void;

/** Puts a router's resolutions on the screen (step 6), and is what its other elements connect to. */
export class Stage implements RouterScreen {
  readonly element: AppRouter;
  readonly router = new Router(this);
  readonly tags = new RouteTags(() => this.router.registry.invalidate());
  readonly links = new LinkController(this);
  readonly activeLinks = new ActiveLinks(this);
  readonly scroll = new ScrollController(this);
  readonly slots: StatusSlots;
  readonly views = new Views(this);
  readonly renderListeners = new Set<RenderListener>();
  resolution: Resolution | undefined;
  status: RouterStatus = 'navigating';
  /** The latest change that brought a new page or a jump. Work for an older one must stop. */
  latestMove: PageChange | undefined;

  readonly #waiting = new WaitingController(this);
  readonly #routeProvider: ContextProvider<typeof routeContext>;
  readonly #titleClaim: TitleClaim = () => routeTitle(this.resolution);
  #connection: AbortController | undefined;
  #focusAtStart: Element | undefined;

  constructor(element: AppRouter) {
    this.element = element;
    this.slots = new StatusSlots(element, (node) => this.tags.has(node));
    this.#routeProvider = new ContextProvider(element, { context: routeContext });
    new ContextProvider(element, { context: stageContext, initialValue: this });
    new ContextProvider(element, {
      context: placeContext,
      initialValue: { stage: this, depth: 0 },
    });
  }

  /** A memory router leaves the title, the window's scroll and outside clicks alone. */
  get isWidget(): boolean {
    return this.router.addresses.mode === 'memory';
  }

  /** Where fragments' targets and headings are looked for. */
  get searchRoot(): Element {
    return this.isWidget ? this.element : document.documentElement;
  }

  /** Whether the found content holds a page: a route's, the not-found page, or the server's. */
  get holdsPage(): boolean {
    const { resolution } = this;
    if (resolution) return resolution.status === 'found' || !!resolution.levels.length;
    return this.views.haveContent;
  }

  /** What the latest navigation brought: the outermost changed page, or the status's content. */
  get newContent(): Element[] {
    return this.holdsPage ? this.views.freshPages : this.slots.contentFor(this.slots.shown);
  }

  connect(): void {
    const { signal } = (this.#connection = new AbortController());
    this.#setStatus(this.resolution?.status ?? 'navigating');
    this.links.connect(signal);
    this.scroll.connect(signal);
    this.router.connect();
    if (!this.resolution) return;
    this.#claimTitle();
    // The base or the mode may be new, so links must look again.
    this.activeLinks.update(true);
  }

  disconnect(): void {
    this.#connection?.abort();
    this.#waiting.stop();
    this.router.disconnect();
    releaseTitle(this.#titleClaim);
  }

  noteServerContent(): void {
    if (!this.resolution) this.showRestingContent();
  }

  showRestingContent(): void {
    this.showContent(this.holdsPage ? 'found' : (this.resolution?.status ?? 'navigating'));
  }

  showContent(status: RouterStatus): void {
    if (status === this.slots.shown) return;
    this.slots.show(status);
    updateTitle();
  }

  settings(): RouterSettings {
    const { mode, base, source, pages, beforeRoute, notFoundPage, unmatched } = this.element;
    return {
      mode: choice('mode', mode, ['history', 'hash', 'memory']),
      base,
      source,
      pages,
      beforeRoute,
      notFoundPage,
      leavesUnmatchedToServer: choice('unmatched', unmatched, ['server', 'not-found']) === 'server',
    };
  }

  declaredRoutes(): DeclaredRoute[] {
    return this.tags.toRoutes(this.element).concat(this.element.routes ?? []);
  }

  defaultLayout(): ElementType | undefined {
    return this.views.defaultLayout;
  }

  begin(): void {
    skipTransition();
    this.#focusAtStart = focusedElement();
  }

  wait(navigation: Navigation): void {
    this.#setStatus('navigating');
    this.#waiting.wait(navigation);
  }

  stay(): void {
    this.#setStatus(this.resolution?.status ?? 'navigating');
    this.#waiting.showPage();
  }

  arrive(navigation: Navigation, resolution: Resolution): ReturnType<RouterScreen['arrive']> {
    const change = describeChange(navigation, this.resolution, resolution, this.router.addresses);
    const isAnimated =
      this.element.viewTransitions &&
      change.isNewPage &&
      !change.isAutomatic &&
      !navigation.request.hasUAVisualTransition &&
      canTransition();
    return {
      transition: isAnimated ? startTransition : undefined,
      leave: (entry) => this.scroll.save(entry, change),
      show: (entry) =>
        this.#show(
          { ...resolution, route: { ...resolution.route, state: entry.state } },
          entry,
          change,
        ),
    };
  }

  report(error: RouterError): void {
    const event = new NavigationErrorEvent(error, this.resolution?.route);
    if (this.element.dispatchEvent(event)) console.error(error);
  }

  /** A page or a layout of `resolution` threw while it was made or rendered. */
  fail(cause: unknown, resolution: Resolution): void {
    if (resolution !== this.resolution) return;
    const error = toRouterError(cause, resolution.route.url.href);
    this.#display({ ...resolution, status: 'error', levels: [], error }, true);
  }

  async #show(
    resolution: Resolution,
    entry: Entry,
    change: PageChange,
  ): Promise<Resolution['status']> {
    const focusAtStart = this.#focusAtStart;
    const scroll = this.scroll.plan(entry, change);
    const moves = change.isNewPage || change.isJump || change.focus;
    if (moves) {
      this.latestMove = change;
      this.views.stopWaiting();
    }
    this.#display(resolution, change.isNewPage);
    await this.views.rendered();

    // A page that tidies its own query as it connects must not cost the user this step.
    scroll();
    if (change === this.latestMove) this.#focus(change, focusAtStart);
    this.#waiting.restoreFocus();

    const isLatest = this.resolution?.route === resolution.route;
    const status = isLatest ? this.resolution!.status : resolution.status;
    if (isLatest) this.element.dispatchEvent(new LocationChangedEvent(resolution.route));
    return status;
  }

  /** The order matters: pages that leave go before the new route is published. */
  #display(resolution: Resolution, isNewPage: boolean): void {
    const old = this.resolution;
    this.resolution = resolution;
    this.views.release(resolution);
    this.#setStatus(resolution.status);
    this.#waiting.stop();
    // Before the page connects, so that one that sets `document.title` itself has the last word.
    this.#claimTitle(isNewPage);
    this.activeLinks.update();
    this.#routeProvider.setValue(resolution.route);
    this.views.fill();

    for (const value of resolution.route.invalidQuery) {
      const isKnown = old?.route.invalidQuery.some((other) => isSameInvalidValue(value, other));
      if (!isKnown) warnOfInvalidValue(value);
    }
    if (resolution.error && resolution.error !== old?.error) this.report(resolution.error);
  }

  #focus(change: PageChange, focusAtStart: Element | undefined): void {
    if (change.isJump && !change.isReturn && change.focus !== false) {
      const target = fragmentTarget(change.url, this.searchRoot);
      if (target) moveFocus(target);
    }
    for (const listener of this.renderListeners) listener(change, focusAtStart);
  }

  #claimTitle(isNewPage = false): void {
    if (this.isWidget) return;
    claimTitle(this.#titleClaim);
    updateTitle(isNewPage);
  }

  #setStatus(status: RouterStatus): void {
    this.status = status;
    writeAttribute(this.element, 'status', status);
    this.views.showStatus();
  }
}
