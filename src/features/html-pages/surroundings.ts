import { editHead, lentElements } from '../../dom/head.js';
import { theFirstPage } from './first-page.js';
import { Placed } from './placed.js';
import { elementsAround, keyOf, kindOf, type SentElement, type Zone } from './sent-elements.js';
import { holdsPageBack } from './stylesheets.js';

interface Item {
  readonly sent: SentElement;
  readonly placed: Placed;
}

/** What one page needs around the view, in its order. */
export interface Plan {
  readonly items: readonly Item[];
  /** It is a whole document's, so the order is its own. A file's fits in with the document's. */
  readonly isWhole: boolean;
}

function groupBy<T>(values: Iterable<T>, keyFor: (value: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const value of values) {
    const key = keyFor(value);
    if (!groups.get(key)?.push(value)) groups.set(key, [value]);
  }
  return groups;
}

/** The live elements, each with its place in the document's order. */
function livePositions(): Map<Element | undefined, number> {
  const lent = lentElements();
  const live = elementsAround(document).filter((element) => !lent.includes(element));
  return new Map(live.map((element, at) => [element, at]));
}

/**
 * The head, and the scripts and styles outside the view. What the server sent follows the page, an
 * element that two pages have is left in place, and what a script made or changed stays.
 */
export class Surroundings {
  readonly #placed = new Set<Placed>();
  readonly #view: () => Element | undefined;

  constructor(view: () => Element | undefined) {
    this.#view = view;
  }

  /** Finds the first page's own elements. Unless its answer `isOriginal`, their tokens may differ. */
  adopt(sent: readonly SentElement[], isOriginal: boolean): Plan {
    const { keysAtStart } = theFirstPage();
    const live = [...editHead(livePositions).keys()] as Element[];
    const candidates = live.filter((element) => keysAtStart.has(element));
    const byKey = groupBy(candidates, (element) => keysAtStart.get(element)!);
    const same = sent.map(({ key }) => byKey.get(key)?.shift());
    const matched = new Set(same);
    const byKind = groupBy(
      candidates.filter((element) => !matched.has(element)),
      kindOf,
    );
    const items = sent.map((each, at) => {
      const element = same[at] ?? byKind.get(kindOf(each.element))?.shift();
      const written = isOriginal || !element ? each.key : keysAtStart.get(element);
      return { sent: each, placed: new Placed(each.key, element, written) };
    });
    for (const { placed } of items) this.#placed.add(placed);
    return { items, isWhole: true };
  }

  /** Decides which elements the document has already. Nothing changes yet. */
  plan(sent: readonly SentElement[], isWhole: boolean): Plan {
    const positions = editHead(livePositions);
    const known = new Set([...this.#placed].map(({ element }) => element));
    const others = [...positions.keys()]
      .filter((element) => !known.has(element))
      .map((element) => new Placed(keyOf(element!, theFirstPage().base), element));
    const present = groupBy([...this.#placed, ...others], ({ key }) => key);

    let lastSheet = -1;
    const items = sent.map((each) => {
      const candidates = present.get(each.key);
      let placed = isWhole ? candidates?.shift() : candidates?.[0];
      const position = positions.get(placed?.element);
      if (isWhole && position !== undefined && holdsPageBack(each.element)) {
        // Moving a stylesheet would unload it, so a second one takes over in the right place.
        if (position < lastSheet && placed!.isServers) placed = undefined;
        else lastSheet = position;
      }
      placed ??= Placed.copyOf(each);
      if (!isWhole) present.set(each.key, [placed]);
      return { sent: each, placed };
    });
    return { items, isWhole };
  }

  /** Loads the plan's stylesheets. They have no effect until it is shown. */
  prepare(plan: Plan): Promise<unknown> | undefined {
    editHead(() => this.#insert(plan, true));
    const loading = plan.items.flatMap(({ placed }) => placed.loading ?? []);
    return loading.length ? Promise.all(loading) : undefined;
  }

  /** Puts a plan's elements in place. */
  show(plan: Plan): void {
    editHead(() => this.#insert(plan, false));
    for (const { placed } of plan.items) placed.apply();
  }

  /** Removes what the server sent and none of these plans needs. */
  keepOnly(plans: readonly Plan[]): void {
    const needed = new Set(plans.flatMap(({ items }) => items.map(({ placed }) => placed)));
    editHead(() => {
      for (const placed of this.#placed) {
        if (needed.has(placed)) continue;
        if (placed.isServers) placed.remove();
        // One that a script has changed is remembered, so that a later page adds no second.
        if (!placed.element?.isConnected) this.#placed.delete(placed);
      }
    });
  }

  #insert({ items, isWhole }: Plan, isAhead: boolean): void {
    const positions = livePositions();
    const order = items.flatMap(({ placed }) => positions.get(placed.element) ?? []);
    const isInOrder = !isWhole || order.every((position, at) => !at || position > order[at - 1]!);
    // Out of order, the stylesheets stay where they are and the rest is arranged around them.
    const stays = ({ placed: { element } }: Item): boolean =>
      positions.has(element) && (isInOrder || holdsPageBack(element!));

    const previous = new Map<Zone, Element>();
    items.forEach((item, at) => {
      const { placed } = item;
      const { element } = placed;
      const { zone } = item.sent;
      if (!stays(item)) {
        const isDue = placed.isOut || (positions.has(element) && placed.isServers);
        if (!isDue || (isAhead && !holdsPageBack(element!))) return;
        if (isAhead) placed.loadAhead(element as HTMLLinkElement);
        if (isWhole && previous.has(zone)) previous.get(zone)!.after(element!);
        else {
          const next = items.slice(at).find((each) => each.sent.zone === zone && stays(each));
          this.#putBefore(next?.placed.element, zone, element!);
        }
        placed.noteWritten();
        this.#placed.add(placed);
      }
      previous.set(zone, element!);
    });
  }

  /** Without `next`, at the end of the zone. */
  #putBefore(next: Element | undefined, zone: Zone, element: Element): void {
    const view = zone === 'before' ? this.#view() : undefined;
    const anchor = next ?? (view?.getRootNode() === document && view);
    if (anchor) anchor.before(element);
    else (zone === 'after' ? document.body : document.head).append(element);
  }
}
