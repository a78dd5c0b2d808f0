import { expect } from '@open-wc/testing';
import { ABC, open, route, router } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';
import { gate } from '../../support/wait.js';

const pageModule = (tag, path) => `
  export const helper = () => {};
  export class Page extends HTMLElement {
    static routes = ['${path}'];
    connectedCallback() { this.textContent = '${tag}'; }
  }
  customElements.define('${tag}', Page);`;

describe('declaring routes', () => {
  it('puts tags, definitions and classes into one table', async () => {
    const app = await open(router(route('/{any}', 'Tag')));
    app.router.routes = [
      app.lib.defineRoute({ path: ['/code', '/{n:int}'], element: app.define('x-code') }),
    ];
    app.router.addPages({
      Page: app.define('x-class', undefined, { routes: ['/class', '/class/{n}'] }),
      other: 1,
    });
    for (const [path, text] of Object.entries({
      '/x': 'Tag',
      '/code': 'x-code',
      '/1': 'x-code',
      '/class/2': 'x-class',
    })) {
      await app.go(path);
      expect(app.text).to.equal(text);
    }
  });

  it('does not take a subclass for a page, and ignores a class that is added again', async () => {
    const app = await open(router(''));
    const Page = app.define('x-page', undefined, { routes: '/' });
    app.router.addPages(Page, class extends Page {}, Page);
    await app.router.settled;
    app.router.addPages(Page);
    await app.router.settled;
    expect({ text: app.text, changes: app.changes }).to.eql({
      text: 'x-page',
      changes: ['/', '/'],
    });
    app.router.removePages(Page);
    await app.shows('Not found');
  });

  it("merges a class's statics with its route, whose own settings win, and runs both guards", async () => {
    const app = await open(router(ABC));
    const calls = [];
    app.define('x-page', ({ a, b, from }) => JSON.stringify([a, b, from]), {
      query: 'a:int, b:int',
      pageTitle: 'Class',
      guard: () => void calls.push('class'),
      load: () => ({ from: 'class' }),
    });
    app.router.routes = [
      { path: '/plain', element: 'x-page' },
      {
        path: '/own',
        element: 'x-page',
        query: 'b',
        pageTitle: 'Route',
        guard: () => void calls.push('route'),
        load: () => ({ from: 'route' }),
      },
    ];
    await app.go('/plain?a=1&b=2');
    expect({ text: app.text, title: app.doc.title }).to.eql({
      text: '[1,2,"class"]',
      title: 'Class',
    });
    await app.go('/own?a=1&b=2');
    expect({ text: app.text, title: app.doc.title, calls }).to.eql({
      text: '[1,"2","route"]',
      title: 'Route',
      calls: ['class', 'route', 'class'],
    });
  });

  it('matches the current URL again when routes come, change and go', async () => {
    const app = await open(router(route('/{any}', 'Any')), { at: '/x' });
    app.router.insertAdjacentHTML('beforeend', route('/x', 'X') + route('/y', 'Y'));
    await app.shows('X');
    app.$('[path="/x"]').path = '/z';
    await app.shows('Any');
    app.$('app-route').remove();
    await app.shows('Not found');
    expect(app.changes).to.have.length(4);
  });

  it('starts no navigation for a change that leaves the match alone', async () => {
    const app = await open(router(ABC));
    app.define('x-page');
    for (let render = 0; render < 3; render++) {
      app.router.routes = [{ path: '/p', element: 'x-page', guard: () => true }];
      await (render ? app.router.settled : app.go('/p'));
    }
    expect(app.changes).to.eql(['/', '/p']);
  });

  it('lets beforeRoute add pages within the same navigation', async () => {
    const seen = [];
    const app = await open(router(''), {
      at: '/late?x=1',
      setup(app) {
        app.router.beforeRoute = async ({ path, url }) => {
          seen.push([path, url.search]);
          await null;
          app.router.addPages(app.define('x-late', undefined, { routes: ['/late'] }));
        };
      },
    });
    expect({ text: app.text, changes: app.changes, seen }).to.eql({
      text: 'x-late',
      changes: ['/late'],
      seen: [['/late', '?x=1']],
    });
  });

  it('matches again afterwards if the routes change while a loader waits', async () => {
    const app = await open(router(ABC + route('/p/{n}', 'General')));
    const load = (app.$('[path="/p/{n}"]').load = gate());
    const outcome = app.go('/p/1');
    const { resolve } = await load.call();
    app.router.insertAdjacentHTML('beforeend', route('/p/1', 'Special'));
    resolve();
    expect(await outcome).to.equal('found');
    await app.shows('Special', '/p/1');
  });

  it('imports and scans the modules in "pages" before the first navigation', async () => {
    const app = await open(router('', 'base="/app" pages=" one.js  two.js"'), {
      at: '/app/deep/two',
      files: {
        '/app/one.js': pageModule('x-one', '/'),
        '/app/two.js': pageModule('x-two', '/deep/two'),
      },
    });
    expect({ text: app.text, changes: app.changes }).to.eql({
      text: 'x-two',
      changes: ['/deep/two'],
    });
  });

  it('keeps the other routes working when a module in "pages" fails, and tries it again', async () => {
    const app = await open(router(ABC, 'pages="one.js"'), {
      files: { '/one.js': [null, null, pageModule('x-one', '/one')] },
    });
    expect([app.text, await app.go('/a'), await app.go('/one')]).to.eql(['Home', 'found', 'error']);
    expectLogs('import-failed', 'import-failed');
    expect({ outcome: await app.navigation.refresh(), text: app.text }).to.eql({
      outcome: 'found',
      text: 'x-one',
    });
  });

  it('reports each bad route once, and keeps the others working', async () => {
    const bad =
      route('/{id', 'Bad') +
      route('/A/', 'Twin') +
      '<app-route element="x-y"></app-route><app-route path="/r" redirect="/{"></app-route>';
    const app = await open(router(ABC + bad), { at: '/a' });
    app.router.insertAdjacentHTML('beforeend', route('/d', 'D'));
    await app.router.settled;
    expect(app.text).to.equal('A');
    expect(app.errors).to.eql([
      'invalid-template',
      'ambiguous-routes',
      'invalid-route',
      'invalid-template',
    ]);
    expectLogs(
      '"/{id" has an unpaired {',
      '"/A/" matches the same paths as "/a"',
      '"x-y" has no path',
      '"/{"',
    );
  });

  it('settles ties between tags by source order, not by the order of connection', async () => {
    const app = await open(router(route('/{n:int}', 'Second')), { at: '/1' });
    app.router.insertAdjacentHTML('afterbegin', route('/{n:long}', 'First'));
    await app.shows('First');
  });

  it('takes decorators as plain functions', async () => {
    const app = await open(router(''), { at: '/two?by=3' });
    const Page = app.define('x-page', ({ step }) => step + 1);
    const { page, fromQuery } = app.lib;
    page('/one')(Page);
    page('/two')(Page, { addInitializer: (initialize) => initialize() });
    fromQuery({ name: 'by', type: 'int' })(Page.prototype, 'step');
    app.router.addPages(Page);
    await app.shows('4');
    expect([...Page.routes]).to.eql(['/two', '/one']);
  });
});
