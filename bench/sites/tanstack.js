import {
  createRootRoute,
  createRoute,
  createRouter,
  lazyRouteComponent,
  Link,
  Outlet,
  RouterProvider,
} from '@tanstack/react-router';
import { createElement as h, Fragment } from 'react';
import { createRoot } from 'react-dom/client';
import { dataFor } from './shared.js';

const root = createRootRoute({
  component: () => h(Fragment, null, h(Link, { to: '/item' }, 'Item'), h(Outlet)),
});
const route = (path, load) =>
  createRoute({
    getParentRoute: () => root,
    path,
    loader: () => dataFor(path),
    component: lazyRouteComponent(load),
  });
const router = createRouter({
  routeTree: root.addChildren([
    route('/', () => import('./tanstack-page.js?home')),
    route('/item', () => import('./tanstack-page.js?item')),
  ]),
  defaultPreload: 'intent',
});
createRoot(document.body.appendChild(document.createElement('div'))).render(
  h(RouterProvider, { router }),
);
