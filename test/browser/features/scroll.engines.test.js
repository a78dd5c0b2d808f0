import { expect } from '@open-wc/testing';
import { open, router } from '../../support/app.js';
import { press } from '../../support/input.js';
import { frames, gate, until, untilEqual } from '../../support/wait.js';

const block = (height, attributes = '') => `<div style="height: ${height}px" ${attributes}></div>`;
const TALL = `${block(1000)}<div id="é x" style="height: 3000px; scroll-margin-top: 40px"></div>`;
const tall = (path) => `<app-route path="${path}"><template>${path}${TALL}</template></app-route>`;
const STYLE =
  '<style>body { margin: 0; line-height: 20px } html { scroll-behavior: smooth }</style>';
const ROUTES = `${STYLE}${tall('/')}${tall('/a')}${tall('/b')}
  <app-route path="/short"><template>/short</template></app-route>
  <app-route path="/late"><template>/late<p id="content" style="margin: 0"></p></template></app-route>`;
const TARGET = 1020 - 40;

const start = (attributes, options, extra = '') =>
  open(router(ROUTES + extra, attributes), options);
const top = (app) => Math.round(app.win.scrollY);
const scrollTo = (app, y) => app.win.scrollTo({ top: y, behavior: 'instant' });
const reaches = (app, y) => untilEqual(() => top(app), y);

function blockStorage({ win }) {
  Object.defineProperty(win, 'sessionStorage', {
    get() {
      throw new win.DOMException('Blocked', 'SecurityError');
    },
  });
}

