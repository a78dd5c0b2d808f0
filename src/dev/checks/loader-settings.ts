// Finds a `load-on` or a `max-age` that does not do what it seems to.
import { keysIn } from '../../core/keep-query.js';
import { foldCase } from '../../core/text.js';
import { loaderOwner } from '../../routing/loader.js';
import { settingOf, type Match } from '../../routing/match.js';
import type { Mistake } from '../mistakes.js';
import { didYouMean } from '../spelling.js';

/** `declared` has the query keys of the routes under these too. */
export function* checkLoaderSettings(
  matches: readonly Match[],
  declared: readonly string[],
  router: Element,
): Iterable<Mistake> {
  const fields = matches.flatMap(({ queryFields }) => queryFields);
  for (const match of matches) {
    const { pattern, definition } = match.route;
    const element = definition.tag ?? router;
    const [loadOn, maxAge] = [settingOf(match, 'loadOn') ?? undefined, settingOf(match, 'maxAge')];
    if (!loaderOwner(match) && (loadOn !== undefined || maxAge)) {
      const problem = `of "${pattern}" does nothing, because that route has no loader`;
      const fix = 'Put it on the route that has "load" or "json"';
      yield {
        code: 'invalid-setting',
        text: maxAge ? 'max-age' : 'load-on',
        problem,
        fix,
        element,
      };
    }
    for (const key of typeof loadOn === 'string' || Array.isArray(loadOn) ? keysIn(loadOn) : []) {
      if (fields.some(({ name }) => foldCase(name) === key)) continue;
      const renamed = fields.find(({ property }) => foldCase(property) === key);
      if (!renamed && declared.some((name) => foldCase(name) === key)) continue;
      yield {
        code: 'unknown-value',
        text: key,
        problem: `is in the load-on of "${pattern}", but is no declared query key`,
        fix: renamed
          ? `Write the key in the URL, "${renamed.name}"`
          : (didYouMean(
              key,
              fields.map(({ name }) => name),
            ) ?? `Add it to the route's "query"`),
        element,
      };
    }
  }
}
