// The attributes of <html> and <body>: what the server sent follows the page, and a script's change stays.
import { writeAttribute } from '../../dom/attributes.js';

/** For `<html>` and `<body>`, the values that may be the server's though its answer has others. */
export type Doubtful = readonly ReadonlyMap<string, string>[];

function rootsOf(source: Document | undefined): (HTMLElement | undefined)[] {
  return [source?.documentElement, source?.body];
}

function followClasses(live: Element, from?: Element, to?: Element): void {
  for (const name of from?.classList ?? [])
    if (!to?.classList.contains(name)) live.classList.remove(name);
  for (const name of to?.classList ?? [])
    if (!from?.classList.contains(name)) live.classList.add(name);
}

function followStyle({ style }: HTMLElement, from?: HTMLElement, to?: HTMLElement): void {
  for (const name of [...(from?.style ?? []), ...(to?.style ?? [])]) {
    if (style.getPropertyValue(name) !== (from?.style.getPropertyValue(name) ?? '')) continue;
    const value = to?.style.getPropertyValue(name) ?? '';
    style.setProperty(name, value, to?.style.getPropertyPriority(name));
  }
}

function copyAttribute(live: Element, name: string, to: Element | undefined): void {
  const attribute = to?.getAttributeNode(name);
  try {
    // As a node, since `setAttribute` may refuse a name such as `@click`.
    if (attribute) live.setAttributeNode(document.importNode(attribute));
    else live.removeAttribute(name);
  } catch {
    // Trusted Types refuse a handler.
  }
}

/** `from` is the answer that the document follows so far, if that is known. */
export function followRoots(from?: Document, to?: Document, doubtful?: Doubtful): void {
  rootsOf(document).forEach((live, at) => {
    const [old, next] = [rootsOf(from)[at], rootsOf(to)[at]];
    for (const name of new Set([old, next].flatMap((root) => root?.getAttributeNames() ?? []))) {
      const [was, is, will] = [old, live, next].map((root) => root?.getAttribute(name) ?? null);
      if (was === will) continue;
      if (is === was) copyAttribute(live!, name, next);
      else if (name === 'class') followClasses(live!, old, next);
      else if (name === 'style') followStyle(live!, old, next);
      else if (is === doubtful?.[at]!.get(name)) copyAttribute(live!, name, next);
    }
  });
}

/** Gives the document the language and direction of the first file that has one. Returns the undo. */
export function lendLanguage(files: readonly Document[]): () => void {
  const root = document.documentElement;
  const undos = ['lang', 'dir'].map((name) => {
    const lent = files.find((file) => file.documentElement.hasAttribute(name));
    if (!lent) return undefined;
    const [original, value] = [root, lent.documentElement].map((each) => each.getAttribute(name));
    writeAttribute(root, name, value);
    return () => root.getAttribute(name) === value && writeAttribute(root, name, original);
  });
  return () => undos.forEach((undo) => undo?.());
}
