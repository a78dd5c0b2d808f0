// An app that comes back from the back-forward cache. Only a whole tab has that cache, and no frame.
import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import puppeteer from 'puppeteer-core';
import { findBrowser } from '../../scripts/browsers.mjs';
import { newTab, showsHeadings, untilEqual } from '../support/node/browser.js';
import { read, serve } from '../support/node/project.js';

const APP = `<!doctype html><script src="/router.js"></script><app-router prefetch>
  <a id="data" href="/data">Data</a>
  <app-route path="/sign-in"><template><h1>Sign in</h1></template></app-route>
  <app-route path="/{name}"><template><h1>Private</h1><input></template></app-route>
  <app-route path="/data" preload><template><h1><route-param name="user"></route-param></h1></template></app-route>
  <route-view slot="found"></route-view></app-router>
  <script>
    const router = document.querySelector('app-router');
    const [, page, data] = document.querySelectorAll('app-route');
    window.calls = { guard: 0, load: 0, preload: 0 };
    const guard = ({ url }) => {
      calls.guard++;
      return url.pathname === '/sign-in' || !!localStorage.user || (location.search ? false : '/sign-in');
    };
    if (location.pathname === '/by-router') router.guard = guard;
    if (location.pathname === '/by-route') page.guard = guard;
    page.load = () => void calls.load++;
    data.load = () => (calls.preload++, { user: localStorage.user ?? 'Nobody' });
    addEventListener('pageshow', (event) => (window.isRestored = event.persisted));
  </script>`;

let firefox;
after(async () => (await firefox)?.close());

const TABS = {
  chromium: newTab,
  async firefox(t) {
    firefox ??= puppeteer.launch({
      browser: 'firefox',
      executablePath: findBrowser('firefox'),
      extraPrefsFirefox: {
        'fission.bfcacheInParent': true,
        'browser.sessionhistory.max_total_viewers': 5,
      },
    });
    const tab = await (await firefox).newPage();
    t.after(() => tab.close());
    return tab;
  },
};

for (const [engine, openTab] of Object.entries(TABS)) {
  describe(`after Back from another document, in ${engine}`, () => {
    /** Opens `path` signed in, leaves for a document that runs `elsewhere`, and comes back. */
    async function leaveAndReturn(t, path, elsewhere, beforeLeaving) {
      const origin = await serve(t, ({ url }, response) => {
        if (url === '/router.js') return response.end(read('dist/app-router.min.js'));
        response.setHeader('Content-Type', 'text/html');
        const other = `<script>${elsewhere}; onload = () => setTimeout(() => history.back())</script>`;
        response.end(
          { '/start': '<script>localStorage.user = "Kim"</script>', '/other': other }[url] ?? APP,
        );
      });
      const tab = await openTab(t);
      await tab.goto(`${origin}/start`);
      await tab.goto(origin + path);
      await showsHeadings(tab, 'Private');
      await beforeLeaving?.(tab);
      await tab.evaluate(
        `document.querySelector('input').value = 'typed'; setTimeout(() => location.assign('/other'))`,
      );
      await untilEqual(() => tab.evaluate('window.isRestored'), true);
      await tab.evaluate('router.settled');
      return tab;
    }

    for (const path of ['/by-router', '/by-route']) {
      test(`the guard of ${path} redirects a visitor who has signed out`, async (t) => {
        const tab = await leaveAndReturn(t, path, 'localStorage.clear()');
        await showsHeadings(tab, 'Sign in');
        assert.equal(await tab.evaluate('location.pathname'), '/sign-in');
      });
    }

    test("a guard's false removes the page", async (t) => {
      const tab = await leaveAndReturn(t, '/by-route?refuse', 'localStorage.clear()');
      assert.equal(await tab.evaluate('router.status'), 'not-found');
    });

    for (const [path, guard] of Object.entries({ '/by-route': 2, '/unguarded': 0 })) {
      test(`${path} stays as it was left for a visitor who is still signed in`, async (t) => {
        const tab = await leaveAndReturn(t, path, '');
        const state = await tab.evaluate(
          `({ ...calls, value: document.querySelector('input').value })`,
        );
        assert.deepEqual(state, { guard, load: 1, preload: 0, value: 'typed' });
      });
    }

    test('a preload is dropped', async (t) => {
      const tab = await leaveAndReturn(t, '/unguarded', 'localStorage.clear()', async (tab) => {
        await tab.$eval('#data', (link) =>
          link.dispatchEvent(new PointerEvent('pointerdown', { bubbles: true })),
        );
        await untilEqual(() => tab.evaluate('calls.preload'), 1);
      });
      await tab.evaluate(`router.navigateTo('/data')`);
      await showsHeadings(tab, 'Nobody');
    });
  });
}
