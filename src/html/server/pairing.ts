// Decides which child of the old response is which child of the new one.
import { groupBy, type LayoutNode } from '../shared/layout-tree.js';

/** `gap` names the place between two siblings that are paired already. */
type PairKey = (node: LayoutNode, gap: number) => string | undefined;

function byAttribute(name: string): PairKey {
  return ({ sent }) =>
    sent.attributes.has(name) ? `${sent.name} ${sent.attributes.get(name)}` : undefined;
}

/** These pair a group of siblings only if both responses have the same number of them. */
const CERTAIN: PairKey[] = [
  byAttribute('id'),
  byAttribute('name'),
  ({ key }) => key,
  ({ sent }, gap) => gap + sent.name,
];

/** Where siblings were added or removed, these pair the ones that are most alike. */
const ALIKE: PairKey[] = [
  ({ key }, gap) => gap + key,
  ({ sent, contentKey }, gap) => gap + sent.name + contentKey,
  ({ tagKey }, gap) => gap + tagKey,
  ({ sent }, gap) => gap + sent.name,
];

/**
 * Returns the old partner of each new child that has one. Children with the same `anchorOf` are
 * paired first. Text comes last, so that the blanks between elements never displace an element.
 */
export function pairChildren(
  olds: readonly LayoutNode[],
  news: readonly LayoutNode[],
  anchorOf: (node: LayoutNode) => string | undefined,
): Map<LayoutNode, LayoutNode> {
  const pairs = new Map<LayoutNode, LayoutNode>();
  /** The two nodes of a pair have the same number. */
  const numbers = new Map<LayoutNode, number>();

  const pairBy = (keyFor: PairKey, needsEqualCounts: boolean, pairsText = false): void => {
    const [oldGroups, newGroups] = [olds, news].map((siblings) => {
      let gap = 0;
      return groupBy(siblings, (node) => {
        gap = numbers.get(node) ?? gap;
        const isWaiting = !numbers.has(node) && node.sent.name.startsWith('#') === pairsText;
        return isWaiting ? keyFor(node, gap) : undefined;
      });
    });
    for (const [key, group] of newGroups!) {
      const partners = oldGroups!.get(key) ?? [];
      if (needsEqualCounts && partners.length !== group.length) continue;
      partners.slice(0, group.length).forEach((partner, at) => {
        pairs.set(group[at]!, partner);
        numbers.set(partner, pairs.size).set(group[at]!, pairs.size);
      });
    }
  };

  for (const keyFor of [anchorOf, ...CERTAIN]) pairBy(keyFor, true);
  for (const keyFor of ALIKE) pairBy(keyFor, false);
  for (const keyFor of ALIKE) pairBy(keyFor, false, true);
  return pairs;
}
