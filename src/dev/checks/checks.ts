import type { ReactiveElement } from '@lit/reactive-element';
import { builtIn } from '../../dom/built-in.js';
import { afterPageHandlers, listenForSubmit } from '../../dom/events.js';
import { routerOf } from '../../elements/shared/router-of.js';
import { isServerRendered } from '../../html/html-settings.js';
import type { Feature } from '../../router/feature.js';
import type { Navigation } from '../../router/navigation.js';
import type { PageChange } from '../../router/page-change.js';
import type { Router } from '../../router/router.js';
import type { SourcedPage } from '../../routing/page-source.js';
import { loaderOwner } from '../../routing/loader.js';
import { pageClassOf } from '../../routing/match.js';
import type { Resolution } from '../../routing/resolution.js';
import { knownClass } from '../../routing/code-loader.js';
import type { Views } from '../../views/views.js';
import { later, warnOf, type Mistake } from '../mistakes.js';
import { refused } from '../trace.js';
import { listRoutes, valueNames, type ListedRoute } from '../route-list.js';
import { checkFirstUrl } from './first-url.js';
import { checkOurTag } from './attributes.js';
import { checkDefinition } from './definitions.js';
import { DocumentChecks, noteCopy } from './document-checks.js';
import { checkForm } from './links.js';
import { checkLoaderSettings } from './loader-settings.js';
import { checkFeatures } from './missing-features.js';
import {
  checkPathStarts,
  checkMissingFile,
  checkRedirectTarget,
  checkUnnoticedRoute,
} from './not-found.js';
import { checkPageClass } from './page-classes.js';
import { checkPaths, checkRedirect } from './paths.js';
import { checkFileTitle, checkPlaceholders } from './placeholders.js';
import { checkMatch, checkViews, LATE_VIEW_MS } from './rendered-pages.js';
import { checkRouteContent, checkSlots, checkWrappedPage } from './structure.js';
import { checkUnclosed, CLOSABLE_TAGS } from './unclosed.js';
import { checkValueNames, type KnownValues } from './values.js';

const AFTER_CHANGE_MS = 250;

/** Decides when each check runs, and on what. */
export class Checks implements Feature {
  readonly #router: Router;
  readonly #views: Views;
  readonly #document: DocumentChecks;
  #routes: ListedRoute[] = [];
  /** The version of the routes that `#routes` lists. */
  #version: number | undefined;
  /** The routes that have had a warning. That warning also explains why they render nothing. */
  readonly #faulty = new Set<string>();
  #isScheduled = false;
  #hasShown = false;
  #navigation: Navigation | undefined;

  constructor(router: Router, views: Views) {
    this.#router = router;
    this.#views = views;
    this.#document = new DocumentChecks(router, views);
  }

