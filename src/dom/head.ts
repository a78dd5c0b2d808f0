// HTML pages and `<head-content>` share the document's head. Each lends it elements, and takes them
// back later.
import { pageWide } from './page-wide.js';

/** The elements that each owner has lent to the head. The latest owner comes last. */
const loans = /* @__PURE__ */ pageWide('loans', new Map<object, readonly Element[]>());
/** The lent elements that are in the head, or displaced from it. */
const inserted = /* @__PURE__ */ pageWide('lent', new Set<Element>());
/** The elements that a lent one has displaced, each with an empty text node that holds its place. */
const displaced = /* @__PURE__ */ pageWide<[element: Element, place: Text][]>('displaced', []);

/** Names what an element describes, if the head should have only one element for that. */
function subjectOf(element: Element): string | undefined {
  if (element.matches('link[rel~="canonical" i]')) return 'canonical';
  const [name, property, media] = ['name', 'property', 'media'].map((each) =>
    element.getAttribute(each)?.toLowerCase(),
  );
  const subject = element.localName === 'meta' && (name ?? property);
  return subject ? `${subject} ${media}` : undefined;
}

export function lentElements(): Element[] {
  return [...new Set([...loans.values()].flat())];
}

export function displacedElements(): Element[] {
  return displaced.map(([element]) => element);
}

/**
 * Runs `edit` while all displaced elements are back in the head. Afterwards the latest loans displace
 * them again.
 */
export function editHead<T>(edit: () => T): T {
  for (const [element, place] of displaced.splice(0)) place.replaceWith(element);
  const result = edit();

  const winners = new Map<string | undefined, readonly Element[]>();
  for (const loan of loans.values()) for (const each of loan) winners.set(subjectOf(each), loan);
  winners.delete(undefined);
  const losers = winners.size ? [...document.head.children] : [];
  for (const element of losers)
    if (winners.get(subjectOf(element))?.includes(element) === false)
      displaced.push([element, new Text()]);
  for (const [element, place] of displaced) element.replaceWith(place);
  return result;
}

/** Makes `elements` all that `lender` has in the head, from the next `updateHead()` on. */
export function lendToHead(lender: object, elements?: readonly Element[]): void {
  if (elements) loans.set(lender, elements);
  else loans.delete(lender);
}

/** Applies all changes to the loans in one pass. Several lenders may lend the same element. */
export function updateHead(): void {
  const lent = new Set(lentElements());
  if (!lent.size && !inserted.size) return;
  editHead(() => {
    for (const element of inserted)
      if (!lent.has(element) && inserted.delete(element)) element.remove();
    // The loops run from the end, so that an element comes before those of later loans.
    let next: Element | null = null;
    for (const loan of [...loans.values()].reverse()) {
      for (const element of [...loan].reverse()) {
        // A link that is moved loads again, so only the order within its own loan counts for it.
        const isFree = !next || (element.localName === 'link' && element === loan.at(-1));
        const isInOrder =
          element.isConnected &&
          (isFree || element.compareDocumentPosition(next!) & Node.DOCUMENT_POSITION_FOLLOWING);
        // The latest loan that has an element decides where it goes.
        if (lent.delete(element) && !isInOrder)
          document.head.insertBefore(element, next?.parentNode === document.head ? next : null);
        inserted.add((next = element));
      }
    }
  });
}

/**
 * These `<meta>` tags stay in force after they are removed. This disables the ones under `root`, and
 * must be called before they connect.
 */
export function disarmLastingMetas(root: Element | DocumentFragment): void {
  const lasting =
    'meta:is([name="referrer" i],[http-equiv="content-security-policy" i],[http-equiv="refresh" i][content])';
  const own = root instanceof HTMLMetaElement && root.matches(lasting) ? [root] : [];
  for (const meta of [...own, ...root.querySelectorAll(lasting)]) {
    const name = meta.hasAttribute('http-equiv') ? 'http-equiv' : 'name';
    meta.setAttribute('router-refused', `${name}="${meta.getAttribute(name)}"`);
    meta.removeAttribute(name);
  }
}

/** Copies an element into this document. A plain clone would lose a nonce that was set as a property. */
export function copyForHead(element: Element): Element {
  return Object.assign(document.importNode(element, true), {
    nonce: (element as HTMLElement).nonce,
  });
}
