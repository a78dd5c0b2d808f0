// One suite for every place where the URL can live.
import { expect } from '@open-wc/testing';
import { ABC, open, route, router } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';
import { frames, gate, untilEqual } from '../../support/wait.js';

/** A user's own source: relative URLs, and moves that are reported later. */
class OwnSource {
  entries = [{ url: '/', state: undefined }];
  index = 0;
  listeners = new Set();
  get url() {
    return this.entries[this.index].url;
  }
  get state() {
    return this.entries[this.index].state;
  }
  push(url, state) {
    this.entries.splice(++this.index, Infinity, { url, state });
  }
  replace(url, state) {
    this.entries[this.index] = { url, state };
  }
  go(delta) {
    setTimeout(() => {
      this.index += delta;
      this.listeners.forEach((listener) => listener());
    });
  }
  subscribe(listener) {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }
}

const local = (url) => url.replace(location.origin, '');

/** For each mode: its attributes, and where its URL can be seen from outside the router. */
const MODES = {
  history: { stored: (app) => app.url },
  hash: { attributes: 'mode="hash"', stored: (app) => app.win.location.hash.slice(1) || '/' },
  memory: { attributes: 'mode="memory"', stored: (app) => local(app.navigation.uri) },
  'own source': {
    setup: (app) => (app.router.source = new OwnSource()),
    stored: (app) => local(app.router.source.url),
  },
};

for (const [mode, { attributes, setup, stored }] of Object.entries(MODES)) {
  describe(`in ${mode} mode`, () => {
    let app;

    async function start(...visits) {
      const extra = `${route('/o/{id:int}', 'O', 'query="q, n:int"')}<nav-link href="o/1?q=x"></nav-link>`;
      app = await open(router(ABC + extra, attributes), { setup });
      await app.visit(...visits);
    }

    async function reaches(text, target) {
      await untilEqual(
        () => [app.text, stored(app), local(app.navigation.uri)],
        [text, target, target],
      );
      await app.router.settled;
    }

    async function travel(delta, text, target) {
      app.navigation.go(delta);
      await reaches(text, target);
    }

    it('navigates, and goes back and forward', async () => {
      await start('a', '/b', 'o/7?q=x#y');
      await reaches('O', '/o/7?q=x#y');
      expect(app.router.route).to.deep.include({
        path: '/o/7',
        params: { id: 7 },
        query: { q: 'x' },
      });
      expect(app.router.route.url.searchParams.get('q')).to.equal('x');
      app.navigation.back();
      await reaches('B', '/b');
      await travel(-2, 'Home', '/');
      app.navigation.forward();
      await reaches('A', '/a');
      if (mode === 'memory' || mode === 'own source') expect(app.url).to.equal('/');
    });

    it('replaces on request and for the current URL, and keeps state with the entry', async () => {
      await start('/', '/a');
      await app.go('/b', { replace: true, state: { n: 1 } });
      await app.visit('/c', '/c');
      expect(app.navigation.historyEntryState).to.equal(undefined);
      await travel(-1, 'B', '/b');
      expect({
        historyEntryState: app.navigation.historyEntryState,
        state: app.router.route.state,
      }).to.eql({ historyEntryState: { n: 1 }, state: { n: 1 } });
      await travel(-1, 'Home', '/');
    });

    it('follows a <nav-link> and an href()', async () => {
      await start();
      app.$('nav-link').click();
      await reaches('O', '/o/1?q=x');
      expect(app.$('nav-link').active).to.equal(true);
      const anchor = app.doc.createElement('a');
      anchor.href = app.navigation.href('/o/{id:int}', { id: 2 }, { q: 'a b' });
      app.router.append(anchor);
      anchor.click();
      await reaches('O', '/o/2?q=a%20b');
      await app.go(app.navigation.href('/a'));
      await reaches('A', '/a');
    });

    it('counts two setQuery calls in one tick, as one entry', async () => {
      await start('/o/1?keep=1');
      const first = app.navigation.setQuery({ q: 'x' });
      const second = app.navigation.setQuery({ n: 2 }, { replace: true });
      expect({ first: await first, second: await second }).to.eql({
        first: 'superseded',
        second: 'found',
      });
      await reaches('O', '/o/1?keep=1&q=x&n=2');
      await travel(-1, 'O', '/o/1?keep=1');
    });

    it('keeps ? and # on the current page, and runs no hook for a fragment', async () => {
      await start('/o/1', '?q=x');
      let hooks = 0;
      app.router.beforeRoute = () => hooks++;
      app.navigation.onLocationChanging(() => ++hooks);
      await app.go('#part');
      await reaches('O', '/o/1?q=x#part');
      expect(app.router.route.url.hash).to.equal('#part');
      await travel(-1, 'O', '/o/1?q=x');
      expect(hooks).to.equal(0);
    });

    it('stays at the URL while a question about Back is open, and loses no entry', async () => {
      await start('/a', '/b', '/c');
      const ask = gate();
      const stopAsking = app.navigation.onLocationChanging(ask);
      for (const [number, answer] of [false, true].entries()) {
        app.navigation.back();
        const { url, resolve } = await ask.call(number + 1);
        await untilEqual(() => [url.pathname, stored(app), app.text], ['/b', '/c', 'C']);
        resolve(answer);
        await app.router.settled;
      }
      await reaches('B', '/b');
      stopAsking();
      await travel(1, 'C', '/c');
      await travel(-2, 'A', '/a');
      expect(ask.calls).to.have.length(2);
    });

    for (const [who, refuse] of Object.entries({
      handler: (answer) => app.navigation.onLocationChanging(answer),
      guard: (answer) => (app.$('[path="/a"]').guard = async () => answer()),
    })) {
      it(`undoes a move that a ${who} refuses`, async () => {
        await start('/a', '/b', '/c');
        let asked = 0;
        refuse(() => ++asked > 1);
        app.navigation.go(-2);
        await untilEqual(() => asked, 1);
        await reaches('C', '/c');
        await travel(-1, 'B', '/b');
        await travel(-1, 'A', '/a');
        await travel(2, 'C', '/c');
      });
    }

    it('keeps replace and state through a wait', async () => {
      await start('/a');
      const ask = gate();
      const stopAsking = app.navigation.onLocationChanging(ask);
      const outcome = app.go('/b', { replace: true, state: 'kept' });
      (await ask.call()).resolve();
      stopAsking();
      expect({
        outcome: await outcome,
        historyEntryState: app.navigation.historyEntryState,
      }).to.eql({ outcome: 'found', historyEntryState: 'kept' });
      await travel(-1, 'Home', '/');
    });

    it('agrees on the page after Back twice past a slow one', async () => {
      await start('/a', '/');
      const load = (app.$('[path="/a"]').load = gate());
      app.navigation.back();
      const { signal, resolve } = await load.call();
      app.navigation.back();
      await untilEqual(() => signal.aborted, true);
      await reaches('Home', '/');
      resolve();
      await frames();
      expect({ text: app.text, status: app.router.status }).to.eql({
        text: 'Home',
        status: 'found',
      });
    });

    it('replaces the entry when Back is redirected', async () => {
      await start('/a', '/b');
      app.$('[path="/a"]').guard = () => 'c';
      await travel(-1, 'C', '/c');
      await travel(1, 'B', '/b');
      await travel(-2, 'Home', '/');
    });

    it('keeps the page when a handler throws', async () => {
      await start('/a');
      app.navigation.onLocationChanging(() => {
        throw new app.win.Error('broken');
      });
      expect(await app.go('/b')).to.equal('error');
      app.navigation.back();
      await untilEqual(() => app.errors.length, 2);
      await reaches('A', '/a');
      expect(app.router.status).to.equal('found');
      expectLogs('broken', 'broken');
    });
  });
}

