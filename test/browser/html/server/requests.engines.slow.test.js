// Which requests the router makes for a server-rendered page, and which it leaves to the browser.
import { expect } from '@open-wc/testing';
import { DEV_SCRIPT, SCRIPT } from '../../../support/app.js';
import { expectLogs, logCount } from '../../../support/console.js';
import { isSubmitTaken, realClick, realHover } from '../../../support/input.js';
import { settings } from '../../../support/library.js';
import { form, goBack, openForm, page, redirect, send } from '../../../support/post-site.js';
import { arrivesAt, follow, openSite, serverPage } from '../../../support/server-site.js';
import { csp, inline, metaCsp, NO_STORE, pair } from '../../../support/site-table.js';
import { frames, until } from '../../../support/wait.js';

const count = async (app, path) => (await app.requests()).filter((each) => each === path).length;
const PRELOADING = { router: 'prefetch', route: 'preload' };

describe('a preloaded server-rendered page', () => {
  const start = () =>
    openSite(
      {
        '/a': serverPage('<a href="/b"><b>Edit</b> <i>it</i></a>', PRELOADING),
        '/b': ['Old', 'New'].map((text) => serverPage(text, PRELOADING)),
      },
      SCRIPT,
      { timers: true },
    );
  const fire = (app, type, pointerType = 'mouse') =>
    app.$('a').dispatchEvent(new app.win.PointerEvent(type, { bubbles: true, pointerType }));

  for (const [title, [before, after, text]] of Object.entries({
    'is dropped when the pointer leaves': [
      (app) => realHover(app.$('b')),
      (app) => realHover(app.$('h1')),
      'New',
    ],
    'is dropped when the focus leaves': [
      (app) => app.$('a').focus(),
      (app) => app.$('a').blur(),
      'New',
    ],
    'stays while the pointer moves within the link': [
      (app) => realHover(app.$('b')),
      (app) => realHover(app.$('i')),
      'Old',
    ],
    'stays while the link has the focus': [
      (app) => (app.$('a').focus(), fire(app, 'pointerover')),
      (app) => fire(app, 'pointerout'),
      'Old',
    ],
    'stays from a touch until its click': [
      (app) => fire(app, 'pointerdown', 'touch'),
      (app) => fire(app, 'pointerout', 'touch'),
      'Old',
    ],
  })) {
    it(title, async () => {
      const app = await start();
      await realHover(app.$('h1'));
      await before(app);
      await until(() => count(app, '/b'));
      await after(app);
      await frames();
      app.$('a').click();
      await app.shows(`Page ${text}`, '/b');
    });
  }

  it('is dropped though its link had the focus on an earlier visit, and never reported losing it', async () => {
    const app = await start();
    app.$('a').dispatchEvent(new app.win.FocusEvent('focusin', { bubbles: true }));
    await until(() => count(app, '/b'));
    await app.go('/b');
    await app.go('/a');
    fire(app, 'pointerover');
    await until(async () => (await count(app, '/b')) === 2);
    fire(app, 'pointerout');
    await frames();
    await app.go('/b');
    expect(await count(app, '/b')).to.equal(3);
  });

  it('is not requested for a link that appears under a resting pointer, until that moves', async () => {
    const block = 'style="display: block; width: 200px; height: 60px"';
    const app = await openForm(
      {
        '/edit': page(
          `<form method="post" action="/in"><button ${block}></button></form>`,
          PRELOADING,
        ),
        'POST /in': redirect('/home'),
        '/home': page(`<a href="/out" ${block}></a>`, PRELOADING),
        '/out': page('', PRELOADING),
      },
      SCRIPT,
      { timers: true },
    );
    await realClick(app.$('button'));
    await arrivesAt(app, '/home');
    await until(() => app.$('a').matches(':hover'));
    await app.timers.runAll();
    expect(await count(app, '/out')).to.equal(0);
    await realHover(app.$('a'), 5);
    await until(() => count(app, '/out'));
  });
});

describe('a link is left to the browser', () => {
  it('while onbeforeunload is set, unless it leads to a fragment', async () => {
    const app = await openSite(pair({}, {}));
    let calls = 0;
    app.win.onbeforeunload = () => void calls++;
    expect(await app.go('#part')).to.equal('found');
    await app.load(() => follow(app, '/b'));
    expect({ calls, requests: await count(app, '/b') }).to.eql({ calls: 1, requests: 1 });
  });

  for (const headers of [
    { 'Content-Type': 'application/xhtml+xml' },
    { 'Content-Type': 'text/html, text/plain' },
    { 'Content-Type': 'text/html-sandboxed' },
    { 'Content-Disposition': 'download' },
    { 'Content-Disposition': 'inline, attachment' },
  ]) {
    it(`for a response with ${Object.entries(headers)[0].join(': ')}`, async () => {
      const odd = serverPage(inline('parent.hasRun = true'), { headers });
      const app = await openSite({ '/a': serverPage(), '/b': [odd, serverPage()] });
      await app.load(() => follow(app, '/b'));
      expect(window.hasRun).to.equal(undefined);
    });
  }

  it('but not for an inline page with a name', async () => {
    const headers = { 'Content-Disposition': 'Inline; filename="a, b.html"' };
    expect(await (await openSite(pair({}, { headers }))).go('/b')).to.equal('found');
  });
});

