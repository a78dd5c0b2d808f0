// What Orca says. `npm run test:screen-reader` gives this a display and a bus.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { handleDemoRequest } from '../../../demo/server.mjs';
import { launch, startOrca, until, xdotool } from '../../support/node/orca.js';
import { read, root, startServer } from '../../support/node/project.js';

const page = (path, html, title) =>
  `<app-route path="/${path}" ${title ? `page-title="${title}"` : ''}><template>${html}</template></app-route>`;
const link = (id, href = id) => `<a id="to-${id}" href="${href}">Go</a>`;

const APP = `<!doctype html><html lang="en"><base href="/"><title>Everything</title>
  <script src="/router.js"></script>
  <app-router unmatched="not-found">
    <nav>
      <nav-link href="plums"><a id="to-plums">Go</a></nav-link>
      ${['slow', 'nowhere', 'broken', 'form', 'bare', 'shadow', 'untitled', 'stuck', 'filled'].map((id) => link(id)).join(' ')}
      <button id="menu" onclick="this.nextElementSibling.showModal()">Menu</button>
      <dialog aria-label="Menu" onclick="this.close()">${link('dates')}</dialog>
      <input id="search" aria-label="Search" oninput="LitAppRouter.routerOf().navigation.setQuery({ q: this.value })">
    </nav>
    ${page('', '<h1>Apples</h1>', 'Apples for sale')}
    ${page('plums', '<h1>Plums</h1>', 'Plums for sale')}
    ${page('slow', '<h1>Medlars</h1>', 'Medlars for sale')}
    ${page('stuck', '<h1>Quinces</h1>', 'Quinces for sale')}
    ${page('broken', '')}
    ${page('dates', '<h1>Dates</h1>', 'Dates for sale')}
    ${page('form', '<h1>Figs</h1><label>Amount <input autofocus></label>', 'Figs for sale')}
    ${page('bare', '<p>Some text.</p>', 'Grapes for sale')}
    ${page('untitled', '<h1>Lemons</h1>')}
    ${page('filled', '<h1><section-outlet name="h"></section-outlet></h1><section-content name="h">Olives</section-content>')}
    <app-route path="/shadow" element="shadow-page" page-title="Cherries for sale"></app-route>
    <main slot="found"><route-view></route-view></main>
    <p slot="navigating">Loading</p>
    <h1 slot="not-found">No such fruit</h1>
    <h1 slot="error">Spoilt</h1>
    <focus-on-navigate></focus-on-navigate>
  </app-router>
  <script>
    customElements.define('shadow-page', class extends HTMLElement {
      connectedCallback() { this.attachShadow({ mode: 'open' }).innerHTML = '<h1>Cherries</h1>'; }
    });
    const route = (path) => document.querySelector('[path="' + path + '"]');
    route('/slow').load = () => new Promise((resolve) => setTimeout(resolve, 700));
    route('/stuck').load = () => new Promise(() => {});
    route('/broken').load = () => Promise.reject('offline');
  </script>`;

const serverPage = (name) => `<!doctype html><html lang="en"><title>${name} in season</title>
  <script src="/router.js"></script><app-router><app-route path="/{*rest}" html></app-route>
  <nav>${link('Pears')}</nav><route-view slot="found"><h1>${name}</h1></route-view>
  <focus-on-navigate></focus-on-navigate></app-router>`;

async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

const demo = await listen(handleDemoRequest);
const site = await listen(({ url }, response) => {
  const isScript = url === '/router.js';
  response.setHeader('Content-Type', isScript ? 'text/javascript' : 'text/html');
  if (isScript) response.end(read('dist/app-router.min.js'));
  else response.end(url.startsWith('/server/') ? serverPage(url.slice(8)) : APP);
});

const orca = await startOrca();
after(orca.stop);

/** Runs in the page. The router's own live region is then long done, so what follows is not its. */
function sayLater(text, ms) {
  const region = (window.region ??= document.body.appendChild(document.createElement('footer')));
  region.ariaLive = 'polite';
  setTimeout(() => (region.textContent = text), ms);
}

