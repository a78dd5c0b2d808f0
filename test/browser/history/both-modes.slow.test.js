// Whatever holds for a URL in history mode holds behind the `#`.
import { expect } from '@open-wc/testing';
import { open, router } from '../../support/app.js';
import { settings } from '../../support/library.js';
import { randomFrom } from '../../support/random.js';

const ROUNDS = settings.isLong ? 100 : 3;
const PIECES = [
  'a',
  'B',
  '7',
  'é',
  '%20',
  '%2F',
  '%25',
  '%3F',
  '%23',
  '%FF',
  '+',
  '&',
  '=',
  '.',
  '^',
  '{',
  '|',
  "'",
  '@',
  ':',
];
const PATTERNS = [
  '/p/{*rest}',
  '/p/{one}/x',
  '/p/{q}',
  '/p/{one}?q={q}#{one}',
  '/{q}/{*rest}',
  '/p?{q}',
];
const LINKS = ['/', '/p', '/p/a', '/p/a?q=a', '/old/a'];

function urlFrom(pick) {
  const text = () => Array.from({ length: pick([1, 1, 2, 3]) }, () => pick(PIECES)).join('');
  // A path of dots would leave the folder, which the browser settles before the router sees it.
  const segment = () => text().replace(/^\.+$/, 'a');
  const path = Array.from({ length: pick([1, 2, 3]) }, segment).join('/');
  return `${pick(['p', 'p', 'old'])}/${path}${pick(['', '?', `?q=${text()}`, '?q=a', '?q=..'])}${pick(['', '', '#', `#${text()}`])}`;
}

async function walk(mode, urls) {
  const prefix = mode === 'hash' ? '#' : '';
  const each = (list, write) => list.map(write).join('');
  const app = await open(
    router(
      `<app-route path="/"></app-route><app-route path="/old/{*r}" redirect="/p/{*r}?moved"></app-route>
      <app-route path="/p/{one}/{*rest}" query="q"><template>
        ${each(PATTERNS, (pattern) => `<a route-href="${prefix}${pattern}" route-title="{one} {rest} {q}"></a>`)}
        <nav-link route-href="${prefix}/p/{one}/{*rest}" match="all"></nav-link>
      </template></app-route>
      ${each(LINKS, (href) => `<nav-link href="${href}"></nav-link>`)}
      <active-links>${each(LINKS, (href) => `<a href="${prefix}${href}"></a>`)}</active-links>`,
      `mode="${mode}"`,
    ),
    { writes: 40 },
  );
  const states = [];
  for (const url of urls) {
    const outcome = await app.go(url);
    await app.$('[route-href][match]')?.updateComplete;
    const all = (selector, read) => [...app.doc.querySelectorAll(selector)].map(read);
    const inBar = new URL(app.url.replace(mode === 'hash' ? '/#' : '', ''), location.origin);
    const { params, query, matches } = app.router.route;
    states.push({
      url,
      outcome,
      uris: [app.navigation.uri, inBar.href, matches.at(-1)?.href.replace(prefix, '')],
      values: JSON.stringify([params, query]),
      attributes: all('a[route-href]', (link) => [
        link.getAttribute('href')?.slice(prefix.length),
        link.title,
      ]),
      active: all('nav-link,active-links a', (link) => link.classList.contains('active')),
    });
  }
  return states;
}

describe('history mode and hash mode', () => {
  for (let round = 0; round < ROUNDS; round++) {
    const seed = settings.seed * 1000 + round;
    it(`give the same URL, active links and attributes, with seed ${seed}`, async () => {
      const pick = randomFrom(seed * 7919);
      const urls = ['p/x/a/b', ...Array.from({ length: 25 }, () => urlFrom(pick))];
      const inHistory = await walk('history', urls);
      expect(inHistory[0].attributes[0][0]).to.equal('/p/a/b');
      expect(await walk('hash', urls)).to.eql(inHistory);
    });
  }
});
