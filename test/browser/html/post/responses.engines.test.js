import { expect } from '@open-wc/testing';
import { DEV_SCRIPT } from '../../../support/app.js';
import { expectLogs, logCount } from '../../../support/console.js';
import { realClick } from '../../../support/input.js';
import { settings } from '../../../support/library.js';
import {
  announced,
  dialogOf,
  enter,
  form,
  goBack,
  held,
  hasPosts,
  openForm,
  page,
  redirect,
  send,
  submit,
} from '../../../support/post-site.js';
import { arrivesAt, follow } from '../../../support/server-site.js';
import { csp, inline, NO_STORE } from '../../../support/site-table.js';
import { frames, until, untilEqual } from '../../../support/wait.js';

const INVALID = '<input name="text" id="text" value="Draft" aria-invalid="true">';
const ALERT = '<p role="alert"></p><p role="alert" id="alert">Too short</p>';

/** What every test compares. `input` is missing once the form has gone. */
async function stateOf(app) {
  return {
    url: app.url,
    isSwap: app.doc === app.firstDocument,
    posts: (await app.posts()).length,
    input: app.$('#text')?.value,
    isBusy: !!app.$('[aria-busy]'),
  };
}

const STAYS = { url: '/edit', isSwap: true, posts: 1, input: 'Draft', isBusy: false };
const left = (url, isSwap = true) => ({ ...STAYS, url, isSwap, input: undefined });

describe('a POST that is redirected', () => {
  for (const status of [302, 303]) {
    it(`swaps the target of a ${status} in from that very response, and adds an entry`, async () => {
      const app = await openForm({
        'POST /save': redirect('/list', status),
        '/list': [page('Saved'), page('No message')],
      });
      await send(app);
      expect(await stateOf(app)).to.eql(left('/list'));
      expect(app.text).to.equal('Page Saved');
      expect(app.events).to.eql(['/save', 'found']);
      expect(app.focused.localName).to.equal('h1');
      await goBack(app, '/edit');
      expect(app.$('#text').value).to.equal('Draft');
    });
  }

  it('replaces the entry if the target is the current URL, and announces the message', async () => {
    const app = await openForm({ '/start': page(''), 'POST /save': redirect('/edit') });
    follow(app, '/start');
    await arrivesAt(app, '/start');
    follow(app, '/edit');
    await arrivesAt(app, '/edit');
    await app.serve({
      '/start': page(''),
      'POST /save': redirect('/edit'),
      '/edit': page(`<p role="status">Saved</p>${form()}`),
    });
    await send(app);
    expect(await stateOf(app)).to.eql({ ...STAYS, input: '' });
    await untilEqual(() => announced(app), 'Saved');
    await goBack(app, '/start');
  });

  it("keeps the action's fragment", async () => {
    const app = await openForm({
      '/edit': page(form('action="/save#end"')),
      'POST /save': redirect('/list'),
      '/list': page('<p id="end">End</p>'),
    });
    await send(app);
    expect(await stateOf(app)).to.eql(left('/list#end'));
  });

  for (const [title, target] of Object.entries({
    'has no view': '<h1>Elsewhere</h1>',
    'has another policy': page('', { headers: csp("img-src 'self'") }),
    streams: [{ ...page(`<!--${' '.repeat(4096)}-->`), end: 'open' }, page('')],
    'is over 16 MiB': [{ size: 17 * 2 ** 20 }, page('')],
    'is XHTML': [page('', { headers: { 'Content-Type': 'application/xhtml+xml' } }), page('')],
    'has an inline script in a form': page(`<form>${inline('')}</form>`),
  })) {
    it(`loads the final URL if that ${title}`, async () => {
      const app = await openForm({ 'POST /save': redirect('/other'), '/other': target });
      await app.load(() => submit(app));
      expect(await stateOf(app)).to.eql(left('/other', false));
    });
  }

  it('ignores a second submit while that full page load is under way', async () => {
    const app = await openForm({
      'POST /save': redirect('/other'),
      '/other': ['<h1>Elsewhere</h1>', { body: '<h1>Elsewhere</h1>', isHeld: true }],
    });
    await send(app);
    app.$('form button').click();
    await until(async () => (await app.requests()).filter((url) => url === '/other').length === 2);
    await app.load(() => app.resume());
    expect(await stateOf(app)).to.eql(left('/other', false));
  });
});

