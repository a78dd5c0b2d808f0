import { expect } from '@open-wc/testing';
import { ABC, open, route, router } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';
import { settings } from '../../support/library.js';
import { frames, gate, until } from '../../support/wait.js';

const LINKS = [...Array(50).keys()].map((n) => `<a id="l${n}" href="item/${n}"></a>`).join('');

async function start(attributes = 'preload', options) {
  const app = await open(
    router(
      `${ABC}${route('/item/{n:int}', '<route-param name="name"></route-param>', `id="item" ${attributes}`)}${LINKS}
      <nav-link href="item/99"></nav-link><form method="dialog"></form><div id="host"></div>`,
      'prefetch',
    ),
    options,
  );
  app.item = app.$('#item');
  app.loader = app.item.load = gate();
  app.fire = (selector, type) =>
    app
      .$(selector)
      .dispatchEvent(new app.win.PointerEvent(type, { bubbles: true, composed: true }));
  app.preload = async (n) => {
    const count = app.loader.calls.length;
    app.fire(`#l${n}`, 'pointerover');
    return app.loader.call(count + 1);
  };
  return app;
}

describe('preload', () => {
  it('runs the loader beside the guards, and aborts it if they refuse', async () => {
    const app = await start();
    const guard = (app.item.guard = gate());
    const outcome = app.go('item/1');
    const call = await app.loader.call();
    call.resolve({ name: 'Secret' });
    (await guard.call()).resolve('a');
    await outcome;
    expect({ text: app.text, aborted: call.signal.aborted }).to.eql({ text: 'A', aborted: true });
  });

  it('outlasts a jump to a fragment', async () => {
    const app = await start();
    (await app.preload(1)).resolve({ name: 'Early' });
    await app.visit('#part', 'item/1');
    expect({ text: app.text, callsCount: app.loader.calls.length }).to.eql({
      text: 'Early',
      callsCount: 1,
    });
  });

  it('starts on a hover, and is used once', async () => {
    const app = await start();
    const call = await app.preload(1);
    call.resolve({ name: 'Early' });
    await app.go('item/1#part');
    expect({
      text: app.text,
      callsCount: app.loader.calls.length,
      aborted: call.signal.aborted,
    }).to.eql({ text: 'Early', callsCount: 1, aborted: false });
    app.go('item/1');
    await app.go('a');
    app.go('item/1');
    await app.loader.call(2);
  });

  it('starts at once at a press, on a <nav-link> too', async () => {
    const app = await start();
    app.fire('nav-link', 'pointerdown');
    expect(app.loader.calls.map(({ params }) => params.n)).to.eql([99]);
  });

  it('starts nothing for a route without it, or for links that the pointer only crosses', async () => {
    let app = await start('');
    app.fire('#l1', 'pointerdown');
    expect(app.loader.calls).to.eql([]);
    app = await start();
    for (let n = 0; n < 49; n++)
      for (const type of ['pointerover', 'pointerout']) app.fire(`#l${n}`, type);
    await app.preload(49);
    expect(app.loader.calls.map(({ params }) => params.n)).to.eql([49]);
  });

  it('keeps a redirect or a failure to itself until it is used', async () => {
    const app = await start();
    (await app.preload(1)).redirect('b');
    (await app.preload(2)).reject('broken');
    await app.preload(3);
    expect({
      url: app.url,
      errors: app.errors,
      changes: app.changes,
      status: app.router.status,
    }).to.eql({ url: '/', errors: [], changes: ['/'], status: 'found' });
    await app.go('item/1');
    expect(app.url).to.equal('/b');
    (await app.preload(2)).reject('broken');
    expect(await app.go('item/2')).to.equal('error');
    expectLogs('broken');
  });

  for (const [cause, drop] of Object.entries({
    'refresh()': (app) => app.navigation.refresh(),
    'a navigation elsewhere': (app) => app.go('a'),
    'a form': (app) => app.$('form').requestSubmit(),
    'a form in a shadow root'(app) {
      const root = app.$('#host').attachShadow({ mode: 'open' });
      root.innerHTML = '<form method="dialog"><button></button></form>';
      root.querySelector('button').click();
    },
    'ten seconds': (app) => app.longTimers.pop()(),
  })) {
    it(`is dropped by ${cause}`, async () => {
      const app = await start();
      const { setTimeout } = app.win;
      app.longTimers = [];
      app.win.setTimeout = (run, ms, ...args) =>
        ms === 10_000 ? app.longTimers.push(run) : setTimeout(run, ms, ...args);
      const stale = await app.preload(1);
      stale.resolve({ name: 'Stale' });
      await drop(app);
      expect(stale.signal.aborted).to.equal(true);
      app.go('item/1');
      (await app.loader.call(2)).resolve({ name: 'Fresh' });
      await app.shows('Fresh');
    });
  }

  it("follows a lazy class's static, once a hover has brought its code", async () => {
    const app = await start();
    const load = gate();
    const Page = app.define('x-lazy', undefined, { preload: true, load });
    app.item.remove();
    app.router.routes = [{ path: '/item/{n}', import: async () => ({ default: Page }) }];
    await app.router.settled;
    app.fire('#l1', 'pointerover');
    (await load.call()).resolve();
    expect({ outcome: await app.go('item/1'), callsCount: load.calls.length }).to.eql({
      outcome: 'found',
      callsCount: 1,
    });
  });

  for (const [attributes, file, isEarly] of [
    ['src="p/{n}.html"', '/p/1.html', true],
    ['html select="main" preload', '/item/1', true],
    ['html select="main"', '/item/1', false],
  ]) {
    it(`${isEarly ? 'fetches' : 'does not fetch'} <app-route ${attributes}> early, with no effect`, async function () {
      if (settings.build === 'lite') this.skip();
      const files = {
        [file]: '<title>New</title><style>body { order: 3 }</style><main>Page</main>',
        '/marker': '',
      };
      const app = await start(attributes, { files });
      app.item.load = undefined;
      await app.router.settled;
      app.fire('#l1', 'pointerdown');
      await app.win.fetch('/marker');
      await until(async () => (await app.requests()).includes(file) === isEarly);
      expect([app.doc.title, app.$('style')]).to.eql(['Original', null]);
      await app.go('item/1');
      expect([app.text, (await app.requests()).filter((each) => each === file)]).to.eql([
        'Page',
        [file],
      ]);
    });
  }
});

