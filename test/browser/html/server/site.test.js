import { expect } from '@open-wc/testing';
import { open, SCRIPT } from '../../../support/app.js';
import { until, untilEqual } from '../../../support/wait.js';

const page = (content, { body = '', head = '' } = {}) =>
  `<!doctype html><html lang="en"><title>Title</title><script src="/test/support/frame-hooks.js" data-hook="first"></script>${SCRIPT}${head}
  <body ${body}><app-router forms><a id="around" href="next"></a>
  <app-route path="/{*rest}" html></app-route><route-view slot="found">${content}</route-view></app-router>`;

const COUNTED = '<script>window.runs = (window.runs ?? 0) + 1</script>';
const start = (files, first = page(`First${COUNTED}`, { body: 'id="first" class="site home"' })) =>
  open('', { at: '/s/first', files: { '/s/first': first, ...files } });

/** The first page's own response is requested once more, where a frame's cache does not have it. */
const requestsOf = async (app) =>
  (await app.requests()).filter((url, at) => !at || url !== '/s/first');

describe('a site that the server renders', () => {
  it('keeps the first page as it came, and then swaps pages without a full page load', async () => {
    const app = await start({ '/s/next': page('Next') });
    const { doc } = app;
    expect({ text: app.text, runs: app.win.runs, requests: await app.requests() }).to.eql({
      text: 'First',
      runs: 1,
      requests: ['/s/first'],
    });
    await app.go('#part');
    app.$('#around').click();
    await app.shows('Next', '/s/next');
    await app.back('First');
    expect([app.doc === doc, app.win.runs]).to.eql([true, 2]);
  });

  it('fetches the query too, and starts that page at the top', async () => {
    const tall = '<div style="height: 3000px"></div>';
    const app = await start({}, [page(`One${tall}`), page(`Two${tall}`)]);
    app.win.scrollTo(0, 500);
    await app.go('?page=2');
    expect([app.text, app.win.scrollY, (await requestsOf(app))[1]]).to.eql([
      'Two',
      0,
      '/s/first?page=2',
    ]);
  });

  it('resolves each relative URL against the page that is rendered', async () => {
    const app = await start({
      '/deep/er/x': page('<a id="in" href="../y"></a><form action="z"></form>'),
    });
    await app.go('/deep/er/x');
    await app.go('#part');
    const paths = [app.$('#around').href, app.$('#in').href, app.$('form').action].map(
      (url) => new URL(url).pathname,
    );
    expect(paths).to.eql(['/deep/er/next', '/deep/y', '/deep/er/z']);
  });

  it('follows a redirect with one request and one entry, and keeps the fragment', async () => {
    const app = await start({
      '/old': { status: 302, headers: { Location: '/new' } },
      '/new': page('New'),
    });
    await app.go('/old#part');
    expect({ text: app.text, url: app.url, requests: await requestsOf(app) }).to.eql({
      text: 'New',
      url: '/new#part',
      requests: ['/s/first', '/old', '/new'],
    });
    await app.back('First', '/s/first');
  });

  for (const [what, response] of Object.entries({
    'a page without a view': 'Theirs',
    'an error page': { status: 404, body: page('Theirs') },
    text: { body: 'Theirs', headers: { 'Content-Type': 'text/plain' } },
    'a failed fetch': [
      { body: 'Half', headers: { 'Content-Length': '999' }, end: 'cut' },
      'Theirs',
    ],
    'a page that writes itself': page('<script>document.write("Theirs")</script>'),
  })) {
    it(`hands ${what} to the browser, once and with one entry`, async () => {
      const app = await start({ '/x': response });
      await app.load(() => app.go('/x'));
      expect({ text: app.text, url: app.url, requests: await requestsOf(app) }).to.eql({
        text: 'Theirs',
        url: '/x',
        requests: ['/s/first', '/x', '/x'],
      });
      app.win.history.back();
      await untilEqual(() => app.text, 'First');
    });
  }

  it("gives the body the page's id and classes, and keeps what scripts have added", async () => {
    const app = await start({ '/x': page('X', { body: 'class="site article"' }) });
    const { body, documentElement: html } = app.doc;
    body.classList.add('menu-open');
    Object.assign(html, { className: 'dark', dir: 'rtl' });
    await app.go('/x');
    expect([body.id, body.className, html.className, html.dir]).to.eql([
      '',
      'site menu-open article',
      'dark',
      'rtl',
    ]);
    await app.back('First');
    await until(() => body.id === 'first');
    expect([...body.classList].sort()).to.eql(['home', 'menu-open', 'site']);
  });
});
