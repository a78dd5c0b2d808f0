import type { ReactiveElement } from '@lit/reactive-element';
import { haveSameValues, isSame } from '../core/values.js';
import { builtIn } from '../dom/built-in.js';
import type { Router } from '../router/router.js';
import { layoutsOf } from '../routing/element-types.js';
import type { SourcedPage } from '../routing/page-source.js';
import type { Match } from '../routing/match.js';
import type { Resolution } from '../routing/resolution.js';
import type { RouteData } from '../routing/route-data.js';
import type { ElementType } from '../routing/route-definition.js';
import { LayoutPlace, removeChanged } from './layout-place.js';
import { bindingOf, bindQuery, type PageBinding } from './page-binding.js';

/** What an outlet needs of its `<route-view>`. */
type View = HTMLElement & { readonly defaultLayout?: ElementType };

type Page = HTMLElement & { routeChanged?(route: RouteData): void };

/** Is called when a page of markup is reused, with the names of its parameters that have changed. */
export type MarkupUpdate = (newParams: readonly string[]) => void;

/** A page that has been created. It can be removed from one outlet and put back into another. */
export interface MountedPage {
  /** Absent for a page of markup. */
  binding?: PageBinding;
  /** The top-level nodes of a page of markup, while that is out of the document. */
  nodes?: Node[];
  markupUpdates?: unknown[];
  isAway?: boolean;
}

export function copyOf(template: HTMLTemplateElement): DocumentFragment {
  // A framework that builds a `<template>` by DOM calls leaves its `content` empty.
  const { childNodes } = template.content.hasChildNodes() ? template.content : template;
  const fragment = new DocumentFragment();
  for (const node of childNodes) fragment.append(document.importNode(node, true));
  return fragment;
}

/** Lit's `updateComplete` stays rejected after an old failure, which must not fail this navigation. */
function renderOf({ updateComplete, isUpdatePending }: Partial<ReactiveElement>): unknown {
  return isUpdatePending === false ? updateComplete?.catch(() => {}) : updateComplete;
}

/** Renders the page at its depth, and that page's layouts, into one `<route-view>`. */
export class Outlet {
  readonly view: View;
  depth = 0;
  /** Settles when the latest fill has rendered. */
  rendered: Promise<void> | undefined;
  /** Whether the latest resolution brought a new page or new parameters. */
  isFresh = false;

  mounted: MountedPage = {};
  /** The layouts around the page, outermost first. */
  readonly places: LayoutPlace[] = [];

  #resolution: Resolution | undefined;
  #matched: Match | undefined;
  /** Whether the view's children may still be the ones that the server rendered. */
  #mayAdopt = true;
  #removePending: (() => void) | undefined;

  constructor(view: View) {
    this.view = view;
  }

  /** The page's element, or a template's top-level elements. */
  get pageElements(): Element[] {
    if (!this.#matched) return [];
    const { binding } = this.mounted;
    return binding ? [binding.page] : this.#content.filter((node) => node instanceof Element);
  }

  get #content(): Node[] {
    return this.places.at(-1)?.content ?? [...this.view.childNodes];
  }