  connected(signal: AbortSignal): void {
    const observer = new MutationObserver(() => this.checkSoon());
    observer.observe(this.#router.element, { childList: true, subtree: true });
    signal.addEventListener('abort', () => observer.disconnect());
    listenForSubmit(window, this.#onSubmit, signal);
  }

  /** Schedules the checks after a change that causes no navigation. */
  checkSoon(): void {
    if (this.#isScheduled || !this.#hasShown) return;
    this.#isScheduled = true;
    later(() => {
      this.#isScheduled = false;
      if (this.#router.running) this.#checkAll();
    }, AFTER_CHANGE_MS);
  }

  started(navigation: Navigation): void {
    this.#navigation = navigation;
    // A mistake in the routes may be the reason that this navigation never ends.
    this.#checkRoutes();
    if (!this.#hasShown)
      warnOf(checkUnclosed(this.#router.element.querySelectorAll(CLOSABLE_TAGS)));
  }

  markupCreated(content: ParentNode): undefined {
    const shown = this.#router.current;
    noteCopy(content);
    warnOf(checkWrappedPage(content));
    warnOf(checkUnclosed(content.querySelectorAll(CLOSABLE_TAGS)));
    if (shown)
      warnOf(checkPlaceholders(content, this.#valuesOf(shown).names, isServerRendered(shown)));
  }

  rendered({ isAutomatic }: PageChange): void {
    const router = this.#router;
    const shown = router.current!;
    if (!router.running) return;
    this.#checkAll();
    const isFirst = !this.#hasShown && isAutomatic;
    this.#hasShown = true;
    const { request, signal, isRedirected } = this.#navigation!;
    const reasons = [
      ...checkUnnoticedRoute(router, shown),
      ...checkPathStarts(router, this.#routes, shown),
    ];
    if (isRedirected && !reasons.length && !this.#faulty.size && shown.status === 'not-found')
      reasons.push(...checkRedirectTarget(router, shown));
    warnOf(reasons);
    if (isFirst && !reasons.length && !this.#faulty.size) warnOf(checkFirstUrl(router, shown));
    // If a guard or `notFound()` has caused the not-found, no file is missing.
    if (shown.status === 'not-found' && !request.notFoundFor && !refused.has(signal))
      warnOf(checkMissingFile(router, shown));
    if (shown.status !== 'found') return;

    warnOf(this.#checkPages(shown));
    later(() => {
      if (router.running && router.current?.matches === shown.matches)
        warnOf(checkViews(shown, this.#views, router.element));
    }, LATE_VIEW_MS);
  }

  readonly #onSubmit = (event: Event): void => {
    const form = event.target as Element;
    afterPageHandlers(event, event.currentTarget!, () => {
      if (!event.defaultPrevented && routerOf(form) === this.#router.element)
        warnOf(checkForm(this.#router, builtIn(form), true));
    });
  };

  #checkAll(): void {
    this.#checkRoutes();
    const { element, current } = this.#router;
    warnOf(checkSlots(element));
    warnOf(checkFeatures(this.#router, this.#routes));
    warnOf(this.#document.check(current?.status === 'found' ? this.#valuesOf(current) : undefined));
  }

  #checkRoutes(): void {
    const { version } = this.#router.routes;
    if (version === this.#version) return;
    this.#version = version;
    this.#routes = listRoutes(this.#router);
    this.#faulty.clear();
    for (const listed of this.#routes) {
      const mistakes = [...this.#checkRoute(listed)];
      if (mistakes.length) this.#faulty.add(listed.pattern);
      warnOf(mistakes);
    }
  }

  *#checkRoute(listed: ListedRoute): Iterable<Mistake> {
    const { route, pattern, element } = listed;
    const type = knownClass(route, this.#router.urls.codeBase);
    yield* checkPaths(listed);
    yield* checkRedirect(listed);
    yield* checkDefinition(listed);
    if (type) yield* checkPageClass(type, element);
    if (!route.tag) return;
    yield* checkOurTag(route.tag as ReactiveElement);
    yield* checkRouteContent(route.tag, pattern, !!(route.element || route.source));
  }

  *#checkPages(shown: Resolution): Iterable<Mistake> {
    const { element } = this.#router;
    const isExplained = shown.matches.some(({ route }) => this.#faulty.has(route.pattern));
    // A router without any view is only used to read the route, so an empty page is no mistake.
    if (!isExplained && this.#views.outletsAt(0).length) yield* checkMatch(shown, element);
    for (const [depth, match] of shown.pages.entries()) {
      const type = pageClassOf(match);
      const page = this.#views.outletsAt(depth)[0]?.pageElements[0];
      if (type) yield* checkPageClass(type, page ?? element, page);
    }
    const known = this.#valuesOf(shown);
    yield* checkLoaderSettings(shown.matches, known.names, element);
    for (const {
      title,
      route: { definition: route },
      page,
    } of shown.matches) {
      const fileTitle = route.src && (page as SourcedPage | undefined)?.title;
      if (title) yield* checkValueNames(title, known, route.tag ?? element);
      if (fileTitle && !route.pageTitle)
        yield* checkFileTitle(fileTitle, known.names, route.tag ?? element);
    }
  }

  #valuesOf({ matches, route }: Resolution): KnownValues {
    const top = matches[0]?.route;
    const declared = top ? valueNames(this.#router, this.#routes, top.pattern) : [];
    return {
      names: [...declared, ...Object.keys({ ...route.params, ...route.query, ...route.data })],
      isOpen: matches.some(loaderOwner),
      keys: [...route.url.searchParams.keys()],
    };
  }
}
