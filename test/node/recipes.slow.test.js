// The recipes that need no other package. `test/release/manual.test.js` runs the rest.
import assert from 'node:assert/strict';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { click, newTab, showsHeadings, untilEqual } from '../support/node/browser.js';
import { read, serve } from '../support/node/project.js';
import { openRecipe, recipes } from '../support/node/recipes.js';

const urlOf = (tab) => tab.evaluate('location.href.slice(location.origin.length)');

test('a full-height layout fills the window', async (t) => {
  const tab = await openRecipe(t, recipes['layout.html']);
  await showsHeadings(tab, 'Map');
  const box = await tab.$eval('.fills', (element) => element.getBoundingClientRect().toJSON());
  assert.deepEqual([box.left, box.right, box.bottom], [192, 800, 600]);
  assert.equal(await tab.evaluate('document.documentElement.scrollHeight'), 600);
});

test('breadcrumbs lead to the parent', async (t) => {
  const tab = await openRecipe(t, recipes['breadcrumbs.html'], '/orders/7');
  const crumbs = () =>
    tab.$$eval('#crumbs a', (links) => links.map((a) => [a.text, a.ariaCurrent]));
  await untilEqual(crumbs, [
    ['Orders', 'true'],
    ['Order 7', 'page'],
  ]);
  await click(tab, 'Orders');
  await showsHeadings(tab, 'All orders');
  await untilEqual(crumbs, [['Orders', 'page']]);
});

test('a dialog opens by its URL, and closes by Escape, its button or Back', async (t) => {
  const tab = await openRecipe(t, recipes['dialog.html'], '/photos/7');
  const state = async () => [await urlOf(tab), !!(await tab.$('dialog:modal'))];
  for (const close of [
    () => click(tab, 'Close', 'button'),
    () => tab.keyboard.press('Escape'),
    () => tab.goBack(),
  ]) {
    await untilEqual(state, ['/photos/7', true]);
    await showsHeadings(tab, 'Photos', 'Photo 7');
    await close();
    await untilEqual(state, ['/photos', false]);
    await click(tab, 'Open');
  }
});

test("closing that dialog returns the focus and the list's query, and Back does not open it", async (t) => {
  const tab = await openRecipe(t, recipes['dialog.html'], '/photos/7?sort=new');
  const state = async () => [
    await urlOf(tab),
    await tab.evaluate('document.activeElement.textContent'),
  ];
  await click(tab, 'Close', 'button');
  await untilEqual(state, ['/photos?sort=new', 'Photos']);
  await click(tab, 'Open');
  await click(tab, 'Close', 'button');
  await untilEqual(state, ['/photos?sort=new', 'Open']);
  await tab.goBack();
  assert.equal(await urlOf(tab), '/photos?sort=new');
});

/** Opens a recipe whose requests under /api/ are answered by `respond(url, body)`. */
async function openWithApi(t, name, path, respond) {
  const origin = await serve(t, async (request, response) => {
    const url = new URL(request.url, 'http://host');
    if (url.pathname.startsWith('/api/'))
      return response.end(JSON.stringify(respond(url, await text(request))));
    const isScript = url.pathname.endsWith('.js');
    response.setHeader('Content-Type', isScript ? 'text/javascript' : 'text/html');
    response.end(isScript ? read('dist/app-router.dev.js') : recipes['start.html'] + recipes[name]);
  });
  const tab = await newTab(t);
  await tab.goto(origin + path);
  return tab;
}

test('a list keeps its state in the query, and a new filter starts at the first page', async (t) => {
  const tab = await openWithApi(t, 'list.html', '/', ({ search }) => ({ names: [search] }));
  await click(tab, 'By price');
  await showsHeadings(tab, '?q=&sort=price&page=1');
  await click(tab, '2');
  await showsHeadings(tab, '?q=&sort=price&page=2');
  await tab.type('input', 'green');
  await showsHeadings(tab, '?q=green&sort=price&page=1');
  assert.equal(await urlOf(tab), '/?sort=price&q=green');
});

test('tabs load their record once', async (t) => {
  let loads = 0;
  const tab = await openWithApi(t, 'tabs.html', '/teas/7/reviews', () => ({
    name: `Tea ${++loads}`,
  }));
  await showsHeadings(tab, 'Tea 1', 'Reviews');
  await click(tab, 'Details');
  await showsHeadings(tab, 'Tea 1', 'Details');
  assert.equal(await urlOf(tab), '/teas/7');
});

test('an edit is guarded until it is saved, and the record then shows it', async (t) => {
  let name = 'Old';
  const respond = (_, body) => ({ name: (name = new URLSearchParams(body).get('name') ?? name) });
  const tab = await openWithApi(t, 'edit.html', '/teas/7/edit', respond);
  const questions = [];
  tab.on('dialog', (dialog) => (questions.push(dialog.message()), dialog.dismiss()));
  await tab.locator('input').fill('New');
  assert.equal(await tab.evaluate(`router.navigateTo('teas/8')`), 'cancelled');
  await click(tab, 'Save', 'button');
  await showsHeadings(tab, 'New');
  assert.deepEqual([await urlOf(tab), questions], ['/teas/7', ['Discard your changes?']]);
});

