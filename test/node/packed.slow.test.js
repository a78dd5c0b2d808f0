// The package as `npm pack` makes it. The other ways to install it are in `test/release`.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkInstall } from '../support/node/installed-package.js';
import { sh } from '../support/node/project.js';
import { tarball } from '../support/node/tarball.js';

test("installed from the tarball, it routes a page and shares the app's Lit", (t) =>
  checkInstall(t, tarball));

test('publint passes', () => {
  assert.match(sh(`npx publint --strict "${tarball}"`), /All good/);
});

test('Are the Types Wrong passes', () => {
  // The classic scripts are no modules, so they have no types.
  const options =
    '--profile esm-only --exclude-entrypoints dist/app-router.min.js dist/app-router.lite.min.js dist/app-router.dev.js';
  assert.match(sh(`npx attw "${tarball}" ${options}`), /node16 \(from ESM\)/);
});
