import { buildPath } from '../core/build-path.js';
import { RouterError, toRouterError } from '../core/errors.js';
import type { PathArguments } from '../core/pattern-types.js';
import type { Values } from '../core/values.js';
import { withQuery, type QueryChanges } from '../core/with-query.js';
import type { KnownPath, PatternOf, QueryFor } from '../routing/register.js';
import type { LocationChangingHandler } from './locks.js';
import type { NavigateOptions, NavigationOutcome } from './navigation.js';
import type { Router } from './router.js';

function checkState(state: unknown, url: string): void {
  try {
    if (state) structuredClone(state);
  } catch (cause) {
    throw new RouterError(
      'invalid-state',
      url,
      'has a state that history cannot store',
      'Leave functions and elements out of it',
      { cause },
    );
  }
}

/** Reads and changes a router's URL. Get it from `router.navigation` or `navigationContext`. */
export class NavigationManager {
  readonly #router: Router;

  /** @internal */
  constructor(router: Router) {
    this.#router = router;
  }

  /** The current URL. In hash mode, it is given as it would be in history mode. */
  get uri(): string {
    const { urls, history } = this.#router;
    return urls.toApp(history.url).href;
  }

  /** What relative URLs resolve against. It ends with a slash. */
  get baseUri(): string {
    return this.#router.urls.base.href;
  }

  /** The `state` that was given to the current entry. */
  get historyEntryState(): unknown {
    return this.#router.history.state;
  }

  /** Navigates to a URL. The promise resolves with the outcome, and never rejects. */
  async navigateTo(url: string | URL, options?: NavigateOptions): Promise<NavigationOutcome> {
    const router = this.#router;
    try {
      const { urls, history } = router;
      const target = urls.resolve(url, history.url);
      checkState(options?.state, target.href);
      return router.group.start({
        ...options,
        kind: 'navigate',
        url: urls.toStored(target, history.url),
        forceLoad: router.needsFullLoad(target) || (options?.forceLoad && !router.isMemoryMode),
        initiator: router,
      });
    } catch (error) {
      // No navigation has started, so a refused URL does not disturb one that is under way.
      router.report(toRouterError(error, String(url)));
      return 'error';
    }
  }

  /** Changes the query. It builds on a pending navigation's URL, so two calls in a row both count. */
  async setQuery(values: QueryChanges, options?: NavigateOptions): Promise<NavigationOutcome> {
    const router = this.#router;
    const { pending } = router.group;
    const heading = pending?.request.forceLoad ? undefined : pending;
    const { href } = router.urls.toApp(heading?.url ?? router.url);
    // Replacing instead of a pending push would overwrite the entry of the page being left.
    const willAddEntry = heading?.kind === 'navigate' && !heading.request.replace;
    try {
      const target = withQuery(href, values);
      // An unchanged query is ignored, or a page that corrects its query would loop for ever.
      const asksForMore = options?.forceLoad || options?.state !== undefined;
      const isFound = router.current?.status === 'found';
      if (target === href && !pending && !asksForMore && isFound) return 'found';
      // The entry that is replaced, or was about to be written, keeps its state.
      const keepsEntry = options?.replace || willAddEntry || target === href;
      const entry =
        willAddEntry || heading?.request.replace
          ? heading.request
          : (heading?.request.entry ?? router.history);
      return this.navigateTo(target, {
        ...(keepsEntry && { state: entry.state }),
        // Without these options, an unchanged URL with a fragment would jump to that fragment.
        ...(target === this.uri && { scroll: false, focus: false }),
        ...options,
        replace: options?.replace && !willAddEntry,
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
    if (delta) this.#router.history.source.go(delta);
  }

  /** Resolves the current or pending URL again. Loaders run again, and failed imports are retried. */
  refresh({ forceLoad }: { forceLoad?: boolean } = {}): Promise<NavigationOutcome> {
    const router = this.#router;
    router.invalidate(true);
    return router.group.refresh(router, { forceLoad: forceLoad && !router.isMemoryMode });
  }

  /** Shows not-found at the current or pending URL. */
  notFound(): Promise<NavigationOutcome> {
    return this.#router.group.refresh(this.#router, { notFoundFor: this.#router });
  }

  toAbsoluteUri(url: string | URL): string {
    const { urls, history } = this.#router;
    return urls.resolve(url, history.url).href;
  }

  /** `uri` without the base, so without a leading slash. Throws for a URL outside the base. */
  toBaseRelativePath(uri: string | URL): string {
    const { baseUri } = this;
    const text = String(uri);
    const url = new URL(this.toAbsoluteUri(text));
    const path = this.#router.urls.pathOf(url);
    if (!path) {
      throw new RouterError('outside-base', text, `is not under ${baseUri}`, 'Check the base');
    }
    return text.startsWith(baseUri)
      ? text.slice(baseUri.length)
      : path.slice(1) + url.search + url.hash;
  }

  /** Builds an `href` for any `<a>`, with the base and the mode applied. Throws as `buildPath` does. */
  href<const Pattern extends string>(
    pattern: KnownPath<Pattern>,
    ...[params, query]: PathArguments<PatternOf<Pattern>, [query: QueryFor<Pattern>]>
  ): string {
    const { urls, history } = this.#router;
    const path = withQuery(buildPath<string>(pattern, params as Values), query ?? {});
    return urls.href(urls.fromPath(path), history.url);
  }

  /** Adds a handler that can cancel navigations. Returns a function that removes it. */
  onLocationChanging(handler: LocationChangingHandler): () => void {
    const { locks } = this.#router;
    // The handler is wrapped, so that one which is added twice can be removed twice.
    const added: LocationChangingHandler = (context) => handler(context);
    locks.add(added);
    return () => void locks.delete(added);
  }
}
