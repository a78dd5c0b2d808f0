import { routerOf } from 'lit-app-router';
import { HomePage } from './home-page.js';

const router = routerOf()!;
router.addPages(HomePage);
router.routes = [
  { path: '/orders/{orderId:int}', element: 'order-page', import: () => import('./order-page.js') },
];
