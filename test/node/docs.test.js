import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import * as library from 'lit-app-router';
import { elementReference } from '../../scripts/api-reference.mjs';
import { withSections } from '../../scripts/doc-sections.mjs';
import { click, newTab, showsHeadings, untilEqual } from '../support/node/browser.js';
import { filesIn, folderWith, read, root, serveApp, startServer } from '../support/node/project.js';

const script = {
  'app-router.lite.min.js': read('dist/app-router.lite.min.js'),
  'app-router.dev.js': read('dist/app-router.dev.js'),
};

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

test('the site guide works on the server that it names', async (t) => {
  const folder = folderWith({ ...script, ...filesIn('docs/site.md') });
  const [, options] = /^npx esbuild (.*)/m.exec(read('docs/site.md'));
  const args = [...options.split(' '), '--serve=127.0.0.1:0'];
  const origin = await startServer(t, args, folder, join(root, 'node_modules/.bin/esbuild'));
  const tab = await newTab(t);
  await tab.goto(origin);
  await click(tab, 'sencha');
  await showsHeadings(tab, 'Teas', 'Sencha');
  await tab.reload();
  await click(tab, 'Assam');
  await showsHeadings(tab, 'Nothing at this address');
  await click(tab, 'Teas');
  await showsHeadings(tab, 'Teas', 'Pick one');
  await tab.type('input', 'a&b\n');
  await showsHeadings(tab, 'You searched for a&b');
  assert.match(await tab.$eval('main a', (link) => link.href), /\?search=a%26b$/);
});

test("the reference's app does what the text says", async (t) => {
  const folder = folderWith({
    ...script,
    ...filesIn('docs/routes.md'),
    ...filesIn('docs/nested-routes.md'),
    ...filesIn('docs/loading-data.md'),
    'users.json': '[1, 2]',
  });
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

test("the reference's CSS hides the other slots until the script has loaded", async (t) => {
  const html = filesIn('docs/routes.md')['index.html'].replace(/<script.*/g, '');
  const tab = await newTab(t);
  await tab.goto(await serveApp(t, folderWith({ 'index.html': html })));
  assert.equal(await tab.$eval('body', (body) => body.innerText.trim()), 'Home Order 7 Admin');
});

test('the guide from @lit-labs/router works in a Lit shell', async (t) => {
  const { outputFiles } = await build({
    stdin: { contents: filesIn('docs/from-lit-labs.md')['app-shell.js'], resolveDir: root },
    bundle: true,
    write: false,
    conditions: ['development'],
  });
  const page =
    '<!doctype html><base href="/"><script src="/shell.js"></script><app-shell></app-shell>';
  const tab = await newTab(t);
  await tab.goto(
    await serveApp(t, folderWith({ 'index.html': page, 'shell.js': outputFiles[0].text })),
  );
  await showsHeadings(tab, 'Home');
  await click(tab, 'User 7');
  await showsHeadings(tab, 'User 7');
  await tab.reload();
  await showsHeadings(tab, 'User 7');
});

test('the development build names a tag whose import is missing', async (t) => {
  const { outputFiles } = await build({
    stdin: { contents: `import 'lit-app-router/app-router.js'`, resolveDir: root },
    bundle: true,
    write: false,
    conditions: ['development'],
  });
  const page = `<!doctype html><script src="/app.js"></script><app-router><head-content></head-content></app-router>`;
  const logs = [];
  const tab = await newTab(t, logs);
  await tab.goto(
    await serveApp(t, folderWith({ 'index.html': page, 'app.js': outputFiles[0].text })),
  );
  await untilEqual(
    async () =>
      logs.filter((text) => text.includes("import 'lit-app-router/head-content.js'")).length,
    1,
  );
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
    ['docs/errors.md', 'docs/development.md']
      .flatMap((doc) => found(doc, /^\| `([a-z]+-[a-z-]+)`/gm))
      .sort(),
    found('src/core/errors.ts', /^ {2}\| '(.*)'/gm),
  );
});

test('every link in the docs leads to a file, and to a heading if it names one', () => {
  const docs = readdirSync(join(root, 'docs')).filter((file) => file.endsWith('.md'));
  const idOf = ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  for (const doc of [
    'README.md',
    ...['bench', 'examples', 'test'].map((folder) => `${folder}/README.md`),
    ...docs.map((file) => `docs/${file}`),
  ]) {
    for (const [link, target, id] of read(doc).matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)) {
      const file = target ? join(dirname(doc), target) : doc;
      assert.ok(existsSync(join(root, file)), `${doc}: ${link}`);
      if (id)
        assert.ok([...read(file).matchAll(/^#+ (.*)/gm)].map(idOf).includes(id), `${doc}: ${link}`);
    }
  }
});
