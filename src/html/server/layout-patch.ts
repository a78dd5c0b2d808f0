// Updates the live layout from the difference between two responses. What is equal in both is not
// touched, so it keeps its state and whatever scripts have done to it.
import { BRAND } from '../../dom/brand.js';
import { builtIn } from '../../dom/built-in.js';
import { BOX_SLOT } from '../../dom/moved-content.js';
import { controlsOf } from '../shared/fields.js';
import { isPost, recordOf } from '../shared/identity.js';
import { flatten, permanentIdOf, withAncestors, type LayoutNode } from '../shared/layout-tree.js';
import { childContainerOf } from '../snapshot.js';
import { mayHoldState } from './form-state.js';
import { inheritLiveNodes, type Layout } from './layout.js';
import { findReplacement, isOverwritten, liveOf } from './live-nodes.js';
import { pairChildren } from './pairing.js';
import { changedAttributes, patchAttributes } from './patch-attributes.js';

/** These attributes say how an element looks. Any other may say which record it stands for. */
const PRESENTATIONAL = /^(class|style|hidden|open|aria-.*)$/;
/** These elements read their content once, so new content needs a new element. */
const READS_CONTENT_ONCE = /^(script|style|template|textarea|select|audio|video|object)$/;

/** The child of `parent` that is `node`, or that a script has wrapped around it. */
function childAround(parent: Element, node: Node | undefined): Node | undefined {
  const above = builtIn(node)?.parentNode ?? undefined;
  return above === parent.valueOf() ? node : above && childAround(parent, above);
}

function insertAfter(parent: Element, previous: Node | undefined, node: Node): void {
  const next = previous ? builtIn(previous).nextSibling : parent.firstChild;
  // `moveBefore` keeps the focus, playing media and the documents in frames.
  const { insertBefore, moveBefore = insertBefore } = Element.prototype as Node & {
    moveBefore?: Node['insertBefore'];
  };
  const isLive = builtIn(node).isConnected && builtIn(node).ownerDocument === document;
  (isLive ? moveBefore : insertBefore).call(parent.valueOf(), node, next);
}

/** What a `<section-content>` has moved into an outlet belongs to its page, and so it stays. */
function removeChildren(parent: Element): void {
  for (const child of [...parent.childNodes] as Element[])
    if (child.slot !== BOX_SLOT) builtIn(child).remove();
}

/** What a POST or a morph adds to a patch. */
export interface PatchOptions {
  /** The old nodes that are replaced even if they are equal, because a script has altered them. */
  readonly altered?: readonly LayoutNode[];
  readonly focus?: FocusPaths;
}

/** The focused element's node and its ancestors in both layouts, innermost first. */
export interface FocusPaths {
  readonly before: readonly LayoutNode[];
  readonly after: readonly LayoutNode[];
  /** The visitor may be typing, and moving the field would interrupt an input method. */
  readonly isTyping: boolean;
}

export type PatchAdvice = (old: Layout, next: Layout) => PatchOptions;

/** The constructor only plans, so that the router can still choose a full page load. */
export class LayoutPatch {
  readonly next: Layout;
  /** The nodes of the new response that will be inserted, each with its descendants. */
  readonly inserted = new Set<Node>();
  /** Once the patch is applied: the controls that have stayed in a form which differs in the response. */
  readonly changedControls: Element[] = [];
  readonly #old: Layout;
  readonly #steps: (() => void)[] = [];
  readonly #lastSteps: (() => void)[] = [];
  /** By `id`, the old nodes of the `router-permanent` elements that both responses have. */
  readonly #permanents: Map<string | undefined, LayoutNode>;
  /** In a morph: the nodes of both responses that lead down to the focused element. */
  readonly #focusPath: Set<LayoutNode>;
  /** That element's old and new node. */
  readonly #focused: { before?: LayoutNode; after?: LayoutNode };
  /** The focused element's ancestors are updated in place too, whatever their attributes. */
  readonly #isTyping: boolean;
  readonly #altered: Set<LayoutNode>;
  readonly #aroundAltered: Set<LayoutNode>;