test("a page's timer runs once while it shows, and not after", async (t) => {
  const count = `<script>
    const running = new Set();
    window.setInterval = (callback) => (running.add(callback), callback);
    window.clearInterval = (id) => running.delete(id);
  </script>`;
  const tab = await openRecipe(t, count + recipes['timers.html']);
  const counts = [];
  for (const url of ['clock', 'clock#again', '']) {
    await tab.$eval('app-router', (router, to) => router.navigateTo(to), url);
    counts.push(await tab.evaluate('running.size'));
  }
  assert.deepEqual(counts, [1, 1, 0]);
});

test('a link in the dialog leads on, when its parent is kept alive', async (t) => {
  const page = recipes['dialog.html']
    .replace('path="/photos"', '$& keep-alive')
    .replace('</h2>', '$&<a href="help">Help</a>')
    .replace(
      '<route-view slot',
      '<app-route path="/help"><template><h1>Help</h1></template></app-route>$&',
    );
  const tab = await openRecipe(t, page, '/photos/7');
  await click(tab, 'Help');
  await showsHeadings(tab, 'Help');
  await tab.goBack();
  await untilEqual(
    async () => [await urlOf(tab), !!(await tab.$('dialog:modal'))],
    ['/photos/7', true],
  );
});

for (const path of ['/', '/account']) {
  test(`a guard sends a visitor from ${path} to the server's sign-in`, async (t) => {
    const script = `<script>${recipes['server-sign-in.js']}</script>`;
    const tab = await openRecipe(t, recipes['sign-in.html'] + script, path, {
      'auth/start': '<h1>Provider</h1>',
    });
    if (path === '/') await tab.evaluate(`void router.navigateTo('account')`);
    await showsHeadings(tab, 'Provider');
    assert.match(await urlOf(tab), /^\/auth\/start\?next=.*account$/);
  });
}

test('a progress bar grows while a page loads, and then goes', async (t) => {
  const tab = await openRecipe(t, recipes['progress.html']);
  await tab.setRequestInterception(true);
  const asked = new Promise((resolve) => {
    tab.on('request', (request) =>
      request.url().endsWith('report.html') ? resolve(request) : request.continue(),
    );
  });
  const isVisible = () => tab.$eval('#progress', (bar) => bar.offsetWidth > 0);
  await click(tab, 'Report');
  await untilEqual(isVisible, true);
  await (await asked).respond({ contentType: 'text/html', body: '<h1>Report</h1>' });
  await showsHeadings(tab, 'Report');
  await untilEqual(isVisible, false);
});

test('a language stays on every link, and its switch keeps the page, under a base', async (t) => {
  const files = {
    'shop/pages/en/about.html': '<h1>About</h1>',
    'shop/pages/de/about.html': '<h1>Über uns</h1>',
  };
  const base = `<script>document.querySelector('base').href = '/shop/'</script>`;
  const tab = await openRecipe(t, base + recipes['languages.html'], '/shop/de', files);
  const state = async () => [await urlOf(tab), await tab.evaluate('document.documentElement.lang')];
  await showsHeadings(tab, 'Home');
  await click(tab, 'About');
  await showsHeadings(tab, 'Über uns');
  await untilEqual(state, ['/shop/de/about', 'de']);
  await click(tab, 'English');
  await showsHeadings(tab, 'About');
  await untilEqual(state, ['/shop/en/about', 'en']);
});

test('a language as a route value may be left out', async (t) => {
  const tab = await openRecipe(
    t,
    `<app-router id="router"><route-view slot="found"></route-view></app-router><script>
      for (const name of ['home', 'about']) customElements.define(name + '-page', class extends HTMLElement {});
      ${recipes['language-routes.js']}</script>`,
  );
  const pageAt = (path) =>
    tab.$eval(
      'app-router',
      async (router, to) => {
        await router.navigateTo(to);
        return [router.querySelector('route-view > *')?.localName, router.route.params.lang].join();
      },
      path,
    );
  const pages = [];
  for (const path of ['about', 'de/about', 'fr', '', 'xx/about']) pages.push(await pageAt(path));
  assert.deepEqual(pages, ['about-page,', 'about-page,de', 'home-page,fr', 'home-page,', ',']);
});

for (const [path, heading, url] of [
  ['/account?tab=2', 'Account', '/account?tab=2'],
  ['/sign-in?next=//elsewhere.invalid/', 'Home', '/'],
]) {
  test(`a sign-in from ${path} ends at ${url}`, async (t) => {
    const tab = await openRecipe(t, recipes['sign-in.html'], path);
    await click(tab, 'Continue', 'button');
    await showsHeadings(tab, heading);
    assert.equal(await urlOf(tab), url);
  });
}

for (const [answer, heading, url] of [
  [(state) => `code=1&state=${state}`, 'Account', '/#/account?tab=2'],
  [() => 'code=1&state=forged', 'Home', '/'],
  [(state) => `error=access_denied&state=${state}`, 'Home', '/'],
]) {
  test(`an OAuth return with ${answer('…')} ends at ${url}`, async (t) => {
    const provider = await serve(t, ({ url }, response) => {
      const query = new URL(url, provider).searchParams;
      response
        .writeHead(302, { Location: `${query.get('redirect_uri')}?${answer(query.get('state'))}` })
        .end();
    });
    const page = recipes['oauth.html'].replace('https://login.example', provider);
    const tab = await openRecipe(t, page, '/#/account?tab=2');
    await showsHeadings(tab, heading);
    assert.equal(await urlOf(tab), url);
  });
}
