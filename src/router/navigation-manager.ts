import { buildPath } from '../core/build-path.js';
import { RouterError, toRouterError } from '../core/errors.js';
import type { PathArguments } from '../core/template-types.js';
import type { Values } from '../core/values.js';
import { withQuery, type QueryChanges } from '../core/with-query.js';
import type { LocationChangingHandler, Participant } from './participant.js';
import { startNavigation } from './start-navigation.js';
import type { NavigateOptions, NavigationOutcome } from './navigation.js';

/** Reads and changes a router's address. Get it from `router.navigation` or `navigationContext`. */
export class NavigationManager {
  readonly #router: Participant;

  /** @internal */
  constructor(router: Participant) {
    this.#router = router;
  }

  /** The current address. In hash mode, as it would be in history mode. */
  get uri(): string {
    const { addresses, session } = this.#router;
    return addresses.toApp(session.track.url).href;
  }

  /** What relative addresses resolve against. It ends with a slash. */
  get baseUri(): string {
    return this.#router.addresses.base.href;
  }

  /** The `state` that was given to the current entry. */
  get historyEntryState(): unknown {
    return this.#router.session.track.state;
  }

  /** Goes to an address. Resolves with the outcome, and never rejects. */
  navigateTo(url: string | URL, options?: NavigateOptions): Promise<NavigationOutcome> {
    return startNavigation(this.#router, url, options);
  }

  /** Changes the query of the pending address, so that two calls in one tick both count. */
  async setQuery(values: QueryChanges, options?: NavigateOptions): Promise<NavigationOutcome> {
    const router = this.#router;
    const { pending, track } = router.session;
    const heading = pending?.request.forceLoad ? undefined : pending;
    const { href } = router.addresses.toApp(heading?.url ?? track.url);
    // To replace in place of a pending push would overwrite the page that is being left.
    const owesEntry = heading?.request.origin && !heading.isRerun && !heading.request.replace;
    try {
      const target = withQuery(href, values);
      // A page that corrects its query on every change would otherwise never come to rest.
      const asksForMore = options?.forceLoad || options?.state !== undefined;
      if (target === href && !pending && !asksForMore && router.status === 'found') return 'found';
      return this.navigateTo(target, {
        // An unchanged address with a fragment would count as a jump to it.
        ...(target === this.uri && { scroll: false, focus: false }),
        ...options,
        replace: options?.replace && !owesEntry,
      });
    } catch (error) {
      router.report(toRouterError(error, href));
      return 'error';
    }
  }

  back(): void {
    this.go(-1);
  }

  forward(): void {
    this.go(1);
  }

  /** Moves through the history by `delta` entries. */
  go(delta: number): void {
    if (delta) this.#router.session.track.source.go(delta);
  }

  /** Runs the current address again, loaders and failed imports included. */
  refresh({ forceLoad }: { forceLoad?: boolean } = {}): Promise<NavigationOutcome> {
    return this.#rerun('refresh', forceLoad && this.#router.addresses.mode !== 'memory');
  }

  /** Shows not-found at the current address. */
  notFound(): Promise<NavigationOutcome> {
    return this.#rerun('not-found');
  }

  toAbsoluteUri(url: string | URL): string {
    const { addresses, session } = this.#router;
    return addresses.resolve(url, session.track.url).href;
  }

  /** `uri` without the base, so without a leading slash. Throws for an address outside the base. */
  toBaseRelativePath(uri: string | URL): string {
    const { baseUri } = this;
    const text = String(uri);
    const url = new URL(this.toAbsoluteUri(text));
    const path = this.#router.addresses.pathOf(url);
    if (!path) {
      throw new RouterError('outside-base', text, `is not under ${baseUri}`, 'Check the base');
    }
    return text.startsWith(baseUri)
      ? text.slice(baseUri.length)
      : path.slice(1) + url.search + url.hash;
  }

  /** An address that any `<a>` can use, with the base and the mode. Throws as `buildPath` does. */
  href<const Template extends string>(
    template: Template,
    ...[params, query]: PathArguments<Template, [query: QueryChanges]>
  ): string {
    const { addresses, session } = this.#router;
    const path = withQuery(buildPath<string>(template, params as Values), query ?? {});
    return addresses.href(addresses.fromPath(path), session.track.url);
  }

  /** Adds a handler that can cancel navigations. Returns its remover. */
  onLocationChanging(handler: LocationChangingHandler): () => void {
    const { locationChanging } = this.#router;
    // Wrapped, so that a function that is added twice has two independent removers.
    const added: LocationChangingHandler = (context) => handler(context);
    locationChanging.add(added);
    return () => void locationChanging.delete(added);
  }

  #rerun(cause: 'refresh' | 'not-found', forceLoad?: boolean): Promise<NavigationOutcome> {
    const { session } = this.#router;
    return session.navigate({ cause, url: session.track.url, origin: this.#router, forceLoad });
  }
}
