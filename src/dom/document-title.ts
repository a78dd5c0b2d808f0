import { pageWide } from './page-wide.js';

/**
 * Returns a title to offer, if there is one at present. The highest rank wins, and then the latest
 * claim.
 */
export type TitleClaim = () => TitleOffer | undefined;

export interface TitleOffer {
  readonly rank: number;
  readonly text: string;
  /** The page's own title, if `text` has a template around it. */
  readonly bare?: string;
}

const claims = /* @__PURE__ */ pageWide('title-claims', new Set<TitleClaim>());
const titles = /* @__PURE__ */ pageWide<{ original?: string; written?: string; bare?: string }>(
  'titles',
  {},
);

/**
 * Gives the document the winning title, or its original one. A title that another script has set
 * stays until the winner changes or `isNewPage` is passed.
 */
export function updateTitle(isNewPage = false): void {
  if (titles.original === undefined) return;
  let best: TitleOffer = { rank: -1, text: titles.original };
  for (const claim of claims) {
    const offer = claim();
    if (offer && offer.rank >= best.rank) best = offer;
  }
  if ((isNewPage || best.text !== titles.written) && document.title !== best.text) {
    document.title = best.text;
  }
  titles.written = best.text;
  titles.bare = best.bare;
}

/** The document's title without any template around it, since a screen reader need not repeat that. */
export function bareTitle(): string {
  // The document has collapsed the spaces in what was written.
  const isOurs = document.title === titles.written?.replace(/[ \t\n\f\r]+/g, ' ').trim();
  return (isOurs && titles.bare) || document.title;
}

export function claimTitle(claim: TitleClaim): void {
  titles.original ??= titles.written = document.title;
  claims.add(claim);
}

export function releaseTitle(claim: TitleClaim): void {
  if (!claims.delete(claim)) return;
  updateTitle();
  if (!claims.size) titles.original = undefined;
}
