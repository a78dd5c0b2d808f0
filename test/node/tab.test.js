// What a frame cannot show: `file:`, the back-forward cache, and memory.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { click, newTab, showsHeadings, untilEqual } from '../support/node/browser.js';
import { folderWith, read, serveApp } from '../support/node/project.js';

function appWith(attributes = '', script = '<script src="/router.js"></script>') {
  return folderWith({
    'router.js': read('dist/app-router.min.js'),
    'router.esm.js': read('dist/app-router.esm.min.js'),
    'other.html': '<!doctype html><h1>Elsewhere</h1>',
    'index.html': `<!doctype html><title>App</title>${script}
      <app-router ${attributes}>
        <nav-link href="item/1">First</nav-link> <a href="/other.html" rel="external">Away</a>
        <app-route path="/"><template><h1>Home</h1></template></app-route>
        <app-route path="/item/{n:int}" element="x-item" page-title="Item {n}" recreate></app-route>
        <route-view slot="found"></route-view>
        <focus-on-navigate></focus-on-navigate>
      </app-router>
      <script>
        customElements.define('x-item', class extends HTMLElement {
          connectedCallback() {
            this.innerHTML = '<h1>Item ' + this.n + '</h1><nav-link href="">Up</nav-link><page-title>T</page-title>' +
              '<route-param name="n"></route-param><route-view></route-view><p style="height: 3000px">';
          }
        });
      </script>`,
  });
}

test('routes from disk in hash mode', async (t) => {
  const folder = appWith('mode="hash"', '<script src="router.js"></script>');
  const address = pathToFileURL(join(folder, 'index.html')).href;
  const tab = await newTab(t);
  await tab.goto(address);
  await click(tab, 'First');
  await showsHeadings(tab, 'Item 1');
  assert.equal(tab.url(), `${address}#/item/1`);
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

/** Collects garbage, and gives the heap's size and how many of `window.watched` are alive. */
async function afterCollection(tab) {
  await tab.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');
  const session = await tab.createCDPSession();
  for (let pass = 0; pass < 3; pass++) await session.send('HeapProfiler.collectGarbage');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  return { usedSize, alive: await tab.evaluate('watched.filter((ref) => ref.deref()).length') };
}

test('keeps no departed page, and a flat heap, over 10,000 navigations', async (t) => {
  const tab = await newTab(t);
  await tab.goto(await serveApp(t, appWith()));
  const navigate = (count) =>
    tab.evaluate(async (count) => {
      const router = document.querySelector('app-router');
      window.watched = [];
      for (let n = 0; n < count; n++) {
        await router.navigateTo(`/item/${n}`);
        if (n % 100 === 0) window.watched.push(new WeakRef(router.querySelector('x-item')));
        if (n % 20 === 0) await new Promise((resolve) => setTimeout(resolve));
      }
    }, count);

  await navigate(2000);
  const warm = await afterCollection(tab);
  for (let part = 0; part < 5; part++) await navigate(2000);
  const { usedSize, alive } = await afterCollection(tab);
  t.diagnostic(`The heap grew by ${usedSize - warm.usedSize} bytes`);
  assert.equal(alive, 0);
  // Less than one small object for each navigation.
  assert.ok(usedSize - warm.usedSize < 200_000);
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
