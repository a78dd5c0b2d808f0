// What a server-rendered site does that no page without the router can answer for.
import { expect } from '@open-wc/testing';
import { route, SCRIPT } from '../../../support/app.js';
import { expectLogs } from '../../../support/console.js';
import { start, visit, whole } from '../../../support/html-app.js';
import {
  arrivesAt,
  follow,
  headOf,
  openSite,
  serverPage,
  shows,
} from '../../../support/server-site.js';
import { frames, until, untilEqual } from '../../../support/wait.js';

const NO_STORE = { 'Cache-Control': 'no-store' };
const count = async (app, path) => (await app.requests()).filter((each) => each === path).length;
const press = (element) =>
  element.dispatchEvent(new PointerEvent('pointerdown', { bubbles: true, composed: true }));

describe("the first page's copy", () => {
  it('is requested once, on the first click and never before', async () => {
    const app = await openSite({
      '/a': serverPage('', { headers: NO_STORE }),
      '/slow': { end: 'never' },
      '/b': serverPage('B'),
    });
    await frames();
    expect(await app.requests()).to.eql(['/a']);
    app.go('/slow');
    await until(async () => (await count(app, '/a')) === 2);
    await app.visit('/b', '/b?again');
    expect(await count(app, '/a')).to.equal(2);
  });

  it('is requested before the next page, so that the two do not race for the session', async () => {
    const first = serverPage('', { headers: NO_STORE });
    const app = await openSite({ '/a': [first, { ...first, isHeld: true }], '/b': serverPage() });
    const going = app.go('/b');
    await until(async () => (await count(app, '/a')) === 2);
    await frames();
    expect(await count(app, '/b')).to.equal(0);
    await app.resume();
    expect(await going).to.equal('found');
  });

  it('leaves the next page to the browser, in one request, if it is redirected to a sign-in', async () => {
    const signIn = { status: 302, headers: { Location: '/sign-in' } };
    const app = await openSite({
      '/a': [serverPage('', { headers: NO_STORE }), signIn],
      '/b': signIn,
      '/sign-in': serverPage(),
    });
    await app.load(() => follow(app, '/b'));
    expect(await app.requests()).to.eql(['/a', '/a', '/sign-in', '/b', '/sign-in']);
  });

  it('is not waited for long: the next page gets a full page load', async () => {
    const files = {
      '/a': [serverPage('', { headers: NO_STORE, head: '<meta name="a">' }), { end: 'never' }],
      '/b': serverPage('B', { head: '<meta name="b">' }),
    };
    const app = await openSite(files, SCRIPT, { timers: true });
    await app.load(() => (app.go('/b'), app.timers.run(3000)));
    expect(headOf(app.doc)).to.eql(['meta name,b ']);
  });

  it('holds again on a route that the server does not render', async () => {
    const layout = (parts) => {
      const page = serverPage('', parts);
      return { ...page, body: page.body.replace('<route-view', `${route('/own', 'Own')}$&`) };
    };
    const app = await openSite({
      '/a': layout({ head: '<link rel="stylesheet" href="/a.css">', body: 'id="a"' }),
      '/b': layout({ head: '<meta name="b">', body: 'id="b"' }),
      '/a.css': 'h1 { color: red }',
    });
    const head = headOf(app.doc);
    await app.visit('/b', '/own');
    const { color } = app.win.getComputedStyle(app.$('h1'));
    expect({ head: headOf(app.doc), bodyId: app.doc.body.id, color }).to.eql({
      head,
      bodyId: 'a',
      color: 'rgb(255, 0, 0)',
    });
  });
});

