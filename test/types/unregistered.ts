import { defineRoute, routerOf, type RouteDefinition, type RoutePath } from 'lit-app-router';
import { expectType } from './expect-type.js';

export const route = defineRoute({ path: '/a', children: [{ path: 'b' }] });
expectType<typeof route, RouteDefinition>();
expectType<RoutePath, string>();
const { navigation } = routerOf()!;
navigation.href(location.pathname, { any: 1 }, { other: 'text' });
defineRoute<'/a', { page: 'int' }>({ path: '/a', query: { page: 'int' } });
// @ts-expect-error A guard's answer is checked.
defineRoute({ path: '/', guard: () => 7 });

/** A generic caller can pass its arguments on. */
export function link<Pattern extends string>(
  ...args: Parameters<typeof navigation.href<Pattern>>
): string {
  return navigation.href<Pattern>(...args);
}
