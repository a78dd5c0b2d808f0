import type { TitleClaim } from '../../dom/document-title.js';
import type { Router } from '../../router/router.js';
import { titleOf } from '../../routing/match.js';
import type { SourcedPage } from '../../routing/page-source.js';
import { isBoundToUrl } from '../../routing/resolution.js';
import { offerTitle } from './title-offer.js';
import { titleRank } from './title-rank.js';

/** The title of the innermost route that has one. */
export function routeTitle(router: Router): ReturnType<TitleClaim> {
  const resolution = router.current;
  if (!resolution) return undefined;
  const { matches, route } = resolution;
  const at = matches.findLastIndex(({ title }) => title);
  // A page that is bound to its URL and has no title clears the title. Any other page leaves it to the default.
  if (at < 0)
    return isBoundToUrl(resolution) && matches.at(-1)!.title === ''
      ? { rank: 0, text: '' }
      : undefined;
  const depth = matches.slice(0, at + 1).filter(({ page }) => page).length;
  const text = titleOf(matches, at, route.params);
  const {
    page,
    route: { definition },
  } = matches[at]!;
  // A page that is bound to its URL has brought the whole title of a document.
  const isWhole = (page as SourcedPage | undefined)?.isBoundToUrl && !definition.pageTitle;
  return text
    ? offerTitle(isWhole ? undefined : router, titleRank(depth, 'route'), text)
    : undefined;
}
