import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { click, newTab, showsHeadings } from './browser.js';
import { folderWith, read, sh } from './project.js';
import { install } from './tarball.js';

/** Installs the package from `source` into a new project beside Lit, and uses it there. */
export async function checkInstall(t, source) {
  const project = folderWith({
    'package.json': JSON.stringify({ dependencies: { lit: '^3.3.3' } }),
    'index.html': read('examples/plain/index.html'),
  });
  install(project, source);
  const installed = readdirSync(join(project, 'node_modules/lit-app-router'));
  assert.ok(installed.includes('custom-elements.json') && !installed.includes('node_modules'));
  const check = `Promise.all([import('lit'), import('lit-app-router')]).then(([lit, { NavLink }]) => console.log(NavLink.prototype instanceof lit.ReactiveElement))`;
  assert.equal(sh(`node -e "${check}"`, project).trim(), 'true');

  const tab = await newTab(t);
  await tab.goto(pathToFileURL(join(project, 'index.html')).href);
  await showsHeadings(tab, 'Home');
  await click(tab, 'Order 7');
  await showsHeadings(tab, 'Order 7');
}
