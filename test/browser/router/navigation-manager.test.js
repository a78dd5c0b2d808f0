import { expect } from '@open-wc/testing';
import { ABC, LIT, open, route, router, SCRIPT } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';
import { expectRouterError } from '../../support/core.js';
import { frames, gate, until } from '../../support/wait.js';

const { origin } = location;

describe('the base', () => {
  for (const [what, head, attributes, base] of [
    ['the root by default', '', '', '/'],
    ['the folder of <base href>', '<base href="/app/index.html">', '', '/app/'],
    ['the attribute, with a slash implied', '<base href="/assets/">', 'base=" /app "', '/app/'],
  ]) {
    it(`is ${what}`, async () => {
      const app = await open(router(ABC + route('/x/y', 'Deep'), attributes), {
        head: head + SCRIPT,
        at: `${base.toUpperCase()}x/y`,
      });
      expect({
        text: app.text,
        baseUri: app.navigation.baseUri,
        path: app.router.route.path,
      }).to.eql({ text: 'Deep', baseUri: origin + base, path: '/x/y' });
      await app.go('a');
      expect([app.text, app.url, app.navigation.href('/b')]).to.eql(['A', `${base}a`, `${base}b`]);
    });
  }

  it('is the home page without its slash, and not-found outside', async () => {
    const body = router(ABC + route('/{*rest}', 'Any'), 'base="/app/"');
    expect((await open(body, { at: '/app' })).text).to.equal('Home');
    expect((await open(body, { at: '/apple' })).text).to.equal('Not found');
  });

  it('converts URLs both ways', async () => {
    const { navigation, lib } = await open(router(ABC, 'base="/app/"'), { at: '/app/a?x=1' });
    const absolute = ['b/c', '/b', '?y=2', '#z'].map((url) => navigation.toAbsoluteUri(url));
    expect(absolute).to.eql(
      ['/app/b/c', '/b', '/app/a?y=2', '/app/a?x=1#z'].map((path) => origin + path),
    );
    expect(navigation.toBaseRelativePath(`${origin}/APP/b?x#y`)).to.equal('b?x#y');
    expectRouterError(() => navigation.toBaseRelativePath(`${origin}/b`), 'outside-base', lib);
    expectRouterError(() => navigation.toAbsoluteUri('https://'), 'invalid-url', lib);
  });

  it('warns of a URL that leaves it but looks like a route', async () => {
    const app = await open(router(ABC, 'base="/app/"'), { at: '/app/', files: { '/a': 'Server' } });
    let outcome;
    await app.load(() => app.go('/a').then((result) => (outcome = result)));
    expect({ outcome, text: app.text }).to.eql({ outcome: 'external', text: 'Server' });
    expectLogs('outside-base: "/a" looks like a route but leaves the base /app/. Write "a"');
  });

  it('can change while running', async () => {
    const app = await open(router(`${ABC}<nav-link href="b"></nav-link>`), { at: '/app/a' });
    app.router.base = '/app';
    await app.shows('A');
    app.$('nav-link').click();
    await app.shows('B', '/app/b');
  });
});

describe('NavigationManager', () => {
  it('loads from the server for forceLoad, after asking', async () => {
    const app = await open(router(ABC));
    const stopRefusing = app.navigation.onLocationChanging(() => false);
    expect(await app.go('/a', { forceLoad: true })).to.equal('cancelled');
    stopRefusing();
    await app.load(() => app.go('/a', { forceLoad: true }));
    await app.load(() => app.navigation.refresh({ forceLoad: true }));
    expect({ text: app.text, changes: app.changes }).to.eql({
      text: 'A',
      changes: ['/', '/a', '/a'],
    });
  });

  it('cancels on the first false, without waiting for other handlers', async () => {
    const app = await open(router(ABC));
    const [never, late] = [gate(), gate()];
    for (const handler of [never, late]) app.navigation.onLocationChanging(handler);
    const outcome = app.go('/a');
    (await late.call()).resolve(false);
    expect({
      outcome: await outcome,
      aborted: never.calls[0].signal.aborted,
      status: app.router.status,
    }).to.eql({ outcome: 'cancelled', aborted: true, status: 'found' });
    never.calls[0].reject(new Error('too late'));
    await frames();
  });

  it('refuses a state that history cannot store, and a query without a key', async () => {
    const app = await open(router(ABC));
    expect([
      await app.go('/a', { state: { run() {} } }),
      await app.navigation.setQuery({ '': 1 }),
    ]).to.eql(['error', 'error']);
    expect({ text: app.text, url: app.url }).to.eql({ text: 'Home', url: '/' });
    expectLogs('invalid-state', 'invalid-query');
  });

  it('takes a navigation that is asked for before the first one', async () => {
    let outcome;
    const app = await open(router(ABC), { setup: (app) => (outcome = app.go('/b')) });
    expect({ outcome: await outcome, changes: app.changes }).to.eql({
      outcome: 'found',
      changes: ['/b'],
    });
  });
});