for (const engine of ['chromium', 'firefox']) {
  describe(`Orca in ${engine}`, () => {
    let browser;
    let tab;
    let marks = 0;
    before(async () => {
      browser = await launch(engine);
      [tab] = await browser.pages();
    });
    after(() => browser.close());

    const hears = (test, what) =>
      until(
        () => orca.said.some(test),
        () => `${what}, but Orca said ${JSON.stringify(orca.said)}`,
      );

    /** All that Orca has said since the last call. Only a later utterance can show that no more is coming. */
    async function takeSpeech(ms = 600) {
      const mark = `Mark ${++marks} over`;
      await tab.evaluate(sayLater, mark, ms);
      await hears((text) => text.includes(mark), mark);
      return orca.said.splice(0).filter((text) => !text.includes(mark));
    }

    async function open(target) {
      orca.said.length = 0;
      await tab.goto(target);
      await hears((text) => text.startsWith('Finished loading'), 'the load');
      // An empty spot: the browser's own fields have the focus until then.
      xdotool('mousemove', 600, 460, 'click', 1);
      await takeSpeech();
    }

    async function activate(selector) {
      await tab.$eval(selector, (element) => element.focus());
      await takeSpeech(300);
      xdotool('key', 'Return');
    }

    async function expectName(t, name) {
      await hears((text) => text.includes(name), name);
      const speech = await takeSpeech();
      t.diagnostic(speech.join(' | '));
      assert.ok(speech.filter((text) => text.includes(name)).length <= 2, speech.join(' | '));
      return speech.join(' | ');
    }

    const announced = () =>
      tab.$eval('focus-on-navigate', ({ shadowRoot }) => shadowRoot.textContent.trim());

    test('hears nothing from the router on first load', async () => {
      await open(`${site}/`);
      assert.equal(await announced(), '');
      assert.deepEqual(await takeSpeech(1300), []);
    });

    test('names the page after a link, Back and Forward', async (t) => {
      await activate('#to-plums');
      await expectName(t, 'Plums');
      xdotool('key', 'alt+Left');
      assert.doesNotMatch(await expectName(t, 'Apples'), /Plums/);
      xdotool('key', 'alt+Right');
      assert.doesNotMatch(await expectName(t, 'Plums'), /Apples/);
    });

    let last = 'Plums';
    for (const [kind, [id, name]] of Object.entries({
      'a slow page': ['slow', 'Medlars'],
      'not-found': ['nowhere', 'No such fruit'],
      'a page with an autofocus field': ['form', 'Figs'],
      'an error': ['broken', 'Spoilt'],
      'a page whose title is the last one': ['untitled', 'Lemons'],
      'a page that fills its heading through a section': ['filled', 'Olives'],
      'a page with no heading': ['bare', 'Grapes'],
      'a heading in a shadow root': ['shadow', 'Cherries'],
    })) {
      test(`names ${kind}`, async (t) => {
        await activate(`#to-${id}`);
        const others = new RegExp(`${last}|Everything`);
        last = name;
        assert.doesNotMatch(await expectName(t, name), others);
      });
    }

    test('names a page that a modal menu leads to', async (t) => {
      await activate('#menu');
      await tab.waitForSelector('#to-dates:focus');
      xdotool('key', 'Return');
      await expectName(t, 'Dates');
    });

    test('never names the page of a navigation that was superseded', async (t) => {
      // In Firefox, Return does not follow the next link after the last test's modal menu.
      await open(`${site}/`);
      await activate('#to-stuck');
      await tab.waitForSelector('[status=navigating]');
      await tab.$eval('#to-plums', (anchor) => anchor.focus());
      xdotool('key', 'Return');
      assert.doesNotMatch(await expectName(t, 'Plums'), /Quinces/);
    });

    test('hears no page while the visitor types in a search box', async () => {
      const { x, y } = await tab.$eval('#search', (field) => {
        const box = field.getBoundingClientRect();
        const top = window.mozInnerScreenY ?? screenY + outerHeight - innerHeight;
        return { x: screenX + box.x + box.width / 2, y: top + box.y + box.height / 2 };
      });
      xdotool('mousemove', Math.round(x), Math.round(y), 'click', 1);
      await tab.waitForSelector('#search:focus');
      await takeSpeech();
      xdotool('type', '--delay', 100, 'abc');
      await tab.waitForFunction(`location.search === '?q=abc'`);
      assert.doesNotMatch((await takeSpeech(1300)).join(), /Plums|Everything/);
    });

    test('names a server-rendered page, and the first one on Back', async (t) => {
      await open(`${site}/server/Melons`);
      await activate('#to-Pears');
      assert.doesNotMatch(await expectName(t, 'Pears'), /Finished loading/);
      xdotool('key', 'alt+Left');
      await expectName(t, 'Melons');
    });

    test('says why a form was rejected, and names the page after a saved one', async (t) => {
      await open(`${await startServer(t, ['server.js'], join(root, 'examples/forms'))}/new`);
      await tab.type('#title', `A book for ${engine}`);
      await activate('button');
      assert.match(await expectName(t, 'The book was not added'), /Enter a year/);
      await tab.type('#year', '1815');
      await activate('button');
      assert.doesNotMatch(await expectName(t, 'Books'), /Finished loading/);
    });

    test("names the demo's pages", async (t) => {
      await open(`${demo}/`);
      await activate('nav-link[href=reports]');
      await expectName(t, 'Reports');
      xdotool('key', 'alt+Left');
      await expectName(t, 'Today');
    });
  });
}
