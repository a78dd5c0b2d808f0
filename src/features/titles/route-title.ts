import { titleOf } from '../../routing/matched-route.js';
import type { Resolution } from '../../routing/resolution.js';
import type { TitleClaim } from './document-title.js';
import { titleRank } from './title-rank.js';

/** The title of the innermost route that has one. */
export function routeTitle(resolution: Resolution | undefined): ReturnType<TitleClaim> {
  const at = resolution?.matches.findLastIndex(({ title }) => title) ?? -1;
  if (!resolution || at < 0) return undefined;
  const { matches, route } = resolution;
  const depth = matches.slice(0, at + 1).filter(({ page }) => page).length;
  return { rank: titleRank(depth, 'route'), text: titleOf(matches, at, route.params)! };
}
