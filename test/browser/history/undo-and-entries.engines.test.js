// Rare turns of the history, the router and the views.
import { expect } from '@open-wc/testing';
import { ABC, open, route, router } from '../../support/app.js';
import { frames, gate, until } from '../../support/wait.js';

/** A router on a history that moves only when the test calls `land()`. */
async function withSlowSource() {
  const moves = [];
  const app = await open(router(ABC, 'mode="memory"'), {
    setup(app) {
      const source = (app.router.source = new app.lib.MemorySource('/'));
      app.jump = source.go.bind(source);
      source.go = (delta) => moves.push(delta);
    },
  });
  app.land = async (extra = 0) => app.jump((await until(() => moves.shift())) + extra);
  app.path = () => new URL(app.router.source.url).pathname;
  return app;
}

function refuseOnce(app) {
  const unlock = app.navigation.onLocationChanging(() => (unlock(), false));
}

/** Makes history writes fail until the result is called. */
function refuseWrites({ win }) {
  win.history.pushState = () => {};
  return () => delete win.history.pushState;
}

describe('an undo', () => {
  it('travels again if the user went further back meanwhile', async () => {
    const app = await withSlowSource();
    await app.visit('/a', '/b', '/c');
    refuseOnce(app);
    app.jump(-1);
    await app.land(-2);
    await app.land();
    await app.router.settled;
    app.jump(-1);
    await app.shows('B');
  });

  it('lands before a newer navigation writes', async () => {
    const app = await withSlowSource();
    await app.go('/a', { state: 'shown' });
    refuseOnce(app);
    app.jump(-1);
    await frames();
    expect(app.navigation.historyEntryState).to.equal('shown');
    const outcome = app.go('/b');
    await frames();
    await app.land();
    expect([await outcome, app.path()]).to.eql(['found', '/b']);
    app.jump(-1);
    await app.shows('A');
  });

  it('keeps the state where it has to push a copy', async () => {
    const app = await open(router(ABC));
    app.win.history.pushState(null, '');
    await app.go('/a', { state: 'kept' });
    let isAsked = false;
    app.navigation.onLocationChanging(() => !(isAsked = true));
    app.win.history.go(-2);
    await until(() => isAsked);
    await app.shows('A', '/a');
    expect(app.navigation.historyEntryState).to.equal('kept');
  });

  it('does not happen when the router is removed during Back', async () => {
    const app = await withSlowSource();
    await app.go('/a');
    const guard = (app.$('[path="/"]').guard = gate());
    const { router } = app;
    app.jump(-1);
    await guard.call();
    router.remove();
    await router.settled;
    expect(new URL(router.source.url, location).pathname).to.equal('/');
  });

  it('knows the distance after refused pushes have shared one entry', async () => {
    const app = await open(router(ABC));
    const allow = refuseWrites(app);
    await app.visit('/a', '/b');
    allow();
    await app.shows('B', '/b');
    expect(app.win.history.state['lit-app-router'].index).to.equal(1);
  });
});

describe('entries', () => {
  it("start without another script's state", async () => {
    const app = await open(router(ABC));
    app.win.history.replaceState({ ...app.win.history.state, theirs: 1 }, '');
    await app.go('/a');
    expect(app.win.history.state.theirs).to.equal(undefined);
  });

  it('ahead are dropped by a push in memory', async () => {
    const app = await withSlowSource();
    await app.visit('/a', '/b');
    app.jump(-2);
    await app.shows('Home');
    await app.go('/c');
    app.jump(1);
    expect(app.path()).to.equal('/c');
  });

  it('are not overwritten by a setQuery that replaces a pending push', async () => {
    const app = await open(router(ABC));
    await app.go('/a');
    app.go('/b');
    await app.navigation.setQuery({ n: 1 }, { replace: true });
    await app.back('A', '/a');
  });

  it('are not added by a guard that sends Back to another document', async () => {
    const app = await open(router(ABC, 'base="/app/"'), {
      at: '/app/',
      files: { '/login': 'Login' },
    });
    await app.visit('a', 'b');
    app.$('[path="/a"]').guard = () => '/login';
    await app.load(() => app.win.history.back());
    expect(app.text).to.equal('Login');
    // WebKit has no way to ask.
    if (app.win.navigation)
      expect(app.win.navigation.activation.navigationType).to.equal('replace');
  });

  it('that are pending survive a popstate that only echoes', async () => {
    const app = await open(router(ABC));
    const allow = refuseWrites(app);
    await app.go('/a');
    app.win.dispatchEvent(new app.win.PopStateEvent('popstate'));
    allow();
    await app.shows('A', '/a');
  });

  it('that are pending and then cancelled take the page back', async function () {
    const app = await open(router(ABC));
    if (!app.win.navigation) return this.skip();
    const allow = refuseWrites(app);
    await app.go('/a');
    app.win.navigation.addEventListener('navigate', (event) => event.preventDefault());
    allow();
    await app.shows('Home', '/');
  });
});

describe('a navigation', () => {
  it('to a fragment with scroll: false does not move', async () => {
    const app = await open(`${router(ABC)}<p id="far" style="margin-top: 3000px">Far</p>`);
    await app.go('#far', { scroll: false });
    await frames();
    expect(app.win.scrollY).to.equal(0);
  });

  it('that refreshes and is refused is not tried again', async () => {
    const app = await open(router(ABC));
    let asked = 0;
    // It passes as it is added, and at last, so that a fault ends in a count and not in a hang.
    app.$('[path="/"]').guard = () => ++asked === 1 || asked > 5;
    await app.router.settled;
    expect(await app.navigation.refresh()).to.equal('cancelled');
    await app.router.settled;
    expect(asked).to.equal(2);
  });

  it('asks no further lock once one of them has navigated', async () => {
    const app = await open(router(ABC));
    const asked = [];
    app.navigation.onLocationChanging(({ url }) => void (url.pathname === '/a' && app.go('/b')));
    app.navigation.onLocationChanging(({ url }) => void asked.push(url.pathname));
    app.go('/a');
    await app.shows('B');
    expect(asked).to.eql(['/b']);
  });

  it('is not failed by a page that has left', async () => {
    const app = await open(router(`${ABC}<app-route path="/x" element="x-page"></app-route>`));
    let fail;
    app.define('x-page').prototype.updateComplete = new Promise((_, reject) => (fail = reject));
    app.go('/x');
    await until(() => app.text === 'x-page');
    await app.go('/a');
    fail('late');
    await frames();
    expect(app.text).to.equal('A');
  });

  it('is not overwritten by a late view that was waiting for its layout', async () => {
    const routes = route('/', 'Home') + route('/a', 'A', 'layout="none"');
    const app = await open(`<app-router>${routes}</app-router>`, { wait: false });
    await app.router.settled;
    app.router.insertAdjacentHTML('beforeend', '<route-view default-layout="x-late"></route-view>');
    await app.go('/a');
    app.define('x-late', () => 'Layout <slot></slot>');
    await frames();
    expect(app.text).to.equal('A');
  });

  it('gives back the list that a page was born with, although the page has changed it', async () => {
    const app = await open(
      router(`${ABC}<app-route path="/x" element="x-page" query="tags:string[]"></app-route>`),
    );
    app.win.customElements.define(
      'x-page',
      class extends app.win.HTMLElement {
        tags = [];
      },
    );
    await app.go('/x');
    app.page.tags.push('own');
    await app.visit('?tags=a', '/x');
    expect(app.page.tags).to.eql([]);
  });
});
