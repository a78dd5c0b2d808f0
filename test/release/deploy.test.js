import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { click, newTab, showsHeadings } from '../support/node/browser.js';
import { folderWith, read, serveApp, sh } from '../support/node/project.js';
import { install } from '../support/node/tarball.js';

test('import-failed="reload" carries an open tab over a deploy', async (t) => {
  const { vite } = JSON.parse(read('examples/vue/package.json')).devDependencies;
  const project = install(
    folderWith({
      'package.json': JSON.stringify({ type: 'module', devDependencies: { vite } }),
      'index.html': `<!doctype html><script type="module" src="/main.js"></script>
      <app-router import-failed="reload"><a href="report">Report</a>
      <app-route path="/"><template><h1>Home</h1></template></app-route>
      <route-view slot="found"></route-view></app-router>`,
      'main.js': `import { routerOf } from 'lit-app-router';
      routerOf().routes = [{ path: '/report', element: 'report-page', import: () => import('./report.js') }];`,
    }),
  );
  const deploy = (version) => {
    writeFileSync(
      join(project, 'report.js'),
      `customElements.define('report-page', class extends HTMLElement {
      connectedCallback() { this.innerHTML = '<h1>Report ${version}</h1>'; }
    });`,
    );
    sh('npx vite build', project);
  };

  deploy(1);
  const tab = await newTab(t);
  await tab.goto(await serveApp(t, join(project, 'dist')));
  await showsHeadings(tab, 'Home');
  const entries = await tab.evaluate('history.length');
  deploy(2);
  await click(tab, 'Report');
  await showsHeadings(tab, 'Report 2');
  assert.deepEqual(await tab.evaluate('[location.pathname, history.length]'), [
    '/report',
    entries + 1,
  ]);
  await tab.goBack();
  await showsHeadings(tab, 'Home');
});
