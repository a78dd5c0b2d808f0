import { ContextProvider } from '@lit/context';
import {
  css,
  type CSSResultGroup,
  type PropertyDeclarations,
  type ReactiveElement,
} from '@lit/reactive-element';
import type { RouterError } from '../core/errors.js';
import { updateTitle } from '../dom/document-title.js';
import type { HtmlPolicy } from '../dom/trust.js';
import type { LocationSource } from '../history/location-source.js';
import type { RouterMode } from '../router/url-mapper.js';
import { NavigationManager } from '../router/navigation-manager.js';
import type { NavigateOptions, NavigationOutcome } from '../router/navigation.js';
import { useAddedFeatures } from '../router/optional-features.js';
import type { RouterStatus } from '../routing/resolution.js';
import type { RouteData } from '../routing/route-data.js';
import type {
  BeforeRoute,
  ElementType,
  Guard,
  RouteDefinition,
} from '../routing/route-definition.js';
import { navigationContext } from './shared/contexts.js';
import { createRouter } from './shared/create-router.js';
import { announceRouter } from './shared/router-consumer.js';
import { RouterElement } from './shared/router-element.js';

/**
 * Matches the URL against its routes, and shows the children that fit its status.
 *
 * @tag app-router
 * @attr {RouterStatus} status - Set by the router: `found`, `not-found`, `navigating` or `error`.
 * @slot - Always shown.
 * @slot found - Shown while there is a page. It holds the `<route-view>`.
 * @slot not-found - Shown when no route matches.
 * @slot not-authorized - Shown when a guard or a loader has called `notAuthorized()`.
 * @slot navigating - Shown while a slow navigation waits.
 * @slot error - Shown when a navigation has failed.
 * @csspart message - The default text for not-found and error.
 * @fires {NavigationStartEvent} navigation-start - A navigation begins.
 * @fires {NavigationEndEvent} navigation-end - It is over, whatever its outcome.
 * @fires {LocationChangedEvent} location-changed - A navigation has been shown.
 * @fires {NavigationErrorEvent} navigation-error - A navigation failed, or a route was refused.
 */
