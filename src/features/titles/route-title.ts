import { fillIn } from '../../core/placeholders.js';
import { reach } from '../../core/values.js';
import { mergedData } from '../../routing/matched-route.js';
import type { Resolution } from '../../routing/resolution.js';
import { displayText } from '../../dom/display-text.js';
import type { TitleClaim } from './document-title.js';
import { titleRank } from './title-rank.js';

/** The innermost route's `pageTitle`, with loaded, route and query values filled in. */
export function routeTitle(resolution: Resolution | undefined): ReturnType<TitleClaim> {
  const at = resolution?.matches.findLastIndex(({ title }) => title) ?? -1;
  if (!resolution || at < 0) return undefined;
  const matches = resolution.matches.slice(0, at + 1);
  const { title } = matches[at]!;
  const values = { ...resolution.route.query, ...resolution.route.params, ...mergedData(matches) };
  const text = fillIn(title!, (name) => displayText(reach(values, name)));
  const depth = matches.filter(({ page }) => page).length;
  return { rank: titleRank(depth, 'route'), text: text.trim() };
}