describe("a server-rendered page's head", () => {
  it('leaves in place what both pages have, wherever they are', async () => {
    const head = (up) =>
      `<link rel="stylesheet" href="${up}s.css"><meta name="m"><style>a {}</style>`;
    const app = await openSite({
      '/a': serverPage('', { head: head('') }),
      '/x/b': serverPage('', { head: `<meta name="new">${head('../')}` }),
      '/s.css': '',
    });
    const removed = [];
    new MutationObserver((records) =>
      removed.push(...records.flatMap(({ removedNodes }) => [...removedNodes])),
    ).observe(app.doc.head, { childList: true });
    await app.go('/x/b');
    expect([removed, await count(app, '/s.css')]).to.eql([[], 1]);
  });

  it('keeps what a script has changed, even where the next page differs', async () => {
    const page = (name) =>
      serverPage('', { html: `data-theme="${name}"`, head: `<style>${name} {}</style>` });
    const app = await openSite({ '/a': page('a'), '/b': page('b') });
    app.doc.documentElement.dataset.theme = 'dark';
    app.$('style').append('changed {}');
    await app.visit('/b', '/a');
    expect({ theme: app.doc.documentElement.dataset.theme, head: headOf(app.doc) }).to.eql({
      theme: 'dark',
      head: ['style  a {}changed {}'],
    });
  });

  it("gives a library's <meta> the document's nonce, and reports no violation", async () => {
    const page = (nonce) =>
      serverPage(`<style nonce="${nonce}">p {}</style><script nonce="${nonce}"></script>`, {
        head: `<meta name="csp-nonce" content="${nonce}">`,
        headers: { 'Content-Security-Policy': `default-src 'self' 'nonce-${nonce}'` },
      });
    const app = await openSite({ '/a': page('aaaa'), '/b': page('bbbb') });
    const violations = [];
    app.doc.addEventListener('securitypolicyviolation', (event) =>
      violations.push(event.effectiveDirective),
    );
    await app.go('/b');
    // A violation of the test's own comes after any of the router's.
    app.doc.createElement('img').src = 'data:,';
    await until(() => violations.length);
    expect({ content: app.$('[name=csp-nonce]').content, violations }).to.eql({
      content: 'aaaa',
      violations: ['img-src'],
    });
  });
});

describe("a first page's <head-content>", () => {
  it('does not give a later page the element that it has displaced', async () => {
    const app = await openSite({
      '/a': serverPage('<head-content><meta name="robots" content="all"></head-content>', {
        head: '<meta name="robots" content="noindex">',
      }),
      '/b': serverPage(),
    });
    await app.go('/b');
    expect(headOf(app.doc)).to.eql([]);
  });
});

describe("a server-rendered page's scripts", () => {
  it('hear location-changed for the page that brings them', async () => {
    const app = await openSite({
      '/a': serverPage(),
      '/b': serverPage('', { head: '<script src="/s.js"></script>' }),
      '/s.js': `addEventListener('location-changed', () => { ${shows('location.pathname')} })`,
    });
    await app.go('/b');
    expect(app.text).to.equal('Page /b;');
  });

  it('are waited for if they are inline modules too', async () => {
    const code = `import '/m.js'; addEventListener('location-changed', () => { ${shows('1')} })`;
    const app = await openSite({
      '/a': serverPage(),
      '/b': serverPage(`<script type="module">${code}</script>`),
      '/m.js': '',
    });
    await app.go('/b');
    expect([app.text, app.$('head [type=module]')]).to.eql(['Page 1;', null]);
  });

  it("hold the document's nonce where they name their own, also under a policy that only reports", async () => {
    const page = (nonce) =>
      serverPage(
        `<script nonce="${nonce}">window.seen = ['${nonce}', document.currentScript.nonce]</script>`,
        {
          headers: {
            'Content-Security-Policy-Report-Only': `script-src 'self' 'nonce-${nonce}'; report-uri /r`,
          },
        },
      );
    const [first, second] = ['a', 'b'].map((letter) => letter.repeat(22));
    const app = await openSite({ '/a': page(first), '/b': page(second) });
    app.win.seen = undefined;
    await app.go('/b');
    expect(app.win.seen).to.eql([first, first]);
  });

  it('get a new document if one writes through a library', async () => {
    const head = '<script>function mail() { document.write("me") }</script>';
    const app = await openSite({
      '/a': serverPage('', { head }),
      '/b': serverPage('<script>mail()</script>', { head }),
    });
    await app.load(() => follow(app, '/b'));
    expect({ text: app.text, url: app.url }).to.eql({ text: 'Page me', url: '/b' });
  });

  it("get a new document if a var has a constant's name", async () => {
    const app = await openSite({
      '/a': serverPage('<script>const data = 1</script>'),
      '/b': serverPage(`<script>var data = 2; ${shows('data')}</script>`),
    });
    await app.load(() => follow(app, '/b'));
    expect(app.text).to.equal('Page 2;');
  });

  it('get a new document if an external one declares a name again', async () => {
    const page = (name) => serverPage(`<script src="/${name}.js"></script>`);
    const script = (name) => `const name = '${name}'; ${shows('name')}`;
    const app = await openSite({
      '/a': page('a'),
      '/b': page('b'),
      '/a.js': script('a'),
      '/b.js': script('b'),
    });
    await app.load(() => follow(app, '/b'));
    expect({ text: app.text, url: app.url }).to.eql({ text: 'Page b;', url: '/b' });
    expectLogs('SyntaxError');
  });
});

