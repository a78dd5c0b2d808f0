import { html as serverHtml, render } from '@lit-labs/ssr';
import { collectResult } from '@lit-labs/ssr/lib/render-result.js';
import express from 'express';
import { html, nothing } from 'lit';
import { RouteTable } from 'lit-app-router/core';
import { HomePage, OrderPage } from './pages.js';

// `defer-hydration` makes a page wait until <route-view> has set the same properties.
const table = new RouteTable();
table.add(
  HomePage.routes[0],
  () => html`
    <home-page defer-hydration></home-page>
  `,
);
table.add(
  OrderPage.routes[0],
  ({ orderId }) => html`
    <order-page defer-hydration .orderId=${orderId}></order-page>
  `,
);

const shell = (page) => serverHtml`<!doctype html>
  <html lang="en">
    <head>
      <meta charset="utf-8" />
      <title>Rendered on the server</title>
      <style>app-router:not(:defined) > [slot]:not([slot='found']) { display: none }</style>
      <script type="module" src="/assets/client.js"></script>
    </head>
    <body>
      <app-router>
        <nav>
          <nav-link match="all"><a href="/">Home</a></nav-link>
          <nav-link><a href="/orders/7">Order 7</a></nav-link>
        </nav>
        <route-view slot="found">${page}</route-view>
        <h1 slot="not-found">Not found</h1>
        <focus-on-navigate></focus-on-navigate>
      </app-router>
    </body>
  </html>`;

const app = express();
app.use('/assets', express.static('dist'), (request, response) => response.sendStatus(404));
app.use(async (request, response) => {
  const match = table.match(request.path);
  const page = match ? match.value(match.params) : nothing;
  response.status(match ? 200 : 404).send(await collectResult(render(shell(page))));
});

const server = app.listen(process.env.PORT ?? 3000, '127.0.0.1', (error) => {
  if (error) throw error;
  console.log(`http://127.0.0.1:${server.address().port}/`);
});
