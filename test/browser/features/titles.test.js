import { expect } from '@open-wc/testing';
import { ABC, open, route, router } from '../../support/app.js';
import { frames, untilEqual } from '../../support/wait.js';

async function expectTitles(app, titles) {
  for (const [path, title] of Object.entries(titles)) {
    await app.go(path);
    expect(app.doc.title, path).to.equal(title);
  }
}

describe('titles', () => {
  it('fills in values as text, and gives the original title back', async () => {
    const app = await open(
      router(ABC + route('/o/{id}/{tab?}', 'O', 'query="q" page-title="{{{ID}}} {q} {who} {tab}"')),
    );
    app.$('[query]').load = () => ({ who: 'Kim' });
    await expectTitles(app, {
      '/o/<b>?q=$%26': '{<b>} $& Kim',
      '/a': 'Original',
      '/o/1/x': '{1} Kim x',
      '/nowhere': 'Original',
    });
  });

  it("prefers the innermost: a child over its parent, a page's tag over its route and its layout", async () => {
    const children =
      route('', '') +
      route('own', '', 'page-title="Child"') +
      route('tag', '<page-title>Tag</page-title>', 'page-title="Child"');
    const app = await open(
      router(`${route('/', '', 'layout="x-frame"')}${route('/r', '', 'layout="x-frame" page-title="Route"')}
        <app-route path="/p" layout="x-frame"><template><page-title>Parent</page-title><route-view></route-view></template>${children}</app-route>`),
      {
        setup: (app) => app.define('x-frame', () => '<slot></slot><page-title>Layout</page-title>'),
      },
    );
    await expectTitles(app, {
      '/': 'Layout',
      '/r': 'Route',
      '/p': 'Parent',
      '/p/own': 'Child',
      '/p/tag': 'Tag',
      '/p/': 'Parent',
    });
  });

  it("follows a <page-title>'s text, and counts it only while it is shown", async () => {
    const app = await open(
      router(
        `${ABC + route('/n/{n}', '<page-title>No. <route-param name="n"></route-param></page-title>')}<p slot="not-found"><page-title>Lost</page-title></p>`,
      ),
    );
    await expectTitles(app, { '/a': 'Original', '/x': 'Lost', '/n/1': 'No. 1', '/n/2': 'No. 2' });
    expect(app.text).to.equal('');
    app.$('h1 page-title').firstChild.data = 'Number ';
    await untilEqual(() => app.doc.title, 'Number 2');
    app.$('h1').remove();
    expect(app.doc.title).to.equal('Original');
  });

  it('lets a page set the title itself, until the next page', async () => {
    const app = await open(router(`${ABC}<app-route path="/own" element="x-own"></app-route>`));
    app.define('x-own', (page) => page.html ?? (app.doc.title = 'Own'));
    await expectTitles(app, { '/own': 'Own', '/own?x=1': 'Own', '/a': 'Original' });
  });

  it("keeps a script's title for an error while a later navigation waits and is refused", async () => {
    const app = await open(
      router(`${ABC}<p slot="navigating">Wait</p>`, 'error-page="x-error" navigating-delay="0"'),
    );
    app.define('x-error');
    app.router.addEventListener('navigation-error', (event) => {
      event.preventDefault();
      app.doc.title = 'Oops';
    });
    app.$('[path="/a"]').load = () => Promise.reject('no');
    await app.go('/a');
    app.router.navigatingPage = 'x-error';
    app.$('[path="/b"]').guard = () => frames(5).then(() => false);
    expect({ outcome: await app.go('/b'), title: app.doc.title }).to.eql({
      outcome: 'cancelled',
      title: 'Oops',
    });
  });

  it('gives the title back when the router is removed', async () => {
    const app = await open(router(route('/', '', 'page-title="Home"')));
    expect(app.doc.title).to.equal('Home');
    app.router.remove();
    expect(app.doc.title).to.equal('Original');
  });
});