describe('a link on a server-rendered site', () => {
  for (const path of ['/report.csv', '/a.b/Photo.JPG?size=2']) {
    it(`to ${path} is requested once, by the browser`, async () => {
      const file = path.split('?')[0];
      const app = await openSite({
        '/a': serverPage(`<a href="${path}"></a>`, { router: 'prefetch', route: 'preload' }),
        [file]: { body: 'File', headers: { 'Content-Type': 'text/plain' } },
      });
      press(app.$('a'));
      await app.load(() => app.$('a').click());
      expect(await app.requests()).to.eql(['/a', path]);
    });
  }

  it('to a name with a dot is a page', async () => {
    const app = await openSite({ '/a': serverPage(), '/users/j.doe': serverPage('Doe') });
    expect(await app.go('/users/j.doe')).to.equal('found');
  });

  it('keeps its referrer policy', async () => {
    const app = await openSite({ '/a': serverPage(), '/b': serverPage() });
    follow(app, '/b', { rel: 'noreferrer' });
    await arrivesAt(app, '/b');
    expect((await app.referrers())[(await app.requests()).indexOf('/b')]).to.equal('');
  });

  it('with no-prefetch on it or around it, or with a referrer policy, waits for its click', async () => {
    const links = `<a href="/logout" no-prefetch></a><p no-prefetch><a href="/logout" prefetch></a>
      <nav-link href="/logout" prefetch></nav-link></p><a href="/logout" rel="noreferrer"></a><a href="/b"></a>`;
    const app = await openSite({
      '/a': serverPage(links, { router: 'prefetch', route: 'preload' }),
      '/b': serverPage(),
      '/logout': serverPage('Out'),
    });
    for (const link of app.doc.querySelectorAll('route-view [href]')) press(link);
    await until(() => count(app, '/b'));
    expect(await count(app, '/logout')).to.equal(0);
    app.$('a').click();
    await app.shows('Page Out');
  });
});

describe("a fetched page's fields", () => {
  const values = (app) => [...app.doc.querySelectorAll('input')].map(({ value }) => value);
  const type = (app, text) =>
    app.doc.querySelectorAll('input').forEach((each) => (each.value = text));

  it('come back, except passwords and those with autocomplete off', async () => {
    const app = await visit(`<input><input type="password"><input autocomplete="off">
      <form autocomplete="off"><input><input autocomplete="on"></form>
      <script>document.currentScript.after(document.createElement('input'))</script>`);
    type(app, 'x');
    await app.go('/a');
    await app.back('', '/p');
    expect(values(app)).to.eql(['x', '', '', '', 'x', 'x']);
    expect(JSON.stringify([{ ...app.win.sessionStorage }, app.win.history.state])).not.to.include(
      '"x"',
    );
  });

  it('do not come back on a no-store page, or after refresh()', async () => {
    for (const headers of [NO_STORE, {}]) {
      const app = await visit({ body: '<input>', headers });
      type(app, 'x');
      await app.go('/a');
      if (headers !== NO_STORE) await app.navigation.refresh();
      await app.back('', '/p');
      expect(values(app)).to.eql(['']);
    }
  });

  it('belong to their entry alone', async () => {
    const app = await visit('<input>');
    type(app, 'first');
    await app.visit('/a', '/p');
    expect(values(app)).to.eql(['']);
    type(app, 'second');
    await app.back('A');
    await app.back('', '/p');
    expect(values(app)).to.eql(['first']);
    await app.forward('A');
    // This takes the place of the entry that had "second".
    await app.visit('/p', '/b');
    await app.back('', '/p');
    expect(values(app)).to.eql(['']);
  });
});

