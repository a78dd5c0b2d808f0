import { copyForHead, displacedElements, editHead, lentElements } from '../../dom/head.js';
import { BOX_SLOT } from '../../dom/moved-content.js';
import type { Feature } from '../../router/feature.js';
import type { Router } from '../../router/router.js';
import type { Navigation } from '../../router/navigation.js';
import { documentAtStart, snapshotOf } from '../snapshot.js';
import { firstPage } from './first-page.js';
import { IN_BODY, IN_HEAD, type HtmlPage } from './html-page.js';
import { groupBy, keyOf, toTree } from './layout-tree.js';
import { liveNodeFor } from './scripts.js';
import { blocksRendering, loadEarly, type EarlyStylesheet } from '../../dom/stylesheets.js';

/** The live element that stands for one that the server sent, with one page or with several. */
export interface HeadItem {
  /** The key of the element as it was sent. */
  readonly key: string;
  /** Missing if a script has removed the first page's element. */
  readonly element: Element | undefined;
  /** The element's key as we left it. Missing if a script made the element. */
  writtenKey?: string;
  /** The element is waiting to be inserted. */
  isNew?: boolean;
  early?: EarlyStylesheet;
}

/** What one page needs outside the view, in its order. */
export interface HeadPlan {
  readonly entries: readonly { readonly sent: Element; readonly item: HeadItem }[];
  /** A server-rendered page decides the order. A file's elements are added to what is there. */
  readonly isDocument: boolean;
}

/** Equal for two elements of which one may be a later version of the other. */
function kindOf(element: Element): string {
  const names = ['name', 'property', 'http-equiv', 'rel', 'type', 'id'];
  return [element.localName, ...names.map((name) => element.getAttribute(name))].join();
}

/** The live elements that a page may need, each with its place in document order. */
function livePositions(): Map<Element | undefined, number> {
  const lent = new Set(lentElements());
  const selector = `${IN_HEAD},body ${IN_BODY}:not(route-view *,[slot=${BOX_SLOT}] *)`;
  const live = [...document.querySelectorAll(selector)].filter((element) => !lent.has(element));
  return new Map(live.map((element, at) => [element, at]));
}

function elementOf({ element }: HeadItem): Element | undefined {
  return element && liveNodeFor(element);
}

/** Whether the server sent the element, and no script has changed it since. */
function isUnchanged({ element, writtenKey }: HeadItem): boolean {
  return !!element && keyOf(element, firstPage().base) === writtenKey;
}

/**
 * Updates the head for each page. An element that two pages have is left in place, and so is one
 * that a script has made or changed.
 */
export class HeadMerge implements Feature {
  readonly #router: Router;
  readonly #items = new Set<HeadItem>();
  /** The plans in use: those of rendered pages by their owner, and those of a navigation by its signal. */
  readonly #plans = new Map<object, readonly HeadPlan[]>();

  constructor(router: Router) {
    this.#router = router;
  }

  /** Finds the live elements of the first page. Unless `copy` is the original, its tokens may differ. */
  adopt(owner: object, copy: HtmlPage, isOriginal: boolean): void {
    const { base } = firstPage();
    const head = documentAtStart().children.find(({ name }) => name === 'head');
    // By the time of the snapshot, a `<head-content>` may have displaced some of the server's elements.
    const byNode = new Map(
      [...displacedElements().map((each) => snapshotOf(each)), ...(head?.children ?? [])].map(
        (each) => [each.node, each],
      ),
    );
    for (const lent of lentElements()) byNode.delete(lent);
    const seen = [...byNode.values()]
      .filter(({ node }) => node instanceof Element)
      .map((each) => ({ element: each.node as Element, key: toTree(each, { base }).key }));
    const sent = copy.headElements.filter((element) => element.matches('head > *'));
    const keys = sent.map((element) => keyOf(element, base));
    const byKey = groupBy(seen, ({ key }) => key);
    const equal = keys.map((key) => byKey.get(key)?.shift());
    const byKind = groupBy([...byKey.values()].flat(), ({ element }) => kindOf(element));
    const entries = sent.map((each, at) => {
      const live = equal[at] ?? byKind.get(kindOf(each))?.shift();
      const key = keys[at]!;
      const item = { key, element: live?.element, writtenKey: isOriginal ? key : live?.key };
      this.#items.add(item);
      return { sent: each, item };
    });
    this.#plans.set(owner, [{ entries, isDocument: true }]);
  }

