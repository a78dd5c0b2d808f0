import { expect } from '@open-wc/testing';
import { ABC, open, router } from '../../../support/app.js';
import { expectLogs } from '../../../support/console.js';
import { start, visit, whole } from '../../../support/html-app.js';
import { gate, until, untilEqual } from '../../../support/wait.js';

describe('a page in an HTML file', () => {
  for (const [what, html, text] of [
    ['a fragment', '<title>T</title><h1>Page</h1> text', 'Page text'],
    ['the body', whole('', '<nav>Menu</nav><h1>Page</h1>'), 'Menu Page'],
    ['<main>', whole('', '<nav>Menu</nav><main><h1>Page</h1></main>'), 'Page'],
    [
      'the view',
      whole('', '<main>Menu<app-router><route-view><h1>Page</h1></route-view></app-router></main>'),
      'Page',
    ],
    [
      'a shadow root',
      '<h1>Page</h1><p><template shadowrootmode="open">inside</template></p>',
      'Page inside',
    ],
    [
      'no <noscript>',
      whole(
        '<noscript><img src="x"></noscript><style>b { display: none }</style>',
        '<noscript><style>h1 { display: none }</style></noscript><h1>Page</h1><b>!</b>',
      ),
      'Page',
    ],
  ]) {
    it(`shows ${what}, and focuses its heading`, async () => {
      const app = await visit(html);
      expect({ outcome: app.outcome, text: app.text, focused: app.focused.localName }).to.eql({
        outcome: 'found',
        text,
        focused: 'h1',
      });
    });
  }

  it('takes what select names, from any file with the html attribute', async () => {
    const app = await start('', {
      routes: '<app-route path="/s/{n}" src="page.php?n={n}" html select="#it"></app-route>',
      files: {
        '/page.php': '<main>No<div id="it">Yes <route-param name="n"></route-param></div></main>',
      },
    });
    await app.go('/s/a&b');
    expect({ text: app.text, requests: await app.requests() }).to.eql({
      text: 'Yes a&b',
      requests: ['/page.php?n=a%26b'],
    });
  });

  it('can be a parent, which stays while its child changes', async () => {
    const app = await start('', {
      routes:
        '<app-route path="/n" src="n.html"><app-route path="{x}" src="{x}.html"></app-route></app-route>',
      files: {
        '/n.html': '<h1>Parent</h1><route-view></route-view>',
        '/one.html': 'One',
        '/two.html': 'Two',
      },
    });
    await app.go('/n/one');
    const heading = app.$('h1');
    await app.visit('/n/two', '?q');
    expect([app.text, app.$('h1') === heading]).to.eql(['Parent Two', true]);
    expect((await app.requests()).sort()).to.eql(['/n.html', '/one.html', '/two.html']);
  });

  it('is fetched after the guards and beside the loaders', async () => {
    const app = await start('Page');
    const [guard, load] = [gate(), gate()];
    Object.assign(app.$('[path="/p"]'), { guard, load });
    app.go('/p');
    const { resolve } = await guard.call();
    expect(await app.requests()).to.eql([]);
    resolve();
    await until(async () => (await app.requests()).length);
    (await load.call()).resolve();
    await app.shows('Page');
  });

  it('fills src segment by segment', async () => {
    const app = await start('', { files: { '/pages/docs/a%20b/c%3F.html': 'Deep' } });
    await app.go('/docs/a b/c%3F');
    expect(app.text).to.equal('Deep');
  });

  for (const value of ['..%2Fp', 'a%2F..%2F..%2Fp', '..%5Cp', '%2Fp', 'a%2Fb']) {
    it(`requests nothing for the value ${value}`, async () => {
      const app = await start('Secret');
      app.win.fetch = () => expect.fail('requested');
      expect(await app.go(`/docs/${value}`)).to.equal('not-found');
    });
  }

  for (const [what, response] of Object.entries({
    404: { status: 404 },
    410: { status: 410 },
    "the server's fallback": whole('', router(ABC)),
  })) {
    it(`is not-found for ${what}`, async () => {
      const app = await visit(response);
      expect({ outcome: app.outcome, url: app.url }).to.eql({ outcome: 'not-found', url: '/p' });
    });
  }

  for (const [message, response] of Object.entries({
    'answered with 503': null,
    'not an HTML page': { body: '{}', headers: { 'Content-Type': 'application/json' } },
    'over 16 MiB': { size: 17 * 2 ** 20 },
    'did not arrive whole': { body: '<h1>Half', headers: { 'Content-Length': '9999' }, end: 'cut' },
  })) {
    it(`fails with "${message}", and refresh() tries again`, async () => {
      const app = await visit([response, 'Page']);
      expect({ outcome: app.outcome, errors: app.errors }).to.eql({
        outcome: 'error',
        errors: ['fetch-failed'],
      });
      expectLogs(message);
      await app.navigation.refresh();
      await app.shows('Page', '/p');
      await app.back('Home', '/');
    });
  }

  it('aborts the fetch with its navigation', async () => {
    const app = await start({ end: 'never' });
    const { fetch } = app.win;
    let signal;
    app.win.fetch = (url, options) => (({ signal } = options), fetch(url, options));
    app.go('/p');
    await until(() => signal);
    await app.go('/a');
    expect({ aborted: signal.aborted, text: app.text }).to.eql({ aborted: true, text: 'A' });
  });

  const latin1 = (text) => [...text].map((char) => char.charCodeAt(0));
  for (const [by, charset, bytes] of [
    ['its mark', '; charset=latin1', [0xff, 0xfe, 0xe9, 0]],
    ['its header', '; charset=iso-8859-1', latin1('<meta charset="utf-8">é')],
    ['its <meta>', '', latin1('<!-- <meta charset="koi8-r"> --><meta charset=latin1>é')],
    ['default', '', [0xc3, 0xa9]],
  ]) {
    it(`is decoded by ${by}`, async () => {
      expect(
        (await visit({ bytes, headers: { 'Content-Type': `text/html${charset}` } })).text,
      ).to.equal('é');
    });
  }

  it('passes over a wrong encoding label, and says so', async () => {
    const app = await visit({ body: 'é', headers: { 'Content-Type': 'text/html; charset=utf-9' } });
    expect(app.text).to.equal('é');
    expectLogs('unknown-encoding: "utf-9"');
  });

  it('resolves pictures against the file, and links as a template would', async () => {
    const app = await visit(
      `<img src="i.svg" srcset="a.svg 1x, ../b.svg 2x" style="background: url(c.svg)"><a href="b">Go</a>`,
    );
    const { src, srcset, style } = app.$('img');
    const here = location.origin;
    expect({ src, srcset }).to.eql({
      src: `${here}/pages/i.svg`,
      srcset: `${here}/pages/a.svg 1x, ${here}/b.svg 2x`,
    });
    expect(style.backgroundImage).to.include('/pages/c.svg');
    app.$('a').click();
    await app.shows('B', '/b');
  });

  it('lends its title, language and description, and takes them back', async () => {
    const app = await start(
      whole(
        '<title>{T}</title><meta name="description" content="D"><link rel="canonical" href="c">',
        '',
        'lang="ar" dir="rtl"',
      ),
    );
    const details = () => [
      app.doc.title,
      app.$('html').lang,
      app.doc.dir,
      app.$('[name=description]')?.content,
      app.$('[rel=canonical]')?.href,
    ];
    await app.go('/p');
    expect(details()).to.eql(['{T}', 'ar', 'rtl', 'D', `${location.origin}/pages/c`]);
    app.$('[path="/p"]').pageTitle = 'Own';
    await untilEqual(() => app.doc.title, 'Own');
    await app.go('/a');
    expect(details()).to.eql(['Original', 'en', '', undefined, undefined]);
  });

  it('reuses a response on Back, unless it is no-store, and not for a link or refresh()', async () => {
    const app = await visit('Page', {
      files: { '/pages/docs/x.html': { body: 'X', headers: { 'Cache-Control': 'no-store' } } },
    });
    const counts = async () =>
      Object.values(Object.groupBy(await app.requests(), String)).map(({ length }) => length);
    await app.visit('/docs/x', '/a');
    await app.back('X');
    await app.back('Page');
    expect(await counts()).to.eql([1, 2]);
    await app.navigation.refresh();
    await app.visit('/a', '/p');
    expect(await counts()).to.eql([3, 2]);
  });
});

describe('the code for HTML pages, after it has failed to load once', () => {
  it('is loaded by refresh(), or the message says to reload the page', async () => {
    const chunk = '/dist/html/files/file-pages.js';
    const app = await open(router(`${ABC}<app-route path="/p" src="p.html"></app-route>`), {
      head: '<script type="module" src="/dist/index.js"></script>',
      at: '/p',
      prepare: ({ win }) =>
        win.addEventListener('navigation-error', (event) => event.preventDefault()),
      files: { [chunk]: null },
    });
    expect(app.router.error.code).to.equal('import-failed');
    await app.serve({ '/p.html': 'Page' });
    await app.navigation.refresh();
    expect(app.router.error?.cure ?? app.text).to.match(/reload the page|^Page$/);
  });
});
