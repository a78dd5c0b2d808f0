// The keys and values of route definitions, and of what an <app-route> amounts to.
import type { Router } from '../../router/router.js';
import type { RouteDefinition } from '../../routing/route-definition.js';
import type { Mistake } from '../mistakes.js';
import { ROUTE_NAMES } from '../other-routers.js';
import type { ListedRoute } from '../route-list.js';
import { didYouMean } from '../spelling.js';
import { textOf, typeOf, withArticle } from '../wording.js';

type Kind = 'element' | 'function' | 'other';

const KINDS: Record<keyof RouteDefinition, Kind> = {
  path: 'other',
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
  meta: 'other',
  guard: 'function',
  load: 'function',
  notFoundPage: 'element',
  errorPage: 'element',
  navigatingPage: 'element',
};
const KEYS = Object.keys(KINDS);

function tagFor(name: string): string {
  const words = name
    .replace(/\.\w+$/, '')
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
      text: textOf(type),
      problem: `is given as "${setting}", but is no custom element`,
      cure: 'Give a tag or a class that extends HTMLElement. Load code with "import", and wrap a framework\'s component in an element',
    };
  } else if (/\.(m?js|ts|html?)$/i.test(type.trim())) {
    yield {
      ...mistake,
      text: type,
      problem: `is a file, but "${setting}" takes a tag`,
      cure: 'Put the file in "src"',
    };
  } else if (!/^[a-z][^\s<>/]*-[^\s<>/]*$|^none$/i.test(type.trim())) {
    yield {
      ...mistake,
      text: type,
      problem: `is given as "${setting}", but the tag of a custom element is one word with a hyphen`,
      cure: `Give the name that you pass to customElements.define(), such as "${tagFor(type)}"`,
    };
  }
}

/** `owner` names the route or the router in the message. */
export function* checkHook(
  name: string,
  hook: unknown,
  owner: string,
  element: Element,
): Iterable<Mistake> {
  if (hook === undefined || hook === null || typeof hook === 'function') return;
  yield {
    code: name === 'guard' ? 'ignored-guard' : 'invalid-setting',
    text: name,
    problem: `of ${owner} is ${withArticle(typeOf(hook))} and not a function, so it is never called`,
    cure: `Give the function itself, as in ${name}: () => …`,
    element,
  };
}

export function* checkDefinition({ route, template, element }: ListedRoute): Iterable<Mistake> {
  const owner = `the route "${template}"`;
  for (const [key, value] of Object.entries(route)) {
    const kind = Object.hasOwn(KINDS, key) && KINDS[key as keyof RouteDefinition];
    if (kind === 'element') yield* checkElementType(key, value, element);
    if (kind === 'function') yield* checkHook(key, value, owner, element);
    if (kind || route.tag) continue;
    yield {
      code: 'unknown-setting',
      text: key,
      problem: `is no setting of ${owner}`,
      cure:
        ROUTE_NAMES(key) ??
        didYouMean(key, KEYS) ??
        `Put your own data in "meta". A route takes ${KEYS.join(', ')}`,
      element,
    };
  }
  if (route.children && !Array.isArray(route.children)) {
    yield {
      code: 'invalid-setting',
      text: 'children',
      problem: `of ${owner} is not an array`,
      cure: 'Give an array. To add routes later, assign router.routes in "beforeRoute"',
      element,
    };
  }
  if (route.guard && typeof route.redirect === 'string' && !route.children?.length) {
    yield {
      code: 'ignored-guard',
      text: template,
      problem: 'redirects before its guard is asked',
      cure: 'Guard the route that it leads to, or remove "redirect" and let the guard answer with the address',
      element,
    };
  }
}

export function* checkGuardAnswer(
  answer: unknown,
  owner: object,
  router: Router,
): Iterable<Mistake> {
  if (['boolean', 'string', 'undefined'].includes(typeof answer) || answer instanceof URL) return;
  const { path, tag } = owner as Partial<ListedRoute['route']>;
  const name =
    typeof owner === 'function'
      ? `the class ${owner.name}`
      : path === undefined
        ? 'the router'
        : `the route "${path}"`;
  yield {
    code: 'ignored-guard',
    text:
      typeOf(answer) === 'object' || typeof answer !== 'object' ? textOf(answer) : typeOf(answer),
    problem: `is the answer of the guard of ${name}, and lets everyone in`,
    cure: 'Answer true to let the visitor in, false to refuse, or an address as text to redirect',
    element: tag ?? router.element,
  };
}
