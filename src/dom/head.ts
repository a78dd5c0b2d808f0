// The document's head, as pages and `<head-content>` share it.

/** What each lender has put in the head, the latest last. */
const loans = new Map<object, readonly Element[]>();
/** The elements that a loan has pushed out, each with the empty text that holds its place. */
let displaced: [element: Element, place: Text][] = [];

/** Names what an element says, if only one answer can count. */
function subjectOf(element: Element): string | undefined {
  if (element.matches('link[rel~="canonical" i]')) return 'canonical';
  const [name, property, media] = ['name', 'property', 'media'].map((each) =>
    element.getAttribute(each)?.toLowerCase(),
  );
  const subject = element.localName === 'meta' && (name ?? property);
  return subject ? `${subject} ${media}` : undefined;
}

export function lentElements(): Element[] {
  return [...loans.values()].flat();
}

/** Runs `edit` on the whole head, with nothing displaced. Then the latest loans win again. */
export function editHead<T>(edit: () => T): T {
  for (const [element, place] of displaced.splice(0)) place.replaceWith(element);
  const result = edit();

  const winners = new Map<string | undefined, readonly Element[]>();
  for (const loan of loans.values()) for (const each of loan) winners.set(subjectOf(each), loan);
  winners.delete(undefined);
  const losers = winners.size ? [...document.head.children] : [];
  displaced = losers
    .filter((element) => winners.get(subjectOf(element))?.includes(element) === false)
    .map((element) => [element, new Text()]);
  for (const [element, place] of displaced) element.replaceWith(place);
  return result;
}

/** Makes `elements` all that `lender` has in the head. Without them, its turn is over. */
export function lendToHead(lender: object, elements?: readonly Element[]): void {
  const old = loans.get(lender);
  if (!old && !elements) return;
  editHead(() => {
    for (const element of old ?? []) if (!elements?.includes(element)) element.remove();
    if (!elements) return void loans.delete(lender);
    loans.set(lender, elements);
    // From the end, so that a new element comes before those of later loans.
    lentElements().reduceRight<Element | null>(
      (next, element) =>
        element.isConnected
          ? element
          : document.head.insertBefore(element, next?.parentNode === document.head ? next : null),
      null,
    );
  });
}

/** A copy for this document. A plain clone would lose a nonce that was set as a property. */
export function copyForHead(element: Element): Element {
  return Object.assign(document.importNode(element, true), {
    nonce: (element as HTMLElement).nonce,
  });
}
