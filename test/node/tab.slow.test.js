// What a frame cannot show: `file:`, the browser's caches, and memory.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import {
  afterCollection,
  click,
  newTab,
  showsHeadings,
  untilEqual,
} from '../support/node/browser.js';
import { appWith } from '../support/node/item-app.js';
import { folderWith, read, serve, serveApp } from '../support/node/project.js';

test('routes from disk in hash mode', async (t) => {
  const folder = appWith('mode="hash"', '<script src="router.js"></script>');
  const url = pathToFileURL(join(folder, 'index.html')).href;
  const tab = await newTab(t);
  await tab.goto(url);
  await click(tab, 'First');
  await showsHeadings(tab, 'Item 1');
  assert.equal(tab.url(), `${url}#/item/1`);
  await tab.reload();
  await showsHeadings(tab, 'Item 1');
  await tab.goBack();
  await showsHeadings(tab, 'Home');
});

test('routes from the self-contained module', async (t) => {
  const tab = await newTab(t);
  const folder = appWith('', '<script type="module" src="/router.esm.js"></script>');
  await tab.goto(`${await serveApp(t, folder)}/item/3`);
  await showsHeadings(tab, 'Item 3');
});

for (const [header, refreshes, requests] of [
  ['no-cache', false, 1],
  // The load, the look at its headers, and Back.
  ['no-store', false, 3],
  ['no-cache', true, 2],
]) {
  const after = refreshes ? ' after refresh()' : '';
  test(`Back${after} to a server's first page, sent ${header}, makes ${requests} requests in all`, async (t) => {
    const asked = [];
    const origin = await serve(t, ({ url }, response) => {
      asked.push(url);
      if (url === '/router.js') return response.end(read('dist/app-router.min.js'));
      response.writeHead(200, { 'Content-Type': 'text/html', 'Cache-Control': header });
      response.end(`<script src="/router.js"></script><app-router><a href="/next">Next</a>
        <app-route path="/{*rest}" html></app-route><route-view slot="found"><h1>${url}</h1></route-view></app-router>`);
    });
    const tab = await newTab(t);
    await tab.goto(`${origin}/first`);
    await click(tab, 'Next');
    await showsHeadings(tab, '/next');
    if (refreshes) await tab.evaluate('LitAppRouter.routerOf().navigation.refresh()');
    await tab.evaluate('history.back()');
    await showsHeadings(tab, '/first');
    assert.equal(asked.filter((url) => url === '/first').length, requests);
  });
}

test('carries on after a return from the back-forward cache', async (t) => {
  const tab = await newTab(t);
  await tab.goto(await serveApp(t, appWith()));
  await click(tab, 'First');
  await showsHeadings(tab, 'Item 1');
  await tab.evaluate(
    `window.isSameDocument = true; scrollTo(0, 700); document.querySelector('a').click()`,
  );
  await showsHeadings(tab, 'Elsewhere');
  await tab.evaluate('history.back()');
  await untilEqual(() => tab.evaluate('[window.isSameDocument, scrollY]'), [true, 700]);
  await tab.evaluate('history.back()');
  await showsHeadings(tab, 'Home');
});

test('lets a removed router be collected', async (t) => {
  const tab = await newTab(t);
  await tab.goto(await serveApp(t, appWith()));
  await tab.evaluate(async () => {
    const router = document.querySelector('app-router');
    await router.navigateTo('/item/1');
    window.watched = [new WeakRef(router)];
  });
  assert.equal((await afterCollection(tab)).alive, 1);
  await tab.evaluate(`document.querySelector('app-router').remove()`);
  await untilEqual(async () => (await afterCollection(tab)).alive, 0);
});

