import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import * as library from 'lit-app-router';
import { elementReference } from '../../scripts/api-reference.mjs';
import { withSections } from '../../scripts/doc-sections.mjs';
import { click, newTab, showsHeadings } from '../support/node/browser.js';
import { filesIn, folderWith, read, root, serveApp } from '../support/node/project.js';

const script = { 'app-router.min.js': read('dist/app-router.min.js') };

test("the README's page works from disk", async (t) => {
  const tab = await newTab(t);
  await tab.goto(
    pathToFileURL(join(folderWith({ ...script, ...filesIn('README.md') }), 'index.html')).href,
  );
  await showsHeadings(tab, 'Welcome');
  await click(tab, 'Order 42');
  await showsHeadings(tab, 'Order 42');
  assert.equal(await tab.title(), 'Order 42');
  await tab.goto(tab.url().replace('42', 'x'));
  await showsHeadings(tab, 'Nothing at this address');
});

test("the guide's app does what the guide says", async (t) => {
  const folder = folderWith({ ...script, ...filesIn('docs/guide.md'), 'users.json': '[1, 2]' });
  const tab = await newTab(t);
  await tab.goto(`${await serveApp(t, folder)}/orders/3/lines/2?copies=4`);
  await showsHeadings(tab, 'Order 3 × 4', 'Line 2');
  await tab.$eval('app-router', (router) => router.navigateTo('invoices/9'));
  await showsHeadings(tab, 'Order 9 × 1', 'Summary');
  await click(tab, 'Admin');
  await showsHeadings(tab, 'Sign in');
  await tab.evaluate(`sessionStorage.setItem('user', 'kim')`);
  await click(tab, 'Admin');
  await showsHeadings(tab, '2 users');
  assert.ok(await tab.$('main-layout > admin-page'));
});

test("the guide's CSS hides the other slots until the script has loaded", async (t) => {
  const html = filesIn('docs/guide.md')['index.html'].replace(/<script.*/g, '');
  const tab = await newTab(t);
  await tab.goto(await serveApp(t, folderWith({ 'index.html': html })));
  assert.equal(await tab.$eval('body', (body) => body.innerText.trim()), 'Home Order 7 Admin');
});

test('the API reference agrees with the manifest; `npm run docs` rewrites it', async () => {
  assert.equal(
    read('docs/api.md'),
    await withSections('docs/api.md', { elements: elementReference() }),
  );
});

test('the API reference names every export and every member of the manager', () => {
  const members = Object.getOwnPropertyNames(library.NavigationManager.prototype);
  const names = [...Object.keys(library), ...members.filter((name) => name !== 'constructor')];
  const reference = read('docs/api.md');
  assert.deepEqual(
    names.filter((name) => !new RegExp(`\`${name}\\b`).test(reference)),
    [],
  );
});

test('the docs list every error code, and no other', () => {
  const found = (file, pattern) => [...read(file).matchAll(pattern)].map(([, code]) => code).sort();
  assert.deepEqual(
    found('docs/errors.md', /^\| `([a-z]+-[a-z-]+)`/gm),
    found('src/core/errors.ts', /^ {2}\| '(.*)'/gm),
  );
});

test('every link in the docs leads to a file', () => {
  const docs = readdirSync(join(root, 'docs')).filter((file) => file.endsWith('.md'));
  for (const doc of ['README.md', 'examples/README.md', ...docs.map((file) => `docs/${file}`)]) {
    for (const [, target] of read(doc).matchAll(/\]\(([^)#]+)/g)) {
      assert.ok(existsSync(join(root, dirname(doc), target)), `${doc}: ${target}`);
    }
  }
});
