import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, test } from 'node:test';
import { click, newTab, showsHeadings, untilEqual } from '../support/node/browser.js';
import { folderWith, root, serveApp, sh, startServer } from '../support/node/project.js';
import { install } from '../support/node/tarball.js';

function build(example) {
  const project = folderWith();
  const filter = (path) => !path.endsWith('node_modules');
  cpSync(join(root, 'examples', example), project, { recursive: true, filter });
  // As development builds, so that a warning of any mistake fails the test.
  const options = example === 'server' ? '--conditions=development' : '--mode development';
  sh(`NODE_ENV=development npm run build --if-present -- ${options}`, install(project));
  return project;
}

async function clickThrough(t, base) {
  const tab = await newTab(t);
  await tab.goto(`${base}/orders/x`);
  await showsHeadings(tab, 'Not found');
  assert.ok(await tab.evaluate(`!!customElements.get('route-inspector')`));
  await click(tab, 'Home');
  await showsHeadings(tab, 'Home');
  await click(tab, 'Order 7');
  await showsHeadings(tab, 'Order 7');
  await untilEqual(() => tab.$eval('body >>> h1:focus', (h1) => h1.innerText), 'Order 7');
  await tab.goBack();
  await showsHeadings(tab, 'Home');
  await tab.goForward();
  await showsHeadings(tab, 'Order 7');
  await tab.reload();
  await showsHeadings(tab, 'Order 7');
  return tab;
}

/** From the order page, and back to it. */
async function useSection(tab) {
  const shows = (text) =>
    untilEqual(
      () => tab.$eval('section-outlet', (outlet) => outlet.innerText.replace(/\s/g, '')),
      text.replaceAll(' ', ''),
    );
  await shows('Star');
  for (const stars of [1, 2]) {
    await click(tab, 'Star', 'button');
    await shows(`Star Stars: ${stars}`);
  }
  await click(tab, 'Home');
  await shows('No tools');
  await tab.goBack();
  await showsHeadings(tab, 'Order 7');
  await tab.waitForSelector('section-outlet[filled] button');
}

test('plain HTML', async (t) => {
  await clickThrough(t, `${await serveApp(t, build('plain'))}/#`);
});

test('Lit, TypeScript and Vite', async (t) => {
  const tab = await clickThrough(t, await serveApp(t, join(build('lit'), 'dist')));
  await tab.$eval('app-router', (router) => router.navigateTo('?copies=3'));
  assert.equal(await tab.$eval('order-page >>> p', (p) => p.textContent), 'Copies: 3');
});

for (const example of ['react', 'vue']) {
  test(`${example}, with routes and classes that it renders again`, async (t) => {
    const tab = await clickThrough(t, await serveApp(t, join(build(example), 'dist')));
    await useSection(tab);
    const page = await tab.$('order-page');
    await click(tab, 'Home');
    await showsHeadings(tab, 'Home');
    await tab.goBack();
    await showsHeadings(tab, 'Order 7');
    assert.ok(await page.evaluate((kept) => kept.isConnected));

    const classes = () => tab.$eval('nav-link[active]', (link) => link.className);
    await untilEqual(classes, 'guest active');
    await click(tab, 'Switch role', 'button');
    await untilEqual(classes, 'admin active');
    await click(tab, 'Admin');
    await showsHeadings(tab, 'Admin');
    await click(tab, 'Switch role', 'button');
    await showsHeadings(tab, 'Not found');
  });
}

for (const example of ['svelte', 'preact']) {
  test(example, async (t) => {
    await useSection(await clickThrough(t, await serveApp(t, join(build(example), 'dist'))));
  });
}

describe('the server', () => {
  let project;
  before(() => (project = build('server')));

  test('responds to unknown URLs with 404, and the app takes over', async (t) => {
    const origin = await startServer(t, ['server.js'], project);
    const paths = ['/', '/ORDERS/7/', '/orders/x', '/%', '/assets/missing.js'];
    const responses = await Promise.all(paths.map((path) => fetch(origin + path)));
    assert.deepEqual(
      responses.map(({ status }) => status),
      [200, 200, 404, 404, 404],
    );
    await clickThrough(t, origin);
  });

  test('sends a page that is adopted without a flash or a second construction', async (t) => {
    const tab = await newTab(t);
    await tab.evaluateOnNewDocument(() => {
      window.seen = { constructions: 0, timesHidden: 0 };
      const { define } = customElements;
      customElements.define = (tag, type) => {
        if (tag === 'order-page') type.addInitializer(() => window.seen.constructions++);
        define.call(customElements, tag, type);
      };
      // The document is interactive when it is parsed, before the module runs.
      document.addEventListener('readystatechange', () => {
        window.sent ??= document.querySelector('order-page').shadowRoot.querySelector('h1');
      });
      const check = () => window.sent?.checkVisibility() === false && window.seen.timesHidden++;
      new MutationObserver(check).observe(document, {
        attributes: true,
        childList: true,
        subtree: true,
      });
    });
    await tab.goto(`${await startServer(t, ['server.js'], project)}/orders/7`);
    await tab.$eval('app-router', (router) =>
      router.settled.then(() => router.navigateTo('/orders/8')),
    );
    await showsHeadings(tab, 'Order 8');
    assert.deepEqual(await tab.evaluate('[seen, sent.textContent]'), [
      { constructions: 1, timesHidden: 0 },
      'Order 8',
    ]);
  });
});
