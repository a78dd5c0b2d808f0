// Serves the page under test at every URL, as a single-page app's server does.
import { existsSync, readFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { handleDemoRequest } from '../../../demo/server.mjs';
import { casesFolder } from '../../../scripts/cases.mjs';
import { bundleOf, COVERAGE_MAPS } from './bundles.mjs';

const SCRIPTS = {
  script: 'dist/app-router.min.js',
  lite: 'dist/app-router.lite.min.js',
  'lite-dev': 'dist/app-router.dev.js',
  modules: '.cache/test/app-router.js',
  'script-dev': 'dist/app-router.dev.js',
  'modules-dev': '.cache/test/app-router.dev.js',
  'coverage-maps': COVERAGE_MAPS,
};

const BUNDLES = {
  '/test-server/lit.js': await bundleOf(`export * from 'lit'; export * from '@lit/context';`, {
    globalName: 'Lit',
  }),
  '/test-server/expect.js': await bundleOf(`export { expect } from '@open-wc/testing';`, {
    format: 'esm',
  }),
};

/** By the id in the `page` cookie. */
const pages = new Map();
/** The other origin gets no cookie, and serves the latest page's files. */
let latestId;

/** Responds past the runner's own middleware, which would let the browser cache every script. */
function send(context, type, body, status = 200) {
  context.type = type;
  context.respond = false;
  context.res.writeHead(status, { 'Cache-Control': 'no-store' });
  if (body.pipe) body.pipe(context.res);
  else context.res.end(body);
}

/** One that every test loads. It has no charset, so that it is read in the page's encoding. */
function sendScript(context, body) {
  context.respond = false;
  context.res
    .writeHead(200, { 'Content-Type': 'text/javascript', 'Cache-Control': 'max-age=600' })
    .end(body);
}

function sendPage(context, page) {
  context.set(page.headers ?? {});
  const [first, ...rest] = page.html.split('<!--pause-->');
  const type = `text/html; charset=${page.charset ?? 'utf-8'}`;
  if (!rest.length) return send(context, type, first);
  // Browsers hold back the first kilobytes to sniff them.
  const padding = `<!--${' '.repeat(4096)}-->`;
  const stream = new PassThrough();
  stream.write(first + padding);
  page.resume = () =>
    rest.length > 1 ? stream.write(rest.shift() + padding) : stream.end(rest.shift());
  send(context, type, stream);
}

/**
 * `bytes` and `size` stand in for `body`. `end` is `never`, `drop`, `cut` or `open` for a response that goes
 * wrong. One that `isHeld` is sent when the test calls `app.resume()`.
 */
function sendFile(context, page, { body = '', bytes, size, status = 200, headers, end, isHeld }) {
  const { res, path } = context;
  context.type = /\.(js|css|svg)$/.exec(path)?.[1] ?? 'html';
  context.set({ 'Cache-Control': /\.(js|css)$/.test(path) ? 'no-store' : 'no-cache', ...headers });
  context.respond = false;
  const content = bytes ? Buffer.from(bytes) : size ? Buffer.alloc(size, ' ') : body;
  const respond = () => {
    if (end === 'drop') return res.destroy();
    res.writeHead(status);
    if (end) res.write(content, () => end === 'cut' && res.destroy());
    else res.end(content);
  };
  if (isHeld) page.held.push(respond);
  else if (end !== 'never') respond();
}

/** As Latin-1, every byte stays what it is. The boundary is random, so it is replaced. */
async function describePost(context) {
  const [type, boundary] = context.get('Content-Type').split('; boundary=');
  const body = (await buffer(context.req)).toString('latin1');
  return {
    url: context.url,
    type,
    origin: context.get('Origin'),
    referrer: context.get('Referer'),
    cookie: context.get('Cookie').includes('page='),
    body: boundary ? body.replaceAll(boundary, 'BOUNDARY') : body,
  };
}

export async function pageServer(context, next) {
  const { path } = context;
  const id =
    context.cookies.get('page') ?? (context.hostname === '127.0.0.1' ? latestId : undefined);
  const page = pages.get(id);
  const isDocument = context.get('Accept').includes('text/html');
  if (context.query['wtr-session-id'] && isDocument) return next();

  if (path === '/test-server/page') {
    pages.set(id, {
      ...JSON.parse(await text(context.req)),
      requests: [],
      referrers: [],
      posts: [],
      held: [],
    });
    latestId = id;
    return send(context, 'text', 'stored');
  }
  if (path === '/test-server/resume') {
    page.resume?.();
    page.held.shift()?.();
    return send(context, 'text', 'resumed');
  }
  if (path === '/test-server/requests') return send(context, 'json', JSON.stringify(page.requests));
  if (path === '/test-server/posts') return send(context, 'json', JSON.stringify(page.posts));
  if (path === '/test-server/referrers')
    return send(context, 'json', JSON.stringify(page.referrers));
  if (path in BUNDLES) return sendScript(context, BUNDLES[path]);
  if (path === '/test/support/frame-hooks.js') return sendScript(context, readFileSync(`.${path}`));
  if (path.startsWith('/test-server/library/'))
    return sendScript(context, readFileSync(SCRIPTS[path.split('/').at(-1).replace('.js', '')]));
  if (path.startsWith('/test-server/cases/')) {
    const file = new URL(path.split('/').at(-1), casesFolder);
    return send(context, 'json', existsSync(file) ? readFileSync(file) : 'null');
  }

  // A POST is listed as `POST /path`, and a file of that name comes first.
  const prefix = context.method === 'POST' ? 'POST ' : '';
  const file = page?.files?.[prefix + path] ?? page?.files?.[path];
  if (file !== undefined) {
    // A list has one response for each request; `null` is a failure.
    const turn = page.requests.filter((url) => url.split('?')[0] === prefix + path).length;
    const body = Array.isArray(file) ? file[Math.min(turn, file.length - 1)] : file;
    if (prefix) page.posts.push(await describePost(context));
    page.requests.push(prefix + context.url);
    page.referrers.push(context.get('Referer').replace(context.origin, ''));
    return sendFile(
      context,
      page,
      typeof body === 'object' && body
        ? body
        : { body: body ?? '', status: body === null ? 503 : 200 },
    );
  }
  if (page?.isDemo && (isDocument || /^\/(assets|vendor|plain)\//.test(path))) {
    context.respond = false;
    return handleDemoRequest(context.req, context.res);
  }
  return page && isDocument ? sendPage(context, page) : next();
}
