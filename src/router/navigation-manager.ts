import { buildPath } from '../core/build-path.js';
import { RouterError, toRouterError } from '../core/errors.js';
import type { PathArguments } from '../core/pattern-types.js';
import type { QueryField } from '../core/query-spec.js';
import { foldCase } from '../core/text.js';
import { isSame, type Values } from '../core/values.js';
import { textsOf, withQuery, type QueryChanges } from '../core/with-query.js';
import { createMatches } from '../routing/match.js';
import type {
  KnownName,
  KnownPath,
  ParamsForName,
  PatternForName,
  PatternOf,
  QueryFor,
} from '../routing/register.js';
import { keepingQuery, resolveFrom, routePathAt } from './link-targets.js';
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

/** Removes each key that is set to what every route of the URL has as its default. */
function withoutDefaults(router: Router, url: URL, values: QueryChanges): QueryChanges {
  const fields = createMatches(router, router.match(url)).flatMap(({ queryFields }) => queryFields);
  const entries = Object.entries(values).map(([key, value]) => {
    const declared = fields.filter(({ name }) => foldCase(name) === foldCase(key));
    const isDefault = ({ defaultTexts, convert }: QueryField): boolean => {
      const read = (texts: readonly string[]): unknown[] => texts.map((text) => convert(text));
      return isSame(read(defaultTexts), read(textsOf(value)));
    };
    return [key, declared.length && declared.every(isDefault) ? null : value];
  });
  return Object.fromEntries(entries) as QueryChanges;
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
      const target = this.#targetOf(url, options);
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
      const target = withQuery(href, withoutDefaults(router, new URL(href), values));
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
        keepQuery: false,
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
    return this.#hrefOf(buildPath<string>(pattern, params as Values), query);
  }

  /** Like `href`, for the route with this name. A missing parameter is taken from the current route, if the two patterns start alike as far as that. */
  hrefFor<const Name extends string>(
    name: KnownName<Name>,
    params?: ParamsForName<Name>,
    query?: QueryFor<PatternForName<Name>>,
  ): string {
    const path = this.#router.emit('pathForName', name, (params ?? {}) as Values).find(Boolean);
    if (path) return this.#hrefOf(path as string, query);
    const fix = 'Import lit-app-router/features/route-names.js';
    throw new RouterError('missing-feature', 'hrefFor', 'is left out of the slim entry', fix);
  }

  /** Adds a handler that can cancel navigations. Returns a function that removes it. */
  onLocationChanging(handler: LocationChangingHandler): () => void {
    const { locks } = this.#router;
    // The handler is wrapped, so that one which is added twice can be removed twice.
    const added: LocationChangingHandler = (context) => handler(context);
    locks.add(added);
    return () => void locks.delete(added);
  }

  #hrefOf(path: string, query: QueryChanges | undefined): string {
    const { urls, history } = this.#router;
    return urls.href(urls.fromPath(withQuery(path, query ?? {})), history.url);
  }

  #targetOf(url: string | URL, options: NavigateOptions | undefined): URL {
    const router = this.#router;
    const { relativeTo, keepQuery } = options ?? {};
    if (relativeTo && !(relativeTo instanceof Node)) {
      const fix = 'Pass an element of the page';
      throw new RouterError('invalid-setting', 'relativeTo', 'is not an element', fix);
    }
    const target = relativeTo
      ? resolveFrom(router, url, routePathAt(router, router.views.depthOf(relativeTo)))
      : router.urls.resolve(url, router.url);
    return keepingQuery(router, target, keepQuery);
  }
}
