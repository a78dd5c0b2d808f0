import { defineRoute, parseQuery, routerOf } from 'lit-app-router';
import { expectType } from './expect-type.js';

export const { values } = parseQuery('', { page: { type: 'int', default: 1 }, q: 'string' });
expectType<typeof values, { page: number; q?: string }>();

export const route = defineRoute({
  path: '/list',
  name: 'list',
  query: { sort: { default: 'name' } },
  loadOn: ['sort'],
  maxAge: 30,
  async load({ query, parent }) {
    expectType<typeof query.sort, string>();
    return { above: await parent(), sort: query.sort };
  },
});

const { navigation } = routerOf()!;
navigation.hrefFor('any name', { any: 1 });
navigation.navigateTo('..', { relativeTo: document.body, keepQuery: ['q'] });
// @ts-expect-error A selector is no element.
navigation.navigateTo('..', { relativeTo: 'p' });