  constructor(old: Layout, next: Layout, advice?: PatchAdvice) {
    const { focus, altered: nodes } = advice?.(old, next) ?? {};
    this.#old = old;
    this.next = next;
    const altered = (this.#altered = new Set(nodes));
    this.#aroundAltered = withAncestors(old.body, (node) => altered.has(node));
    const keepsFocus = focus && !focus.before.some((node) => altered.has(node));
    const { before = [], after = [] } = keepsFocus ? focus : {};
    this.#focusPath = new Set([...before, ...after]);
    this.#focused = { before: before[0], after: after[0] };
    this.#isTyping = !!focus?.isTyping;
    const ids = new Set(next.body.permanents.map(({ sent }) => permanentIdOf(sent)));
    const permanents = old.body.permanents.map((each) => [permanentIdOf(each.sent), each] as const);
    this.#permanents = new Map(permanents.filter(([id]) => ids.has(id)));

    for (const [at, root] of (['html', 'body'] as const).entries()) {
      next[root].live = old[root].live;
      // A theme or a language that a script has chosen outlives the page.
      const keepsValue = (name: string, value: string | undefined): boolean =>
        !old.rootsAtStart || value !== old.rootsAtStart[at]!.attributes.get(name);
      this.#steps.push(() => patchAttributes(old[root], next[root], keepsValue));
    }
    this.#updateChildren(old.body, next.body);
  }

  apply(): void {
    for (const step of [...this.#steps, ...this.#lastSteps]) step();

    const { forms, nodes } = this.next;
    const oldForms = new Set([...this.#old.forms].map(([{ key }, fields]) => key + fields));
    const isSame = (form: LayoutNode): boolean =>
      !form.holdsView && oldForms.has(form.key + forms.get(form));
    const sameIds = new Set(
      [...forms.keys()].filter(isSame).map(({ attributes }) => attributes.get('id')),
    );
    for (const node of nodes) {
      // A field may also name a form that is in the view, and so is always a new one.
      const owner = node.attributes.get('form');
      const live = (owner ? !sameIds.has(owner) : forms.has(node) && !isSame(node)) && liveOf(node);
      if (!live || live === node.sent.node) continue;
      this.changedControls.push(...(owner ? [live] : controlsOf(live as HTMLFormElement)));
    }
  }

  /** Names what must be kept inside this node: the view, a permanent element or the focused one. */
  readonly #anchorOf = (node: LayoutNode): string | undefined => {
    const { sent, holdsView, permanents } = node;
    if (holdsView) return 'view';
    const id = permanents
      .map((each) => permanentIdOf(each.sent))
      .find((each) => this.#permanents.has(each));
    if (id) return `${sent.name}#${id}`;
    return this.#focusPath.has(node) ? `${sent.name}:focus` : undefined;
  };

  /** The old node of a permanent or focused element, which is kept wherever the response puts it. */
  #keptFor(next: LayoutNode): LayoutNode | undefined {
    const { before, after } = this.#focused;
    return next === after ? before : this.#permanents.get(permanentIdOf(next.sent));
  }

  #isKept(old: LayoutNode): boolean {
    return old === this.#focused.before || this.#permanents.has(permanentIdOf(old.sent));
  }

  #canReuse(old: LayoutNode, next: LayoutNode): boolean {
    const live = liveOf(old);
    if (this.#altered.has(old)) return false;
    if (old.key === next.key || next.holdsView) return true;
    if (!live || permanentIdOf(old.sent) || permanentIdOf(next.sent)) return false;
    const anchor = this.#anchorOf(next);
    const holdsFocus = anchor?.endsWith(':focus');
    if (BRAND in live || next === this.#focused.after || (anchor && !holdsFocus)) return true;
    const isOtherRecord = isPost(live) && recordOf(flatten(old)) !== recordOf(flatten(next));
    if (isOtherRecord && mayHoldState(old, this.#old)) return false;
    if (holdsFocus && this.#isTyping) return true;
    const hasOtherContent =
      READS_CONTENT_ONCE.test(next.sent.name) && old.contentKey !== next.contentKey;
    return (
      !hasOtherContent && changedAttributes(old, next).every((name) => PRESENTATIONAL.test(name))
    );
  }

  #update(old: LayoutNode, next: LayoutNode): void {
    // Two equal nodes may still differ in where the focused element is.
    const holdsFocus = this.#focusPath.has(old) || this.#focusPath.has(next);
    if (old.key === next.key && !holdsFocus && !this.#aroundAltered.has(old))
      return inheritLiveNodes(old, next);
    const live = (next.live = old.live!) as Node & { requestUpdate?(): void };
    if (live instanceof CharacterData)
      return void this.#steps.push(() => (live.data = next.sent.text));
    this.#steps.push(() => patchAttributes(old, next));
    this.#updateChildren(old, next);
    // A <nav-link> must find a link of the author's that has been replaced.
    if (BRAND in live) this.#steps.push(() => live.requestUpdate!());
  }

  #create(next: LayoutNode): void {
    const { node } = next.sent;
    if (!this.#anchorOf(next)) {
      for (const each of flatten(next)) each.live = each.sent.node;
      return void this.inserted.add(node);
    }
    // A kept element moves in here, so this one is inserted empty and filled afterwards.
    next.live = node;
    this.#steps.unshift(() => builtIn(node as Element).replaceChildren());
    this.#updateChildren({ ...next, children: [] }, next);
  }

  #remove(old: LayoutNode | undefined): void {
    if (!old) return;
    const remove = (): void => {
      const kept = new Set(
        flatten(old)
          .filter((each) => this.#isKept(each))
          .flatMap((each) => flatten(each)),
      );
      // A script may have moved a descendant elsewhere, as many do with dialogs.
      for (const each of flatten(old)) if (!kept.has(each)) builtIn(liveOf(each))?.remove();
    };
    // A kept element must move out before the element around it goes.
    if (!this.#anchorOf(old)) this.#steps.push(remove);
    else if (!this.#isKept(old)) this.#lastSteps.push(remove);
  }

  #replacesAllChildren(old: LayoutNode, next: LayoutNode): boolean {
    if (old.contentKey === next.contentKey) return false;
    // An outlet holds messages, and a new one must show even if a script has hidden the last.
    if (old.sent.name === 'section-outlet') return !this.#anchorOf(old) && !this.#anchorOf(next);
    return isOverwritten(old);
  }

  #updateChildren(old: LayoutNode, next: LayoutNode): void {
    const parent = (): Element => childContainerOf(old.live!);
    old.children.forEach(findReplacement);
    const startsOver = this.#replacesAllChildren(old, next);
    if (startsOver) this.#steps.push(() => removeChildren(parent()));
    const olds = startsOver ? [] : old.children;
    const pairs = pairChildren(olds, next.children, this.#anchorOf);
    const partners = new Set(pairs.values());
    for (const child of olds) if (!partners.has(child)) this.#remove(child);

    // The child around the view never moves. Others move if they are out of order with it or each other.
    const positions = new Map<LayoutNode | undefined, number>(olds.map((each, at) => [each, at]));
    const pivot =
      next.children.find((each) => each.holdsView) ?? next.children.find(this.#anchorOf);
    let limit = positions.get(pairs.get(pivot!)) ?? Infinity;
    let lastPosition = -1;
    let previous: Node | undefined;

    for (const child of next.children) {
      const paired = pairs.get(child);
      const partner = this.#keptFor(child) ?? (paired && this.#isKept(paired) ? undefined : paired);
      const position = positions.get(partner) ?? -1;
      const isInOrder = position > lastPosition && position <= limit;
      const isReused = !!partner && this.#canReuse(partner, child);
      if (isInOrder) lastPosition = position;
      if (child === pivot) limit = Infinity;

      this.#steps.push(() => {
        const node = isReused ? liveOf(child) : child.live!;
        const replaced = !isReused && isInOrder && !this.#anchorOf(partner!) && liveOf(partner!);
        if (replaced) builtIn(replaced).replaceWith(node!);
        else if (node && !(isReused && isInOrder)) insertAfter(parent(), previous, node);
        previous = childAround(parent(), node) ?? previous;
      });
      if (partner !== paired || !isReused) this.#remove(paired);
      if (isReused) this.#update(partner, child);
      else this.#create(child);
    }
  }
}
