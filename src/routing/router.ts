import { RouterError, warn } from '../core/errors.js';
import { AddressSpace, type RouterMode } from '../navigation/address-space.js';
import { HistorySource } from '../navigation/history-source.js';
import type { LocationSource } from '../navigation/location-source.js';
import type {
  Arrival,
  LocationChangingHandler,
  Participant,
  Verdict,
} from '../navigation/participant.js';
import type { Session } from '../navigation/session.js';
import { sessionFor } from '../navigation/sessions.js';
import { leavesApp } from '../navigation/start-navigation.js';
import { fragmentOf, withoutFragment } from '../navigation/urls.js';
import type { Visit } from '../navigation/visit.js';
import { importOf } from './code-loader.js';
import { PageModules } from './page-modules.js';
import { Pipeline } from './pipeline.js';
import type { BeforeRoute, DeclaredRoute, ElementType } from './route-definition.js';
import { isSameChain } from './route-records.js';
import { RouteRegistry, type ChainMatch } from './route-registry.js';
import type { Scene } from './scene.js';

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
  readonly scene: Scene | undefined;
  settings(): RouterSettings;
  declaredRoutes(): readonly DeclaredRoute[];
  /** That of the outermost view. */
  defaultLayout(): ElementType | null | undefined;
  /** Steps 2 to 5 are about to run. */
  begin(): void;
  wait(visit: Visit): void;
  stay(): void;
  arrive(visit: Visit, scene: Scene): Omit<Arrival, 'kind' | 'isUnclaimed'>;
  report(error: RouterError): void;
}

/** One router's part in the navigations of its session. It knows no element. */
export class Router implements Participant {
  readonly locationChanging = new Set<LocationChangingHandler>();
  readonly registry: RouteRegistry;
  readonly #screen: RouterScreen;
  readonly #pageModules: PageModules;
  #place: { space: AddressSpace; session: Session } | undefined;
  #isConnected = false;
  /** The last version of the routes that was found to give what is shown. */
  #checkedVersion = -1;
  /** Whether the address may have changed while this router was not following it. */
  #wasAway = false;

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
      codeBase: () => this.space.codeBase,
      report,
    });
  }

  get space(): AddressSpace {
    return this.#locate().space;
  }

  get session(): Session {
    return this.#locate().session;
  }

  get status(): Scene['status'] | undefined {
    return this.#screen.scene?.status;
  }

  get isOutdated(): boolean {
    const { scene } = this.#screen;
    if (!scene) return true;
    const { url } = scene.route;
    if (this.#wasAway && this.space.toApp(this.session.track.url).href !== url.href) return true;
    this.#wasAway = false;

    const { version } = this.registry;
    if (version === scene.match.version || version === this.#checkedVersion) return false;
    const { chain, path } = this.match(url);
    const isCurrent =
      path === scene.match.path &&
      isSameChain(chain, scene.match.chain) &&
      !this.#pageModules.hasUntried;
    if (isCurrent) this.#checkedVersion = version;
    return !isCurrent;
  }

  connect(): void {
    this.#isConnected = this.#wasAway = true;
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
    const path = this.space.pathOf(url);
    return path ? this.registry.match(path) : this.registry.noMatch(url.pathname);
  }

  /** Loads an address's code. A failure is silent, and the visit will try again. */
  async prefetch(url: URL): Promise<void> {
    const { chain } = this.match(url);
    await Promise.allSettled(
      chain.map(async ({ route }) => importOf(route, this.space.codeBase)?.prefetch()),
    );
  }

  runsHooks(visit: Visit): boolean {
    const { origin } = visit.request;
    const shown = this.#screen.scene?.route.url;
    if (!shown || visit.failure || this.isOutdated) return true;
    const url = this.space.toApp(visit.url);
    if (withoutFragment(url) !== withoutFragment(shown)) return true;
    // Going to the current address again runs it again, unless that is a jump to its fragment.
    const isRepeat = url.href === shown.href && (!fragmentOf(url) || this.status === 'error');
    return origin === this && (visit.isRerun || isRepeat);
  }

  async prepare(visit: Visit): Promise<Verdict | undefined> {
    const screen = this.#screen;
    const { space, registry } = this;
    const shown = screen.scene;
    const settings = screen.settings();
    const runsHooks = this.runsHooks(visit);
    if (!runsHooks && visit.isRerun) return undefined;
    screen.begin();

    if (shown && !runsHooks) {
      const scene = { ...shown, route: { ...shown.route, url: space.toApp(visit.url) } };
      return { kind: 'arrive', isUnclaimed: false, ...screen.arrive(visit, scene) };
    }

    const { cause } = visit.request;
    const resolution = await new Pipeline(
      {
        space,
        registry,
        pageModules: this.#pageModules,
        beforeRoute: settings.beforeRoute,
        notFoundPage: settings.notFoundPage,
        defaultLayout: () => screen.defaultLayout(),
        reusable: cause === 'refresh' ? undefined : shown,
        canStay: !!shown && cause !== 'catch-up',
      },
      visit,
    ).run();

    if (!resolution) return { kind: 'cancel' };
    if (resolution instanceof URL) {
      const kind = leavesApp(this, resolution) ? 'leave' : 'redirect';
      return { kind, url: space.toStored(resolution, visit.url) };
    }
    const isUnclaimed =
      resolution.status === 'not-found' &&
      !resolution.match.chain.length &&
      settings.leavesUnmatchedToServer &&
      space.mode === 'history' &&
      this.session.track.source instanceof HistorySource;
    return { kind: 'arrive', isUnclaimed, ...screen.arrive(visit, resolution) };
  }

  wait(visit: Visit): void {
    this.#screen.wait(visit);
  }

  stay(): void {
    this.#screen.stay();
  }

  /** In hash mode, a bare `#x` is a fragment of the current route. */
  tidy(url: URL): URL {
    const { space } = this;
    const shown = this.#screen.scene?.route.url;
    const isBareFragment = space.mode === 'hash' && /^#[^/]/.test(url.hash);
    return shown && isBareFragment ? space.toStored(new URL(url.hash, shown), url) : url;
  }

  noteLeaving({ origin, pathname }: URL): void {
    const { base } = this.space;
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

  #locate(): { space: AddressSpace; session: Session } {
    if (!this.#place) {
      const { mode, base, source } = this.#screen.settings();
      const space = new AddressSpace(mode, base);
      this.#place = { space, session: sessionFor(space, source) };
    }
    return this.#place;
  }
}