test('works when it is opened with a user and a password, and shows neither', async (t) => {
  const tab = await newTab(t);
  const origin = await serveApp(t, appWith());
  await tab.goto(origin.replace('//', '//kim:secret@'));
  const seen = await tab.$eval('app-router', async ({ navigation }) => {
    await navigation.setQuery({ page: 2 });
    await navigation.navigateTo('#part');
    const { href } = document.querySelector('nav-link').shadowRoot.firstChild.attributes;
    return [location.search + location.hash, navigation.uri, href.value];
  });
  assert.deepEqual(seen, ['?page=2#part', `${origin}/?page=2#part`, '/item/1']);
});

test('lets the router in a page be collected when that page is left', async (t) => {
  const tab = await newTab(t);
  await tab.goto(await serveApp(t, appWith()));
  await tab.$eval('app-router', async (router) => {
    router.insertAdjacentHTML(
      'beforeend',
      `<app-route path="/inner"><template><app-router><route-view slot="found"></route-view>
        <app-route path="/{*rest}" page-title="Inner"><template>Inner</template></app-route>
      </app-router></template></app-route>`,
    );
    window.watched = [];
    for (let visit = 0; visit < 20; visit++) {
      await router.navigateTo('/inner');
      await router.settled;
      window.watched.push(new WeakRef(router.querySelector('app-router')));
      await router.navigateTo('/');
    }
  });
  await untilEqual(async () => (await afterCollection(tab)).alive, 0);
});

test('an HTML page on disk says to serve the folder', async (t) => {
  const folder = folderWith({
    'router.js': read('dist/app-router.min.js'),
    'index.html': `<script src="router.js"></script><app-router mode="hash">
      <app-route path="/" src="home.html"></app-route><route-view slot="found"></route-view></app-router>
      <script>addEventListener('navigation-error', (event) => event.preventDefault())</script>`,
  });
  const tab = await newTab(t);
  await tab.goto(pathToFileURL(join(folder, 'index.html')).href);
  await untilEqual(() => tab.$eval('app-router', ({ error }) => error.code), 'fetch-failed');
  assert.match(await tab.$eval('app-router', ({ error }) => error.cure), /Serve the folder/);
});

test('import-failed="reload" passes over a document that the cache takes for fresh', async (t) => {
  let version = 1;
  const origin = await serve(t, ({ url }, response) => {
    if (url === '/router.js') return response.end(read('dist/app-router.min.js'));
    if (url === `/page-${version}.js`) {
      response.writeHead(200, { 'Content-Type': 'text/javascript' });
      return response.end('');
    }
    if (url.endsWith('.js')) return response.writeHead(404).end();
    response.writeHead(200, {
      'Content-Type': 'text/html',
      'Last-Modified': new Date(0).toUTCString(),
    });
    response.end(`<script src="/router.js"></script><app-router import-failed="reload">
      <app-route path="/"><template><h1>Home</h1></template></app-route>
      <app-route path="/account" src="page-${version}.js"><template><h1>Account ${version}</h1></template></app-route>
      <route-view slot="found"></route-view></app-router>
      <script>document.querySelector('[src^=page]').guard = () => !!sessionStorage.user || '/'</script>`);
  });
  const tab = await newTab(t);
  await tab.goto(`${origin}/account`);
  await showsHeadings(tab, 'Home');
  version = 2;
  await tab.evaluate(
    `sessionStorage.user = 'kim'; void LitAppRouter.routerOf().navigateTo('account')`,
  );
  await showsHeadings(tab, 'Account 2');
  await tab.goBack();
  await showsHeadings(tab, 'Home');
});

test('lets a removed router be collected after a click in a shadow root that stays', async (t) => {
  const tab = await newTab(t);
  await tab.goto(await serveApp(t, appWith()));
  await tab.evaluate(async () => {
    const router = document.querySelector('app-router');
    await router.settled;
    const root = document.body
      .appendChild(document.createElement('div'))
      .attachShadow({ mode: 'open' });
    root.appendChild(document.createElement('button')).click();
    window.watched = [new WeakRef(router)];
    router.remove();
  });
  await untilEqual(async () => (await afterCollection(tab)).alive, 0);
});
