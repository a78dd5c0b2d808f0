import { routerOf } from '../../dist/index.js';
import { dataFor } from './shared.js';

document.body.innerHTML =
  '<app-router prefetch><a href="/item">Item</a><route-view slot="found"></route-view></app-router>';
const settings = { preload: true, keepAlive: true, load: ({ url }) => dataFor(url.pathname) };
routerOf().routes = [
  { path: '/', import: () => import('./ours-page.js?home'), ...settings },
  { path: '/item', import: () => import('./ours-page.js?item'), ...settings },
];