describe('hash mode', () => {
  const LINKS =
    '<a id="route" href="#/b"></a><a id="part" href="#part"></a><a id="file" href="/file"></a>';
  const start = (at, head) =>
    open((head ?? '') + router(ABC + LINKS + '<nav-link href="c"></nav-link>', 'mode=" Hash "'), {
      at,
      files: { '/file': 'File' },
    });

  it("opens a deep link, and leaves the document's own path and query alone", async () => {
    const app = await start('/dir/page.html?utm=1#/a');
    expect(app.text).to.equal('A');
    app.$('#route').click();
    await app.shows('B', '/dir/page.html?utm=1#/b');
    app.$('#part').click();
    await app.shows('B', '/dir/page.html?utm=1#/b#part');
    await app.load(() => app.$('#file').click());
    expect(app.text).to.equal('File');
  });

  it('follows a hash that is typed, and takes a bare one as a fragment', async () => {
    const app = await start('/');
    app.win.location.hash = '#/b';
    await app.shows('B', '/#/b');
    app.win.location.hash = '#part';
    await app.shows('B', '/#/b#part');
    await app.load(() => app.win.location.reload());
    expect(app.text).to.equal('B');
  });

  it('gives links a URL that works in a new tab, under <base href> too', async () => {
    const anchorOf = (app) => app.$('nav-link').shadowRoot.querySelector('a');
    expect(anchorOf(await start('/page.html')).getAttribute('href')).to.equal('#/c');
    const app = await start('/page.html', '<base href="/assets/">');
    expect(anchorOf(app).href).to.equal(`${location.origin}/page.html#/c`);
    app.$('#route').href = app.navigation.href('/b');
    app.$('#route').click();
    await app.shows('B', '/page.html#/b');
  });

  it('loads the document again for forceLoad', async () => {
    const app = await start('/');
    await app.load(() => app.go('/a', { forceLoad: true }));
    expect({ text: app.text, url: app.url }).to.eql({ text: 'A', url: '/#/a' });
  });
});

describe('memory mode', () => {
  const WIDGET = `<app-router id="widget" mode="memory">${route('/', 'One', 'page-title="Widget"')}
    ${route('/two', 'Two<page-title>Widget</page-title>')}<a id="inside" href="two"></a><route-view></route-view></app-router>`;
  const start = () =>
    open(
      router(
        `${ABC}<app-route path="/host" page-title="Host"><template><div style="height: 2000px">${WIDGET}</div></template></app-route><a id="outside" href="a"></a>`,
      ),
      { at: '/host' },
    );

  it('takes only its own clicks, and leaves the URL, the title and the scroll alone', async () => {
    const app = await start();
    await app.shows('One');
    app.win.scrollTo(0, 300);
    app.$('#inside').click();
    await app.shows('Two', '/host');
    expect({
      title: app.doc.title,
      scrollY: app.win.scrollY,
      id: app.lib.routerOf(app.$('#inside')).id,
    }).to.eql({ title: 'Host', scrollY: 300, id: 'widget' });
    app.$('#outside').click();
    await app.shows('A', '/a');
  });

  it('stops at the ends of its history, and never loads a document for its own URLs', async () => {
    const app = await start();
    const { navigation } = app.$('#widget');
    navigation.back();
    expect([
      await navigation.navigateTo('two', { forceLoad: true }),
      await navigation.refresh({ forceLoad: true }),
    ]).to.eql(['found', 'found']);
    navigation.forward();
    await app.shows('Two', '/host');
  });

  it('starts where a MemorySource says, also one that is set later', async () => {
    const app = await open(router(ABC, 'mode="memory"'));
    app.router.source = new app.lib.MemorySource('/b');
    await app.shows('B', '/');
  });
});
