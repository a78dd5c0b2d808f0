import { RouterError, warn } from '../core/errors.js';
import { Addresses, type RouterMode } from './addresses.js';
import { BrowserSource } from '../history/browser-source.js';
import type { LocationSource } from '../history/location-source.js';
import type { Arrival, LocationChangingHandler, Participant, Verdict } from './participant.js';
import type { RouterGroup } from './router-group.js';
import { sessionFor } from './sessions.js';
import { leavesApp } from './start-navigation.js';
import { fragmentOf, withoutFragment } from '../core/urls.js';
import type { Navigation } from './navigation.js';
import { importOf } from '../routing/code-loader.js';
import { PageModules } from '../routing/page-modules.js';
import { Pipeline } from '../routing/pipeline.js';
import type { BeforeRoute, DeclaredRoute, ElementType } from '../routing/route-definition.js';
import { isSameChain } from '../routing/route-records.js';
import { RouteRegistry, type ChainMatch } from '../routing/route-registry.js';
import type { Resolution } from '../routing/resolution.js';

/** The settings of an `<app-router>`, read when they are needed. */
export interface RouterSettings {
  readonly mode: RouterMode;
  readonly base?: string | null;
  readonly source?: LocationSource | null;
  readonly pages?: string | null;
  readonly beforeRoute?: BeforeRoute | null;
  readonly notFoundPage?: ElementType | null;
  readonly leavesUnmatchedToServer: boolean;
}

/** What a router needs of the elements that show its results. */
export interface RouterScreen {
  /** What is shown now. */
  readonly resolution: Resolution | undefined;
  settings(): RouterSettings;
  declaredRoutes(): readonly DeclaredRoute[];
  /** That of the outermost view. */
  defaultLayout(): ElementType | null | undefined;
  /** Steps 2 to 5 are about to run. */
  begin(): void;
  wait(navigation: Navigation): void;
  stay(): void;
  arrive(navigation: Navigation, resolution: Resolution): Omit<Arrival, 'kind' | 'isUnclaimed'>;
  report(error: RouterError): void;
}

/** One router's part in the navigations of its session. It knows no element. */
export class Router implements Participant {
  readonly locationChanging = new Set<LocationChangingHandler>();
  readonly registry: RouteRegistry;
  readonly #screen: RouterScreen;
  readonly #pageModules: PageModules;
  #place: { addresses: Addresses; session: RouterGroup } | undefined;
  #isConnected = false;
  /** The last version of the routes that was found to give what is shown. */
  #checkedVersion = -1;
  /** The app address of the entry that was last shown. */
  #shownAt: string | undefined;

