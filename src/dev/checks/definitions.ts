// Checks the keys and values of route definitions, including those made from an <app-route>.
import { declaredQuery } from '../../routing/match.js';
import type { RouteDefinition } from '../../routing/route-definition.js';
import type { Mistake } from '../mistakes.js';
import { ROUTE_NAMES } from '../other-routers.js';
import type { ListedRoute } from '../route-list.js';
import { didYouMean } from '../spelling.js';
import { shorten, textOf } from '../wording.js';
import { checkHook } from './hooks.js';

type Kind = 'element' | 'function' | 'other';

const KINDS: Record<
  Exclude<
    keyof RouteDefinition,
    'tag' | 'src' | 'json' | 'jsonUrl' | 'source' | 'content' | 'templateFor'
  >,
  Kind
> = {
  path: 'other',
  name: 'other',
  element: 'element',
  import: 'function',
  redirect: 'other',
  children: 'other',
  query: 'other',
  layout: 'element',
  pageTitle: 'other',
  recreate: 'other',
  preload: 'other',
  keepAlive: 'other',
  loadOn: 'other',
  maxAge: 'other',
  meta: 'other',
  guard: 'function',
  load: 'function',
  notFoundPage: 'element',
  notAuthorizedPage: 'element',
  errorPage: 'element',
  navigatingPage: 'element',
};
const KEYS = Object.keys(KINDS);

function tagFor(name: string): string {
  const words = name
    .replace(/>.*|\.\w+$/s, '')
    .replace(/(?<=[a-z\d])(?=[A-Z])/g, '-')
    .match(/[a-z\d]+/gi) ?? ['my'];
  return (words.length > 1 ? words : [...words, 'page']).join('-').toLowerCase();
}

/** A setting that names a page or a layout. */
export function* checkElementType(
  setting: string,
  type: unknown,
  element: Element,
): Iterable<Mistake> {
  if (!type || (type as CustomElementConstructor).prototype instanceof HTMLElement) return;
  const mistake = { code: 'invalid-setting', element } as const;
  if (typeof type !== 'string') {
    yield {
      ...mistake,
      // An anonymous function is named after the key that it is assigned to, which would read oddly
      // here.
      text: textOf(type) === setting ? shorten(String(type)) : textOf(type),
      problem: `is given as "${setting}", but is no custom element`,
      fix: 'Give a tag or a class that extends HTMLElement. Load code with "import", and wrap a framework\'s component in an element',
    };
  } else if (/\.(m?js|ts|html?)$/i.test(type.trim())) {
    yield {
      ...mistake,
      text: type,
      problem: `is a file, but "${setting}" takes a tag`,
      fix: 'Put the file in "src"',
    };
  } else if (!/^[a-z][^\s<>/]*-[^\s<>/]*$|^none$/i.test(type.trim())) {
    yield {
      ...mistake,
      text: type,
      problem: `is given as "${setting}", but the tag of a custom element is one word with a hyphen`,
      fix: `Give the name that you pass to customElements.define(), such as "${tagFor(type)}"`,
    };
  }
}

export function* checkDefinition({ route, pattern, element }: ListedRoute): Iterable<Mistake> {
  const owner = `the route "${pattern}"`;
  for (const [key, value] of Object.entries(route)) {
    const kind = Object.hasOwn(KINDS, key) && KINDS[key as keyof typeof KINDS];
    if (kind === 'element') yield* checkElementType(key, value, element);
    if (kind === 'function') yield* checkHook(key, value, owner, element);
    if (kind || route.tag) continue;
    yield {
      code: 'unknown-setting',
      text: key,
      problem: `is no setting of ${owner}`,
      fix:
        ROUTE_NAMES(key) ??
        didYouMean(key, KEYS) ??
        `Put your own data in "meta". A route takes ${KEYS.join(', ')}`,
      element,
    };
  }
  for (const { name } of declaredQuery(route, undefined)) {
    if (typeof route.query !== 'string' || !/[\s&?=]/.test(name)) continue;
    yield {
      code: 'invalid-setting',
      text: name,
      problem: `is one query key of ${owner}`,
      fix: 'Put commas between keys, as in query="q, page:int"',
      element,
    };
  }
  if (route.guard && typeof route.redirect === 'string' && !route.children?.length) {
    yield {
      code: 'ignored-guard',
      text: pattern,
      problem: 'redirects before its guard is asked',
      fix: 'Guard the route that it leads to, or remove "redirect" and return the URL from the guard',
      element,
    };
  }
}
