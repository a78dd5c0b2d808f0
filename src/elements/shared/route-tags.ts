import { RouterError, warnOnce } from '../../core/errors.js';
import type { DeclaredRoute } from '../../routing/route-definition.js';

/** An `<app-route>`, as far as its router knows it. */
type RouteTag = HTMLElement &
  Omit<DeclaredRoute, 'path' | 'children' | 'content' | 'import'> & { readonly path?: string };

function toRoute(tag: RouteTag, children: DeclaredRoute[]): DeclaredRoute {
  return {
    path: tag.path?.trim() as string,
    element: tag.element || undefined,
    src: tag.src?.trim(),
    query: tag.query,
    layout: tag.layout || undefined,
    pageTitle: tag.pageTitle,
    redirect: tag.redirect?.trim(),
    recreate: tag.recreate,
    guard: tag.guard,
    load: tag.load,
    children,
    // Looked up late, since a framework may add it after the tag.
    get content() {
      return tag.querySelector<HTMLTemplateElement>(':scope>template');
    },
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
      : !child.matches('template,script') && !child.querySelector(tag.localName);
  return !tag.nextSibling && [...tag.children].some(isStray);
}

/** The `<app-route>` tags that follow one router. */
export class RouteTags {
  readonly #tags = new Set<Element>();
  readonly onChange: () => void;

  constructor(onChange: () => void) {
    this.onChange = onChange;
  }

  has(node: Node | null): boolean {
    return this.#tags.has(node as Element);
  }

  add(tag: RouteTag): void {
    this.#tags.add(tag);
    this.onChange();
  }

  delete(tag: RouteTag): void {
    this.#tags.delete(tag);
    this.onChange();
  }

  /** The tags as a tree of routes: those in `router` in source order, then any others. */
  toRoutes(router: Element): DeclaredRoute[] {
    const tags = this.#tags;
    const inside = [...router.querySelectorAll('*')].filter((element) => tags.has(element));
    const ordered = [...new Set([...inside, ...tags])] as RouteTag[];
    const topLevel: DeclaredRoute[] = [];
    const childrenOf = new Map<Element | null, DeclaredRoute[]>(ordered.map((tag) => [tag, []]));

    for (const tag of ordered) {
      let parent = tag.parentElement;
      while (parent && !tags.has(parent)) parent = parent.parentElement;
      (childrenOf.get(parent) ?? topLevel).push(toRoute(tag, childrenOf.get(tag)!));
    }

    const unclosed = ordered.find((tag) => looksUnclosed(tag, tags));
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