  constructor(screen: RouterScreen) {
    const report = (error: RouterError): void => this.report(error);
    this.#screen = screen;
    this.registry = new RouteRegistry({
      declaredRoutes: () => screen.declaredRoutes(),
      onRoutesChanged: () => this.#isConnected && this.session.catchUp(),
      report,
    });
    this.#pageModules = new PageModules({
      registry: this.registry,
      pageSources: () => screen.settings().pages?.match(/\S+/g) ?? [],
      codeBase: () => this.addresses.codeBase,
      report,
    });
  }

  get addresses(): Addresses {
    return this.#locate().addresses;
  }

  get session(): RouterGroup {
    return this.#locate().session;
  }

  get status(): Resolution['status'] | undefined {
    return this.#screen.resolution?.status;
  }

  get isOutdated(): boolean {
    const { resolution } = this.#screen;
    if (!resolution) return true;
    const { url } = resolution.route;
    if (this.#acceptedAddress !== this.#shownAt) return true;

    const { version } = this.registry;
    if (version === resolution.match.version || version === this.#checkedVersion) return false;
    const { chain, path } = this.match(url);
    const isCurrent =
      path === resolution.match.path &&
      isSameChain(chain, resolution.match.chain) &&
      !this.#pageModules.hasUntried;
    if (isCurrent) this.#checkedVersion = version;
    return !isCurrent;
  }

  connect(): void {
    this.#isConnected = true;
    this.session.join(this);
  }

  disconnect(): void {
    this.#isConnected = false;
    this.session.leave(this);
  }

  /** Forgets the mode, the base and the source. Call it while disconnected. */
  relocate(): void {
    this.#place = undefined;
    this.registry.invalidate();
  }

  /** What the routes say to an app address, without running any hook. */
  match(url: URL): ChainMatch {
    const path = this.addresses.pathOf(url);
    return path ? this.registry.match(path) : this.registry.noMatch(url.pathname);
  }

  /** Loads an address's code. A failure is silent, and the navigation will try again. */
  async prefetch(url: URL): Promise<void> {
    const { chain } = this.match(url);
    await Promise.allSettled(
      chain.map(async ({ route }) => importOf(route, this.addresses.codeBase)?.prefetch()),
    );
  }

  runsHooks(navigation: Navigation): boolean {
    const { origin } = navigation.request;
    const shown = this.#screen.resolution?.route.url;
    if (!shown || navigation.failure || this.isOutdated) return true;
    const url = this.addresses.toApp(navigation.url);
    if (withoutFragment(url) !== withoutFragment(shown)) return true;
    // Going to the current address again runs it again, unless that is a jump to its fragment.
    const isRepeat = url.href === shown.href && (!fragmentOf(url) || this.status === 'error');
    return origin === this && (navigation.isRerun || isRepeat);
  }

  async prepare(navigation: Navigation): Promise<Verdict | undefined> {
    const screen = this.#screen;
    const { addresses, registry } = this;
    const shown = screen.resolution;
    const settings = screen.settings();
    const runsHooks = this.runsHooks(navigation);
    if (!runsHooks && navigation.isRerun) return undefined;
    screen.begin();

    if (shown && !runsHooks) {
      const resolution = {
        ...shown,
        route: { ...shown.route, url: addresses.toApp(navigation.url) },
      };
      return this.#arrive(navigation, resolution, false);
    }

    const { cause } = navigation.request;
    const resolution = await new Pipeline(
      {
        addresses,
        registry,
        pageModules: this.#pageModules,
        beforeRoute: settings.beforeRoute,
        notFoundPage: settings.notFoundPage,
        defaultLayout: () => screen.defaultLayout(),
        reusable: cause === 'refresh' ? undefined : shown,
        canStay: !!shown && cause !== 'catch-up',
      },
      navigation,
    ).run();

    if (!resolution) return { kind: 'cancel' };
    if (resolution instanceof URL) {
      const kind = leavesApp(this, resolution) ? 'leave' : 'redirect';
      return { kind, url: addresses.toStored(resolution, navigation.url) };
    }
    const isUnclaimed =
      resolution.status === 'not-found' &&
      !resolution.match.chain.length &&
      settings.leavesUnmatchedToServer &&
      addresses.mode === 'history' &&
      this.session.track.source instanceof BrowserSource;
    return this.#arrive(navigation, resolution, isUnclaimed);
  }

  wait(navigation: Navigation): void {
    this.#screen.wait(navigation);
  }

  stay(): void {
    this.#screen.stay();
  }

  /** In hash mode, a bare `#x` is a fragment of the current route. */
  tidy(url: URL): URL {
    const { addresses } = this;
    const shown = this.#screen.resolution?.route.url;
    const isBareFragment = addresses.mode === 'hash' && /^#[^/]/.test(url.hash);
    return shown && isBareFragment ? addresses.toStored(new URL(url.hash, shown), url) : url;
  }

  noteLeaving({ origin, pathname }: URL): void {
    const { base } = this.addresses;
    if (origin !== base.origin || !this.registry.match(pathname).chain.length) return;
    warn(
      new RouterError(
        'outside-base',
        pathname,
        `looks like a route but leaves the base ${base.pathname}`,
        `Write "${pathname.slice(1)}", without the first slash`,
      ),
    );
  }

  report(error: RouterError): void {
    this.#screen.report(error);
  }

  get #acceptedAddress(): string {
    return this.addresses.toApp(this.session.track.acceptedUrl).href;
  }

  #arrive(navigation: Navigation, resolution: Resolution, isUnclaimed: boolean): Arrival {
    const arrival = this.#screen.arrive(navigation, resolution);
    const show: Arrival['show'] = (entry) => {
      this.#shownAt = this.#acceptedAddress;
      return arrival.show(entry);
    };
    return { ...arrival, kind: 'arrive', isUnclaimed, show };
  }

  #locate(): { addresses: Addresses; session: RouterGroup } {
    if (!this.#place) {
      const { mode, base, source } = this.#screen.settings();
      const addresses = new Addresses(mode, base);
      this.#place = { addresses, session: sessionFor(addresses, source) };
    }
    return this.#place;
  }
}
