// From npm, the code for HTML pages is in chunks of its own.
import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { test } from 'node:test';
import { build } from 'esbuild';
import { click, newTab, showsHeadings, untilEqual } from '../support/node/browser.js';
import { root, serve } from '../support/node/project.js';

const { outputFiles } = await build({
  stdin: { contents: `import 'lit-app-router';`, resolveDir: root },
  bundle: true,
  splitting: true,
  write: false,
  format: 'esm',
  outdir: '.cache/lazy',
});
const scripts = new Map(outputFiles.map(({ path, text }) => [`/${basename(path)}`, text]));

const SERVED = '<app-route path="/{*rest}" html></app-route>';
const FILE =
  '<app-route path="/a"><template><h1>a</h1></template></app-route><app-route path="/b" src="b.html"></app-route>';

/** `sendChunk(send, response)` answers the request for that code. */
async function open(t, routes, sendChunk = (send) => send(), logs) {
  const requests = [];
  const origin = await serve(t, ({ url }, response) => {
    const isChunk = /^\/(file|server)-pages/.test(url);
    if (isChunk || !/\.(js|ico)$/.test(url)) requests.push(isChunk ? 'code' : url);
    response.setHeader('Content-Type', scripts.has(url) ? 'text/javascript' : 'text/html');
    const page = `<!doctype html><meta name="page" content="${url}"><script type="module" src="/stdin.js"></script>
      <a href="/b">Next</a><app-router>${routes}<route-view slot="found"><h1>${url[1]}</h1><input></route-view></app-router>`;
    const send = () => response.end(scripts.get(url) ?? page);
    if (isChunk) sendChunk(send, response);
    else send();
  });
  const tab = await newTab(t, logs);
  await tab.goto(`${origin}/a`, { waitUntil: 'domcontentloaded' });
  await tab.evaluate(`window.isFirstDocument = true; document.querySelector('app-router').settled`);
  return { tab, requests };
}

test('an app without HTML pages never asks for it', async (t) => {
  const { tab, requests } = await open(t, FILE.replace('src="b.html"', 'redirect="/a?b"'));
  await click(tab, 'Next');
  await tab.waitForFunction(`location.search === '?b'`);
  assert.deepEqual(requests, ['/a']);
});

test('an app with one has it before the click', async (t) => {
  const { tab, requests } = await open(t, FILE);
  await untilEqual(async () => requests, ['/a', 'code']);
  await click(tab, 'Next');
  await showsHeadings(tab, 'b');
  assert.deepEqual(requests, ['/a', 'code', '/b.html']);
});

test('a server-rendered page is found without it, and a click that comes first is swapped all the same', async (t) => {
  let release;
  const { tab, requests } = await open(t, SERVED, (send) => (release = send));
  await untilEqual(async () => requests, ['/a', 'code']);
  await tab.type('input', 'typed');
  await click(tab, 'Next');
  await tab.waitForSelector('[status=navigating]');
  release();
  await showsHeadings(tab, 'b');
  assert.equal(await tab.$$eval('meta', (all) => all.map(({ content }) => content).join()), '/b');
  await tab.goBack();
  await showsHeadings(tab, 'a');
  await untilEqual(
    () => tab.evaluate(`[isFirstDocument, document.querySelector('input').value]`),
    [true, 'typed'],
  );
});

test('the code for POST forms comes once a page has one, and until then the browser sends it', async (t) => {
  const asked = [];
  const sends = [];
  const origin = await serve(t, ({ url, method }, response) => {
    const form =
      url === '/a'
        ? ''
        : '<form method="post" action="/saved" router-submit><button>Save</button></form>';
    const page = `<!doctype html><meta charset="utf-8"><script type="module" src="/stdin.js"></script>
      <app-router>${SERVED}<route-view><h1>${method} ${url}</h1><a href="/b">Next</a>${form}</route-view></app-router>`;
    response.setHeader('Content-Type', scripts.has(url) ? 'text/javascript' : 'text/html');
    const send = () => response.end(scripts.get(url) ?? page);
    if (/-(pages|forms)-/.test(url)) asked.push(url.split('-')[0]);
    if (url.startsWith('/post-forms') && sends.push(send) === 1) return;
    send();
  });
  const tab = await newTab(t);
  await tab.goto(`${origin}/a`, { waitUntil: 'networkidle0' });
  assert.deepEqual(asked, ['/server']);
  await click(tab, 'Next');
  await untilEqual(async () => asked, ['/server', '/post']);
  await click(tab, 'Save', 'button');
  await showsHeadings(tab, 'POST /saved');
  assert.equal(await tab.evaluate('location.pathname'), '/saved');

  sends[0]();
  await tab.goto(`${origin}/b`, { waitUntil: 'networkidle0' });
  await click(tab, 'Save', 'button');
  await showsHeadings(tab, 'POST /saved');
  assert.equal(await tab.evaluate('location.pathname'), '/b');
});

test('a route that does not need it shows even if it never comes', async (t) => {
  const { tab } = await open(
    t,
    `${SERVED}<app-route path="/b"><template><h1>b</h1></template></app-route>`,
    () => {},
  );
  await click(tab, 'Next');
  await tab.waitForSelector('[status=navigating]');
  await showsHeadings(tab, 'b');
});

test('if it does not arrive, a server-rendered page gets a full page load and a file shows the error', async (t) => {
  const refuse = (_, response) => response.writeHead(404).end();
  const site = await open(t, SERVED, refuse);
  await click(site.tab, 'Next');
  await showsHeadings(site.tab, 'b');
  assert.equal(await site.tab.evaluate('window.isFirstDocument'), undefined);

  const { tab } = await open(t, FILE, refuse, []);
  await click(tab, 'Next');
  await tab.waitForSelector('[status=error]');
  assert.equal(await tab.$eval('app-router', ({ error }) => error.code), 'import-failed');
});
