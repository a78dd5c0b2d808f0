import { expect } from '@open-wc/testing';
import { ABC, LIT, open, route, router, SCRIPT } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';
import { frames } from '../../support/wait.js';

const value = (name) => `<route-param name="${name}"></route-param>`;
const ROUTES = ABC + route('/find/{term}', `${value('term')}|${value('n')}`, 'query="n:int"');

describe('URLs as people paste them', () => {
  for (const [target, text] of Object.entries({
    '/A/': 'A',
    '//a': 'Not found',
    '/a//': 'Not found',
    '/%': 'Not found',
    '/find/100%': '100%|',
    '/find/%E0%A4%A?%=%': '%E0%A4%A|',
    '/find/x?utm_source=mail&fbclid=1&N=2': 'x|2',
    '/find/two words ここ': 'two words ここ|',
    '/find/x?=1&&n=&n=3': 'x|',
    '/find/x?n=4&n=5&__proto__[x]=1&constructor=2': 'x|4',
    '/find/__proto__#%': '__proto__|',
    '/constructor': 'Not found',
    '/Index.html?x=1': 'Home',
    '/a/index.html': 'Not found',
  })) {
    it(`${target} shows ${text}, opened or navigated to, in history and hash mode`, async () => {
      for (const [mode, prefix] of [
        ['history', ''],
        ['hash', '/#'],
      ]) {
        const app = await open(router(ROUTES, `mode="${mode}"`), { at: prefix + target });
        expect(app.text).to.equal(text);
        await app.visit('/b', location.origin + target);
        expect(app.text).to.equal(text);
      }
    });
  }

  it('gives index.html to a route that names it, and not to a mere parameter', async () => {
    for (const [path, text] of [
      ['/index.html', 'Claimed'],
      ['/{name}.html', 'Claimed'],
      ['/{*rest}', 'Home'],
      ['/{index}', 'Home'],
    ]) {
      expect(
        (await open(router(ABC + route(path, 'Claimed')), { at: '/index.html' })).text,
      ).to.equal(text);
    }
  });

  it('gives a link to //x an href that stays on this host', async () => {
    const app = await open(
      router(`${ABC}<nav-link href="${location.origin}//x"><a></a></nav-link>`),
    );
    expect(app.$('a').host).to.equal(location.host);
  });
});

describe('refused URLs', () => {
  const SCRIPTS = [
    'javascript:window.ran=1',
    ' \x01JAVA\nscript\t:window.ran=1',
    'data:text/html,x',
    'VBScript:x',
  ];

  it('runs no script URL, from navigateTo or from a guard', async () => {
    const app = await open(router(ABC), { at: '/b' });
    for (const target of SCRIPTS) {
      app.$('[path="/a"]').guard = () => target;
      const outcomes = [
        await app.go(target),
        await app.go(target, { forceLoad: true }),
        await app.go('/a'),
      ];
      expect(outcomes).to.eql(['error', 'error', 'error']);
      expectLogs('unsafe-url', 'unsafe-url', 'unsafe-url');
    }
    expect({ ran: app.win.ran, text: app.text, url: app.url, status: app.router.status }).to.eql({
      ran: undefined,
      text: 'B',
      url: '/b',
      status: 'found',
    });
  });

  it('refuses a script URL as a redirect', async () => {
    const app = await open(
      router(`${ABC}<app-route path="/r" redirect="javascript:window.ran=1"></app-route>`),
    );
    expect({ outcome: await app.go('/r'), text: app.text, url: app.url, ran: app.win.ran }).to.eql({
      outcome: 'error',
      text: 'Home',
      url: '/',
      ran: undefined,
    });
    expectLogs('unsafe-url');
  });

  it('refuses a URL over the limit, and leaves the page and what is under way', async () => {
    const app = await open(
      router(`${ROUTES}<a href="find/${'x'.repeat(65_536)}"></a>`, 'mode="hash"'),
    );
    const pending = app.go('/a');
    expect({ outcome: await app.go(`/find/${'é'.repeat(20_000)}`), pending: await pending }).to.eql(
      { outcome: 'error', pending: 'found' },
    );
    app.$('a').href = `#/find/${'x'.repeat(65_536)}`;
    app.$('a').click();
    await app.router.settled;
    expect({ text: app.text, url: app.url }).to.eql({ text: 'A', url: '/#/a' });
    expectLogs('url-too-long', 'url-too-long');
    expect(await app.go(`/find/${'x'.repeat(65_000)}`)).to.equal('found');
  });

  it('shows the error slot if the first URL is over the limit', async () => {
    const app = await open(router(ROUTES, 'mode="hash"'), { at: `/#/find/${'x'.repeat(65_536)}` });
    expect(app.router.error.code).to.equal('url-too-long');
    expectLogs('url-too-long');
  });

  it('keeps a redirect that is built from a value under the base', async () => {
    const app = await open(
      router(
        `${route('/{*rest}', 'Any')}<app-route path="/go/{*to}" redirect="/{*to}"></app-route>`,
        'base="/app/"',
      ),
      { at: '/app/' },
    );
    app.doc.addEventListener('navigation-error', (event) => event.preventDefault());
    for (const to of [
      '%2Fexample.test',
      '..%2F..%2Fx',
      '%5C%5Cexample.test',
      'https:%2F%2Fexample.test',
      'javascript:x',
      '%252e%252e/x',
    ]) {
      expect(await app.go(`go/${to}`)).to.be.oneOf(['found', 'error']);
      expect(app.url).to.match(/^\/app\//);
    }
  });
});

describe('a strict Content Security Policy', () => {
  for (const [where, head] of [
    ['alone', SCRIPT],
    ['after a second copy of Lit', LIT + SCRIPT],
    ['before one', SCRIPT + LIT],
  ]) {
    it(`is not violated ${where}`, async () => {
      const violations = [];
      const app = await open(
        router(`${ROUTES}<app-route path="/lazy" element="x-lazy" src="lazy.js" page-title="Lazy"></app-route>
          <nav-link href="lazy"></nav-link><layout-view></layout-view><page-title>T</page-title><navigation-lock disabled></navigation-lock><focus-on-navigate></focus-on-navigate>`),
        {
          head,
          at: '/find/<img src=x onerror=alert(1)>',
          headers: {
            'Content-Security-Policy':
              "default-src 'none'; script-src 'self'; require-trusted-types-for 'script'",
          },
          files: { '/lazy.js': `customElements.define('x-lazy', class extends HTMLElement {})` },
          prepare: ({ doc }) =>
            doc.addEventListener('securitypolicyviolation', (event) =>
              violations.push(event.violatedDirective),
            ),
        },
      );
      expect(app.text).to.equal('<img src=x onerror=alert(1)>|');
      app.$('nav-link').click();
      await app.shows('', '/lazy');
      await app.go('/x');
      await frames();
      expect({ text: app.text, violations }).to.eql({ text: 'Not found', violations: [] });
    });
  }
});
