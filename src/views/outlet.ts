import type { ReactiveElement } from 'lit';
import { haveSameValues } from '../core/values.js';
import { layoutsOf } from '../routing/element-types.js';
import type { MatchedRoute } from '../routing/matched-route.js';
import type { RouteData } from '../routing/route-data.js';
import { pagesOf, type Resolution } from '../routing/resolution.js';
import type { RouteView } from '../elements/route-view.js';
import type { Stage } from '../elements/stage/stage.js';
import { PageBinding } from './page-binding.js';

/** Where an element stands: under which router, and inside how many views. */
export interface Place {
  readonly stage: Stage;
  readonly depth: number;
  /** The innermost of those views. */
  readonly outlet?: Outlet;
}

type Page = HTMLElement & { routeChanged?(route: RouteData): void };

function instantiate(template: HTMLTemplateElement): Node {
  // A framework that builds a `<template>` by DOM calls leaves its `content` empty.
  const { childNodes } = template.content.hasChildNodes() ? template.content : template;
  const fragment = new DocumentFragment();
  for (const node of childNodes) fragment.append(document.importNode(node, true));
  return fragment;
}

/** Keeps one `<route-view>`'s layouts and page in step with its level of the resolution. */
export class Outlet {
  readonly view: RouteView;
  depth = 0;
  /** Settles when the latest fill has rendered. */
  rendered: Promise<void> | undefined;
  /** Whether the latest resolution brought a new page or new parameters. */
  isFresh = false;

  #resolution: Resolution | undefined;
  #level: MatchedRoute | undefined;
  #layouts: HTMLElement[] = [];
  /** Absent for a `<template>`. */
  #binding: PageBinding | undefined;
  /** Whether the view's children may still be the server's. */
  #mayAdopt = true;

  constructor(view: RouteView) {
    this.view = view;
  }

  /** The page's element, or a template's top-level elements. */
  get pageElements(): Element[] {
    if (!this.#level) return [];
    return this.#binding ? [this.#binding.page] : [...this.#container.children];
  }

  get #container(): HTMLElement {
    return this.#layouts.at(-1) ?? this.view;
  }

  /** Removes the page unless `resolution` keeps it, so that a leaving page never sees the next route. */
  release(resolution: Resolution | undefined): void {
    const old = this.#level;
    const level = pagesOf(resolution)[this.depth];
    const hasNewParams = !old || !level || !haveSameValues(old.params, level.params);
    const isKept = old?.page === level?.page && !(hasNewParams && level?.recreate);
    this.isFresh = hasNewParams || !isKept;
    if (!old || isKept) return;
    if (this.#binding) this.#binding.page.remove();
    else this.#container.replaceChildren();
    this.#resolution = this.#level = this.#binding = undefined;
  }

  /** Shows this view's level of the stage's resolution. `force` does so even if that has not changed. */
  fill(stage: Stage, force = false): void {
    const { resolution } = stage;
    if (!resolution || (resolution === this.#resolution && !force)) return;
    const isNewResolution = resolution !== this.#resolution;
    this.release(resolution);
    this.#resolution = resolution;
    this.rendered = this.#render(resolution, isNewResolution).catch((error) =>
      stage.fail(error, resolution),
    );
  }

  async #render(resolution: Resolution, isNewResolution: boolean): Promise<void> {
    const level = pagesOf(resolution)[this.depth];
    let types = layoutsOf(level && (level.layout ?? this.view.defaultLayout));
    // Only for a view that came late: the pipeline waits for the layouts of those that it knows.
    if (types instanceof Promise) {
      types = await types;
      if (resolution !== this.#resolution) return;
    }

    const isKept = !!this.#level;
    const keptNodes = isKept && !this.#binding ? [...this.#container.childNodes] : undefined;
    this.#placeLayouts(types);
    this.#level = level;

    if (typeof level?.page === 'function') {
      const page = this.#placePage(level, level.page);
      if (isKept && isNewResolution) page.routeChanged?.(resolution.route);
    } else if (level?.page && keptNodes?.[0]?.parentNode !== this.#container) {
      this.#dropServerContent();
      this.#container.append(...(keptNodes ?? [instantiate(level.page)]));
    } else {
      this.#dropServerContent();
    }

    const elements = [...this.#layouts, ...this.pageElements];
    await Promise.all(elements.map((each) => (each as Partial<ReactiveElement>).updateComplete));
  }

  #placeLayouts(types: readonly CustomElementConstructor[]): void {
    const layouts = this.#layouts;
    const firstChange = layouts.findIndex((layout, at) => layout.constructor !== types[at]);
    if (firstChange >= 0) layouts.splice(firstChange)[0]!.remove();
    for (const type of types.slice(layouts.length)) {
      const layout = this.#adoptOrCreate(type);
      this.#insert(layout);
      layouts.push(layout);
    }
  }

  #placePage({ params, query, data }: MatchedRoute, type: CustomElementConstructor): Page {
    const binding = (this.#binding ??= new PageBinding(this.#adoptOrCreate(type)));
    this.#mayAdopt = false;
    binding.apply([query, params, data ?? {}].flatMap((values) => Object.entries(values)));
    this.#insert(binding.page);
    return binding.page;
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

  #insert(element: HTMLElement): void {
    if (element.parentNode !== this.#container) this.#container.append(element);
    // Lit's hydration waits for this, so that it sees the same properties as the server did.
    element.removeAttribute('defer-hydration');
  }
}
