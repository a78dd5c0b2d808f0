import { ABC, open, router } from './app.js';

const ROUTES = `${ABC}<app-route path="/p" src="pages/p.html"></app-route>
  <app-route path="/docs/{*page}" src="pages/docs/{*page}.html"></app-route><focus-on-navigate></focus-on-navigate>`;

/** An app whose `/p` is the file `page`. */
export const start = (page, { files, routes = '', ...options } = {}) =>
  open(router(ROUTES + routes), { files: { '/pages/p.html': page, ...files }, ...options });

export async function visit(...args) {
  const app = await start(...args);
  app.outcome = await app.go('/p');
  return app;
}

export const whole = (head, body, html = '') =>
  `<!doctype html><html ${html}><head>${head}</head><body>${body}</body></html>`;