describe('an HTML file', () => {
  const HOSTILE =
    '<h1>Page</h1><script>window.ran = 1</script><img src="/none.svg" onerror="window.ran = 1">';
  const withPolicy = (policy) => ({
    body: HOSTILE,
    headers: { 'Content-Security-Policy': policy },
  });

  for (const [what, file] of Object.entries({
    'script-src': withPolicy("script-src 'none'"),
    'default-src': withPolicy("img-src *, default-src 'self'"),
    'script-src-attr': withPolicy("script-src-attr 'none'"),
    sandbox: withPolicy('sandbox'),
    'a <meta> in a fragment': `<meta http-equiv="Content-Security-Policy" content="script-src 'none'">${HOSTILE}`,
    'a <meta>': whole(
      `<meta http-equiv="Content-Security-Policy" content="script-src 'none'">`,
      HOSTILE,
    ),
  })) {
    it(`is an error with a policy on scripts of its own, by ${what}`, async () => {
      const app = await visit(file);
      expect([app.outcome, app.errors, app.$('img'), app.win.ran]).to.eql([
        'error',
        ['different-policy'],
        null,
        undefined,
      ]);
      expectLogs('Serve both with the same policy');
    });
  }

  it("shows with the document's policy on scripts, or with one on something else", async () => {
    const headers = (policy) => ({ 'Content-Security-Policy': policy });
    const app = await start(
      [`script-src 'self'; font-src 'none'`, "img-src 'none'"].map((policy) => ({
        body: 'Page',
        headers: headers(policy),
      })),
      { head: SCRIPT, headers: headers("default-src 'self'") },
    );
    expect([await app.go('/p'), await app.navigation.refresh()]).to.eql(['found', 'found']);
  });

  for (const [what, html, text] of [
    ['<noscript> in an attribute', '<input value="<noscript>"><p>kept</p>', 'kept'],
    [
      '<noscript> in a title',
      '<title><noscript></title><p>kept</p><noscript>no</noscript>',
      'kept',
    ],
    [
      '<body> in a comment',
      `<script>document.currentScript.after('ran')</script><!-- <body> -->`,
      'ran',
    ],
    [
      'document.write in a string',
      `<script>document.currentScript.after('document.write(x)'.length)</script>`,
      '17',
    ],
  ]) {
    it(`is not misled by ${what}`, async () => {
      const app = await visit(html);
      expect(app.text).to.equal(text);
      if (what.includes('write')) expectLogs('script-skipped');
    });
  }

  it('resolves xlink:href against the file', async () => {
    const app = await visit('<svg><image xlink:href="i.svg"/><use xlink:href="#own"/></svg>', {
      files: { '/pages/i.svg': '' },
    });
    expect(['image', 'use'].map((tag) => app.$(tag).href.baseVal)).to.eql([
      `${location.origin}/pages/i.svg`,
      '#own',
    ]);
  });

  it("applies its stylesheet though the document's has another title", async () => {
    const app = await visit('<style title="File">h1 { color: red }</style><h1>Page</h1>', {
      head: `${SCRIPT}<style title="Site"></style>`,
    });
    expect(app.win.getComputedStyle(app.$('h1')).color).to.equal('rgb(255, 0, 0)');
  });

  it("does not change the document's base", async () => {
    const app = await visit('<p><base href="/other/">Page</p>');
    expect(app.doc.baseURI).to.equal(`${location.origin}/p`);
  });

  it('is not misled by a charset in an attribute, or by a URL in a CSS string', async () => {
    const app = await visit({
      body: `<p title="<meta charset=koi8-r>">é</p><style>p { content: "url(a)"; background: image-set("i.svg" 1x) }</style>`,
      headers: { 'Content-Type': 'text/html' },
    });
    const { content, backgroundImage } = app.win.getComputedStyle(app.$('p'));
    expect({ text: app.text, content }).to.eql({ text: 'é', content: '"url(a)"' });
    expect(backgroundImage).to.include('/pages/i.svg');
  });

  for (const first of [
    'const a = 1, b = 2',
    'let { x: [b] } = { x: [2] }',
    'var b',
    '/"/; class b {}',
  ]) {
    it(`may declare a name again after "${first}"`, async () => {
      const app = await visit(`<script>${first}</script>`, {
        files: { '/pages/docs/x.html': '<script>const b = 3; window.seen = b</script>' },
      });
      await app.go('/docs/x');
      await untilEqual(() => app.win.seen, 3);
    });
  }
});

describe("a server-rendered page's <style> with an @import", () => {
  for (const part of ['head', 'before', 'content']) {
    it(`in the part "${part}" is loaded before the swap, and goes on applying`, async () => {
      // No engine can have this text in its cache of inline styles.
      const style = `<style>@import url(s.css); /* ${Math.random()} */</style>`;
      const app = await openSite({
        '/a': serverPage(),
        '/x/b': serverPage(part === 'content' ? style : '', { [part]: style }),
        '/x/s.css': 'h1 { color: red }',
      });
      const color = () => app.win.getComputedStyle(app.$('h1')).color;
      await app.go('/x/b');
      const atSwap = color();
      await until(() => app.doc.querySelectorAll('style').length === 1);
      expect({ atSwap, later: color() }).to.eql({
        atSwap: 'rgb(255, 0, 0)',
        later: 'rgb(255, 0, 0)',
      });
    });
  }
});
