import { defineRoute, routerOf, type RouteDefinition } from 'lit-app-router';
import './bread-crumbs.js';
import { findLine, orders, readNote } from './data.js';
import './desk-layout.js';
import * as account from './pages/account.js';
import './pages/missing.js';
import { OrderList } from './pages/order-list.js';
import { OrderNote } from './pages/order-note.js';
import { LineFailed, LineMissing, OrderLine, OrderLines, OrderPage } from './pages/order.js';
import { TodayPage } from './pages/today.js';
import { signInGuard } from './sign-in-guard.js';

const router = routerOf()!;

const order = defineRoute({
  path: '{orderId:int}',
  name: 'order',
  element: OrderPage,
  pageTitle: 'Order {orderId}',
  errorPage: LineFailed,
  notFoundPage: LineMissing,
  load: ({ params, notFound }) => ({
    order: orders.find(({ id }) => id === params.orderId) ?? notFound(),
  }),
  children: [
    { path: '', element: OrderLines, load: ({ parent }) => parent() },
    {
      path: 'lines/{lineId:int}',
      element: OrderLine,
      pageTitle: '{line.product}',
      maxAge: 60,
      load: async ({ params, notFound }) => ({
        line: (await findLine(params.orderId, params.lineId)) ?? notFound(),
      }),
    },
    {
      path: 'note',
      element: OrderNote,
      pageTitle: 'Delivery note',
      recreate: true,
      load: ({ params }) => ({ note: readNote(params.orderId) }),
    },
  ],
});

const routes = [
  { path: '/orders', pageTitle: 'Orders', children: [order] },
] as const satisfies readonly RouteDefinition[];

declare module 'lit-app-router' {
  interface Register {
    routes: typeof routes;
    /** The routes of classes and tags. */
    paths: '/' | '/reports' | '/settings' | '/sign-in';
  }
}

router.addPages(TodayPage, OrderList, account);
router.routes = routes;
router.guard = signInGuard;

// Back from another document can restore this one from memory, with a user or a note that has changed since.
addEventListener('pageshow', ({ persisted }) => persisted && router.navigation.refresh());

const progress = document.querySelector('#progress')!;
router.addEventListener('navigation-start', () => progress.classList.add('running'));
router.addEventListener('navigation-end', () => progress.classList.remove('running'));

// The order's error page has said it already.
router.addEventListener(
  'navigation-error',
  (event) => event.route?.matches.length && event.preventDefault(),
);
document.querySelector('#retry')!.addEventListener('click', () => router.navigation.refresh());
