import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';
import { newTab, showsHeadings } from '../support/node/browser.js';
import { filesIn, root, serveApp, sh } from '../support/node/project.js';

test('the types infer and refuse as test/types says', () => {
  assert.equal(sh('npx tsc -p test/types && npx tsc -p test/types/registered'), '');
});

const MODES = {
  standard: ['', (code) => code.replace(/(?<=@property\(.*\)) /g, ' accessor ')],
  experimental: ['--experimentalDecorators --useDefineForClassFields false', (code) => code],
};

for (const [mode, [flags, adapt]] of Object.entries(MODES)) {
  test(`the reference's page class routes with ${mode} decorators`, async (t) => {
    // Inside the checkout, where the package's name and Lit resolve.
    const folder = join(root, '.cache', `${mode}-decorators`);
    const files = {
      'counter-page.ts': adapt(filesIn('docs/routes.md')['counter-page.ts']),
      'main.ts': `import { fromQuery, page, routerOf } from 'lit-app-router';
        import { CounterPage } from './counter-page.js';
        @page('/sub') @page('/sub/{start:int}')
        class SubPage extends CounterPage {
          @fromQuery({ name: 'from', type: 'int' }) extra = 0;
          override willUpdate() { this.start += this.extra; }
        }
        class NoPage extends CounterPage {}
        customElements.define('sub-page', SubPage);
        routerOf()!.addPages(CounterPage, SubPage, NoPage);`,
      'index.html': `<!doctype html><script type="module" src="/app.js"></script>
        <app-router><route-view slot="found"></route-view></app-router>`,
    };
    mkdirSync(folder, { recursive: true });
    for (const [name, code] of Object.entries(files)) writeFileSync(join(folder, name), code);
    sh(
      `npx tsc --ignoreConfig --strict --skipLibCheck --target es2022 --module nodenext --rootDir . ${flags} main.ts`,
      folder,
    );
    const bundle = await rollup({
      input: join(folder, 'main.js'),
      context: 'window',
      plugins: [nodeResolve({ browser: true })],
    });
    await bundle.write({ file: join(folder, 'app.js'), inlineDynamicImports: true });

    const tab = await newTab(t);
    await tab.goto(`${await serveApp(t, folder)}/counter/5?by=2`);
    await showsHeadings(tab, 'From 5 by 2');
    for (const [url, heading] of [
      ['/counter?from=9', 'From 0 by 1'],
      ['/sub/1?by=3&from=9', 'From 10 by 3'],
      ['/sub', 'From 0 by 1'],
    ]) {
      await tab.$eval('app-router', (router, to) => router.navigateTo(to), url);
      await showsHeadings(tab, heading);
    }
  });
}
