import { decoratedQueryOf, type PageClass } from '../../routing/page-class.js';
import { bindings } from '../../views/page-binding.js';
import type { Mistake } from '../mistakes.js';
import { PAGE_HOOKS } from '../other-routers.js';
import { meant } from '../spelling.js';
import { checkElementType } from './definitions.js';
import { checkHook } from './hooks.js';

const STATICS = [
  'routes',
  'query',
  'layout',
  'pageTitle',
  'recreate',
  'preload',
  'keepAlive',
  'loadOn',
  'maxAge',
  'meta',
  'guard',
  'load',
];
/** These statics resemble ours, but probably belong to the page. */
const OWN_STATICS = ['router', 'loaded', 'created', 'create', 'reload'];

/** The names that a class and its ancestors add to `base`, as statics or on the prototype. */
function namesAbove(base: object, holder: object | null): string[] {
  if (!holder || holder === base) return [];
  return [
    ...Object.getOwnPropertyNames(holder),
    ...namesAbove(base, Object.getPrototypeOf(holder)),
  ];
}

/**
 * Finds hooks and settings that the router will never read. With `page`, its instance fields are
 * checked too.
 */
export function* checkPageClass(
  type: PageClass,
  element: Element,
  page?: Element,
): Iterable<Mistake> {
  const owner = `<${customElements.getName?.(type) ?? type.name}>`;
  const members = [
    ...namesAbove(HTMLElement.prototype, type.prototype),
    ...Object.keys(page ?? {}),
  ];
  const statics = namesAbove(HTMLElement, type);
  const unknown = (text: string, fix: string): Mistake => ({
    code: 'unknown-setting',
    text,
    problem: `of ${owner} is never used by the router`,
    fix,
    element,
  });

  for (const name of [...members, ...statics]) {
    const fix = PAGE_HOOKS(name);
    if (fix) yield unknown(name, fix);
  }
  for (const name of members) {
    if (
      name !== 'routeChanged' &&
      meant(name, ['routeChanged']) &&
      !members.includes('routeChanged')
    ) {
      yield unknown(name, 'Write "routeChanged"');
    }
  }
  for (const name of statics.filter(
    (each) => ![...STATICS, ...OWN_STATICS].includes(each) && each[0] !== '_',
  )) {
    const ours =
      { loader: 'load', title: 'pageTitle', path: 'routes' }[name as 'loader'] ??
      meant(name, STATICS);
    if (typeof ours === 'string' && !(ours in type)) yield unknown(name, `Write "static ${ours}"`);
  }
  if (members.includes('guard') && !type.guard) {
    yield {
      code: 'ignored-guard',
      text: 'guard',
      problem: `of ${owner} is not static, so it is never asked`,
      fix: 'Write "static guard". It runs before the page is made',
      element,
    };
  }
  for (const name of ['guard', 'load'] as const) yield* checkHook(name, type[name], owner, element);
  yield* checkElementType('layout', type.layout, element);
}

/** Finds an element that declares query values, but is in no place where it would get them. */
export function* checkQueryIsFilled(element: Element): Iterable<Mistake> {
  const type = element.constructor as PageClass;
  const declares = !!type.query || !!Object.keys(decoratedQueryOf(type)).length;
  if (!declares || bindings.has(element as HTMLElement)) return;
  yield {
    code: 'unknown-setting',
    text: type.query ? 'static query' : '@fromQuery',
    problem: `of <${element.localName}> is never filled, since that is neither a page nor a layout`,
    fix: 'Give the element a RouteController',
    element,
  };
}
