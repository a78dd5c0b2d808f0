// Runs the recipes in docs/deployment.md.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { click, newTab, showsHeadings, untilEqual } from '../support/node/browser.js';
import { freePort } from '../support/node/free-port.js';
import { filesIn, folderWith, read, sh, startServer } from '../support/node/project.js';

const recipes = filesIn('docs/deployment.md');

const SECURITY_HEADERS = {
  'content-security-policy': "default-src 'self'",
  'x-frame-options': 'DENY',
};

const siteUnder = (base) => ({
  [`public${base}assets/app-router.min.js`]: read('dist/app-router.min.js'),
  [`public${base}index.html`]: `<!doctype html><base href="${base}"><script src="assets/app-router.min.js"></script>
    <app-router><nav-link href="">Home</nav-link><route-view slot="found"></route-view>
      <app-route path="/"><template><h1>Home</h1></template></app-route>
      <app-route path="/files/{name}"><template><h1><route-param name="name"></route-param></h1></template></app-route>
    </app-router>`,
});

async function checkSite(t, base) {
  await untilEqual(async () => (await fetch(`${base}assets/missing.js`)).status, 404);
  const tab = await newTab(t);
  assert.equal((await tab.goto(`${base}files/report.v2.pdf`)).status(), 200);
  await showsHeadings(tab, 'report.v2.pdf');
  await click(tab, 'Home');
  await tab.reload();
  await showsHeadings(tab, 'Home');
  assert.equal(tab.url(), base);
}

for (const [recipe, base] of Object.entries({
  'nginx.conf': '/',
  'nginx-sub-path.conf': '/shop/',
})) {
  test(`nginx, under ${base}`, async (t) => {
    const [folder, port] = [folderWith(siteUnder(base)), await freePort()];
    chmodSync(folder, 0o755);
    const server = recipes[recipe]
      .replace('listen 80', `listen 127.0.0.1:${port}`)
      .replace('/srv/', `${folder}/`)
      .replace(
        'server {',
        `$& ${Object.entries(SECURITY_HEADERS)
          .map(([name, value]) => `add_header ${name} "${value}" always;`)
          .join(' ')}`,
      );
    const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
      (kind) => `${kind}_temp_path ${kind};`,
    );
    writeFileSync(
      join(folder, 'nginx.conf'),
      `daemon off; pid nginx.pid; events {}
      http { include /etc/nginx/mime.types; access_log off; ${temporary.join(' ')} ${server} }`,
    );
    const nginx = spawn('/usr/sbin/nginx', ['-p', folder, '-c', 'nginx.conf', '-e', 'error.log'], {
      stdio: 'inherit',
    });
    t.after(() => nginx.kill());
    const url = `http://127.0.0.1:${port}${base}`;
    await checkSite(t, url);

    for (const path of ['', 'index.html', 'files/deep']) {
      const { headers } = await fetch(url + path);
      const expected = { ...SECURITY_HEADERS, 'cache-control': 'no-cache' };
      const sent = Object.keys(expected).map((name) => [name, headers.get(name)]);
      assert.deepEqual(Object.fromEntries(sent), expected, path);
    }
    assert.equal((await fetch(`${url.slice(0, -1)}?x=1`)).url, `${url}?x=1`);
  });
}

test('Express', async (t) => {
  const { express } = JSON.parse(read('examples/server/package.json')).dependencies;
  const folder = folderWith({
    ...siteUnder('/'),
    'server.mjs': recipes['server.mjs'],
    'package.json': '{}',
  });
  sh(`npm install --no-audit --no-fund express@${express}`, folder);
  await checkSite(t, `${await startServer(t, ['server.mjs'], folder)}/`);
});
