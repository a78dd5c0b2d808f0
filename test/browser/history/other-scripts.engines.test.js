import { expect } from '@open-wc/testing';
import { ABC, open, route, router, SCRIPT, visibleText } from '../../support/app.js';
import { frames, gate, until, untilEqual } from '../../support/wait.js';

describe("other scripts' history", () => {
  for (const [what, state] of Object.entries({
    null: null,
    'an object': { theirs: 1 },
    'a string': 'theirs',
    'a broken stamp': { 'lit-app-router': 5 },
  })) {
    it(`follows Back and Forward through an entry whose state is ${what}`, async () => {
      const app = await open(router(ABC));
      app.win.history.pushState(state, '', '/a');
      await app.go('/b');
      await app.back('A', '/a');
      if (what === 'an object') expect(app.win.history.state).to.include(state);
      if (what === 'a string') expect(app.win.history.state).to.equal(state);
      await app.back('Home', '/');
      app.win.history.go(2);
      await app.shows('B', '/b');
    });
  }

  it('keeps their state on the first entry and through a replace', async () => {
    const app = await open(router(ABC), {
      prepare: ({ win }) => win.history.replaceState({ theirs: 1 }, ''),
    });
    await app.go('/a', { replace: true, state: 2 });
    expect({
      theirs: app.win.history.state.theirs,
      historyEntryState: app.navigation.historyEntryState,
    }).to.eql({ theirs: 1, historyEntryState: 2 });
  });

  for (const [what, stateOf] of Object.entries({
    'an unknown distance': () => null,
    'a copy of our state': (history) => history.state,
  })) {
    it(`returns to the kept URL after a refusal, across ${what}`, async () => {
      const app = await open(router(ABC));
      const { history } = app.win;
      history.pushState(stateOf(history), '', '/?theirs');
      await app.go('/b', { state: 'kept' });
      let asked = 0;
      const stopRefusing = app.navigation.onLocationChanging(() => !++asked);
      history.go(-2);
      await until(() => asked);
      await app.shows('B', '/b');
      expect({ asked, historyEntryState: app.navigation.historyEntryState }).to.eql({
        asked: 1,
        historyEntryState: 'kept',
      });
      stopRefusing();
      await app.back('Home');
    });
  }

  it('redoes a move of unknown distance on consent', async () => {
    const app = await open(router(ABC));
    app.win.history.replaceState(null, '', '/a');
    app.win.history.pushState(null, '', '/c');
    await app.go('/b');
    const ask = gate();
    app.navigation.onLocationChanging(ask);
    app.win.history.go(-2);
    const { resolve } = await ask.call();
    await untilEqual(() => app.url, '/b');
    resolve(true);
    await app.shows('A', '/a');
  });

  it('builds on a URL that they have cleaned', async () => {
    const app = await open(router(ABC), { at: '/a?utm=1' });
    app.win.history.replaceState(null, '', '/a');
    await app.navigation.setQuery({ q: 1 });
    expect(app.url).to.equal('/a?q=1');
  });

  it('reads the URL again on a return from the back-forward cache', async () => {
    const app = await open(router(ABC));
    const pageshow = () =>
      app.win.dispatchEvent(new app.win.PageTransitionEvent('pageshow', { persisted: true }));
    pageshow();
    await app.router.settled;
    expect(app.changes).to.eql(['/']);
    app.win.history.replaceState(null, '', '/b');
    pageshow();
    await app.shows('B', '/b');
  });
});

describe('frames', () => {
  const INNER = `${SCRIPT}${router(`${ABC}<a href="a"></a>`)}`;

  it('routes in a srcdoc frame, with a history of its own', async () => {
    const app = await open('<iframe></iframe>');
    const frame = Object.assign(app.$('iframe'), { srcdoc: INNER });
    const shows = (text) =>
      untilEqual(() => frame.contentDocument.body && visibleText(frame.contentDocument.body), text);
    await shows('Home');
    frame.contentDocument.querySelector('a').click();
    await shows('A');
    frame.contentDocument.querySelector('app-router').navigation.back();
    await shows('Home');
  });

  for (const kind of ['src', 'srcdoc']) {
    it(`routes in a sandboxed ${kind} frame`, async () => {
      const html = `<script src="/dist/app-router.min.js"></script>${router(ABC + route('/framed', 'Framed'))}<script>
        onerror = onunhandledrejection = (error) => parent.postMessage(String(error.reason ?? error), '*');
        (async () => {
          const router = document.querySelector('app-router');
          await router.settled;
          const results = [router.status];
          for (const path of ['/a', '/b?x=1']) results.push(await router.navigateTo(path), document.querySelector('h1').textContent);
          parent.postMessage(results.join(), '*');
        })();
      </script>`;
      const app = await open('', { files: { '/framed': html } });
      const message = new Promise((resolve) =>
        app.win.addEventListener('message', ({ data }) => resolve(data)),
      );
      app.doc.body.append(
        Object.assign(app.doc.createElement('iframe'), {
          sandbox: 'allow-scripts',
          [kind]: kind === 'src' ? '/framed' : html,
        }),
      );
      expect(await message).to.equal('found,found,A,found,B');
    });
  }
});

