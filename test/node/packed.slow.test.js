// The package as `npm pack` makes it. The other ways to install it are in `test/release`.
import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { newTab, showsHeadings } from '../support/node/browser.js';
import { checkInstall } from '../support/node/installed-package.js';
import { folderWith, root, serveApp, sh } from '../support/node/project.js';
import { tarball } from '../support/node/tarball.js';

test("installed from the tarball, it routes a page and shares the app's Lit", (t) =>
  checkInstall(t, tarball));

/** Unpacks the package beside this checkout's Lit, which saves a second install. Gives a function that runs a tool there. */
function unpackInto(project) {
  const folder = join(project, 'node_modules/lit-app-router');
  mkdirSync(folder, { recursive: true });
  sh(`tar xzf "${tarball}" --strip-components=1`, folder);
  for (const name of ['lit', '@lit'])
    symlinkSync(join(root, 'node_modules', name), join(project, 'node_modules', name));
  return (command) => sh(join(root, 'node_modules/.bin', command), project);
}

test('a project with moduleResolution "node" finds the types of the import paths', () => {
  const tool = unpackInto(
    folderWith({
      'main.ts': `export { routerOf } from 'lit-app-router/classes';
      export { buildPath } from 'lit-app-router/core';
      export { NavLink } from 'lit-app-router/nav-link.js';
      import 'lit-app-router/features/forms.js';`,
    }),
  );
  const options = '--module esnext --moduleResolution node --ignoreDeprecations 6.0';
  assert.equal(tool(`tsc main.ts --strict --noEmit --skipLibCheck --target es2022 ${options}`), '');
});

test('from the tarball, the slim entry has types and works with esbuild, in both conditions', async (t) => {
  const project = folderWith({
    'package.json': '{ "type": "module" }',
    'main.ts': `import 'lit-app-router/slim.js';
      import type { AppRouter } from 'lit-app-router/slim.js';
      import 'lit-app-router/features/constraints.js';
      import 'lit-app-router/route-view.js';
      customElements.define('x-page', class extends HTMLElement {
        connectedCallback(): void { this.innerHTML = '<h1>Slim</h1>'; }
      });
      const router: AppRouter = document.querySelector('app-router')!;
      router.routes = [{ path: '/{name:alpha}', element: 'x-page' }];`,
    'index.html':
      '<!doctype html><base href="/"><app-router><route-view></route-view></app-router><script src="/app.js"></script>',
  });
  const tool = unpackInto(project);
  assert.equal(
    tool('tsc main.ts --strict --noEmit --skipLibCheck --target es2022 --module nodenext'),
    '',
  );
  for (const condition of ['production', 'development']) {
    tool(`esbuild main.ts --bundle --outfile=app.js --conditions=${condition}`);
    const tab = await newTab(t);
    await tab.goto(`${await serveApp(t, project)}/tea`);
    await showsHeadings(tab, 'Slim');
    assert.equal(
      await tab.evaluate(`!!customElements.get('route-inspector')`),
      condition === 'development',
    );
  }
});

test('publint passes', () => {
  assert.match(sh(`npx publint --strict "${tarball}"`), /All good/);
});

test('Are the Types Wrong passes', () => {
  // The classic scripts are no modules, so they have no types.
  const options =
    '--profile esm-only --exclude-entrypoints dist/app-router.min.js dist/app-router.lite.min.js dist/app-router.dev.js';
  assert.match(sh(`npx attw "${tarball}" ${options}`), /node16 \(from ESM\)/);
});
