// Checks the arguments that scripts pass to the router.
import type { NavigationManager } from '../../router/navigation-manager.js';
import type { NavigateOptions } from '../../router/navigation.js';
import { warnOf, type Mistake } from '../mistakes.js';
import { NAVIGATE_OPTIONS } from '../other-routers.js';
import { didYouMean } from '../spelling.js';
import { textOf } from '../wording.js';
import { checkSyntax } from './paths.js';

const OPTIONS: readonly (keyof NavigateOptions)[] = [
  'replace',
  'state',
  'forceLoad',
  'scroll',
  'focus',
  'ignoreLocks',
  'relativeTo',
  'keepQuery',
];

function* checkNavigateTo(url: unknown, options: unknown, element: Element): Iterable<Mistake> {
  // A `URL`, a `Location` and an `<a>` are all accepted, because they convert to their URL as a
  // string.
  if (typeof url !== 'string' && typeof (url as URL | undefined)?.href !== 'string') {
    yield {
      code: 'foreign-syntax',
      text: textOf(url),
      problem: 'was given to navigateTo(), which takes a URL',
      fix:
        typeof url === 'number'
          ? `Call navigation.go(${url})`
          : 'Pass text, which navigation.href(path, params, query) can build',
      element,
    };
  }
  const mistake = {
    code: 'unknown-setting',
    problem: 'is no option of navigateTo()',
    element,
  } as const;
  const listed = `The options are { ${OPTIONS.join(', ')} }`;
  if (typeof options !== 'object') {
    if (options !== undefined) yield { ...mistake, text: textOf(options), fix: listed };
    return;
  }
  for (const text of Object.keys(options ?? {})) {
    // Our own links pass `link`.
    if ([...OPTIONS, 'link'].includes(text)) continue;
    yield { ...mistake, text, fix: NAVIGATE_OPTIONS(text) ?? didYouMean(text, OPTIONS) ?? listed };
  }
}

/** Makes this one manager check its arguments before it acts on them. */
export function watchCalls(manager: NavigationManager, element: Element): void {
  const { navigateTo, href } = manager;
  manager.navigateTo = (url, options) => {
    warnOf(checkNavigateTo(url, options, element));
    return navigateTo.call(manager, url, options);
  };
  manager.href = ((...args: Parameters<typeof href>) => {
    warnOf(checkSyntax(args[0], element));
    return href.apply(manager, args);
  }) as typeof href;
}
