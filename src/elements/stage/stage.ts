import { ContextProvider } from '@lit/context';
import { toRouterError, type RouterError } from '../../core/errors.js';
import { warnOfInvalidValue } from '../../core/parse-query.js';
import type { Entry } from '../../navigation/entry.js';
import type { Visit } from '../../navigation/visit.js';
import type { DeclaredRoute, ElementType } from '../../routing/route-definition.js';
import { Router, type RouterScreen, type RouterSettings } from '../../routing/router.js';
import { isSameInvalidValue, type Scene } from '../../routing/scene.js';
import type { AppRouter } from '../app-router.js';
import { placeContext, routeContext, stageContext } from '../contexts.js';
import { choice, writeAttribute } from '../dom/attributes.js';
import { claimTitle, releaseTitle, updateTitle, type TitleClaim } from '../dom/document-title.js';
import { fragmentTarget } from '../dom/flat-tree.js';
import { focusedElement, moveFocus } from '../dom/focus.js';
import { LocationChangedEvent, NavigationErrorEvent } from '../events.js';
import { ActiveLinks } from './active-links.js';
import { describeChange, type Change } from './change.js';
import { LinkController } from './link-controller.js';
import { RouteTags } from './route-tags.js';
import { routeTitle } from './route-title.js';
import { ScrollController } from './scroll-controller.js';
import { StatusSlots, type RouterStatus } from './status-slots.js';
import { canTransition, skipTransition, startTransition } from './view-transition.js';
import { Views } from './views.js';
import { WaitingController } from './waiting-controller.js';

/** `focusAtStart` had the focus when the navigation began. */
export type RenderListener = (change: Change, focusAtStart: Element | undefined) => void;

/** Puts a router's scenes on the screen (step 6), and is what its other elements connect to. */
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
  scene: Scene | undefined;
  status: RouterStatus = 'navigating';
  /** The latest change that brought a new page or a jump. Work for an older one must stop. */
  latestMove: Change | undefined;

  readonly #waiting = new WaitingController(this);
  readonly #routeProvider: ContextProvider<typeof routeContext>;
  readonly #titleClaim: TitleClaim = () => routeTitle(this.scene);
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
    return this.router.space.mode === 'memory';
  }

  /** Where fragments' targets and headings are looked for. */
  get searchRoot(): Element {
    return this.isWidget ? this.element : document.documentElement;
  }

  /** Whether the found content holds a page: a route's, the not-found page, or the server's. */
  get holdsPage(): boolean {
    const { scene } = this;
    if (scene) return scene.status === 'found' || !!scene.levels.length;
    return this.views.haveContent;
  }

  /** What the latest navigation brought: the outermost changed page, or the status's content. */
  get newContent(): Element[] {
    return this.holdsPage ? this.views.freshPages : this.slots.contentFor(this.slots.shown);
  }

  connect(): void {
    const { signal } = (this.#connection = new AbortController());
    this.#setStatus(this.scene?.status ?? 'navigating');
    this.links.connect(signal);
    this.scroll.connect(signal);
    this.router.connect();
    if (!this.scene) return;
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
    if (!this.scene) this.showRestingContent();
  }

  showRestingContent(): void {
    this.showContent(this.holdsPage ? 'found' : (this.scene?.status ?? 'navigating'));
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

  wait(visit: Visit): void {
    this.#setStatus('navigating');
    this.#waiting.wait(visit);
  }

  stay(): void {
    this.#setStatus(this.scene?.status ?? 'navigating');
    this.#waiting.showPage();
  }

  arrive(visit: Visit, scene: Scene): ReturnType<RouterScreen['arrive']> {
    const change = describeChange(visit, this.scene, scene, this.router.space);
    const isAnimated =
      this.element.viewTransitions &&
      change.isNewPage &&
      !change.isPassive &&
      !visit.request.hasUAVisualTransition &&
      canTransition();
    return {
      transition: isAnimated ? startTransition : undefined,
      leave: (entry) => this.scroll.save(entry, change),
      show: (entry) =>
        this.#show({ ...scene, route: { ...scene.route, state: entry.state } }, entry, change),
    };
  }

  report(error: RouterError): void {
    const event = new NavigationErrorEvent(error, this.scene?.route);
    if (this.element.dispatchEvent(event)) console.error(error);
  }

  /** A page or a layout of `scene` threw while it was made or rendered. */
  fail(cause: unknown, scene: Scene): void {
    if (scene !== this.scene) return;
    const error = toRouterError(cause, scene.route.url.href);
    this.#display({ ...scene, status: 'error', levels: [], error }, true);
  }

  async #show(scene: Scene, entry: Entry, change: Change): Promise<Scene['status']> {
    const focusAtStart = this.#focusAtStart;
    const scroll = this.scroll.plan(entry, change);
    const moves = change.isNewPage || change.isJump || change.focus;
    if (moves) {
      this.latestMove = change;
      this.views.stopWaiting();
    }
    this.#display(scene, change.isNewPage);
    await this.views.rendered();

    // A page that tidies its own query as it connects must not cost the user this step.
    scroll();
    if (change === this.latestMove) this.#focus(change, focusAtStart);
    this.#waiting.restoreFocus();

    const isLatest = this.scene?.route === scene.route;
    const status = isLatest ? this.scene!.status : scene.status;
    if (isLatest) this.element.dispatchEvent(new LocationChangedEvent(scene.route));
    return status;
  }

  /** The order matters: pages that leave go before the new route is published. */
  #display(scene: Scene, isNewPage: boolean): void {
    const old = this.scene;
    this.scene = scene;
    this.views.release(scene);
    this.#setStatus(scene.status);
    this.#waiting.stop();
    // Before the page connects, so that one that sets `document.title` itself has the last word.
    this.#claimTitle(isNewPage);
    this.activeLinks.update();
    this.#routeProvider.setValue(scene.route);
    this.views.fill();

    for (const value of scene.route.invalidQuery) {
      const isKnown = old?.route.invalidQuery.some((other) => isSameInvalidValue(value, other));
      if (!isKnown) warnOfInvalidValue(value);
    }
    if (scene.error && scene.error !== old?.error) this.report(scene.error);
  }

  #focus(change: Change, focusAtStart: Element | undefined): void {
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