describe('<navigation-lock>', () => {
  const start = (attributes = '') =>
    open(router(ABC + route('/form', `Form<navigation-lock ${attributes}></navigation-lock>`)), {
      at: '/form',
    });

  it('asks through confirm() while it is connected and enabled', async () => {
    const app = await start('message="Sure?"');
    const questions = [];
    app.win.confirm = (question) => questions.push(question) > 1;
    expect([await app.go('/a'), await app.go('/a'), await app.go('/form')]).to.eql([
      'cancelled',
      'found',
      'found',
    ]);
    app.$('navigation-lock').disabled = true;
    expect({ outcome: await app.go('/b'), questions }).to.eql({
      outcome: 'found',
      questions: ['Sure?', 'Sure?'],
    });
  });

  it('asks through beforeLeave', async () => {
    const app = await start();
    const ask = (app.$('navigation-lock').beforeLeave = gate());
    const outcome = app.go('/a');
    const { url, resolve } = await ask.call();
    resolve(false);
    expect({ pathname: url.pathname, outcome: await outcome, text: app.text }).to.eql({
      pathname: '/a',
      outcome: 'cancelled',
      text: 'Form',
    });
  });

  it('covers closing the tab only with confirm-external', async () => {
    const app = await start();
    const lock = app.$('navigation-lock');
    const isHeld = async () => {
      await lock.updateComplete;
      return !app.win.dispatchEvent(new app.win.Event('beforeunload', { cancelable: true }));
    };
    expect(await isHeld()).to.equal(false);
    lock.confirmExternal = true;
    expect(await isHeld()).to.equal(true);
    lock.remove();
    expect(await isHeld()).to.equal(false);
    app.doc.body.append(lock);
    expect(await isHeld()).to.equal(true);
    lock.disabled = true;
    expect(await isHeld()).to.equal(false);
  });
});

describe('following a router', () => {
  it('provides the route and the manager through contexts and RouteController', async () => {
    const app = await open(router(ABC), { head: SCRIPT + LIT });
    const { LitElement, ContextConsumer } = app.win.Lit;
    const { RouteController, navigationContext } = app.lib;
    app.win.customElements.define(
      'x-crumb',
      class extends LitElement {
        controller = new RouteController(this);
        manager = new ContextConsumer(this, { context: navigationContext });
        render() {
          return `[${this.controller.route.path}]`;
        }
      },
    );
    const [inside, outside] = [app.router, app.doc.body].map((parent) =>
      parent.appendChild(app.doc.createElement('x-crumb')),
    );
    await app.go('/a');
    await app.shows('A [/a] [/a]');
    for (const manager of [inside.manager.value, outside.controller.navigation])
      expect(manager).to.equal(app.navigation);
  });

  it('finds routers with routerOf', async () => {
    const app = await open(
      `${router(ABC, 'mode="memory" id="widget"')}${router(ABC, 'id="main"')}<p></p>`,
    );
    const ids = [undefined, app.$('p'), app.$('#widget'), app.$('#widget h1').firstChild].map(
      (node) => app.lib.routerOf(node).id,
    );
    expect(ids).to.eql(['main', 'main', 'widget', 'widget']);
  });

  it('serves elements that are outside the tag and older than it', async () => {
    const app = await open(
      `<nav-link href="a"></nav-link><route-view></route-view><route-param name="n"></route-param>${route('/a/{n}', 'A')}`,
      { at: '/a/5' },
    );
    expect([app.lib.routerOf(), app.$('nav-link').active]).to.eql([undefined, false]);
    app.doc.body.append(app.doc.createElement('app-router'));
    await app.shows('A 5');
    expect(app.$('nav-link').active).to.equal(true);
  });
});

