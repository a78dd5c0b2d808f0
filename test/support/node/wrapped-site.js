// Real sites, served as if their layout had our tags.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { request as ask } from 'node:http';
import { extname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { freePort } from './free-port.js';
import { folderWith, read, serve, startServer } from './project.js';

const TYPES = {
  '.css': 'text/css',
  '.gif': 'image/gif',
  '.html': 'text/html',
  '.jpg': 'image/jpeg',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
};

const ADMINER = '/usr/share/adminer';
const SCRIPT = '<script src="/router.js"></script>';
const OPENING = `<app-router forms><app-route path="/{*rest}" html></app-route>
  <focus-on-navigate></focus-on-navigate><route-view slot="found">`;

/** The parser closes our tags with the element that they are in. */
function wrap(html, content) {
  if (content?.test(html))
    return html.replace(/<head>/i, `$&${SCRIPT}`).replace(content, `$&${OPENING}`);
  const bodyStart = [/<body[^>]*>/i, /<\/head>/i, /^/].find((place) => place.test(html));
  return html.replace(bodyStart, (tag) => tag + SCRIPT + OPENING);
}

/** A site that is a folder. It returns `{ status, headers, body }`. */
export const folderSite =
  (folder) =>
  ({ url }) => {
    const { pathname } = new URL(url, 'http://host');
    const file = join(folder, pathname.replace(/\/$/, '/index.html'));
    if (!existsSync(file) || !statSync(file).isFile())
      return { status: 404, headers: {}, body: '' };
    const headers = { 'content-type': TYPES[extname(file)] ?? 'text/plain' };
    return { status: 200, headers, body: readFileSync(file) };
  };

/** Django's admin in a new project, with the user `admin` and that password. */
export async function djangoSite(t) {
  const folder = folderWith();
  const env = { ...process.env, DJANGO_SUPERUSER_PASSWORD: 'admin' };
  const python = (args) => execFileSync('/usr/bin/python3', args.split(' '), { cwd: folder, env });
  python('-m django startproject shop .');
  python('manage.py migrate');
  python('manage.py createsuperuser --noinput --username admin --email admin@example.invalid');
  const args = ['-u', 'manage.py', 'runserver', '--noreload', `127.0.0.1:${await freePort()}`];
  const origin = await startServer(t, args, folder, '/usr/bin/python3');
  return Object.assign(proxyTo(origin), { database: join(folder, 'db.sqlite3') });
}

/** Debian's Adminer, on a new SQLite file that `sql` fills. It takes any password. */
export async function adminerSite(t, sql) {
  const folder = folderWith({
    'adminer/index.php': `<?php
      function adminer_object() {
        return new class extends Adminer { function login($login, $password) { return true; } };
      }
      // With this cookie, Adminer does not ask its home page for a newer version.
      $_COOKIE['adminer_version'] = '0';
      $_POST['auth'] && ($_POST['auth']['password'] = '');
      chdir('${ADMINER}/adminer');
      include 'index.php';`,
  });
  symlinkSync(`${ADMINER}/adminer/static`, join(folder, 'adminer/static'));
  symlinkSync(`${ADMINER}/externals`, join(folder, 'externals'));
  const database = join(folder, 'shop.sqlite');
  execFileSync('sqlite3', [database, sql]);
  const args = ['-d', `session.save_path=${folder}`, '-S', `127.0.0.1:${await freePort()}`];
  return Object.assign(proxyTo(await startServer(t, args, folder, 'php')), { database });
}

function proxyTo(origin) {
  return (request) =>
    new Promise((resolve, reject) => {
      const { url, method, headers } = request;
      const passed = ask(origin + url, { method, headers }, async (response) =>
        resolve({
          status: response.statusCode,
          headers: response.headers,
          body: await buffer(response),
        }),
      );
      request.pipe(passed.on('error', reject));
    });
}

/**
 * Serves `site` with our tags around each body, or inside the start tag that `content` matches.
 * `edit(path, text)` may change a page or a script. With an empty `build`, the site has no router.
 */
export function serveWrapped(
  t,
  site,
  { build = 'dev', content, edit = (path, text) => text } = {},
) {
  return serve(t, async (request, response) => {
    if (request.url === '/router.js') {
      response.setHeader('Content-Type', 'text/javascript');
      return response.end(build ? read(`dist/app-router.${build}.js`) : '');
    }
    const { status, headers, body } = await site(request);
    const type = headers['content-type'] ?? '';
    delete headers['content-length'];
    // The manuals name files on other hosts, and the tests stay on this one.
    headers['content-security-policy'] =
      "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:";
    response.writeHead(status, headers);
    if (!/html|javascript/.test(type)) return response.end(body);
    // As Latin-1, every byte stays what it is.
    const text = edit(request.url, body.toString('latin1'));
    response.end(type.includes('html') ? wrap(text, content) : text, 'latin1');
  });
}
