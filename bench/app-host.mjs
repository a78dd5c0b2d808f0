// Bundles the contenders' apps, serves them on loopback and opens them in Chromium.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import puppeteer from 'puppeteer-core';
import { chromiumArgs, findBrowser } from '../scripts/browsers.mjs';

/** @type {import('esbuild').Plugin} Vaadin's router would report its use over the network. */
const withoutUsageStatistics = {
  name: 'without-usage-statistics',
  setup({ onLoad }) {
    onLoad({ filter: /router-meta\.js$/ }, () => ({ contents: '' }));
  },
};

export const PRODUCTION = {
  'process.env.NODE_ENV': '"production"',
  __VUE_OPTIONS_API__: 'true',
  __VUE_PROD_DEVTOOLS__: 'false',
  __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
};

/** Isolation gives the page a precise clock. */
export const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

/** @param {string} app */
async function bundle(app) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL(`apps/${app}.js`, import.meta.url))],
    bundle: true,
    write: false,
    format: 'esm',
    plugins: [withoutUsageStatistics],
    define: PRODUCTION,
  });
  return outputFiles[0].text;
}

export async function startHost() {
  const server = createServer((_, response) => {
    response.writeHead(200, { 'Content-Type': 'text/html', ...ISOLATION });
    response.end('<!doctype html><link rel="icon" href="data:,"><body>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  const browser = await puppeteer.launch({
    executablePath: findBrowser('chromium'),
    args: [
      ...chromiumArgs,
      '--disable-ipc-flooding-protection',
      // Without a mouse, `(hover: hover)` is false and swup does not preload.
      '--blink-settings=primaryHoverType=2,availableHoverTypes=2',
    ],
  });

  return {
    browser,
    version: await browser.version(),

    /** @param {string} app A file in `apps`, without its extension. */
    async open(app) {
      // A context of its own is a window of its own, so that no contender is a background tab.
      const page = await (await browser.createBrowserContext()).newPage();
      await page.goto(`http://127.0.0.1:${port}/`);
      await page.addScriptTag({ type: 'module', content: await bundle(app) });
      await page.waitForFunction('window.setUp');
      return page;
    },

    async close() {
      await browser.close();
      server.close();
    },
  };
}

/** @typedef {Awaited<ReturnType<typeof startHost>>} Host */
