import { expect } from '@open-wc/testing';
import { ABC, open, route, router, VIEW } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';
import { frames, gate, until, untilEqual } from '../../support/wait.js';

const LOADING = '<p slot="navigating">Loading</p>';

describe("the router's slots", () => {
  it('shows children by status, in source order', async () => {
    const app = await open(`<app-router>${ABC}
      <p slot="not-found">Missing</p> one ${VIEW} <p>two</p><p slot=" Error ">Broken</p>
      <p slot="found">three</p><p slot="other">never</p></app-router>`);
    const state = () => [app.text, app.router.status, app.router.getAttribute('status')];
    expect(state()).to.eql(['one Home two three', 'found', 'found']);
    await app.go('/x');
    expect(state()).to.eql(['Missing one two', 'not-found', 'not-found']);
    app.router.beforeRoute = () => Promise.reject(new Error('offline'));
    await app.go('/a');
    expect(state()).to.eql(['one two Broken', 'error', 'error']);
    expectLogs('offline');
  });

  it('has default text where the page would be', async () => {
    const app = await open(`<app-router>${ABC}<p>top</p>${VIEW}<p>end</p></app-router>`, {
      at: '/x',
    });
    expect(app.text).to.equal('top Not found end');
    expect(app.router.route).to.include({ path: '/x', template: undefined });
    app.$('[path="/a"]').load = () => Promise.reject('no');
    await app.go('/a');
    expect(app.text).to.equal('top This page could not be shown. end');
    expectLogs('navigation-failed');
  });

  it('follows children that come later or change their slot', async () => {
    const app = await open(router(ABC));
    app.router.insertAdjacentHTML('afterbegin', '<p>new</p>');
    await app.shows('new Home');
    app.$('p').slot = 'error';
    await app.shows('Home');
  });

  it('shows navigating content at once when there is no page yet', async () => {
    const load = gate();
    const app = await open(router(ABC + LOADING, 'navigating-delay="99999"'), {
      wait: false,
      setup: (app) => (app.$('[path="/"]').load = load),
    });
    const { resolve } = await load.call();
    expect({ text: app.text, status: app.router.status, route: app.router.route }).to.eql({
      text: 'Loading',
      status: 'navigating',
      route: undefined,
    });
    resolve();
    await app.shows('Home');
  });

  it('keeps the page, marked busy, until the delay is over', async () => {
    const app = await open(router(ABC + LOADING, 'navigating-delay="99999"'));
    const load = (app.$('[path="/a"]').load = gate());
    app.go('/a');
    const { resolve } = await load.call();
    await frames();
    const state = () => [app.text, app.router.status, app.$('route-view').ariaBusy, app.url];
    expect(state()).to.eql(['Home', 'navigating', 'true', '/']);
    resolve();
    await app.router.settled;
    expect(state()).to.eql(['A', 'found', null, '/a']);
  });

  it('gives the page, its focus and its position back after a cancelled navigation', async () => {
    const tall =
      '<app-route path="/tall"><template><div style="height: 3000px"><input></div></template></app-route>';
    const app = await open(router(ABC + tall + LOADING, 'navigating-delay="0"'), { at: '/tall' });
    const input = app.$('input');
    input.focus();
    // WebKit scrolls to a focused field a moment later.
    await frames();
    app.win.scrollTo(0, 900);
    const guard = (app.$('[path="/a"]').guard = gate());
    const outcome = app.go('/a');
    await untilEqual(() => [app.text, app.win.scrollY], ['Loading', 0]);
    await frames();
    expect(input.isConnected).to.equal(true);
    (await guard.call()).resolve(false);
    expect(await outcome).to.equal('cancelled');
    expect([app.text, app.win.scrollY, app.focused === input]).to.eql(['', 900, true]);
  });

  for (const [what, from, to] of [
    ['only the query changes', '/a', '/a?x=1'],
    ['a parent route is kept', '/p/1', '/p/2'],
  ]) {
    it(`leaves the page visible when ${what}`, async () => {
      const parent = `<app-route path="/p"><template>A<route-view></route-view></template>${route('{n}', '')}</app-route>`;
      const app = await open(router(ABC + parent + LOADING, 'navigating-delay="0"'), { at: from });
      const hook = (app.router.beforeRoute = gate());
      app.go(to);
      await hook.call();
      await frames(5);
      expect({ text: app.text, status: app.router.status }).to.eql({
        text: 'A',
        status: 'navigating',
      });
    });
  }

  it('leaves the page visible without navigating content, and while a handler asks', async () => {
    const app = await open(router(ABC, 'navigating-delay="0"'));
    const hook = (app.router.beforeRoute = gate());
    app.go('/a');
    await hook.call();
    await frames(5);
    expect(app.text).to.equal('Home');

    app.router.insertAdjacentHTML('beforeend', LOADING);
    app.go('/b');
    await untilEqual(() => app.text, 'Loading');
    app.navigation.onLocationChanging(gate());
    app.go('/c');
    await untilEqual(() => app.text, 'Home');
  });

  it('does not pass through navigating when nothing waits', async () => {
    const app = await open(router(ABC));
    const observer = new app.win.MutationObserver(() => (observer.hasFired = true));
    observer.observe(app.router, { attributes: true });
    app.$('[path="/a"]').guard = () => true;
    await app.go('/a');
    expect({ text: app.text, hasFired: observer.hasFired }).to.eql({
      text: 'A',
      hasFired: undefined,
    });
  });

  it('shows the not-found page in the view, inside its layout', async () => {
    const app = await open(
      `<app-router not-found-page="x-missing" navigating-delay="0">${ABC + LOADING}<p slot="not-found">slot</p>
        <route-view slot="found" default-layout="x-frame"></route-view></app-router>`,
      {
        at: '/x',
        setup(app) {
          app.define('x-frame', () => '[<slot></slot>]');
          app.define('x-missing', () => 'Lost', { pageTitle: 'Lost' });
        },
      },
    );
    expect({ text: app.text, status: app.router.status, title: app.doc.title }).to.eql({
      text: '[ Lost ]',
      status: 'not-found',
      title: 'Lost',
    });
    const hook = (app.router.beforeRoute = gate());
    app.go('/a');
    await hook.call();
    await frames(5);
    expect(app.text).to.equal('[ Lost ]');
  });

  it('adopts what the server rendered, and never hides it', async () => {
    const load = gate();
    const app = await open(
      `<app-router>${LOADING}<app-route path="/{id:int}" element="x-page" layout="x-frame"></app-route>
        <route-view slot="found"><x-frame><x-page defer-hydration></x-page></x-frame></route-view></app-router>`,
      {
        at: '/7',
        wait: false,
        setup(app) {
          app.Frame = app.define('x-frame', () => '<slot></slot>');
          app.Page = app.define('x-page', () => 'Served', { load });
        },
      },
    );
    const page = app.$('x-page');
    const { resolve } = await load.call();
    expect(app.text).to.equal('Served');
    resolve();
    await app.router.settled;
    expect(app.$('x-page')).to.equal(page);
    expect([page.id, page.getAttributeNames(), app.Page.made, app.Frame.made]).to.eql([
      7,
      [],
      1,
      1,
    ]);
  });

  it('replaces server content that does not match', async () => {
    const app = await open(
      `<app-router>${ABC}<route-view slot="found"><p>Stale</p></route-view></app-router>`,
    );
    await until(() => app.text === 'Home');
  });
});