describe('a POST whose response is a page', () => {
  for (const status of [200, 422]) {
    it(`shows it at the current URL for status ${status}, and focuses the invalid field`, async () => {
      const app = await openForm({
        'POST /save': page(ALERT + form(undefined, INVALID), { status }),
      });
      const { length } = app.win.history;
      await send(app);
      expect(await stateOf(app)).to.eql(STAYS);
      expect({
        events: app.events,
        focused: app.focused.id,
        length: app.win.history.length,
      }).to.eql({
        events: ['/save', 'found'],
        focused: 'text',
        length,
      });
      await untilEqual(() => announced(app), 'Too short');
    });
  }

  for (const [target, [content, selector]] of Object.entries({
    'an alert, if no field is invalid': [ALERT + form(), '#alert'],
    'the control that had it, if there is no alert': [form(), 'button'],
    'the heading, if that control is gone': ['Are you sure?', 'h1'],
  })) {
    it(`gives the focus to ${target}`, async () => {
      const app = await openForm({
        'POST /save': page(content, { title: '<title>Result</title>' }),
      });
      await send(app);
      expect(app.focused === app.$(selector)).to.equal(true);
      await untilEqual(() => announced(app), 'Result');
    });
  }

  it("resolves its relative URLs and missing actions against the POST's URL", async () => {
    const app = await openForm({
      '/edit': page(form('action="/orders/7/save?step=1"')),
      'POST /orders/7/save': page(`<a href="cancel">Cancel</a><img src="i.svg">${form('')}`),
      '/orders/7/i.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    });
    await send(app);
    expect([app.$('route-view a').pathname, new URL(app.$('img').src).pathname]).to.eql([
      '/orders/7/cancel',
      '/orders/7/i.svg',
    ]);
    await send(app);
    expect((await app.posts()).map(({ url }) => url)).to.eql(
      Array(2).fill('/orders/7/save?step=1'),
    );
  });

  for (const [title, [headers, text]] of Object.entries({
    'shows it again on Back': [{}, 'Page Result'],
    'requests the URL on Back if it is no-store': [NO_STORE, 'Page Save'],
  })) {
    it(title, async () => {
      const app = await openForm({ 'POST /save': page('Result', { headers }), '/next': page('') });
      await send(app);
      await app.go('/next');
      await goBack(app, '/edit');
      expect({ text: app.text, posts: (await app.posts()).length }).to.eql({ text, posts: 1 });
    });
  }

  it('resets a form in the layout that the response has unchanged', async () => {
    const before = form();
    const app = await openForm({
      '/edit': page('', { before }),
      'POST /save': page('Sent', { before }),
    });
    const field = app.$('#text');
    await send(app);
    expect(await stateOf(app)).to.eql({ ...STAYS, input: '' });
    expect(field.isConnected).to.equal(true);
  });
});

describe('a POST without a page', () => {
  for (const status of [204, 205]) {
    it(`changes nothing for status ${status}, and can be sent again`, async () => {
      const app = await openForm({ 'POST /save': { status } });
      await send(app);
      expect(await stateOf(app)).to.eql(STAYS);
      app.$('form button').click();
      await hasPosts(app, 2);
    });
  }

  for (const [name, headers] of Object.entries({
    'a "b".html': { 'Content-Disposition': 'attachment; filename="a \\"b\\".html"' },
    'é.csv': { 'Content-Disposition': "attachment; filename=e.csv; filename*=UTF-8''%C3%A9.csv" },
    // A header is sent as Latin-1, so these are the bytes of the name in UTF-8.
    'Übersicht.csv': { 'Content-Disposition': 'attachment; filename="\xc3\x9cbersicht.csv"' },
    'Größe.csv': { 'Content-Disposition': 'attachment; filename="Größe.csv"' },
    'odd.html': { 'Content-Disposition': 'download; filename=odd.html' },
    save: { 'Content-Type': 'application/json' },
  })) {
    it(`saves a download as ${name}`, async function () {
      // WebKit replaces the bytes of a header that are not UTF-8 before a script can read them.
      if (name === 'Größe.csv' && settings.engine === 'webkit') return this.skip();
      const app = await openForm({ 'POST /save': { body: '1,2', headers } });
      let saved;
      app.win.HTMLAnchorElement.prototype.click = function () {
        saved = { href: this.href, download: this.download };
      };
      await send(app);
      const text = await (await app.win.fetch(saved.href)).text();
      expect({ name: saved.download, text }).to.eql({ name, text: '1,2' });
      expect(await stateOf(app)).to.eql(STAYS);
    });
  }
});

describe('a POST that fails', () => {
  const CRASH = '<h1>Crash</h1><script>parent.hasRun = true</script>';
  const otherOrigin = location.origin.replace('localhost', '127.0.0.1');
  const [SENT, UNKNOWN, PROBLEM] = ['was sent', 'may not have been sent', 'reported a problem'];

  for (const [title, [response, heading]] of Object.entries({
    'an error page outside the layout': [{ status: 500, body: CRASH }, PROBLEM],
    'an error in plain text': [
      { status: 403, body: '<b>No</b>', headers: { 'Content-Type': 'text/plain' } },
      PROBLEM,
    ],
    'status 500 with the layout and the form': [page(form(), { status: 500 }), PROBLEM],
    'another error with the layout, but no POST form': [
      page('<form></form>', { status: 403 }),
      PROBLEM,
    ],
    'an attachment with status 500': [
      { status: 500, body: 'No', headers: { 'Content-Disposition': 'attachment' } },
      PROBLEM,
    ],
    'a success in XHTML': [
      page('', { headers: { 'Content-Type': 'application/xhtml+xml' } }),
      SENT,
    ],
    'a success outside the layout': [{ body: CRASH }, SENT],
    'a page under another policy': [page('', { headers: csp("img-src 'self'") }), SENT],
    'a truncated response': [
      { ...page(''), end: 'cut', headers: { 'Content-Length': '9999' } },
      SENT,
    ],
    'a lost connection': [redirect('/lost'), UNKNOWN],
    'a redirect to another origin': [redirect(`${otherOrigin}/pay`), UNKNOWN],
  })) {
    it(`keeps the form and opens a dialog for ${title}`, async () => {
      const app = await openForm({
        'POST /save': response,
        '/pay': 'Pay',
        '/lost': { end: 'drop' },
      });
      await send(app);
      expectLogs('submit-failed');
      expect(await stateOf(app)).to.eql(STAYS);
      expect(app.events).to.eql(['/save', 'error']);
      expect(await app.requests()).not.to.include('/pay');
      const dialog = dialogOf(app);
      expect(dialog.matches(':modal')).to.equal(true);
      expect(dialog.querySelector('h2').textContent).to.include(heading);
      expect(dialog.textContent).not.to.include('saved');
      expect(dialog.querySelector('b')).to.equal(null);

      app.doc.head.append(
        Object.assign(app.doc.createElement('script'), {
          src: '/node_modules/axe-core/axe.min.js',
        }),
      );
      const axe = await until(() => app.win.axe);
      const { violations } = await axe.run(dialog.getRootNode().host, { iframes: false });
      expect(violations.map(({ id }) => id)).to.eql([]);

      dialog.querySelector('button').click();
      await until(() => !dialogOf(app));
      expect(app.focused.localName).to.equal('button');
    });
  }

  it('shows the response in a frame that runs no script', async () => {
    const app = await openForm({ 'POST /save': { status: 500, body: CRASH } });
    let isLoaded;
    app.router.addEventListener('navigation-end', () =>
      dialogOf(app)
        .querySelector('iframe')
        .addEventListener('load', () => (isLoaded = true)),
    );
    await send(app);
    await until(() => isLoaded);
    expectLogs('submit-failed');
    const frame = dialogOf(app).querySelector('iframe');
    expect(frame.srcdoc).to.include(CRASH);
    expect({ sandbox: frame.getAttribute('sandbox'), hasRun: app.win.hasRun }).to.eql({
      sandbox: '',
      hasRun: undefined,
    });
  });

  it('says that the outcome is unknown when the visitor is offline, and can be sent again', async () => {
    const app = await openForm({ '/next': page(form()), 'POST /save': page('Saved') });
    await app.go('/next');
    const { fetch } = app.win;
    // Nothing listens on this port, so the request fails as it does without a network.
    app.win.fetch = (_, init) => fetch('http://127.0.0.1:1/', init);
    await send(app);
    expectLogs('submit-failed');
    expect(await stateOf(app)).to.eql({ ...STAYS, url: '/next', posts: 0 });
    expect(dialogOf(app).textContent).to.include('outcome is unknown');
    dialogOf(app).close();
    app.win.fetch = fetch;
    app.$('form button').click();
    await until(() => app.text.includes('Saved'));
  });

  it('is not sent again after a 2xx until a field is edited', async () => {
    const app = await openForm({ 'POST /save': '<h1>Thanks</h1>' });
    app.router.addEventListener('navigation-error', (event) => event.preventDefault());
    await send(app);
    app.$('form button').click();
    await frames();
    expect({ posts: (await app.posts()).length, errors: app.errors }).to.eql({
      posts: 1,
      errors: ['submit-failed', 'submit-failed'],
    });
    await send(app, 'Another');
    await hasPosts(app, 2);
  });

  it('leaves the failure to a listener that prevents the event, and gives it the response', async () => {
    const app = await openForm({ 'POST /save': { status: 500, body: 'Crash' } });
    let response;
    app.router.addEventListener('navigation-error', (event) => {
      event.preventDefault();
      response = event.error.cause;
    });
    await send(app);
    expect({ dialog: dialogOf(app), status: response.status, text: await response.text() }).to.eql({
      dialog: undefined,
      status: 500,
      text: 'Crash',
    });
  });
});

describe('an error after a redirect', () => {
  for (const [title, files] of Object.entries({
    'a 308 that leads to status 500': {
      'POST /save': redirect('/save/', 308),
      'POST /save/': page(form(), { status: 500 }),
      '/save/': page('As if it had worked'),
    },
    'an error in plain text': {
      'POST /save': redirect('/save/'),
      '/save/': { status: 500, body: 'Oh', headers: { 'Content-Type': 'text/plain' } },
    },
    'an error outside the layout': {
      'POST /save': redirect('/save/', 307),
      'POST /save/': { status: 422, body: form() },
    },
  })) {
    it(`keeps the form for ${title}, which is not sent again until it is edited`, async () => {
      const app = await openForm(files);
      const sent = async () => (await app.requests()).filter((url) => url === 'POST /save').length;
      await send(app);
      expect(dialogOf(app).textContent).to.include('may have been received');
      dialogOf(app).close();
      app.$('form button').click();
      expectLogs('submit-failed', 'submit-failed');
      expect({ url: app.url, input: app.$('#text').value, sent: await sent() }).to.eql({
        url: '/edit',
        input: 'Draft',
        sent: 1,
      });
      await send(app, 'Edited');
      expectLogs('submit-failed');
      expect(await sent()).to.equal(2);
    });
  }

  it('is shown if it has the form', async () => {
    const app = await openForm({
      'POST /save': redirect('/save/', 308),
      'POST /save/': page(form(undefined, INVALID), { status: 422 }),
    });
    await send(app);
    expect(await stateOf(app)).to.eql({ ...STAYS, url: '/save/', posts: 2 });
  });
});

describe('an error page for a form in the layout', () => {
  const withForm = (token, more, status) =>
    page('', {
      before: form(undefined, `<input type="hidden" name="csrf" value="${token}">${more}`),
      status,
    });
  const FIELD = '<input name="text" id="text">';

  it('is shown if it renders that form differently', async () => {
    const app = await openForm({
      '/edit': withForm(1, FIELD),
      'POST /save': withForm(2, INVALID, 422),
    });
    await send(app);
    expect(app.$('#text').ariaInvalid).to.equal('true');
  });

  it('is a failure if only the token differs', async () => {
    const app = await openForm({
      '/edit': withForm(1, FIELD),
      'POST /save': withForm(2, FIELD, 403),
    });
    await send(app);
    expectLogs('it has no form');
    expect(await stateOf(app)).to.eql(STAYS);
  });
});

describe('a redirect that a guard refuses', () => {
  for (const [title, fields] of [
    ['fields', undefined],
    ['only a button', ''],
  ]) {
    it(`does not let a form with ${title} be sent again`, async () => {
      const app = await openForm({
        '/edit': page(form(undefined, fields)),
        'POST /save': redirect('/list'),
        '/list': page(''),
      });
      app.router.guard = ({ url }) => url.pathname !== '/list';
      await until(() => app.events.length === 2);
      await send(app);
      app.$('form button').click();
      expect(dialogOf(app).textContent).to.include('The form was sent');
      expect(await app.posts()).to.have.length(1);
    });
  }
});

describe('a real click on a submit button', () => {
  it("sends nothing if the document's listener prevents it, as after a confirmation", async () => {
    const app = await openForm({ 'POST /save': { status: 204 } });
    const answers = [false, true];
    app.doc.addEventListener('submit', (event) => answers.shift() || event.preventDefault());
    for (const text of ['Refused', 'Confirmed']) {
      enter(app.$('#text'), text);
      await realClick(app.$('form button'));
    }
    await until(() => app.events.includes('cancelled'));
    expect((await app.posts()).map(({ body }) => body)).to.eql(['text=Confirmed']);
  });
});

describe('while a POST is pending', () => {
  it('the form is busy, a second click is ignored, and no lock is asked', async () => {
    const app = await openForm({ 'POST /save': held(redirect('/list')), '/list': page('') });
    app.navigation.onLocationChanging((context) => context.preventNavigation());
    submit(app);
    submit(app);
    await hasPosts(app);
    submit(app);
    expect([app.$('form').ariaBusy, app.router.status]).to.eql(['true', 'navigating']);
    await app.resume();
    await arrivesAt(app, '/list');
    expect(await stateOf(app)).to.eql(left('/list'));
  });

  it('a link wins, and the response is not shown', async () => {
    const before = form();
    const app = await openForm({
      '/edit': page('', { before }),
      'POST /save': held(redirect('/list')),
      '/list': page('', { before }),
      '/next': page('', { before }),
    });
    submit(app);
    await hasPosts(app);
    follow(app, '/next');
    await arrivesAt(app, '/next');
    await app.resume();
    await until(() => !app.$('[aria-busy]'));
    expect(await app.requests()).to.include('/list');
    expect({ url: app.url, events: app.events }).to.eql({
      url: '/next',
      events: ['/save', 'superseded', '/next', 'found'],
    });
  });

  it('a form in the layout stays busy on a page that only has another token for it', async () => {
    const withToken = (token) =>
      page('', {
        before: form('action="/save"', `<input type="hidden" name="_token" value="${token}">`),
      });
    const app = await openForm({
      '/edit': withToken(1),
      '/next': withToken(2),
      'POST /save': held({ status: 204 }),
    });
    submit(app);
    await hasPosts(app);
    await app.go('/next');
    expect(app.$('form').ariaBusy).to.equal('true');
    submit(app);
    await app.resume();
    await until(() => !app.$('[aria-busy]'));
    expect((await app.posts()).map(({ body }) => body)).to.eql(['_token=1']);
  });

  it('a link wins, and a failure is still reported', async () => {
    const app = await openForm({
      'POST /save': held(page('', { status: 500 })),
      '/next': page(''),
    });
    submit(app);
    await hasPosts(app);
    await app.go('/next');
    await app.resume();
    await until(() => dialogOf(app));
    expectLogs('submit-failed');
    expect(await stateOf(app)).to.eql(left('/next'));
  });

  it("a link wins over a form that waits for the first page's copy, which is still sent", async () => {
    const app = await openForm({ 'POST /save': { status: 204 }, '/next': page('') });
    submit(app);
    await app.go('/next');
    await hasPosts(app);
    expect(await stateOf(app)).to.eql(left('/next'));
  });

  for (const [title, interrupt] of Object.entries({
    'a jump to a fragment': (app) => app.go('#help'),
    'a jump and refresh()': (app) => (app.navigation.refresh(), app.go('#help')),
    'a link that a lock refuses': (app) => {
      app.navigation.onLocationChanging(() => false);
      return app.go('/next');
    },
  })) {
    it(`${title} does not keep its errors from being shown`, async () => {
      const app = await openForm({ 'POST /save': held(page(ALERT + form(undefined, INVALID))) });
      submit(app);
      await hasPosts(app);
      await interrupt(app);
      expect(app.$('form').ariaBusy).to.equal('true');
      await app.resume();
      await app.router.settled;
      expect(await stateOf(app)).to.eql({
        ...STAYS,
        url: title.includes('jump') ? '/edit#help' : '/edit',
      });
      expect(app.$('#alert').textContent).to.equal('Too short');
    });
  }

  it('a jump to a fragment does not keep its redirect from being followed', async () => {
    const app = await openForm({ 'POST /save': held(redirect('/list')), '/list': page('') });
    submit(app);
    await hasPosts(app);
    await app.go('#help');
    await app.resume();
    await arrivesAt(app, '/list');
    expect(await stateOf(app)).to.eql(left('/list'));
  });

  for (const [title, [response, text, input]] of Object.entries({
    'is dropped if the POST fails': [{ status: 500, body: 'Crash' }, 'Page Save', 'Draft'],
    'is satisfied by its page': [
      page(`Result${form(undefined, INVALID)}`),
      'Page Result Save',
      'Draft',
    ],
    'runs after a 204': [{ status: 204 }, 'Page Fresh Save', ''],
  })) {
    it(`refresh() ${title}`, async () => {
      const app = await openForm({
        '/next': [page(form()), page(`Fresh${form()}`)],
        'POST /save': held(response),
      });
      await app.go('/next');
      app.router.addEventListener('navigation-error', (event) => event.preventDefault());
      submit(app);
      await hasPosts(app);
      const refreshed = app.navigation.refresh();
      await app.resume();
      await refreshed;
      expect({
        text: app.text,
        input: app.$('#text').value,
        isSuperseded: app.events.includes('superseded'),
      }).to.eql({ text, input, isSuperseded: false });
    });
  }

  it("the browser sends a form whose page's copy fails, though a link was clicked", async () => {
    const app = await openForm({
      '/edit': [page(form(), { headers: NO_STORE }), held({ status: 503 })],
      'POST /save': page('Saved'),
      '/next': page(''),
    });
    submit(app);
    app.go('/next');
    await until(async () => (await app.requests()).length === 2);
    await app.load(() => app.resume());
    expect(await stateOf(app)).to.eql(left('/save', false));
  });

  it('refresh() keeps a response that waits for its stylesheet', async () => {
    const name = `/late-${Date.now()}.css`;
    const app = await openForm({
      'POST /save': page(form(undefined, INVALID), {
        head: `<link rel="stylesheet" href="${name}">`,
      }),
      [name]: [held({ body: '' }), ''],
    });
    submit(app);
    await until(async () => (await app.requests()).includes(name));
    const refreshed = app.navigation.refresh();
    await app.resume();
    await refreshed;
    expect(await stateOf(app)).to.eql(STAYS);
  });

  it('refresh() does not send it again, and its response is still shown', async () => {
    const app = await openForm({ 'POST /save': held(page(form(undefined, INVALID))) });
    submit(app);
    await hasPosts(app);
    const refreshed = app.navigation.refresh();
    await app.resume();
    await refreshed;
    expect(await stateOf(app)).to.eql(STAYS);
    expect(app.focused.id).to.equal('text');
  });
});

describe('after a POST', () => {
  for (const route of ['', 'keep-alive']) {
    it(`Back requests every earlier page again${route && ', even one that is kept alive'}`, async () => {
      const signedOut = {
        '/account': page('Sign in', { route }),
        '/edit': page('Sign in', { route }),
      };
      const app = await openForm({
        '/edit': page('Private', { route }),
        '/account': page(`Private ${form()}`, { route }),
      });
      await app.go('/account');
      await app.serve({
        ...signedOut,
        'POST /save': redirect('/bye'),
        '/bye': page('Bye', { route }),
      });
      await send(app);
      for (const url of ['/account', '/edit']) {
        await goBack(app, url);
        expect(app.text).to.equal('Page Sign in');
      }
    });
  }

  it('Back does not take a page from the HTTP cache', async () => {
    const url = `/private-${Date.now()}`;
    const app = await openForm({
      [url]: [
        page(`Private ${form()}`, { headers: { 'Cache-Control': 'max-age=600' } }),
        page('Sign in'),
      ],
      'POST /save': redirect('/bye'),
      '/bye': page(''),
    });
    await app.go(url);
    await send(app);
    await goBack(app, url);
    expect(app.text).to.equal('Page Sign in');
  });

  it('a page that was preloaded while it was pending is requested again', async () => {
    const route = 'preload';
    const app = await openForm({
      '/edit': page('', { route, before: form() }),
      '/next': page('<a href="/list" prefetch>List</a>', { route, before: form() }),
      '/list': [page('Old', { route }), page('New', { route })],
      'POST /save': { status: 204, isHeld: true },
    });
    submit(app);
    await hasPosts(app);
    await app.go('/next');
    app
      .$('route-view a')
      .dispatchEvent(new app.win.PointerEvent('pointerdown', { bubbles: true, composed: true }));
    await until(async () => (await app.requests()).includes('/list'));
    await app.resume();
    await until(() => !app.$('[aria-busy]'));
    await app.go('/list');
    expect(app.text).to.equal('Page New');
  });
});

describe('the development build', () => {
  const own = (attributes) => `<form router-submit ${attributes}></form>`;
  for (const [reason, [content, router]] of Object.entries({
    'the form does not use POST': [own('')],
    'router-ignore': [own('method="post" router-ignore')],
    'the form has another target': [own('method="post" target="_blank"')],
    'the action is not a server-rendered route': [own('method="post" action="//x.invalid/"')],
    'it is on a <button>': ['<button router-submit></button>'],
    'the page is not server-rendered': [own('method="post"'), 'mode="memory"'],
  })) {
    it(`warns that router-submit has no effect because ${reason}`, async () => {
      const inLayout = page('', { body: '', before: content, router });
      await openForm({ '/edit': inLayout, '/': page('', { body: '' }) }, DEV_SCRIPT);
      await until(logCount);
      expectLogs(`"router-submit" has no effect, because ${reason}`);
    });
  }

  it('does not warn of a form that it sends', async () => {
    const app = await openForm({ 'POST /save': page(form('router-submit')) }, DEV_SCRIPT);
    enter(app.$('#text'), 'x');
    await send(app);
    expect(app.events).to.eql(['/save', 'found']);
  });
});
