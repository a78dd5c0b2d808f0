// The application guide, and the recipes that need other packages.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { click, newTab, showsHeadings, untilEqual } from '../support/node/browser.js';
import {
  filesIn,
  folderWith,
  packageTags,
  read,
  serveApp,
  sh,
  startServer,
} from '../support/node/project.js';
import { openRecipe, recipes } from '../support/node/recipes.js';
import { install } from '../support/node/tarball.js';

describe('the application guide', () => {
  const project = install(
    folderWith({ ...filesIn('docs/app.md'), 'package.json': read('examples/lit/package.json') }),
  );

  async function follow(t, origin) {
    const tab = await newTab(t);
    await tab.goto(origin);
    await click(tab, 'Add a copy', 'button');
    await showsHeadings(tab, 'Corner Bakery × 2');
    await click(tab, 'Delivery');
    await showsHeadings(tab, 'Corner Bakery × 1', 'Delivery');
    await click(tab, 'Account');
    await click(tab, 'Continue', 'button');
    await click(tab, 'Sign out', 'button');
    await showsHeadings(tab, 'Sign in');
    await tab.goto(`${origin}/orders/2`);
    await showsHeadings(tab, 'Nothing at this address');
    return tab.evaluate(`!!customElements.get('route-inspector')`);
  }

  test("has the development build under Vite's server", async (t) => {
    const args = ['node_modules/vite/bin/vite.js', '--host', '127.0.0.1', '--port', '0'];
    assert.equal(await follow(t, await startServer(t, args, project)), true);
  });

  test('type-checks, and builds with none of it and with no tag that it does not use', async (t) => {
    sh('npx tsc && npx vite build', project);
    assert.equal(await follow(t, await serveApp(t, join(project, 'dist'))), false);
    const assets = join(project, 'dist/assets');
    const code = readdirSync(assets)
      .map((file) => readFileSync(join(assets, file), 'utf8'))
      .join();
    assert.doesNotMatch(code, /foreign-syntax/);
    // A tag's name is a first argument only where the tag is defined.
    const carried = packageTags().filter((tag) => new RegExp(`\\(["'\`]${tag}["'\`],`).test(code));
    assert.deepEqual(carried.sort(), ['app-router', 'focus-on-navigate', 'nav-link', 'route-view']);
  });
});

describe('the recipes', () => {
  const devDependencies = {
    ...JSON.parse(read('test/release/unit-tests/package.json')).devDependencies,
    '@picocss/pico': '2.1.1',
    '@tailwindcss/browser': '4.3.5',
    alpinejs: '3.17.6',
    bootstrap: '5.3.9',
    'htmx.org': '4.0.1',
    'htmx-2': 'npm:htmx.org@2',
  };
  const project = install(
    folderWith({
      'package.json': JSON.stringify({ type: 'module', devDependencies }),
      'router.spec.js': recipes['router.spec.js'],
    }),
  );
  const installed = (file) => readFileSync(join(project, 'node_modules', file));
  const withMenu = (head, menu) =>
    recipes['bootstrap.html']
      .replace(/<link.*/, head)
      .replace(/<active-links>.*<\/active-links>/s, recipes[menu]);

  const FRAMEWORKS = {
    Bootstrap: [
      recipes['bootstrap.html'],
      'bootstrap.min.css',
      'bootstrap/dist/css/bootstrap.min.css',
      'backgroundColor',
    ],
    Tailwind: [
      withMenu('<script src="t.js"></script>', 'tailwind-menu.html'),
      't.js',
      '@tailwindcss/browser/dist/index.global.js',
      'fontWeight',
    ],
    Pico: [
      withMenu('<link rel="stylesheet" href="p.css">', 'pico-menu.html'),
      'p.css',
      '@picocss/pico/css/pico.min.css',
      'color',
    ],
  };
  for (const [name, [markup, file, source, property]] of Object.entries(FRAMEWORKS)) {
    test(`${name} marks the current link`, async (t) => {
      const tab = await openRecipe(t, markup, '/', { [file]: installed(source) });
      const looks = () =>
        tab.$$eval('a', (links, key) => links.map((link) => getComputedStyle(link)[key]), property);
      await untilEqual(async () => new Set(await looks()).size, 2);
      await tab.evaluate('Promise.all(document.getAnimations().map(({ finished }) => finished))');
      const before = await looks();
      await tab.$eval('[href="about"]', (link) => link.click());
      await showsHeadings(tab, 'About');
      await untilEqual(looks, before.reverse());
    });
  }

  for (const htmx of ['htmx.org', 'htmx-2']) {
    test(`Alpine and ${htmx} work in a page, and after Back`, async (t) => {
      const tab = await openRecipe(t, recipes['scripts.html'], '/', {
        'alpine.min.js': installed('alpinejs/dist/cdn.min.js'),
        'htmx.min.js': installed(`${htmx}/dist/htmx.min.js`),
        'news.html': '<h2>Fresh</h2>',
      });
      await tab.evaluate('window.isSameDocument = true');
      await click(tab, 'Count');
      for (let visit = 0; visit < 2; visit++) {
        await click(tab, 'Add', 'button');
        await click(tab, 'News', 'button');
        await showsHeadings(tab, '6', 'Fresh');
        await tab.goBack();
        await showsHeadings(tab, 'Home');
        await tab.goForward();
      }
      assert.ok(await tab.evaluate('window.isSameDocument'));
    });
  }

  for (const environment of ['jsdom', 'happy-dom']) {
    test(`the unit test passes in ${environment}, without a warning`, () => {
      const output = sh(`NO_COLOR=1 npx vitest run --environment ${environment} 2>&1`, project);
      assert.match(output, /Tests +1 passed/);
      assert.doesNotMatch(output, /lit-app-router [a-z-]+:/);
    });
  }
});
