// Stands in for a static host, which has only a 404.html for unknown URLs, and for the shop's API.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname } from 'node:path';
import { text } from 'node:stream/consumers';

const TYPES = { '.js': 'text/javascript', '.css': 'text/css', '.json': 'application/json' };
const DEGREES = { Assam: 100, Oolong: 90, Sencha: 70 };
const SEASONS = { en: ['Spring', 'Summer', 'Autumn'], de: ['Frühling', 'Sommer', 'Herbst'] };

function teasIn(seasons) {
  return Object.entries(DEGREES)
    .flatMap(([kind, degrees]) =>
      seasons.map((season) => ({ name: `${kind} ${season}`, kind, degrees })),
    )
    .map((tea, at) => ({ id: at + 1, price: 4 + ((at * 5) % 9), ...tea }));
}

const teas = { en: teasIn(SEASONS.en), de: teasIn(SEASONS.de) };

async function fromApi(request, path) {
  const [, lang, id] = /^\/shop\/api\/(en|de)\/teas(?:\/(\d+))?$/.exec(path) ?? [];
  const found = id ? teas[lang][id - 1] : teas[lang];
  if (id && found && request.method === 'POST')
    found.name = new URLSearchParams(await text(request)).get('name');
  return JSON.stringify(found);
}

function fromFiles(path) {
  const file =
    path === '/shop/app-router.lite.min.js' ? '../../dist/app-router.lite.min.js' : `.${path}`;
  if (!path.startsWith('/shop/') || !TYPES[extname(path)]) return undefined;
  return readFile(new URL(file, import.meta.url)).catch(() => undefined);
}

const server = createServer(async (request, response) => {
  const { pathname } = new URL(request.url, 'http://localhost');
  const body = (await fromApi(request, pathname)) ?? (await fromFiles(pathname));
  const type = body ? (TYPES[extname(pathname)] ?? TYPES['.json']) : 'text/html';
  response.writeHead(body ? 200 : 404, { 'Content-Type': `${type}; charset=utf-8` });
  response.end(body ?? (await readFile(new URL('shop/404.html', import.meta.url))));
});

server.listen(process.env.PORT ?? 3000, '127.0.0.1', () =>
  console.log(`http://127.0.0.1:${server.address().port}/shop/`),
);