describe('prefetch', () => {
  const CODE = `customElements.define('x-lazy', class extends HTMLElement {});`;
  const start = (link, attributes, file = CODE) =>
    open(
      router(
        `${ABC}<app-route path="/lazy" element="x-lazy" src="lazy.js"></app-route>${link}`,
        attributes,
      ),
      { files: { '/lazy.js': file } },
    );
  const hover = (app) =>
    app.$('#it').dispatchEvent(new app.win.Event('pointerover', { bubbles: true, composed: true }));

  for (const [what, link, attributes, showIntent] of [
    [
      'a hovered <nav-link prefetch>',
      '<nav-link id="it" href="lazy" prefetch></nav-link>',
      '',
      hover,
    ],
    [
      'a focused <a prefetch>',
      '<a id="it" href="lazy" prefetch>Go</a>',
      '',
      (app) => app.$('#it').focus(),
    ],
    ['any link under <app-router prefetch>', '<a id="it" href="lazy"></a>', 'prefetch', hover],
  ]) {
    it(`loads the code for ${what}, and runs no hook`, async () => {
      const app = await start(link, attributes);
      let hooks = 0;
      app.router.beforeRoute =
        app.$('app-route[src]').guard =
        app.$('app-route[src]').load =
          () => void hooks++;
      showIntent(app);
      await app.win.customElements.whenDefined('x-lazy');
      expect(hooks).to.equal(0);
      expect({ outcome: await app.go('/lazy'), requests: await app.requests() }).to.eql({
        outcome: 'found',
        requests: ['/lazy.js'],
      });
    });
  }

  it('loads nothing unasked, or when the user saves data', async () => {
    const app = await start('<nav-link id="it" href="lazy"></nav-link>');
    hover(app);
    app.$('#it').prefetch = true;
    Object.defineProperty(app.win.navigator, 'connection', { value: { saveData: true } });
    hover(app);
    await frames(5);
    expect(await app.requests()).to.eql([]);
  });

  it('loads nothing for a link whose click would not be ours', async () => {
    const theirs = ['target="_blank"', 'download', 'rel="external"', 'router-ignore'];
    const links = ['a', 'nav-link'].flatMap((tag) =>
      theirs.map((each) => `<${tag} href="lazy" ${each}></${tag}>`),
    );
    const app = await start(`<p>${links.join('')}</p><a id="it" href="lazy"></a>`, 'prefetch');
    const down = (link, init) =>
      link.dispatchEvent(new app.win.PointerEvent('pointerdown', { bubbles: true, ...init }));
    for (const link of app.$('p').children) down(link);
    for (const init of [{ ctrlKey: true }, { button: 1 }, { button: 2 }]) down(app.$('#it'), init);
    await frames(5);
    expect(await app.requests()).to.eql([]);
    down(app.$('#it'));
    await app.win.customElements.whenDefined('x-lazy');
  });

  it('fails silently, and does not spoil the visit', async () => {
    const app = await start('<nav-link id="it" href="lazy" prefetch></nav-link>', '', [null, CODE]);
    hover(app);
    await until(async () => (await app.requests()).length);
    expect({ outcome: await app.go('/lazy'), errors: app.errors }).to.eql({
      outcome: 'found',
      errors: [],
    });
  });

  it('does not spoil a visit that starts before it has failed', async () => {
    const app = await start('<nav-link id="it" href="lazy" prefetch></nav-link>', '', [null, CODE]);
    hover(app);
    expect({ outcome: await app.go('/lazy'), errors: app.errors }).to.eql({
      outcome: 'found',
      errors: [],
    });
  });
});
