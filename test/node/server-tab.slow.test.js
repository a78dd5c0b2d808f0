// What a frame cannot show of a server-rendered site: the back-forward cache and the HTTP cache.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { click, newTab, showsHeadings, untilEqual } from '../support/node/browser.js';
import { read, serve } from '../support/node/project.js';

const page = (heading, { head = '', before = '', content = '' } = {}) =>
  `<!doctype html><script src="/router.js"></script>${head}<body>${before}<app-router>
  <app-route path="/{*rest}" html></app-route><a href="/b">B</a><a href="/c">C</a>
  <route-view slot="found"><h1>${heading}</h1>${content}</route-view></app-router>`;

/** `respond(request)` returns `[html, headers]`. */
async function open(t, respond) {
  const origin = await serve(t, async (request, response) => {
    if (request.url === '/router.js') return response.end(read('dist/app-router.min.js'));
    const [html, headers] = await respond(request);
    response.writeHead(200, { 'Content-Type': 'text/html', ...headers }).end(html);
  });
  const tab = await newTab(t);
  await tab.goto(`${origin}/a`);
  return tab;
}

test('a no-store page does not come back from the back-forward cache after a sign-out', async (t) => {
  let isSignedIn = true;
  const tab = await open(t, ({ url, method }) => {
    if (method === 'POST') isSignedIn = false;
    if (url !== '/b') return [page(url)];
    const content = '<form method="post" action="/out"><button>Sign out</button></form>';
    return [page(isSignedIn ? 'Private' : 'Sign in', { content }), { 'Cache-Control': 'no-store' }];
  });
  await tab.evaluate(
    `addEventListener('pageshow', (event) => sessionStorage.wasRestored = event.persisted)`,
  );
  await click(tab, 'B');
  await showsHeadings(tab, 'Private');
  await click(tab, 'Sign out', 'button');
  await showsHeadings(tab, '/out');
  await tab.evaluate('history.back()');
  await showsHeadings(tab, 'Sign in');
  assert.equal(await tab.evaluate('sessionStorage.wasRestored'), 'true');
});

test('a copy from the network is not taken for the original when resource timing is full', async (t) => {
  let count = 0;
  const tab = await open(t, ({ url }) => {
    if (url.endsWith('.ico')) return [''];
    const head = `<script>performance.setResourceTimingBufferSize(0)</script><meta name="token" content="${count}">`;
    const before = `<section-outlet name="message">${count++ ? '-----' : 'Saved'}</section-outlet>`;
    return [page(url, { head, before }), { Vary: 'Accept' }];
  });
  await click(tab, 'B');
  await showsHeadings(tab, '/b');
  const seen = await tab.evaluate(() => ({
    tokens: document.querySelectorAll('meta').length,
    message: document.querySelector('section-outlet').textContent,
    isSwap: performance.getEntriesByType('navigation')[0].name.endsWith('/a'),
  }));
  assert.deepEqual(seen, { tokens: 1, message: '-----', isSwap: true });
});

test('a later response that another tab has cached is not taken for the original', async (t) => {
  let account = 1;
  const tab = await open(t, ({ url }) => [
    page(url, { before: `<a id="delete" href="/delete/${account}">Delete</a>` }),
    {
      'Cache-Control': 'no-cache',
      Date: new Date(Date.now() + (account - 1) * 60_000).toUTCString(),
    },
  ]);
  account = 2;
  const other = await tab.browserContext().newPage();
  await other.goto(tab.url());
  await other.close();
  await click(tab, 'B');
  await showsHeadings(tab, '/b');
  assert.equal(await tab.$eval('#delete', ({ pathname }) => pathname), '/delete/2');
});

test('an inline script may change the layout of a first page whose copy is certainly the original', async (t) => {
  const tab = await open(t, ({ url }) => [
    page(url, { before: '<script>document.body.append(document.createElement("h2"))</script>' }),
  ]);
  await tab.evaluate('document.querySelector("h2").textContent = "Kept"');
  await click(tab, 'B');
  await showsHeadings(tab, 'Kept', '/b');
});

test('the scroll position of the first page is restored on a reload and on Back', async (t) => {
  const tab = await open(t, ({ url }) => [page(url, { content: '<p style="height: 3000px">' })]);
  await tab.evaluate('scrollTo(0, 500)');
  await tab.reload();
  await untilEqual(() => tab.evaluate('scrollY'), 500);
  await tab.evaluate('LitAppRouter.routerOf().navigateTo("/b")');
  await tab.goBack();
  await showsHeadings(tab, '/a');
  await untilEqual(() => tab.evaluate('scrollY'), 500);
});
