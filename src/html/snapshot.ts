import { builtIn } from '../dom/built-in.js';
import { BOX_SLOT } from '../dom/moved-content.js';

/** A node as it was at one moment. Unlike a clone, a snapshot loads nothing and runs nothing. */
export interface Snapshot {
  readonly node: Node;
  /** The tag name, or `#text` or `#comment`. */
  readonly name: string;
  readonly attributes: Map<string, string>;
  /** The data of a text or comment, or the markup inside a `<template>`. */
  readonly text: string;
  readonly children: Snapshot[];
}

/** `<section-content>` and `<head-content>` keep their children in a box. */
export function childContainerOf(node: Node): Element {
  const { box } = builtIn(node) as { box?: unknown };
  const isBoxed = box instanceof Element && /-content$/i.test(node.nodeName) && box.firstChild;
  return builtIn(isBoxed ? box : (node as Element));
}

/** The children of `leaveOut` are not recorded. Plain loops are used, because this runs for every node. */
export function snapshotOf(node: Node, leaveOut?: Node | null): Snapshot {
  const element = builtIn(node as Element);
  const attributes = new Map<string, string>();
  for (const name of element.getAttributeNames?.() ?? [])
    attributes.set(name, element.getAttribute(name)!);
  const children: Snapshot[] = [];
  let child: Node | null = node === leaveOut ? null : childContainerOf(node).firstChild;
  for (; child; child = builtIn(child).nextSibling)
    if ((child as Element).slot !== BOX_SLOT) children.push(snapshotOf(child, leaveOut));
  const text = element.nodeValue ?? (node instanceof HTMLTemplateElement ? node.innerHTML : '');
  return { node, name: element.localName ?? element.nodeName, attributes, text, children };
}

let atStart: Snapshot | undefined;

/** The document as it was at the first call, which should come as soon as the parser has finished. */
export function documentAtStart(): Snapshot {
  return (atStart ??= snapshotOf(document.documentElement));
}
