// Serves one contender's two-page site, minified and gzipped.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { ISOLATION, PRODUCTION } from './app-host.mjs';

/**
 * @typedef {object} Site
 * @property {string} script A file in `sites`, without its extension.
 * @property {(content: string) => string} [body] The markup around a page. An app has none.
 * @property {string} [announces] A URL that the first page fetches. The document preloads it, and that page's code.
 */

/** @param {Site} site */
export async function serveSite({ script, body, announces }) {
  const { outputFiles, metafile } = await build({
    entryPoints: [fileURLToPath(new URL(`sites/${script}.js`, import.meta.url))],
    bundle: true,
    minify: true,
    splitting: true,
    metafile: true,
    write: false,
    format: 'esm',
    outdir: 'out',
    define: PRODUCTION,
  });
  const scripts = new Map(
    outputFiles.map(({ path, text }) => [`/${basename(path)}`, gzipSync(text)]),
  );
  // The chunks that the entry imports statically are always announced, as Vite does.
  const eager = metafile.outputs[`out/${script}.js`].imports
    .filter(({ kind }) => kind === 'import-statement')
    .map(({ path }) => path);
  const announced = Object.entries(metafile.outputs)
    .filter(
      ([path, { entryPoint }]) =>
        eager.includes(path) || (announces && entryPoint?.endsWith('?home')),
    )
    .map(([path]) => `<link rel="modulepreload" href="/${basename(path)}">`);
  if (announces) announced.push(`<link rel="preload" href="${announces}" as="fetch" crossorigin>`);
  const head = `<!doctype html><link rel="icon" href="data:,"><script type="module" src="/${script}.js"></script>${announced.join('')}`;

  const site = {
    origin: '',
    latency: 0,
    requests: 0,
    close: () => void server.close().closeAllConnections(),
  };
  const server = createServer(({ url = '' }, response) => {
    const heading = url.includes('item') ? 'Item' : 'Home';
    const content = `<h1>${heading}</h1>`;
    const html = url.endsWith('.html')
      ? content
      : `${head}<title>${heading}</title><body>${body?.(content) ?? ''}`;
    const isData = url.startsWith('/data');
    const type = scripts.has(url) ? 'text/javascript' : isData ? 'application/json' : 'text/html';
    site.requests++;
    response.writeHead(200, {
      'Content-Type': type,
      'Content-Encoding': 'gzip',
      'Cache-Control': 'no-cache',
      ...ISOLATION,
    });
    const bytes = scripts.get(url) ?? gzipSync(isData ? JSON.stringify({ heading }) : html);
    setTimeout(() => response.end(bytes), site.latency);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  site.origin = `http://127.0.0.1:${/** @type {import('node:net').AddressInfo} */ (server.address()).port}`;
  return site;
}
