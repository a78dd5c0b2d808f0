import { buildPath, defineRoute, parseQuery, routerOf, type RouteParams } from 'lit-app-router';
import { expectType } from './expect-type.js';

declare module 'lit-app-router/core' {
  interface ConstraintTypes {
    sku: { family: string };
  }
}

expectType<RouteParams<'/orders/{id:int}/{tab?}'>, { id: number; tab?: string }>();
expectType<RouteParams<'/{a:long}/{b:BOOL}/{c:datetime}'>, { a: bigint; b: boolean; c: Date }>();
expectType<RouteParams<'/{n:int:min(1)=1}/{**rest}'>, { n: number; rest?: string }>();
expectType<RouteParams<'/{{x}}/{file}.{ext?}'>, { file: string; ext?: string }>();
expectType<RouteParams<'/{code:regex(^(?:a=b){{2}}$)}'>, { code: string }>();
expectType<RouteParams<'/{item:sku}'>, { item: { family: string } }>();

buildPath('/orders/{id:int}/{tab?}', { id: 1 });
buildPath('/{page:int=1}');
// @ts-expect-error The values are missing.
buildPath('/orders/{id:int}');
// @ts-expect-error A required value is missing.
buildPath('/orders/{id:int}/{tab?}', { tab: 'lines' });
// @ts-expect-error The type is wrong.
buildPath('/orders/{id:int}', { id: '1' });
// @ts-expect-error The template has no such name.
buildPath('/orders/{id:int}', { id: 1, other: 2 });

const { navigation } = routerOf()!;
navigation.href('/orders/{id:int}', { id: 1 }, { tags: ['a'] });
navigation.href('/orders', {}, { page: 2 });
// @ts-expect-error The name is misspelt.
navigation.href('/orders/{id:int}', { ID: 1 });
// @ts-expect-error The values are missing.
navigation.href('/orders/{id:int}');

const { values } = parseQuery('', { page: 'int', tags: { name: 'tag', type: 'string[]' } });
expectType<typeof values, { tags: string[]; page?: number }>();
// @ts-expect-error A scalar may be absent.
values.page.toFixed();

defineRoute({
  path: '/orders/{id:int}',
  query: { from: 'datetime' },
  guard: ({ params }) => params.id > 0,
  load: ({ params, query }) => ({
    year: query.from?.getFullYear(),
    // @ts-expect-error The template has no such name.
    tab: params.tab,
  }),
});

// @ts-expect-error `expectType` itself can fail.
expectType<RouteParams<'/{id:int}'>, { id: string }>();
