// First, so that Lit takes over the server's HTML and does not render it again.
import '@lit-labs/ssr-client/lit-element-hydrate-support.js';
import 'lit-app-router/app-router.js';
import 'lit-app-router/route-view.js';
import 'lit-app-router/nav-link.js';
import 'lit-app-router/focus-on-navigate.js';
import { routerOf } from 'lit-app-router/classes';
import * as pages from './pages.js';

routerOf().addPages(pages);
