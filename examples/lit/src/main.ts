import 'lit-app-router/slim.js';
import 'lit-app-router/features/preloading.js';
import 'lit-app-router/route-view.js';
import 'lit-app-router/nav-link.js';
import 'lit-app-router/focus-on-navigate.js';
import { routerOf } from 'lit-app-router/classes';
import { HomePage } from './home-page.js';

const router = routerOf()!;
router.addPages(HomePage);
router.routes = [
  { path: '/orders/{orderId:int}', element: 'order-page', import: () => import('./order-page.js') },
];