  /** Works out which of the page's elements the document has already. Nothing changes yet. */
  plan({ headElements, base, isBoundToUrl: isDocument, view }: HtmlPage): HeadPlan {
    const positions = editHead(livePositions);
    const known = new Set([...this.#items].map(elementOf));
    const others = ([...positions.keys()] as Element[])
      // The layout patch may remove an element of the body, so a page cannot count on that one.
      .filter((element) => !known.has(element) && (!view || element.matches('head > *')))
      .map((element): HeadItem => ({ key: keyOf(element, firstPage().base), element }));
    const present = groupBy([...this.#items, ...others], ({ key }) => key);

    let lastSheet = -1;
    const entries = headElements.map((sent) => {
      const key = keyOf(sent, base);
      let item = isDocument ? present.get(key)?.shift() : present.get(key)?.[0];
      const position = positions.get(item?.element);
      if (isDocument && position !== undefined && blocksRendering(sent)) {
        // Moving a stylesheet would unload it, so a second one takes over in the right place.
        if (position < lastSheet && isUnchanged(item!)) item = undefined;
        else lastSheet = position;
      }
      item ??= { key, element: copyForHead(sent), isNew: true };
      if (!isDocument) present.set(key, [item]);
      return { sent, item };
    });
    return { entries, isDocument };
  }

  /** Loads the plan's stylesheets, and keeps them until the navigation ends. They have no effect yet. */
  prepare(plan: HeadPlan, signal: AbortSignal): Promise<void>[] {
    this.#plans.set(signal, [...(this.#plans.get(signal) ?? []), plan]);
    editHead(() => this.#insert(plan, true));
    return plan.entries.flatMap(({ item }) => item.early?.loading ?? []);
  }

  /** Puts these plans into effect, in place of the ones that `owner` had before. */
  apply(owner: object, plans: readonly HeadPlan[]): void {
    this.#plans.set(owner, plans);
    for (const plan of plans) {
      editHead(() => this.#insert(plan, false));
      for (const { item } of plan.entries.filter(({ item }) => item.early)) {
        item.early!.switchOn();
        item.early = undefined;
        item.writtenKey = keyOf(item.element!, firstPage().base);
      }
    }
    this.#removeUnused();
  }

  ended({ signal }: Navigation): void {
    if (this.#plans.delete(signal)) this.#removeUnused();
  }

  #removeUnused(): void {
    const entries = [...this.#plans.values()].flat().flatMap(({ entries }) => entries);
    const needed = new Set(entries.map(({ item }) => item));
    const metas = new Set(entries.map(({ sent }) => sent.matches('meta[name]') && kindOf(sent)));
    editHead(() => {
      for (const item of this.#items) {
        if (needed.has(item)) continue;
        const element = elementOf(item);
        // A token must not be there twice, even if a script has changed the old one.
        if (element && (isUnchanged(item) || metas.has(kindOf(element)))) {
          element.remove();
          item.isNew = true;
        }
        // An element that a script has changed is remembered, so that a later page adds no second.
        if (!element?.isConnected) this.#items.delete(item);
      }
    });
  }

  #insert({ entries, isDocument }: HeadPlan, isEarly: boolean): void {
    const positions = livePositions();
    const order = entries.flatMap(({ item }) => positions.get(elementOf(item)) ?? []);
    const isInOrder =
      !isDocument || order.every((position, at) => !at || position > order[at - 1]!);
    // If the order differs, the stylesheets stay where they are and the rest is arranged around them.
    const isKept = (element: Element | undefined): boolean =>
      positions.has(element) && (isInOrder || blocksRendering(element!));
    const view = this.#router.views.outletsAt(0)[0]?.view;
    const inHead = groupBy(entries, ({ sent }) => `${!isDocument || sent.matches('head > *')}`);

    for (const [isHead, group] of inHead) {
      let previous: Element | undefined;
      for (const [at, { item }] of group.entries()) {
        const element = elementOf(item)!;
        if (!isKept(element)) {
          const mustPlace = item.isNew || (positions.has(element) && isUnchanged(item));
          if (!mustPlace || (isEarly && !blocksRendering(element))) continue;
          if (isEarly) item.early ??= loadEarly(element);
          const isAfterPrevious = isDocument && previous;
          const next =
            !isAfterPrevious &&
            group
              .slice(at)
              .map(({ item }) => elementOf(item))
              .find(isKept);
          if (isAfterPrevious) previous!.after(element);
          else if (next) next.before(element);
          else if (isHead === 'false' && view?.getRootNode() === document) view.before(element);
          else document.head.append(element);
          item.isNew = false;
          item.writtenKey = keyOf(item.element!, firstPage().base);
          this.#items.add(item);
        }
        previous = element;
      }
    }
  }
}
