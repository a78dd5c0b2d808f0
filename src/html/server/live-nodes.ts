// Finds the live nodes of a layout, which scripts may have removed, replaced or overwritten.
import { builtIn, matches } from '../../dom/built-in.js';
import type { LayoutNode } from '../shared/layout-tree.js';
import { liveNodeFor } from '../shared/scripts.js';
import { childContainerOf } from '../snapshot.js';

export function liveOf({ live }: LayoutNode): Element | undefined {
  const node = live && liveNodeFor(live as Element);
  return builtIn(node)?.isConnected ? node : undefined;
}

/** A script may have replaced an element with its own version, as htmx does. Its `id` then finds it. */
export function findReplacement(old: LayoutNode): void {
  const id = old.sent.attributes.get('id');
  const found = id && !liveOf(old) && document.getElementById(id);
  if (found && matches(found, `${CSS.escape(old.sent.name)}:not(route-view *)`)) old.live = found;
}

/** Whether a script has put its own content in place of the server's, as `innerHTML` does. */
export function isOverwritten({ live, children, attributes }: LayoutNode): boolean {
  if (!live || children.some(liveOf)) return false;
  // Elements in a container that the server left empty, such as one for toasts, were only added.
  if (!children.length) return !childContainerOf(live).firstElementChild;
  // A script that only dismisses elements leaves the text between them. One that swaps uses an `id`.
  return attributes.has('id') || children.some(({ sent }) => sent.name === '#text');
}
