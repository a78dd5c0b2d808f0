import { expect } from '@open-wc/testing';
import { SCRIPT, visibleText } from '../../../support/app.js';
import {
  arrivesAt,
  describePage,
  follow,
  openSite,
  serverPage,
  shows,
} from '../../../support/server-site.js';

const outlet = (name, html) => `<section-outlet name="${name}">${html}</section-outlet>`;
const layout = (flash, { content = '', ...parts } = {}) =>
  serverPage(content, {
    before: `<header>${outlet('flash', flash)} ${outlet('user', '<b>Kim</b>')}</header>`,
    ...parts,
  });

async function go(app, url) {
  follow(app, url);
  await arrivesAt(app, url);
}

describe("an outlet in a server-rendered site's layout", () => {
  it('shows what a full page load would, at each step and on the way back', async () => {
    const files = {
      '/a': layout('Welcome<style>h1 { color: blue }</style>'),
      '/x/b': layout(`<a href="up">Saved</a><style>h1 { color: blue }</style>`),
      '/y/c': layout(`<a href="up">Saved</a>`),
      '/d': serverPage('', {
        before: `<header>${outlet('user', '<b>Kim</b>')}</header>`,
        after: `<script>${shows(1)}</script>`,
      }),
    };
    const walk = async (script) => {
      const app = await openSite(files, script);
      const { doc } = app;
      const seen = [];
      const note = () =>
        seen.push([visibleText(app.$('header')), app.$('header a')?.href, describePage(app)]);
      for (const url of ['/x/b', '/y/c', '/d']) await go(app, url).then(note);
      for (const url of ['/y/c', '/x/b', '/a']) {
        app.win.history.back();
        await arrivesAt(app, url).then(note);
      }
      return { seen, isSwapped: app.doc === doc };
    };
    const { seen } = await walk('');
    expect(await walk(SCRIPT)).to.eql({ seen, isSwapped: true });
  });

  it('touches nothing while its children are the same, even if a script has changed them', async () => {
    const app = await openSite({ '/a': layout('One'), '/b': layout('Two'), '/c': layout('Three') });
    const name = app.$('b');
    await go(app, '/b');
    name.append(' (away)');
    await go(app, '/c');
    expect([app.$('b'), visibleText(app.$('header'))]).to.eql([name, 'Three Kim (away)']);
  });

  it('shows a new message though a script has hidden the last one', async () => {
    const app = await openSite({ '/a': layout('<p>One</p>'), '/b': layout('<p>Two</p>') });
    app.$('header p').hidden = true;
    app.$('[name=flash]').append('Added');
    await go(app, '/b');
    expect(visibleText(app.$('header'))).to.equal('Two Kim');
  });

  it('drops a message that the server sends only once', async () => {
    const headers = { 'Cache-Control': 'no-store' };
    const app = await openSite({
      '/a': [layout('Saved', { headers }), layout('', { headers })],
      '/b': layout(''),
    });
    await go(app, '/b');
    expect(visibleText(app.$('header'))).to.equal('Kim');
  });

  it('has the route- attributes of the first page filled in, in sections and the head', async () => {
    const content = `<section-content name="flash"><a route-href="/edit/{rest}"></a></section-content>
      <head-content><meta name="description" route-content="Of {rest}"></head-content>`;
    const app = await openSite({ '/a': layout('', { content }) });
    expect({ pathname: app.$('header a').pathname, content: app.$('head meta').content }).to.eql({
      pathname: '/edit/a',
      content: 'Of a',
    });
  });

  it("shows a page's own section, whose fields come back", async () => {
    const content = '<section-content name="flash">Find <input name="q"></section-content>';
    const app = await openSite({
      '/a': layout('One'),
      '/b': layout('Two', { content }),
      '/c': layout('Three'),
    });
    await go(app, '/b');
    expect(visibleText(app.$('header'))).to.equal('Find Kim');
    app.$('header input').value = 'typed';
    await go(app, '/c');
    expect(visibleText(app.$('header'))).to.equal('Three Kim');
    app.win.history.back();
    await arrivesAt(app, '/b');
    expect(app.$('header input').value).to.equal('typed');
  });
});