describe('scrolling', () => {
  for (const mode of ['history', 'hash']) {
    it(`goes to the top, and restores each entry's own position, in ${mode} mode`, async () => {
      const app = await start(`mode="${mode}"`);
      for (const [y, next] of [
        [500, '/a'],
        [700, '/short'],
        [0, '/a'],
      ]) {
        scrollTo(app, y);
        await app.go(next);
        expect(top(app)).to.equal(0);
      }
      scrollTo(app, 900);
      for (const [move, text, y] of [
        ['back', '/short', 0],
        ['back', '/a', 700],
        ['back', '/', 500],
        ['forward', '/a', 700],
        ['forward', '/short', 0],
        ['forward', '/a', 900],
      ]) {
        await app[move](text);
        expect(top(app)).to.equal(y);
      }
    });

    it(`goes to the top for a bare # and for a link to this page, in ${mode} mode`, async () => {
      const app = await start(
        `mode="${mode}"`,
        {},
        '<a href="#"></a><nav-link href="a"></nav-link>',
      );
      await app.go('/a');
      let hooks = 0;
      app.router.beforeRoute = () => void hooks++;
      scrollTo(app, 900);
      await app.go('/a', { state: 'only new state' });
      expect(top(app)).to.equal(900);
      for (const link of ['nav-link', 'a', 'a']) {
        scrollTo(app, 900);
        app.$(link).click();
        await reaches(app, 0);
      }
      expect(hooks).to.equal(2);
    });

    it(`restores the position from before another script's jump, in ${mode} mode`, async () => {
      const app = await start(`mode="${mode}"`);
      app.doc.documentElement.style.scrollBehavior = 'auto';
      await app.go('/a');
      scrollTo(app, 400);
      await frames();
      app.win.location.hash = 'é x';
      await reaches(app, TARGET);
      await until(() => app.router.route.url.hash);
      app.win.history.back();
      await reaches(app, 400);
    });

    it(`goes to a fragment, decoded and with its scroll-margin, in ${mode} mode`, async () => {
      const app = await start(
        `mode="${mode}"`,
        { at: `${mode === 'hash' ? '/#' : ''}/a#%C3%A9%20x` },
        '<a href="#é x"></a>',
      );
      await reaches(app, TARGET);
      await app.go('/b#é x');
      expect(top(app)).to.equal(TARGET);
      await app.go('/');
      app.doc.documentElement.style.scrollBehavior = 'auto';
      scrollTo(app, 100);
      app.$('a').click();
      await reaches(app, TARGET);
      expect(app.focused.id).to.equal('é x');
      app.win.history.back();
      await reaches(app, 100);
      await app.go('#top');
      await reaches(app, 0);
    });
  }

  it('finds a fragment in a shadow root, by name, and when it comes late', async () => {
    const app = await start();
    scrollTo(app, 300);
    await app.go('/late#old');
    await frames();
    app.$('#content').attachShadow({ mode: 'open' }).innerHTML =
      `${block(600)}<a name="old" style="display: block"></a>${block(3000)}`;
    await reaches(app, 620);
  });

  it("opens a <details> around the fragment's target", async () => {
    const page = `${block(1000)}<details><summary>More</summary><p id="inside">Text</p></details>${block(3000)}`;
    const app = await start(
      '',
      {},
      `<app-route path="/faq"><template>${page}</template></app-route>`,
    );
    await app.go('/faq#inside');
    expect(app.$('#inside').getBoundingClientRect().top).to.be.closeTo(0, 1);
    expect(app.$('details').open).to.equal(true);
  });

  it('does not move while the old page shows, on the way there or back', async () => {
    const app = await start();
    scrollTo(app, 500);
    await app.go('/a');
    scrollTo(app, 200);
    const hook = (app.router.beforeRoute = gate());
    app.go('/b');
    await hook.call();
    app.win.history.back();
    const { resolve } = await hook.call(2);
    await frames();
    expect(top(app)).to.equal(200);
    resolve();
    await app.shows('/');
    expect(top(app)).to.equal(500);
  });

  it('keeps the position for a query, a refresh, a refusal and keep-scroll, unless told to scroll', async () => {
    const app = await start(
      '',
      {},
      '<nav-link href="a" keep-scroll></nav-link><a href="b" keep-scroll></a>',
    );
    scrollTo(app, 400);
    await app.go('?x=1');
    await app.navigation.refresh();
    app.$('[path="/short"]').guard = () => false;
    await app.go('/short');
    app.$('nav-link').click();
    await app.shows('/a');
    app.$('a').click();
    await app.shows('/b');
    await app.go('/#é x', { scroll: false });
    await app.navigation.setQuery({ x: null });
    await frames();
    expect(top(app)).to.equal(400);
    await app.go('/?page=2', { scroll: true });
    expect(top(app)).to.equal(0);
  });

  it('still scrolls when the new page tidies its query as it connects', async () => {
    const app = await start('', {}, '<app-route path="/tidy" element="x-tidy"></app-route>');
    app.define('x-tidy', (page) => {
      if (!page.html) app.navigation.setQuery({ page: 1 }, { replace: true });
      return TALL;
    });
    scrollTo(app, 400);
    await app.go('/tidy');
    await app.shows('', '/tidy?page=1');
    expect(top(app)).to.equal(0);
  });

  it('saves the position from before navigating content shrank the document', async () => {
    const app = await start('navigating-delay="0"', {}, '<p slot="navigating">Loading</p>');
    scrollTo(app, 800);
    const load = (app.$('[path="/a"]').load = gate());
    app.go('/a');
    await untilEqual(() => [app.text, top(app)], ['Loading', 0]);
    (await load.call()).resolve();
    await app.shows('/a');
    await app.back('/');
    expect(top(app)).to.equal(800);
  });

  async function returnToLateContent() {
    const app = await start('', { at: '/late' });
    app.$('#content').innerHTML = TALL;
    scrollTo(app, 2000);
    await app.go('/a');
    await app.back('/late');
    await frames();
    return app;
  }

  it('waits for late content, and keeps the saved position if the user leaves meanwhile', async () => {
    const app = await returnToLateContent();
    await app.forward('/a');
    await app.back('/late');
    app.$('#content').innerHTML = block(1000);
    await until(() => top(app) > 0);
    app.$('#content').innerHTML = TALL;
    await reaches(app, 2000);
  });

  for (const [how, interrupt] of Object.entries({
    'presses a key': () => press('Shift'),
    scrolls: (app) => scrollTo(app, 50),
  })) {
    it(`stops waiting when the user ${how}`, async () => {
      const app = await returnToLateContent();
      app.$('#content').style.minHeight = '1000px';
      await until(() => top(app) > 0);
      await frames();
      await interrupt(app);
      await frames();
      const position = top(app);
      app.$('#content').innerHTML = TALL;
      await frames(5);
      expect(top(app)).to.equal(position);
    });
  }

  for (const [when, prepare] of [
    ['', undefined],
    [', when sessionStorage throws', blockStorage],
  ]) {
    it(`holds across a reload and a visit to another site${when}`, async () => {
      const slowly = (app) => (app.router.beforeRoute = () => frames(10));
      const app = await start('', { prepare, setup: slowly, files: { '/elsewhere': 'Elsewhere' } });
      scrollTo(app, 300);
      await app.go('/a');
      await app.back('/');
      expect(top(app)).to.equal(300);
      await app.forward('/a');
      scrollTo(app, 600);
      await app.load(() => app.win.location.reload());
      await reaches(app, 600);
      scrollTo(app, 750);
      await app.load(() => app.win.location.assign('/elsewhere'));
      await app.load(() => app.win.history.back());
      await reaches(app, 750);
      await app.back('/');
      expect(top(app)).to.equal(300);
    });
  }

  it('opens what the first format stored, and keeps the newest 200 positions', async () => {
    const positions = [...Array(199).keys()].map((index) => [`old:${index}:`, [0, 1]]);
    sessionStorage.setItem(
      'lit-app-router:scroll',
      JSON.stringify({ version: 1, positions: [...positions, ['s:3:', [0, 640]]] }),
    );
    const stamp = { version: 1, series: 's', index: 3, state: { kept: true } };
    const app = await start('', {
      prepare: ({ win }) =>
        win.history.state ?? win.history.replaceState({ 'lit-app-router': stamp }, ''),
    });
    expect([top(app), app.navigation.historyEntryState]).to.eql([640, { kept: true }]);
    await app.visit('/a', '/b');
    await app.load(() => app.win.location.reload());
    const keys = JSON.parse(sessionStorage.getItem('lit-app-router:scroll')).positions.map(
      ([key]) => key,
    );
    expect([keys.length, keys[0], keys.at(-1)]).to.eql([200, 'old:2:', 's:5:']);
  });

  it('never writes history for a scroll', async () => {
    const app = await start();
    const { state } = app.win.history;
    scrollTo(app, 300);
    await frames(5);
    expect(app.win.history.state).to.equal(state);
  });

  for (const mode of ['history', 'memory']) {
    it(`scrolls an inner container, in ${mode} mode`, async () => {
      const app = await open(
        `<app-router mode="${mode}" scroll-container="main">${ROUTES}<main style="height: 300px; overflow: auto"><route-view></route-view></main></app-router>${block(2000)}`,
      );
      const main = app.$('main');
      main.scrollTop = 450;
      scrollTo(app, 70);
      await app.go('/a');
      expect([main.scrollTop, top(app)]).to.eql([0, 70]);
      app.navigation.back();
      await untilEqual(() => main.scrollTop, 450);
      await app.go('/b#é x');
      expect(Math.round(main.scrollTop)).to.equal(TARGET);
      if (mode === 'memory') expect(top(app)).to.equal(70);
    });
  }

  it('does nothing with scrolling="manual"', async () => {
    const app = await start('scrolling="manual"');
    scrollTo(app, 400);
    await app.visit('/a', '/b#é x');
    expect([top(app), app.win.history.scrollRestoration]).to.eql([400, 'auto']);
    app.router.scrolling = 'auto';
    await app.go('/');
    expect([top(app), app.win.history.scrollRestoration]).to.eql([0, 'manual']);
  });
});
