// Serves a folder of static HTML as a site whose layout has our tags.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { read, serve } from './project.js';

const TYPES = {
  '.css': 'text/css',
  '.gif': 'image/gif',
  '.html': 'text/html',
  '.jpg': 'image/jpeg',
  '.js': 'text/javascript',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
};

const OPENING = `<script src="/router.js"></script><app-router forms>
  <app-route path="/{*rest}" html></app-route><focus-on-navigate></focus-on-navigate>
  <route-view slot="found">`;

function wrap(html, keepsScripts) {
  const own = keepsScripts ? html : html.replace(/<script\b.*?<\/script>/gis, '');
  const bodyStart = [/<body[^>]*>/i, /<\/head>/i, /^/].find((place) => place.test(own));
  // The parser closes our tags at the end of the file.
  return own.replace(bodyStart, (tag) => tag + OPENING);
}

export function serveWrapped(t, folder, { keepsScripts = false } = {}) {
  return serve(t, (request, response) => {
    const { pathname } = new URL(request.url, 'http://host');
    const file = join(folder, pathname.replace(/\/$/, '/index.html'));
    response.setHeader('Content-Type', TYPES[extname(file)] ?? 'text/plain');
    if (pathname === '/router.js') return response.end(read('dist/app-router.min.js'));
    if (!existsSync(file) || !statSync(file).isFile()) return response.writeHead(404).end();
    if (extname(file) !== '.html') return response.end(readFileSync(file));
    // As Latin-1, every byte stays what it is.
    response.end(wrap(readFileSync(file, 'latin1'), keepsScripts), 'latin1');
  });
}