describe('refused history writes', () => {
  function refuseWrites({ win: { history, DOMException } }, how) {
    const { pushState, replaceState } = history;
    history.pushState = history.replaceState = () => {
      if (how === 'throw') throw new DOMException('Too many', 'SecurityError');
    };
    return () => Object.assign(history, { pushState, replaceState });
  }

  for (const how of ['throw', 'are dropped']) {
    it(`keeps changing pages while writes ${how}, and writes the URL later, in one entry`, async () => {
      const app = await open(router(ABC));
      const allow = refuseWrites(app, how);
      await app.visit('/a', '/b');
      await app.go('#part', { state: 1 });
      expect({ text: app.text, url: app.url, uri: app.navigation.uri }).to.eql({
        text: 'B',
        url: '/',
        uri: `${location.origin}/b#part`,
      });
      allow();
      await app.shows('B', '/b#part');
      await app.back('Home', '/');
    });
  }

  it('goes back from an entry that was never written', async () => {
    const app = await open(router(ABC));
    await app.go('/a');
    refuseWrites(app, 'throw');
    await app.go('/b');
    app.navigation.forward();
    app.navigation.back();
    await app.shows('A', '/a');
    await app.go('/c');
    app.navigation.go(-2);
    await app.shows('Home', '/');
  });
});

const TALL = `<style>body { margin: 0 }</style>${ABC}<app-route path="/doc"><template>
  <div style="height: 1000px"></div><p id="s" style="height: 3000px; margin: 0"></p></template></app-route>`;
const top = (app) => Math.round(app.win.scrollY);

describe('beside other scripts', () => {
  it('restores the position on a reload after our state was wiped', async () => {
    const app = await open(router(TALL), { at: '/doc?code=1' });
    app.win.history.replaceState({}, '', '/doc');
    app.win.scrollTo(0, 1500);
    await app.load(() => app.win.location.reload());
    await untilEqual(() => top(app), 1500);
    expect(top(await open(router(TALL), { at: '/doc' }))).to.equal(0);
  });

  it('runs no hook for a jump after the query was tidied', async () => {
    const app = await open(router(`${TALL}<a href="#s"></a>`), { at: '/doc?utm_source=x' });
    let hooks = 0;
    app.$('[path="/doc"]').load = () => void hooks++;
    await app.router.settled;
    app.navigation.onLocationChanging(() => void hooks++);
    app.win.history.replaceState({}, '', '/doc');
    app.$('a').click();
    await untilEqual(() => [top(app), app.url], [1000, '/doc#s']);
    expect(hooks).to.equal(1);
  });

  it("stays in place on the way back through a gallery's entries", async () => {
    const app = await open(router(TALL));
    await app.go('/doc');
    app.win.scrollTo(0, 700);
    for (const photo of [1, 2]) app.win.history.pushState({ photo }, '');
    for (const changes of [3, 4]) {
      app.win.history.back();
      await until(() => app.changes.length === changes);
      expect(top(app)).to.equal(700);
    }
  });

  for (const [when, soon] of Object.entries({
    'at once': (fire) => fire(),
    later: (fire) => setTimeout(fire),
  })) {
    it(`ignores a popstate that a shell fires ${when} after every write`, async () => {
      const app = await open(router(TALL));
      const { win } = app;
      for (const method of ['pushState', 'replaceState']) {
        const write = win.history[method].bind(win.history);
        win.history[method] = (...args) => {
          write(...args);
          soon(() => win.dispatchEvent(new win.PopStateEvent('popstate', { state: args[0] })));
        };
      }
      expect(await app.go('/doc#s')).to.equal('found');
      await frames();
      expect([top(app), app.changes]).to.eql([1000, ['/', '/doc']]);
    });
  }

  for (const target of ['/a', '#s']) {
    it(`gives up going to ${target} if a navigate listener cancels that`, async function () {
      const app = await open(router(ABC));
      if (!app.win.navigation) return this.skip();
      app.win.navigation.addEventListener('navigate', (event) => event.preventDefault(), {
        once: true,
      });
      expect(await app.go(target)).to.equal('cancelled');
      expect({ text: app.text, url: app.url, uri: app.navigation.uri }).to.eql({
        text: 'Home',
        url: '/',
        uri: `${location.origin}/`,
      });
      await app.go('/b');
      await app.back('Home', '/');
    });
  }

  for (const attribute of ['base="/"', '']) {
    it(`routes under a <base> on another origin, with "${attribute}"`, async () => {
      const head = `${SCRIPT}<base href="https://cdn.example.test/v2/">`;
      const app = await open(router(`${ABC}<nav-link href="b"></nav-link>`, attribute), {
        at: '/a',
        head,
      });
      expect({
        text: app.text,
        firstChildHref: app.$('nav-link').shadowRoot.firstChild.href,
      }).to.eql({ text: 'A', firstChildHref: `${location.origin}/b` });
      app.$('nav-link').click();
      await app.shows('B', '/b');
    });
  }
});

describe("the app's own pushState", () => {
  it('leaves the route as it was, until refresh()', async () => {
    const app = await open(router(ABC));
    app.win.history.pushState(null, '', '/b');
    expect(app.router.route.path).to.equal('/');
    await app.navigation.refresh();
    expect({ path: app.router.route.path, text: app.text }).to.eql({ path: '/b', text: 'B' });
  });
});
