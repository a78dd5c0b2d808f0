// The self-contained scripts: from a CDN as the manual shows it, and the lite one with HTML routes.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { click, newTab, showsHeadings, untilEqual } from '../support/node/browser.js';
import { filesIn, read, root, serve, sh } from '../support/node/project.js';

const guide = filesIn('docs/installation.md');
const { version } = JSON.parse(read('package.json'));
const LITE = 'app-router.lite.min.js';

const APP = `<app-router><a href="/lazy">Lazy</a><a href="/file">File</a>
  <app-route path="/"><template><h1>Home</h1></template></app-route>
  <app-route path="/lazy" src="lazy.js" element="x-lazy"></app-route>
  <app-route path="/file" src="file.html"></app-route>
  <route-view slot="found"></route-view><h1 slot="error">Failed</h1></app-router>`;
const LAZY = `customElements.define('x-lazy', class extends HTMLElement {
  connectedCallback() { this.innerHTML = '<h1>Lazy</h1>' } })`;

/** Opens a site whose script comes from a second origin, with the hash that the manual's command gives. */
async function openWith(t, file, { logs, body = () => APP, hashOf = file } = {}) {
  const cdn = await serve(t, ({ url }, response) => {
    response.writeHead(200, {
      'Content-Type': 'text/javascript',
      'Access-Control-Allow-Origin': '*',
    });
    response.end(read(url.replace(`/npm/lit-app-router@${version}/`, '')));
  });
  const hash = sh(guide['hash.sh'].replace(LITE, hashOf), join(root, 'dist')).trim();
  const tag = guide['cdn.html']
    .replace(/https:\/\/[^/]+/, cdn)
    .replace(LITE, file)
    .replace('HASH', hash)
    .replace('<script', file.includes('esm') ? '<script type="module"' : '<script');
  const site = await serve(t, ({ url }, response) => {
    response.setHeader('Content-Type', url === '/lazy.js' ? 'text/javascript' : 'text/html');
    const files = { '/lazy.js': LAZY, '/file.html': '<h1>File</h1>' };
    response.end(files[url] ?? `<!doctype html><base href="/">${tag}${body(url)}`);
  });
  const tab = await newTab(t, logs);
  await tab.goto(site);
  return tab;
}

for (const file of [LITE, 'app-router.min.js', 'app-router.esm.min.js', 'app-router.dev.js']) {
  test(`${file} runs from a second origin with integrity, and loads pages from the site`, async (t) => {
    const tab = await openWith(t, file);
    await showsHeadings(tab, 'Home');
    await click(tab, 'Lazy');
    await showsHeadings(tab, 'Lazy');
    if (file === LITE) return;
    await click(tab, 'File');
    await showsHeadings(tab, 'File');
  });
}

test('the browser refuses a script with another hash', async (t) => {
  const tab = await openWith(t, LITE, { logs: [], hashOf: 'app-router.min.js' });
  assert.equal(await tab.evaluate('typeof LitAppRouter'), 'undefined');
});

test('the lite script names the full one for a route with an HTML file', async (t) => {
  const tab = await openWith(t, LITE, { logs: [] });
  await click(tab, 'File');
  await showsHeadings(tab, 'Failed');
  assert.match(
    await tab.$eval('app-router', ({ error }) => error.message),
    /Use app-router\.min\.js/,
  );
});

test('the lite script reports a server-rendered route, and the site goes on working', async (t) => {
  const body = (
    url,
  ) => `<script>addEventListener('navigation-error', ({ error }) => (window.said = error.cure))</script>
    <app-router><app-route path="/{*rest}" html></app-route><a href="/next">Next</a>
    <route-view slot="found"><h1>Page ${url}</h1></route-view></app-router>`;
  const tab = await openWith(t, LITE, { logs: [], body });
  await untilEqual(() => tab.evaluate('window.said'), 'Use app-router.min.js');
  await showsHeadings(tab, 'Page /');
  await click(tab, 'Next');
  await showsHeadings(tab, 'Page /next');
});

test('the lite script has none of the code for HTML pages', () => {
  const { sources } = JSON.parse(read(`dist/${LITE}.map`));
  assert.deepEqual(
    sources.filter((name) => name.includes('src/html/')).map((name) => name.split('/').at(-1)),
    ['html-settings.ts', 'html-routes-lite.ts'],
  );
});
