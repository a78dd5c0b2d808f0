import { defineRoute, routerOf, type RouteDefinition, type RoutePath } from 'lit-app-router';
import { expectType } from '../expect-type.js';

const { navigation } = routerOf()!;
declare const fromPlugins: RouteDefinition[];

const account = defineRoute({
  path: ['/account', '/me/'],
  guard: () => navigation.href('/sign-in'),
  children: [{ path: 'keys', query: 'q, page : int, tag:guid[] as tags' }],
});

const routes = [
  { path: '/', element: 'home-page', guard: () => navigation.href('/sign-in') },
  defineRoute({
    path: '/orders/{id:int}',
    name: 'order',
    query: { copies: 'int', tags: { name: 'tag', type: 'string[]' } },
    guard: ({ params }) => params.id > 0 || navigation.href('/orders/{id:int}', { id: 1 }),
    async load({ params, query }) {
      return { next: navigation.href('/orders/{id:int}', params, { copies: query.copies }) };
    },
    children: [
      { path: '', query: { open: 'bool' } },
      {
        path: 'delivery',
        name: 'delivery',
        load: ({ redirect }) => redirect(navigation.href('/')),
      },
      { path: '/receipts/{id:int}', query: { copies: 'bool' } },
      defineRoute({
        path: 'lines/{line:int}',
        load: ({ params }) => ({
          back: navigation.href('/receipts/{id:int}', { id: params.line }),
        }),
      }),
    ],
  }),
  account,
  ...fromPlugins,
] as const satisfies readonly RouteDefinition[];

declare module 'lit-app-router' {
  interface Register {
    routes: typeof routes;
    paths: '/sign-in' | '/help/{topic}';
    names: { help: '/help/{topic}' };
  }
}

routerOf()!.routes = routes;

expectType<
  RoutePath,
  | '/'
  | `/orders/{id:int}${'' | '/delivery' | '/lines/{line:int}'}`
  | '/receipts/{id:int}'
  | `${'/account' | '/me'}/keys`
  | '/account'
  | '/me/'
  | '/sign-in'
  | '/help/{topic}'
>();

navigation.href('/orders/{id:int}/delivery', { id: 7 }, { copies: 2, tag: ['a'], other: true });
navigation.href('/orders/{id:int}', { id: 7 }, { copies: null, tag: 'a', open: true });
navigation.href('/receipts/{id:int}', { id: 7 }, { copies: true });
navigation.href('/me/keys', {}, { q: 'a', page: 2, tag: [] });
navigation.href('/help/{topic}', { topic: 'a' }, { any: 1 });
navigation.navigateTo('any/text');
navigation.hrefFor('order', { id: 7 }, { copies: 2 });
navigation.hrefFor('delivery');
navigation.hrefFor('help', { topic: 'a' });

// @ts-expect-error No route has that name.
navigation.hrefFor('orders');
// @ts-expect-error The value is no number.
navigation.hrefFor('delivery', { id: '7' });
// @ts-expect-error The query value is no number.
navigation.hrefFor('order', { id: 7 }, { copies: 'two' });

// @ts-expect-error There is no such route.
navigation.href('/order/{id:int}', { id: 7 });
// @ts-expect-error A child's own path is no full pattern.
navigation.href('delivery');
// @ts-expect-error The values are missing.
navigation.href('/help/{topic}');
// @ts-expect-error A value is missing.
navigation.href('/orders/{id:int}/lines/{line:int}', { id: 7 });
// @ts-expect-error The value is no number.
navigation.href('/orders/{id:int}', { id: '7' });
// @ts-expect-error The query value is no number.
navigation.href('/orders/{id:int}', { id: 7 }, { copies: 'two' });
// @ts-expect-error Nor is it for a child.
navigation.href('/orders/{id:int}/delivery', { id: 7 }, { copies: 'two' });
// @ts-expect-error The key of the index route counts.
navigation.href('/orders/{id:int}', { id: 7 }, { open: 1 });
// @ts-expect-error A key goes by its name in the URL.
navigation.href('/orders/{id:int}', { id: 7 }, { tag: [1] });
// @ts-expect-error Keys that are declared as text count too.
navigation.href('/account/keys', {}, { page: '2' });
