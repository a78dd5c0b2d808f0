import { expect } from '@open-wc/testing';
import { open, route, router } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';
import { openSite, serverPage } from '../../support/server-site.js';
import { untilEqual } from '../../support/wait.js';

const TEMPLATE = 'title-template="{title} | Shop"';
const ROUTES = `${route('/', 'Home')}${route('/r/{name}', 'R', 'page-title="{name}"')}
  ${route('/tag', '<page-title>Tag</page-title>T')}<focus-on-navigate></focus-on-navigate>`;
const hasTitle = (app, title) => untilEqual(() => app.doc.title, title);

describe('title-template', () => {
  it("wraps the title of a route and a <page-title>, and not the document's own", async () => {
    const app = await open(router(ROUTES, TEMPLATE));
    await hasTitle(app, 'Original');
    await app.go('/r/$&{title}');
    await hasTitle(app, '$&{title} | Shop');
    await app.go('/tag');
    await hasTitle(app, 'Tag | Shop');
    app.router.titleTemplate = 'Store: {title}';
    await hasTitle(app, 'Store: Tag');
    await app.go('/');
    await hasTitle(app, 'Original');
  });

  it('wraps the title of an HTML file', async () => {
    const app = await open(
      router(`${ROUTES}<app-route path="/f" src="f.html"></app-route>`, TEMPLATE),
      {
        files: { '/f.html': '<title>File</title><h1>F</h1>' },
      },
    );
    await app.go('/f');
    await hasTitle(app, 'File | Shop');
  });

  it('leaves the title of a server-rendered page as it is', async () => {
    const page = (title) => serverPage('', { title: `<title>${title}</title>`, router: TEMPLATE });
    const app = await openSite({ '/a': page('A'), '/b': page('B') });
    await app.go('/b');
    await hasTitle(app, 'B');
  });

  it('is not told to a screen reader', async () => {
    const app = await open(router(ROUTES, TEMPLATE));
    const said = [];
    app.win.Element.prototype.ariaNotify = app.win.Document.prototype.ariaNotify = (text) =>
      said.push(text);
    const live = () =>
      app.$('focus-on-navigate').shadowRoot.querySelector('[aria-live]')?.textContent;
    await app.go('/r/Plums');
    await untilEqual(() => said[0] ?? live(), 'Plums');
  });

  it('warns if it has no place for the title', async () => {
    const app = await open(router(ROUTES, 'title-template="%s | Shop"'), { at: '/r/a' });
    expectLogs('Put {title} in it');
    expect(app.doc.title).to.equal('a');
  });
});