describe('the development build', () => {
  it('names a beforeunload listener, which a swap does not ask', async () => {
    const lock = `<navigation-lock confirm-external></navigation-lock>${inline("document.querySelector('navigation-lock').performUpdate()", 'router-rerun')}`;
    const listens = inline("addEventListener('beforeunload', function asks() {})");
    const app = await openSite(pair({}, { content: listens + lock }), DEV_SCRIPT);
    await app.go('/b');
    await until(logCount);
    expectLogs('asks() {})" listens for beforeunload');
    app.$('navigation-lock').remove();
  });
});

describe('a GET form', () => {
  const search = (attributes) =>
    `<form action="/b" ${attributes}><input name="q" value="x"><button name="by" value="y"></button></form>`;

  for (const [title, parts] of Object.entries({
    'rel="noreferrer"': { content: search('rel="noreferrer"') },
    'a form-action without self': { content: search(), head: metaCsp("form-action 'none'") },
  })) {
    it(`is left to the browser with ${title}`, async () => {
      const app = await openSite(pair(parts, parts));
      expect(isSubmitTaken(app.$('form'))).to.equal(false);
    });
  }

  it('meets a form-action that only a header states, as it does without the router', async () => {
    const parts = { content: search(), headers: csp("form-action 'none'") };
    const submit = async (script) => {
      const app = await openSite(pair(parts, parts), script);
      let violation;
      app.doc.addEventListener('securitypolicyviolation', (event) => (violation = event));
      app.$('button').click();
      await until(() => violation);
      await frames(5);
      return [app.url, (await app.requests()).filter((url) => url.startsWith('/b'))];
    };
    expect(await submit('')).to.eql(['/a', []]);
    expect(await submit(SCRIPT)).to.eql(['/a', []]);
  });

  it('is sent by the browser, with its button, if such a header allows only its action', async () => {
    const parts = { content: search(), headers: csp(`form-action ${location.origin}/b`) };
    const app = await openSite(pair(parts, parts));
    await app.load(() => app.$('button').click());
    expect(app.url).to.equal('/b?q=x&by=y');
  });
});

describe('a POST from a first page that differs from its copy', () => {
  it('shows the one-time message of the page that it redirects to', async () => {
    const app = await openForm({
      '/edit': [1, 2, 3].map((views) => page(`Views: ${views}${form()}`)),
      'POST /save': redirect('/list'),
      '/list': [page('Saved'), page('')],
    });
    await send(app);
    expect({ text: app.text, requests: await count(app, '/list') }).to.eql({
      text: 'Page Saved',
      requests: 1,
    });
  });
});

describe('Back', () => {
  it('works again after it has led to a plain 404', async () => {
    const app = await openForm({
      '/edit': page('A'),
      '/b': [page(form()), { status: 404, body: 'Missing' }],
      'POST /save': redirect('/done'),
      '/done': page(''),
    });
    await app.go('/b');
    await send(app);
    await app.load(() => app.win.history.back());
    expect(app.text).to.equal('Missing');
    await app.back('Page A', '/edit');
  });

  for (const [title, [attributes, referrer]] of Object.entries({
    'the original Referer': [{}, '/a'],
    'no Referer, if its link had none': [{ rel: 'noreferrer' }, ''],
  })) {
    it(`requests a no-store page again with ${title}`, async () => {
      const app = await openSite(pair({}, { headers: NO_STORE }, { '/c': serverPage() }));
      follow(app, '/b', attributes);
      await arrivesAt(app, '/b');
      await app.go('/c');
      await goBack(app, '/b');
      expect([(await app.requests()).at(-1), (await app.referrers()).at(-1)]).to.eql([
        '/b',
        referrer,
      ]);
    });
  }

  it('shows a page from the HTTP cache while the server cannot be reached', async function () {
    // The WebKit that the tests drive has no HTTP cache that `fetch` can ask.
    if (settings.engine === 'webkit') return this.skip();
    const app = await openForm({
      '/b': [page(`B${form()}`, { headers: { ETag: '"b"' } }), { end: 'drop' }],
      'POST /save': redirect('/done'),
      '/done': page(''),
    });
    await app.go('/b');
    await send(app);
    await goBack(app, '/b');
    expect({ text: app.text, isSwap: app.doc === app.firstDocument }).to.eql({
      text: 'Page B Save',
      isSwap: true,
    });
  });
});