describe('two routers', () => {
  const SIDE = router(
    route('/a', 'Side-A') + route('/only', 'Side-only') + '<p slot="not-found"></p>',
    'id="side"',
  );
  const start = () => open(`${router(`${ABC}<p slot="not-found"></p>`)}${SIDE}<a href="/a"></a>`);

  it('stay in step, with one entry for one click', async () => {
    const app = await start();
    app.$('a').click();
    await app.shows('A Side-A', '/a');
    await app.$('#side').navigateTo('/b');
    await app.back('A Side-A', '/a');
    await app.back('Home', '/');
  });

  it('keep a link that only one of them matches', async () => {
    const app = await start();
    const { doc } = app;
    app.$('a').href = '/only';
    app.$('a').click();
    await app.shows('Side-only', '/only');
    expect(app.doc).to.equal(doc);
  });

  it('both stay if either refuses, and refresh one at a time', async () => {
    const app = await start();
    app.$('#side [path="/a"]').guard = () => false;
    expect({ outcome: await app.go('/a'), text: app.text, url: app.url }).to.eql({
      outcome: 'cancelled',
      text: 'Home',
      url: '/',
    });
    app.changes.length = 0;
    await app.navigation.refresh();
    expect(app.changes).to.eql(['/']);
  });

  it('let a later one join without disturbing the first', async () => {
    const app = await open(router(ABC), { at: '/a' });
    app.doc.body.insertAdjacentHTML('beforeend', SIDE);
    await until(() => app.text === 'A Side-A');
    expect(app.changes).to.eql(['/a', '/a']);
  });

  it('can use the path and the hash side by side', async () => {
    const app = await open(router(ABC) + router(ABC, 'mode="hash" id="hash"'), { at: '/a' });
    await app.$('#hash').navigateTo('b');
    await app.shows('A B', '/a#/b');
    await app.back('A Home', '/a');
  });
});

describe('route.url', () => {
  it('can be changed without changing where the router is', async () => {
    const app = await open(router(ABC));
    await app.visit('/a', '/b?x=1');
    app.router.route.url.searchParams.set('x', 'edited');
    let questions = 0;
    const unlock = app.navigation.onLocationChanging(() => (questions++, false));
    app.win.history.back();
    await until(() => questions);
    await app.shows('B', '/b?x=1');
    expect(app.navigation.uri).to.equal(`${location.origin}/b?x=1`);

    unlock();
    await app.go(app.router.route.url);
    expect(app.router.route.url.search).to.equal('?x=edited');
    await app.back('B', '/b?x=1');
    await app.back('A', '/a');
  });
});

it('ignoreLocks leaves without asking', async () => {
  const app = await open(router(ABC));
  app.navigation.onLocationChanging(() => false);
  expect([await app.go('a'), await app.go('a', { ignoreLocks: true })]).to.eql([
    'cancelled',
    'found',
  ]);
});

describe('setQuery', () => {
  it('keeps the state of the entry that it replaces, and gives a new entry none', async () => {
    const { navigation } = await open(router(ABC));
    await navigation.navigateTo('/b', { state: 'kept' });
    await navigation.setQuery({ page: 2 }, { replace: true });
    expect(navigation.historyEntryState).to.equal('kept');
    await navigation.setQuery({ page: 3 });
    expect(navigation.historyEntryState).to.equal(undefined);
    navigation.navigateTo('/c', { state: 'pending' });
    await navigation.setQuery({ page: 4 });
    expect(navigation.historyEntryState).to.equal('pending');
  });
});
