// What the first page costs, and in which order its scripts may come. A frame has another HTTP cache.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { click, newTab, showsHeadings, untilEqual } from '../support/node/browser.js';
import { read, serve } from '../support/node/project.js';

const ROUTER = '<script src="/router.js" defer></script>';
const SCRIPTS = {
  '/router.js': read('dist/app-router.dev.js'),
  '/site.js': `document.body.prepend(Object.assign(document.createElement('p'), { textContent: 'Added' }));
    customElements.define('x-ready', class extends HTMLElement {});`,
};

async function open(t, pageOf, cacheControl = 'no-cache') {
  const [requests, infos] = [[], []];
  const origin = await serve(t, ({ url }, response) => {
    if (!SCRIPTS[url]) requests.push(url);
    response.writeHead(200, {
      'Content-Type': SCRIPTS[url] ? 'text/javascript' : 'text/html',
      'Cache-Control': cacheControl,
    });
    response.end(SCRIPTS[url] ?? pageOf(url));
  });
  const tab = await newTab(t);
  tab.on('console', (message) => message.type() === 'info' && infos.push(message.text()));
  await tab.evaluateOnNewDocument(() => {
    const original = window.fetch;
    window.cacheModes = [];
    window.fetch = (url, init) =>
      original(url, init).finally(() => window.cacheModes.push(init.cache));
  });
  await tab.goto(`${origin}/a`);
  await tab.evaluate('window.isFirstDocument = true');
  return { tab, requests, infos };
}

const site = (head) => (url) =>
  `<!doctype html><link rel="icon" href="data:,">${head}<body><nav>${url}</nav><app-router><app-route path="/{*rest}" html></app-route>
    <route-view><h1>${url}</h1><a href="/b">Next</a></route-view></app-router>`;

for (const kind of ['defer', 'type="module"']) {
  const own = `<script src="/site.js" ${kind}></script>`;
  for (const [order, head] of Object.entries({ before: ROUTER + own, after: own + ROUTER })) {
    for (const cacheControl of ['no-cache', 'no-store']) {
      const isSwap = order === 'before' || cacheControl === 'no-cache';
      test(`a deferred router ${order} a script with ${kind}, under ${cacheControl}, ${isSwap ? 'swaps' : 'says which order it needs'}`, async (t) => {
        const { tab, infos } = await open(t, site(head), cacheControl);
        await click(tab, 'Next');
        await showsHeadings(tab, '/b');
        await untilEqual(
          () => tab.$$eval('body > :is(p,nav)', (all) => all.map((each) => each.textContent)),
          ['Added', '/b'],
        );
        assert.equal(await tab.evaluate('!!window.isFirstDocument'), isSwap);
        assert.equal(/Added.*put the router's script before it/.test(infos.join()), !isSwap);
      });
    }
  }
}

for (const [cacheControl, expected] of Object.entries({
  'no-cache': ['/a', '/b'],
  'no-store': ['/a', '/a', '/b'],
})) {
  test(`an idle first page under ${cacheControl} looks for its copy without a request`, async (t) => {
    const { tab, requests } = await open(t, site(ROUTER), cacheControl);
    await untilEqual(() => tab.evaluate('cacheModes'), ['only-if-cached']);
    assert.deepEqual(requests, ['/a']);
    await click(tab, 'Next');
    await showsHeadings(tab, '/b');
    assert.deepEqual(requests, expected);
  });
}

for (const attribute of ['crossorigin', '', 'crossorigin="use-credentials"']) {
  test(`<link rel="preload" as="fetch" ${attribute}> saves the request for an HTML file`, async (t) => {
    const page = `<!doctype html><link rel="icon" href="data:,"><link rel="preload" href="/home.html" as="fetch" ${attribute}>${ROUTER}
      <app-router><app-route path="/a" src="home.html"></app-route><route-view></route-view></app-router>`;
    const { tab, requests } = await open(
      t,
      (url) => (url === '/a' ? page : '<h1>Home</h1>'),
      'no-store',
    );
    await showsHeadings(tab, 'Home');
    assert.deepEqual(requests, ['/a', '/home.html']);
  });
}
