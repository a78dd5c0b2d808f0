import { RouterError, warnOnce } from '../../core/errors.js';
import { flag, keyword } from '../../core/keywords.js';
import { builtIn, matches } from '../../dom/built-in.js';
import type { PageSource } from '../../routing/page-source.js';
import type { RouteDefinition } from '../../routing/route-definition.js';

/** The properties of an `<app-route>` that become a route definition. */
type RouteTag = HTMLElement &
  Omit<RouteDefinition, 'path' | 'children' | 'content' | 'import' | 'maxAge'> & {
    readonly path?: string;
    readonly pageSource?: PageSource;
    readonly maxAge?: number | string;
    readonly jsonUrlFor?: RouteDefinition['jsonUrl'];
    readonly loader?: RouteDefinition['load'];
  };

/**
 * Vue sets `''` where the app has `null`. So an empty redirect, to the home page, counts only as an
 * attribute.
 */
function redirectOf(tag: RouteTag): string | undefined {
  const { redirect } = tag;
  if (typeof redirect !== 'string') return redirect;
  return redirect || tag.hasAttribute('redirect') ? redirect.trim() : undefined;
}

function templateIn(
  tag: Element,
  isSlot: (slot: string) => boolean,
): HTMLTemplateElement | undefined {
  return [...tag.children].find(
    (child): child is HTMLTemplateElement =>
      child.localName === 'template' && isSlot(keyword(child.getAttribute('slot'))),
  );
}

/**
 * A bare `data-private` becomes `true`. As an empty string it would be falsy, and a guard would let
 * the visitor in.
 */
function dataOf({ dataset }: HTMLElement): Record<string, string | true> {
  return Object.fromEntries(Object.entries(dataset).map(([key, text]) => [key, text || true]));
}

function toRoute(tag: RouteTag, children: RouteDefinition[]): RouteDefinition {
  return {
    tag,
    path: tag.path?.trim() as string,
    name: tag.name?.trim() || undefined,
    element: tag.element || undefined,
    src: tag.src?.trim(),
    source: tag.pageSource,
    query: tag.query,
    layout: tag.layout || undefined,
    pageTitle: tag.pageTitle,
    redirect: redirectOf(tag),
    recreate: flag(tag.recreate),
    preload: flag(tag.preload),
    keepAlive: flag(tag.keepAlive),
    loadOn: tag.loadOn,
    maxAge: tag.maxAge as number | undefined,
    guard: tag.guard,
    json: tag.json,
    jsonUrl: tag.jsonUrlFor,
    load: tag.loader,
    children,
    notFoundPage: tag.notFoundPage,
    notAuthorizedPage: tag.notAuthorizedPage,
    errorPage: tag.errorPage,
    navigatingPage: tag.navigatingPage,
    // These are getters, because a framework may add attributes and templates after the tag.
    get meta() {
      return { ...dataOf(tag), ...tag.meta };
    },
    get content() {
      return templateIn(tag, (slot) => !/^(not-found|not-authorized|error|navigating)$/.test(slot));
    },
    templateFor: (kind) => templateIn(tag, (slot) => slot === kind),
  };
}

/**
 * HTML ignores the slash in `<app-route />`. The tag then holds all that follows it, up to the end
 * of its parent: content that is no route, or routes that are not written as children.
 */
function looksUnclosed(tag: RouteTag, all: ReadonlySet<Element>): boolean {
  const isStray = (child: Element): boolean =>
    all.has(child)
      ? !!(child as RouteTag).path?.trim().startsWith('/')
      : !matches(child, 'template,script') && !builtIn(child).querySelector(tag.localName);
  return !tag.nextSibling && [...tag.children].some(isStray);
}

/** The `<app-route>` tags that follow one router. */
export class RouteTags {
  readonly #tags = new Set<Element>();
  readonly #onChange: () => void;
  /** The routes as they were last read. They are kept as long as tags are only appended after `#last`. */
  #routes: RouteDefinition[] | undefined;
  #last: Element | undefined;
  readonly #appended = new Set<RouteTag>();
  /** A tag's metadata and templates are not properties, so Lit does not report their changes. */
  readonly #observer = new MutationObserver((records) => {
    const isSetting = ({ attributeName, addedNodes, removedNodes }: MutationRecord): boolean =>
      !!attributeName?.startsWith('data-') ||
      [...addedNodes, ...removedNodes].some(({ nodeName }) => nodeName === 'TEMPLATE');
    if (records.some(isSetting)) this.#onChange();
  });

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  has(node: Node | null): boolean {
    return this.#tags.has(node as Element);
  }

  add(tag: RouteTag): void {
    this.#tags.add(tag);
    this.#observer.observe(tag, { attributes: true, childList: true });
    if (this.#last && this.#last === tag.previousElementSibling)
      this.#appended.add((this.#last = tag));
    else if (this.#appended.has(this.#last as RouteTag) && this.#last!.contains(tag))
      this.#appended.add(tag);
    this.noteChange(tag);
  }

  delete(tag: RouteTag): void {
    this.#tags.delete(tag);
    this.#appended.delete(tag);
    this.noteChange(tag);
  }

  noteChange(tag: RouteTag): void {
    if (!this.#appended.has(tag)) this.#routes = undefined;
    this.#onChange();
  }

  /** The tags as a tree of routes: those in `router` in source order, then any others. */
  toRoutes(router: Element): RouteDefinition[] {
    const tags = this.#tags;
    if (this.#routes) {
      this.#routes.push(...this.#toTree([...this.#appended]));
    } else {
      const inside = [...router.querySelectorAll('*')].filter((element) => tags.has(element));
      const ordered = [...new Set([...inside, ...tags])] as RouteTag[];
      this.#routes = this.#toTree(ordered);
      this.#last = ordered.findLast((tag) => !this.#parentOf(tag));
    }
    this.#appended.clear();
    return this.#routes;
  }

  #parentOf(element: Element): Element | null {
    const { parentElement } = builtIn(element);
    return !parentElement || this.#tags.has(parentElement)
      ? parentElement
      : this.#parentOf(parentElement);
  }

  #toTree(ordered: RouteTag[]): RouteDefinition[] {
    const topLevel: RouteDefinition[] = [];
    const childrenOf = new Map<Element | null, RouteDefinition[]>(ordered.map((tag) => [tag, []]));

    for (const tag of ordered) {
      (childrenOf.get(this.#parentOf(tag)) ?? topLevel).push(toRoute(tag, childrenOf.get(tag)!));
    }

    const unclosed = ordered.find((tag) => looksUnclosed(tag, this.#tags));
    if (unclosed) {
      warnOnce(
        new RouterError(
          'unclosed-route',
          String(unclosed.path),
          'seems to have swallowed what follows it',
          'Close <app-route> with </app-route>, not />, and put its content in a <template>',
        ),
      );
    }
    return topLevel;
  }
}
