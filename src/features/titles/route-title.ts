import { titleOf } from '../../routing/match.js';
import { isBoundToUrl, type Resolution } from '../../routing/resolution.js';
import type { TitleClaim } from './document-title.js';
import { titleRank } from './title-rank.js';

/** The title of the innermost route that has one. */
export function routeTitle(resolution: Resolution | undefined): ReturnType<TitleClaim> {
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
  return text ? { rank: titleRank(depth, 'route'), text } : undefined;
}