export class AppRouter extends RouterElement {
  static override properties: PropertyDeclarations = {
    mode: {},
    base: {},
    pages: {},
    unmatched: {},
    notFoundPage: { attribute: 'not-found-page' },
    notAuthorizedPage: { attribute: 'not-authorized-page' },
    titleTemplate: { attribute: 'title-template' },
    errorPage: { attribute: 'error-page' },
    navigatingPage: { attribute: 'navigating-page' },
    importFailed: { attribute: 'import-failed' },
    navigatingDelay: { type: Number, attribute: 'navigating-delay' },
    scrollContainer: { attribute: 'scroll-container' },
    scrolling: {},
    viewTransitions: { type: Boolean, attribute: 'view-transitions' },
    prefetch: { type: Boolean },
    forms: { type: Boolean },
    trustedTypesPolicy: { attribute: false },
    routes: { attribute: false },
    beforeRoute: { attribute: false },
    guard: { attribute: false },
    source: { attribute: false },
  };

  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };

  static override styles: CSSResultGroup = css`
    :host(:not([hidden])) {
      display: block;
    }
  `;

  // This field comes first, because setting any property below already uses the router.
  readonly #router = createRouter(this);
  readonly #navigation = new ContextProvider(this, {
    context: navigationContext,
    initialValue: new NavigationManager(this.#router),
  }).value;

  /** Where the current route is kept: in the URL's path, in its fragment, or only in memory. */
  mode: RouterMode = 'history';
  /** The path that the app lives under. By default `<base href>`, else `/`. */
  declare base?: string;
  /** Modules to import and scan for page classes before the first navigation, space-separated. */
  declare pages?: string;
  /** Whether a plain link that no route matches goes to the server, or renders not-found. */
  unmatched: 'server' | 'not-found' = 'server';
  /** A page to render in the view, inside its layout, instead of the not-found slot. */
  declare notFoundPage?: ElementType;
  /** A page to render instead of the not-authorized slot. It gets `error` as a property. */
  declare notAuthorizedPage?: ElementType;
  /** Goes around each page's title, as in `{title} | Shop`. */
  declare titleTemplate?: string;
  /** A page to render instead of the error slot. It gets `error` as a property. */
  declare errorPage?: ElementType;
  /** A page to render instead of the navigating slot. */
  declare navigatingPage?: ElementType;
  /** With `reload`, a route whose code fails to load gets a full page load, which helps after a deploy. */
  importFailed: 'error' | 'reload' = 'error';
  /** How many milliseconds a navigation may take before the pending content replaces the page. */
  navigatingDelay = 100;
  /** A selector for the element that scrolls, if the window does not. */
  declare scrollContainer?: string;
  /** `manual` turns off all scrolling by the router. */
  scrolling: 'auto' | 'manual' = 'auto';
  /** Wraps each change of page in a view transition. */
  viewTransitions = false;
  /**
   * When a link is hovered or focused, loads its route's code or HTML file, and runs loaders that
   * have `preload`.
   */
  prefetch = false;
  /** Turns the submit of a GET form into a navigation, if its action is a route. */
  forms = false;
  /** The Trusted Types policy for HTML pages and their scripts. Without it, the default policy is used. */
  declare trustedTypesPolicy?: HtmlPolicy;
  /** Routes in code, beside those from tags and page classes. Assign a new array to change them. */
  routes: readonly RouteDefinition[] = [];
  /** Awaited before each match, so it can add routes. */
  declare beforeRoute?: BeforeRoute;
  /** A guard for every route. It runs before the routes' own guards. */
  declare guard?: Guard;
  /** A history of your own, in place of the one that `mode` would use. */
  declare source?: LocationSource;

  #markStarted: (() => void) | undefined;
  readonly #started = new Promise<void>((resolve) => (this.#markStarted = resolve));

  /** Reads and changes the URL. */
  get navigation(): NavigationManager {
    return this.#navigation;
  }

  /** `navigating` until the first navigation has ended, and whenever a navigation is waiting. */
  get status(): RouterStatus {
    return this.#router.status;
  }

  /** The route that is rendered. `undefined` until the first navigation has ended. */
  get route(): RouteData | undefined {
    return this.#router.current?.route;
  }

  /** The error for which the error slot or an error page is rendered. */
  get error(): RouterError | undefined {
    return this.#router.current?.error;
  }

  /** Resolves when no navigation is under way, the first included. */
  get settled(): Promise<void> {
    return this.#started.then(() => this.#router.group.settled());
  }

  /** Short for `navigation.navigateTo`. */
  navigateTo(url: string | URL, options?: NavigateOptions): Promise<NavigationOutcome> {
    return this.#navigation.navigateTo(url, options);
  }

  /** Adds each given or exported class that has its own `routes`. */
  addPages(...modulesOrClasses: object[]): void {
    this.#router.routes.addPages(modulesOrClasses);
  }

  /** Undoes `addPages`. */
  removePages(...modulesOrClasses: object[]): void {
    this.#router.routes.removePages(modulesOrClasses);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#start();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stop();
  }

  /**
   * Applies changes synchronously, so that a property which is set just before `navigateTo` counts.
   * @internal
   */
  override requestUpdate(...change: Parameters<ReactiveElement['requestUpdate']>): void {
    super.requestUpdate(...change);
    const [name, old] = change;
    // Lit's constructor calls this before our fields exist.
    if (!(#started in this) || this[name as keyof this] === old) return;
    if (name === 'routes' || name === 'pages' || name === 'guard') this.#router.routes.invalidate();
    if (name === 'titleTemplate') updateTitle();
    const changesUrl = name === 'mode' || name === 'base' || name === 'source';
    if (!changesUrl && name !== 'scrolling') return;
    // These settings are read when the router starts, so it must be restarted.
    const wasRunning = !!this.#router.running;
    this.#stop();
    if (changesUrl) this.#router.relocate();
    if (wasRunning) this.#start();
  }

  protected override firstUpdated(): void {
    this.#router.views.slots.renderInto(this.renderRoot);
  }

  #start(): void {
    const router = this.#router;
    router.setStatus();
    router.group.add(router);
    const running = new AbortController();
    const { signal } = running;
    useAddedFeatures(router, signal);
    router.running = running;
    addEventListener('pageshow', (event) => event.persisted && router.recheckGuards(), { signal });
    router.emit('connected', signal);
    announceRouter(this, true);
    this.#markStarted?.();
  }

  #stop(): void {
    const { running } = this.#router;
    if (!running) return;
    this.#router.running = undefined;
    running.abort();
    this.#router.startAndEnd.stop();
    this.#router.group.remove(this.#router);
    announceRouter(this, false);
  }
}
