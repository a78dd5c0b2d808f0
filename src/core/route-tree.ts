import { REFUSED, valueWhenAbsent, type Parameter } from './parameter.js';
import { canBeLeftOut, Rank, readSegment, type Segment } from './segment.js';
import { decode, foldCase } from './text.js';
import { defineValue, type Values } from './values.js';

/** A template as the tree holds it. */
export interface Leaf<T> {
  readonly template: string;
  readonly value: T;
  readonly parameters: readonly Parameter[];
  /** One digit a segment, so that comparing two as text compares their sequences of ranks. */
  readonly ranks: string;
  readonly literalLength: number;
  readonly order: number;
}

export interface Found<T> {
  readonly leaf: Leaf<T>;
  readonly params: Values;
}

/** Negative if `a` beats `b`. */
function compare<T>(a: Leaf<T>, b: Leaf<T>): number {
  if (a.ranks !== b.ranks) return a.ranks < b.ranks ? -1 : 1;
  return b.literalLength - a.literalLength || a.order - b.order;
}

/** Names the first `count` values and fills in the parameters that the path left out. */
function toParams<T>(
  { parameters }: Leaf<T>,
  values: unknown[],
  count: number,
): Values | undefined {
  const params: Values = {};
  for (let index = 0; index < parameters.length; index++) {
    const parameter = parameters[index]!;
    const { name } = parameter;
    const value = index < count ? values[index] : valueWhenAbsent(parameter);
    if (value === REFUSED) return undefined;
    if (value === undefined) continue;
    if (name === '__proto__') defineValue(params, name, value);
    else params[name] = value;
  }
  return params;
}

/** One position in the tree of segments. Templates that start alike share their nodes. */
export class RouteNode<T> {
  /** Children by folded text. */
  #literals: Map<string, RouteNode<T>> | undefined;
  /** Children with parameters, best rank first. */
  readonly #patterns: { segment: Segment; node: RouteNode<T> }[] = [];
  /** The templates for a path that ends here, best first. */
  readonly #leaves: Leaf<T>[] = [];

  insert(leaf: Leaf<T>, segments: readonly Segment[]): void {
    const required = segments.findLastIndex((segment) => !canBeLeftOut(segment)) + 1;
    const nodes: RouteNode<T>[] = [this];
    for (const segment of segments) nodes.push(nodes.at(-1)!.#childFor(segment));
    for (const node of nodes.slice(required)) {
      node.#leaves.push(leaf);
      node.#leaves.sort(compare);
    }
  }

  #childFor(segment: Segment): RouteNode<T> {
    const { key, rank } = segment;
    let node =
      rank === Rank.Literal
        ? this.#literals?.get(key)
        : this.#patterns.find((child) => child.segment.key === key)?.node;
    if (node) return node;

    node = new RouteNode();
    if (rank === Rank.Literal) {
      (this.#literals ??= new Map()).set(key, node);
    } else {
      this.#patterns.push({ segment, node });
      this.#patterns.sort((a, b) => a.segment.rank - b.segment.rank);
    }
    return node;
  }

  /**
   * The best template for the path from `start` on. `values` holds the `count` values read so far.
   * No node is visited twice.
   */
  find(path: string, start: number, values: unknown[], count: number): Found<T> | undefined {
    if (start >= path.length) {
      for (const leaf of this.#leaves) {
        const params = toParams(leaf, values, count);
        if (params) return { leaf, params };
      }
      return undefined;
    }

    let end = path.indexOf('/', start);
    if (end === start) return undefined;
    if (end < 0) end = path.length;
    const text = decode(path.slice(start, end));

    const literal = this.#literals?.get(text) ?? this.#literals?.get(foldCase(text));
    let best = literal?.find(path, end + 1, values, count);
    let bestRank = Rank.Literal;

    for (const { segment, node } of this.#patterns) {
      // Children of one rank all compete, since their later segments decide between them.
      if (best && segment.rank > bestRank) break;
      const takesRest = segment.rank >= Rank.ConstrainedCatchAll;
      if (!readSegment(segment, takesRest ? decode(path.slice(start)) : text, values, count)) {
        continue;
      }
      const next = takesRest ? path.length : end + 1;
      const found = node.find(path, next, values, count + segment.parameters.length);
      if (found && (!best || compare(found.leaf, best.leaf) < 0)) {
        best = found;
        bestRank = segment.rank;
      }
    }
    return best;
  }
}