  get #container(): HTMLElement {
    return this.places.at(-1)?.container ?? this.view;
  }

  /** Whether `resolution` reuses the page that is rendered. */
  keeps(resolution: Resolution | undefined): boolean {
    const old = this.#matched;
    const match = resolution?.pages[this.depth];
    const page = (match?.page as SourcedPage | undefined)?.updates ?? match?.page;
    if (!old || (old.page !== page && old.page !== match?.page) || match!.mounted?.isAway)
      return false;
    const isSamePlace =
      haveSameValues(old.params, match!.params) && old.route.pattern === match!.route.pattern;
    return isSamePlace || !(match!.recreate || old.recreate || old.isKeptAlive);
  }

  /** Removes the page unless `resolution` reuses it, so that the old page never sees the next route. */
  release(resolution: Resolution | undefined): void {
    this.removePending();
    const old = this.#matched;
    const match = resolution?.pages[this.depth];
    const isReused = this.keeps(resolution);
    this.isFresh = !isReused || !haveSameValues(old!.params, match!.params) || !!match!.boundary;
    if (!old || isReused) return;
    const { mounted } = this;
    mounted.isAway = true;
    if (!mounted.binding) mounted.nodes = this.#content;
    for (const node of mounted.nodes ?? [mounted.binding!.page]) builtIn(node as Element).remove();
    this.mounted = {};
    this.#resolution = this.#matched = undefined;
  }

  /** Whether pending content is in the view. */
  get isCovered(): boolean {
    return !!this.#removePending;
  }

  /** If there is no page yet, places these layouts for good, so that the coming page reuses them. */
  prepareLayouts(types: readonly CustomElementConstructor[], router: Router): void {
    if (!this.#matched) this.#placeLayouts(types, router);
  }

  /** Notes that pending content is in the view, until `remove` is called. */
  cover(remove: () => void): void {
    this.#mayAdopt = false;
    this.#removePending = remove;
  }

  removePending(): void {
    this.#removePending?.();
    this.#removePending = undefined;
  }

  /** Renders the router's current page. With `force`, does so even if it is rendered already. */
  fill(router: Router, force = false): void {
    const resolution = router.current!;
    const isNewRoute = resolution !== this.#resolution;
    if (!isNewRoute && !force) return;
    this.release(resolution);
    this.#resolution = resolution;
    this.rendered = this.#render(router, resolution, isNewRoute).catch((thrown) =>
      router.renderError(thrown, resolution, this.depth),
    );
  }

  async #render(router: Router, resolution: Resolution, isNewRoute: boolean): Promise<void> {
    const match = resolution.pages[this.depth];
    let types = layoutsOf(match && (match.layout ?? this.view.defaultLayout));
    // This happens only for a view that connected late. For the others, the pipeline has waited.
    if (types instanceof Promise) {
      types = await types;
      if (resolution !== this.#resolution) return;
    }

    const old = this.#matched;
    const isReused = !!old;
    const earlier = match?.mounted;
    if (earlier?.isAway) (this.mounted = earlier).isAway = false;
    const nodes = this.mounted.binding ? [] : this.#content;
    this.#placeLayouts(types, router);
    this.#matched = match;

    if (typeof match?.page === 'function') {
      const page = this.#placePage(match.page, match === old ? undefined : match);
      if (isReused && isNewRoute) page.routeChanged?.(resolution.route);
    } else if (match?.page) {
      const newParams = Object.keys({ ...old?.params, ...match.params }).filter(
        (name) => old && !isSame(old.params[name], match.params[name]),
      );
      this.#placeMarkup(match.page, nodes, router, newParams);
    } else {
      this.#dropServerContent();
    }

    const elements = [...this.places.map(({ layout }) => layout), ...this.pageElements];
    await Promise.all(elements.map(renderOf));
  }

  #placeLayouts(types: readonly CustomElementConstructor[], { current }: Router): void {
    const places = this.places;
    removeChanged(places, types);
    types.forEach((type, at) => {
      const layout = places[at]?.layout ?? this.#adoptOrCreate(type);
      bindQuery(layout, current?.url);
      if (places[at]) return;
      this.#insert(layout);
      places.push(new LayoutPlace(layout, this.#mayAdopt));
    });
  }

  /** Without `values`, as after a change of fragment, the page keeps those that it has. */
  #placePage(type: CustomElementConstructor, values: Match | undefined): Page {
    const binding = (this.mounted.binding ??= bindingOf(this.#adoptOrCreate(type)));
    binding.isRouted = true;
    this.#mayAdopt = false;
    if (values) binding.apply(values);
    this.#insert(binding.page);
    return binding.page;
  }

  /** `present` are the nodes that were in the view: those of a reused page, or the server's. */
  #placeMarkup(
    page: HTMLTemplateElement | SourcedPage,
    present: Node[],
    router: Router,
    newParams: string[],
  ): void {
    const { mounted } = this;
    const container = this.#container;
    let nodes = mounted.nodes ?? present;
    if (mounted.markupUpdates) {
      for (const update of mounted.markupUpdates) (update as MarkupUpdate | undefined)?.(newParams);
    } else {
      const content = 'take' in page ? page.take() : copyOf(page);
      if (content) this.#dropServerContent();
      mounted.markupUpdates = router.emit('markupCreated', content ?? container);
      // If the server rendered the page inside a layout that was adopted, it is in place already.
      nodes = content ? [content] : this.view.contains(present[0] ?? null) ? [] : present;
    }
    this.#mayAdopt = false;
    mounted.nodes = undefined;
    if (builtIn(nodes[0])?.parentNode !== container) this.#append(...nodes);
  }

  #adoptOrCreate(type: CustomElementConstructor): HTMLElement {
    const candidates = this.#mayAdopt ? [...this.#container.children] : [];
    const adopted = candidates.find((child) => child.constructor === type);
    if (!adopted) this.#dropServerContent();
    return (adopted as HTMLElement | undefined) ?? new type();
  }

  #dropServerContent(): void {
    if (this.#mayAdopt) this.#container.replaceChildren();
    this.#mayAdopt = false;
  }

  #append(...nodes: Node[]): void {
    (this.places.at(-1) ?? this.view).append(...nodes);
  }

  #insert(element: HTMLElement): void {
    if (element.parentNode !== this.#container) this.#append(element);
    // Lit's hydration waits for this, so that it sees the same properties as the server did.
    element.removeAttribute('defer-hydration');
  }
}
