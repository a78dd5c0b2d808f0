// First, so that Lit takes over the server's HTML and does not render it again.
import '@lit-labs/ssr-client/lit-element-hydrate-support.js';
import { routerOf } from 'lit-app-router';
import * as pages from './pages.js';

routerOf().addPages(pages);
