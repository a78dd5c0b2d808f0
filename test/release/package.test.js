import assert from 'node:assert/strict';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { click, newTab, showsHeadings } from '../support/node/browser.js';
import { checkInstall } from '../support/node/installed-package.js';
import { filesIn, folderWith, read, root, serveApp, sh } from '../support/node/project.js';
import { install } from '../support/node/tarball.js';

/** A repository of the files as they are now, committed or not. */
function gitUrl() {
  const folder = folderWith();
  for (const file of sh('git ls-files -z --cached --others --exclude-standard').split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(folder, file));
  }
  sh('git init -q && git add -A', folder);
  sh('git -c user.name=test -c user.email=test@example.test commit -qm copy', folder);
  return `git+${pathToFileURL(folder)}`;
}

test("installed from a git URL, it routes a page and shares the app's Lit", (t) =>
  checkInstall(t, gitUrl()));

test('the oldest Lit packages in our ranges are left alone, and route a page', async (t) => {
  const ranges = Object.entries(JSON.parse(read('package.json')).dependencies);
  const dependencies = Object.fromEntries(ranges.map(([name, range]) => [name, range.slice(1)]));
  const project = install(
    folderWith({
      'package.json': JSON.stringify({ dependencies }),
      'main.js': filesIn('docs/from-lit-labs.md')['app-shell.js'],
      'index.html':
        '<!doctype html><base href="/"><script src="/app.js"></script><app-shell></app-shell>',
    }),
  );
  assert.ok(!existsSync(join(project, 'node_modules/lit-app-router/node_modules')));
  sh(`npx esbuild "${join(project, 'main.js')}" --bundle --outfile="${join(project, 'app.js')}"`);
  const tab = await newTab(t);
  await tab.goto(await serveApp(t, project));
  await click(tab, 'User 7');
  await showsHeadings(tab, 'User 7');
  await tab.goBack();
  await showsHeadings(tab, 'Home');
});

for (const [typescript, files] of Object.entries({
  '5.0.4': ['meta.ts', 'templates.ts', 'unregistered.ts'],
  '5.5.4': ['registered/links.ts'],
})) {
  test(`${files} compile in TypeScript ${typescript}, the oldest that the manual names for them`, () => {
    const project = folderWith({
      'package.json': JSON.stringify({ type: 'module', devDependencies: { typescript } }),
      ...Object.fromEntries(
        ['expect-type.ts', ...files].map((file) => [file, read(`test/types/${file}`)]),
      ),
    });
    const options = '--strict --noEmit --target es2022 --module nodenext';
    assert.equal(sh(`npx tsc ${options} ${files.join(' ')}`, install(project)), '');
  });
}
