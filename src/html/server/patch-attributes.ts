// Applies to a live element what has changed in its attributes between two responses.
import { writeClasses } from '../../dom/attributes.js';
import { builtIn } from '../../dom/built-in.js';
import type { LayoutNode } from '../shared/layout-tree.js';

function patchClasses(live: Element, before: string, after: string): void {
  const [from, to] = [before, after].map((text): string[] => text.match(/\S+/g) ?? []);
  writeClasses(
    live,
    from!.filter((name) => !to!.includes(name)),
    false,
  );
  writeClasses(
    live,
    to!.filter((name) => !from!.includes(name)),
    true,
  );
}

/** Parses through an attribute, so that a policy which forbids inline styles still applies. */
function parseStyle(text: string): CSSStyleDeclaration {
  const probe = document.createElement('p');
  if (text) probe.setAttribute('style', text);
  return probe.style;
}

function patchStyle(live: Element, before: string, after: string): void {
  const { style } = builtIn(live as HTMLElement);
  const [from, to] = [parseStyle(before), parseStyle(after)];
  for (const name of [...from, ...to]) {
    if (style.getPropertyValue(name) === from.getPropertyValue(name))
      style.setProperty(name, to.getPropertyValue(name), to.getPropertyPriority(name));
  }
}

function copyAttribute(live: Element, name: string, source: Element): void {
  const attribute = builtIn(source).getAttributeNode(name);
  // The node is copied, because `setAttribute` may refuse a name such as `@click`.
  if (attribute) builtIn(live).setAttributeNode(document.importNode(attribute));
  else builtIn(live).removeAttribute(name);
}

export function changedAttributes(old: LayoutNode, next: LayoutNode): string[] {
  const names = new Set([...old.attributes.keys(), ...next.attributes.keys()]);
  return [...names].filter((name) => old.attributes.get(name) !== next.attributes.get(name));
}

/**
 * The classes and style properties that a script has set always stay. Any other value of a script's
 * stays only if `keepsValue` says so.
 */
export function patchAttributes(
  old: LayoutNode,
  next: LayoutNode,
  keepsValue?: (name: string, value: string | undefined) => boolean,
): void {
  const live = next.live as Element;
  for (const name of changedAttributes(old, next)) {
    const [before, after] = [old, next].map(({ sent }) => sent.attributes.get(name));
    const value = builtIn(live).getAttribute(name) ?? undefined;
    const isChangedByScript = value !== before;
    if (isChangedByScript && name === 'class') patchClasses(live, before ?? '', after ?? '');
    else if (isChangedByScript && name === 'style') patchStyle(live, before ?? '', after ?? '');
    else if (!isChangedByScript || !keepsValue?.(name, value))
      copyAttribute(live, name, next.sent.node as Element);
  }
}
