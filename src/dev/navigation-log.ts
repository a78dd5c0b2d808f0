import type { Feature, FeatureHost } from '../router/feature.js';
import type { Navigation, NavigationOutcome } from '../router/navigation.js';
import { stepListeners } from './pipeline-watch.js';

const MAX_LOGGED = 20;

export interface LoggedNavigation {
  /** The address that was asked for, and each that it was redirected to. */
  readonly addresses: string[];
  /** Milliseconds by step, in the order in which they were taken. */
  readonly times: Map<string, number>;
  /** There is none while it is under way. */
  outcome?: NavigationOutcome;
  /** The code of the error that it ended in. */
  error?: string;
}

/** Remembers a router's recent navigations, and how long each of their steps took. */
export class NavigationLog implements Feature {
  /** Newest first. */
  readonly entries: LoggedNavigation[] = [];
  readonly #host: FeatureHost;
  readonly #open = new WeakMap<Navigation, { entry: LoggedNavigation; since: number }>();

  constructor(host: FeatureHost) {
    this.#host = host;
    stepListeners.set(host.element, (step, navigation) => this.#noteStep(step, navigation));
  }

  requested(navigation: Navigation): void {
    const entry = { addresses: [this.#addressOf(navigation)], times: new Map() };
    this.entries.unshift(entry);
    this.entries.splice(MAX_LOGGED);
    this.#open.set(navigation, { entry, since: performance.now() });
  }

  started(navigation: Navigation): void {
    if (!navigation.isRedirected) this.#noteStep('locks', navigation);
    this.#noteAddress(navigation);
  }

  #noteStep(step: string, navigation: Navigation): void {
    const open = this.#open.get(navigation);
    if (!open) return;
    const now = performance.now();
    const { times } = open.entry;
    times.set(step, (times.get(step) ?? 0) + now - open.since);
    open.since = now;
  }

  ended(navigation: Navigation): void {
    const entry = this.#open.get(navigation)?.entry;
    if (!entry) return;
    const shown = navigation.step === 'shown' ? this.#host.current : undefined;
    const isCutOff = navigation.abortedAs === 'superseded' || navigation.step === 'asking';
    if (shown || isCutOff)
      this.#noteStep(
        shown ? 'render' : navigation.step === 'asking' ? 'locks' : 'waiting',
        navigation,
      );
    entry.outcome = shown?.status ?? navigation.abortedAs ?? 'cancelled';
    entry.error = (shown?.error ?? navigation.failure)?.code;
    this.#open.delete(navigation);
  }

  #noteAddress(navigation: Navigation): void {
    const addresses = this.#open.get(navigation)?.entry.addresses;
    const address = this.#addressOf(navigation);
    if (addresses && addresses.at(-1) !== address) addresses.push(address);
  }

  #addressOf({ url }: Navigation): string {
    const { addresses, url: here } = this.#host;
    const target = url.pathname === here.pathname ? addresses.toApp(url) : url;
    const path = addresses.pathOf(target);
    return path ? path + target.search + target.hash : url.href;
  }
}
