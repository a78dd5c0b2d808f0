// Chromium for tests that need a whole tab, a file on disk, or the garbage collector.
import assert from 'node:assert/strict';
import { after } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import puppeteer from 'puppeteer-core';
import { chromiumArgs, findBrowser } from '../../../scripts/browsers.mjs';

const browser = await puppeteer.launch({
  executablePath: findBrowser('chromium'),
  args: [...chromiumArgs, '--disable-ipc-flooding-protection'],
});
after(() => browser.close());

/** A new tab. Its warnings and errors go to `expected`, and without that fail the test `t`. */
export async function newTab(t, expected) {
  const context = await browser.createBrowserContext();
  const tab = await context.newPage();
  const logs = expected ?? [];
  tab.on('pageerror', (error) => logs.push(error.message));
  tab.on('console', (message) => {
    // The browser's own note on a missing file, such as the icon, is not ours. Nor is Lit's on its build.
    const isOurs = !/^(Failed to load|Lit is in dev mode)/.test(message.text());
    if (/warn|error/.test(message.type()) && isOurs) logs.push(message.text());
  });
  t.after(async () => {
    await context.close();
    if (!expected) assert.deepEqual(logs, []);
  });
  return tab;
}

export async function untilEqual(read, expected) {
  const deadline = Date.now() + 15_000;
  for (;;) {
    const actual = await read().catch((error) => error);
    if (isDeepStrictEqual(actual, expected)) return;
    if (Date.now() > deadline) assert.deepEqual(actual, expected);
    await sleep(10);
  }
}

function visibleHeadings(root = document) {
  return [...root.querySelectorAll('*')].flatMap((element) => {
    if (element.shadowRoot) return visibleHeadings(element.shadowRoot);
    return element.matches('h1, h2') && element.checkVisibility() ? element.innerText.trim() : [];
  });
}

/** Waits until the visible headings, through shadow roots, are these. */
export function showsHeadings(tab, ...headings) {
  return untilEqual(() => tab.evaluate(visibleHeadings), headings);
}

/** A real click on the link or button with this accessible name. */
export function click(tab, name, role = 'link') {
  return tab.locator(`::-p-aria([name="${name}"][role="${role}"])`).click();
}

/** Collects garbage, and gives how many of `window.watched` are alive. */
export async function afterCollection(tab) {
  await tab.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');
  const session = await tab.createCDPSession();
  for (let pass = 0; pass < 3; pass++) await session.send('HeapProfiler.collectGarbage');
  return { alive: await tab.evaluate('watched.filter((ref) => ref.deref()).length') };
}

/**
 * The bytes of all objects, strings and closures. Unlike the heap's size, this leaves out compiled
 * code and the tables of weak collections, whose sizes depend on when the engine got round to them.
 */
export async function dataSize(tab) {
  const session = await tab.createCDPSession();
  let json = '';
  session.on('HeapProfiler.addHeapSnapshotChunk', ({ chunk }) => (json += chunk));
  await session.send('HeapProfiler.takeHeapSnapshot');
  const { snapshot, nodes, edges, strings } = JSON.parse(json);
  const {
    node_fields: nodeFields,
    edge_fields: edgeFields,
    node_types: [types],
  } = snapshot.meta;
  const ofNode = (at, field) => nodes[at + nodeFields.indexOf(field)];
  const ofEdge = (at, field) => edges[at + edgeFields.indexOf(field)];

  let size = 0;
  for (let node = 0, edge = 0; node < nodes.length; node += nodeFields.length) {
    if (!/code|native/.test(types[ofNode(node, 'type')])) size += ofNode(node, 'self_size');
    const isWeak = /^Weak(Map|Set)$/.test(strings[ofNode(node, 'name')]);
    for (let left = ofNode(node, 'edge_count'); left--; edge += edgeFields.length) {
      if (isWeak && strings[ofEdge(edge, 'name_or_index')] === 'table')
        size -= ofNode(ofEdge(edge, 'to_node'), 'self_size');
    }
  }
  return size;
}
