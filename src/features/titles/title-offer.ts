import type { TitleOffer } from '../../dom/document-title.js';
import type { Router } from '../../router/router.js';

/** Offers a page's own title, inside the router's template if it has one. */
export function offerTitle(router: Router | undefined, rank: number, bare: string): TitleOffer {
  const wrapped = router?.emit('wrapTitle', bare).find(Boolean) as string | undefined;
  return { rank, text: wrapped ?? bare, bare };
}
