import { lookUp } from '../../core/values.js';
import { pagesOf, type Scene } from '../../routing/scene.js';
import { displayText } from '../dom/display-text.js';
import type { TitleClaim } from '../dom/document-title.js';
import { titleRank } from './title-rank.js';

/** The innermost route's `pageTitle`, with loaded, route and query values filled in. */
export function routeTitle(scene: Scene | undefined): ReturnType<TitleClaim> {
  const at = scene?.levels.findLastIndex(({ title }) => title) ?? -1;
  if (!scene || at < 0) return undefined;
  const levels = scene.levels.slice(0, at + 1);
  const { title } = levels[at]!;
  const data = Object.fromEntries(levels.flatMap((level) => Object.entries(level.data ?? {})));
  const values = { ...scene.route.query, ...scene.route.params, ...data };
  const text = title!.replace(/\{\{|\}\}|\{([^{}]*)\}/g, (token, name?: string) =>
    name === undefined ? token[0]! : displayText(lookUp(values, name)),
  );
  return { rank: titleRank(pagesOf({ ...scene, levels }).length, 'route'), text: text.trim() };
}
