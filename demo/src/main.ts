import { defineRoute, routerOf } from 'lit-app-router';
import { orders } from './data.js';
import './desk-layout.js';
import * as account from './pages/account.js';
import './pages/missing.js';
import { OrderList } from './pages/order-list.js';
import { OrderNote } from './pages/order-note.js';
import { OrderLine, OrderLines, OrderPage } from './pages/order.js';
import { TodayPage } from './pages/today.js';

const router = routerOf()!;
const findOrder = (id: unknown): (typeof orders)[number] | undefined =>
  orders.find((order) => order.id === id);

router.addPages(TodayPage, OrderList, account);

router.routes = [
  defineRoute({
    path: '/orders/{id:int}',
    element: OrderPage,
    pageTitle: 'Order {id} · Order desk',
    load: ({ params, notFound }) => ({ order: findOrder(params.id) ?? notFound() }),
    children: [
      { path: '', element: OrderLines, load: ({ params }) => ({ order: findOrder(params.id) }) },
      {
        path: 'lines/{lineId:int}',
        element: OrderLine,
        load: ({ params, notFound }) => ({
          line: findOrder(params.id)?.lines.find(({ id }) => id === params.lineId) ?? notFound(),
        }),
      },
      {
        path: 'note',
        element: OrderNote,
        recreate: true,
        load: ({ params }) => ({ order: findOrder(params.id) }),
      },
    ],
  }),
];

document.querySelector('#retry')!.addEventListener('click', () => router.navigation.refresh());
