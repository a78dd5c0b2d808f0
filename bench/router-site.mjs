// Times a script on the pages of a server-rendered site that has the router's script tag.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { interleave } from './rounds.mjs';

const script = readFileSync(new URL('../dist/app-router.min.js', import.meta.url));

/**
 * @param {import('./app-host.mjs').Host} host
 * @param {(url: string) => string} pageOf
 * @param {Record<string, string>} paths The page to open, for each title.
 * @param {string} measure Runs in that page, and returns milliseconds.
 */
export async function measureOnSite({ browser }, pageOf, paths, measure) {
  const server = createServer(({ url = '' }, response) => {
    response.setHeader('Content-Type', url.endsWith('.js') ? 'text/javascript' : 'text/html');
    response.end(url.endsWith('.js') ? script : pageOf(url));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  const rounds = Object.entries(paths).map(([title, path]) => [
    title,
    async () => {
      await page.goto(`http://127.0.0.1:${port}/${path}`);
      return Number(await page.evaluate(measure));
    },
  ]);
  return interleave(Object.fromEntries(rounds), 5).finally(() => {
    server.close().closeAllConnections();
    return context.close();
  });
}
