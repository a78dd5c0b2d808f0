import { expect } from '@open-wc/testing';
import { ABC, LIT, open, router, SCRIPT } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';
import { frames, gate, until } from '../../support/wait.js';

async function gated(app, path) {
  const load = (app.$(`[path="${path}"]`).load = gate());
  await app.router.settled;
  return load;
}

describe('refresh() during a move', () => {
  for (const [how, move, href] of [
    ['Back', (app) => app.win.history.back(), '/a'],
    ['a push', (app) => app.go('/a?x'), '/a?x'],
  ]) {
    it(`applies to where ${how} is heading, and asks the locks once`, async () => {
      const app = await open(router(ABC));
      await app.visit('/a', '/b');
      const load = await gated(app, '/a');
      let asked = 0;
      app.navigation.onLocationChanging(() => void asked++);
      move(app);
      await load.call();
      const outcome = app.navigation.refresh();
      (await load.call(2)).resolve();
      expect({ outcome: await outcome, text: app.text, url: app.url, asked }).to.eql({
        outcome: 'found',
        text: 'A',
        url: href,
        asked: 1,
      });
    });
  }

  it('does not get past a lock that is still asking, and runs after its no', async () => {
    const app = await open(router(ABC));
    let loads = 0;
    app.$('[path="/"]').load = () => void loads++;
    await app.router.settled;
    const lock = gate();
    app.navigation.onLocationChanging(lock);
    const outcome = app.go('/a');
    const { resolve } = await lock.call();
    await app.navigation.refresh();
    resolve(false);
    expect(await outcome).to.equal('cancelled');
    await app.shows('Home', '/');
    expect({ loads, callsCount: lock.calls.length }).to.eql({ loads: 2, callsCount: 1 });
  });

  for (const next of ['/p/y', '#part']) {
    it(`drops loaded data although ${next} supersedes it`, async () => {
      const app = await open(router(ABC));
      let user = 'Kim';
      app.define('x-parent', (page) => page.user);
      const children = [{ path: 'x' }, { path: 'y' }];
      app.router.routes = [{ path: '/p', element: 'x-parent', load: () => ({ user }), children }];
      await app.go('/p/x');
      user = 'nobody';
      app.navigation.refresh();
      await app.go(next);
      await app.shows('nobody');
    });
  }

  it('shows notFound() under the URL that Back is heading for', async () => {
    const app = await open(router(ABC));
    await app.visit('/a', '/b');
    const load = await gated(app, '/a');
    app.win.history.back();
    await load.call();
    await app.navigation.notFound();
    expect({ text: app.text, url: app.url, path: app.router.route.path }).to.eql({
      text: 'Not found',
      url: '/a',
      path: '/a',
    });
  });
});

describe('overlapping work', () => {
  const withLit = (body) => open(body, { head: SCRIPT + LIT });

  it('undoes a refused Back after the router has been moved', async () => {
    const app = await open(`${router(ABC)}<main></main>`);
    await app.go('/a');
    app.$('main').append(app.router);
    let asked = 0;
    app.navigation.onLocationChanging(() => ++asked > 1);
    app.win.history.back();
    await until(() => asked);
    await app.router.settled;
    await app.shows('A', '/a');
    await app.back('Home', '/');
  });

  it('fails once if an error makes a shell pass its routes again', async () => {
    const app = await open(router(ABC));
    const routes = () => [{ path: '/x', element: 'x-page', guard: () => true }];
    app.router.routes = routes();
    app.router.beforeRoute = () => Promise.reject('offline');
    app.router.addEventListener('navigation-error', () => {
      if (app.errors.length < 5) app.router.routes = routes();
    });
    await app.go('/x');
    await app.router.settled;
    expectLogs('offline');
  });

  it("does not blame a navigation for a kept layout's old failure", async () => {
    const app = await withLit(router(ABC));
    const { LitElement, html } = app.win.Lit;
    class Layout extends LitElement {
      render = () => html`<slot></slot>`;
      updated() {
        if (this.isBroken) throw new Error('old');
      }
    }
    app.win.customElements.define('x-layout', Layout);
    app.$('route-view').defaultLayout = 'x-layout';
    await app.go('/a');
    Object.assign(app.page, { isBroken: true }).requestUpdate();
    await app.page.updateComplete.catch(() => {});
    expect(await app.go('/b')).to.equal('found');
  });

  it('finishes when a parent rewrites its view for each route', async () => {
    const app = await withLit(router(ABC));
    let renders = 0;
    app.define('x-parent', () => `<!--${renders++}--><route-view></route-view>`);
    const children = ['x', 'y'].map((path) => {
      class Child extends app.win.Lit.LitElement {
        render = () => path;
      }
      app.win.customElements.define(`child-${path}`, Child);
      return { path, element: Child };
    });
    app.router.routes = [{ path: '/p', element: 'x-parent', children }];
    await app.go('/p/x');
    expect({ outcome: await app.go('/p/y'), text: app.text }).to.eql({
      outcome: 'found',
      text: 'y',
    });
  });

  it('does not give a pushed entry the position of one that it dropped', async () => {
    const tall = '<div style="height: 4000px"></div>';
    const app = await open(router(ABC) + tall);
    await app.go('/a');
    app.win.scrollTo(0, 900);
    await app.back('Home');
    await app.go('/b#missing');
    // Still looking for the fragment, so leaving saves nothing for this entry.
    await app.back('Home');
    await app.forward('B');
    await frames();
    expect(app.win.scrollY).to.equal(0);
  });

  it('does not take the index of another series for a distance', async () => {
    const app = await open(router(ABC));
    await app.visit('/a', '/b');
    app.win.history.pushState(null, '', '/b?foreign');
    await app.go('/c');
    let asked = 0;
    const unlock = app.navigation.onLocationChanging(() => !++asked);
    app.win.history.go(-2);
    await until(() => asked);
    await app.router.settled;
    await app.shows('C', '/c');
    unlock();
    await app.back('B', '/b');
    await app.back('A', '/a');
  });
});
