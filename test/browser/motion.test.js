import { expect } from '@open-wc/testing';
import { ABC, open, router } from '../support/app.js';
import { realClick } from '../support/input.js';
import { frames, until } from '../support/wait.js';

describe('view transitions', () => {
  const hasTransitions = 'startViewTransition' in document;
  const whereSupported = (title, test) =>
    hasTransitions ? it(title, test) : it.skip(`${title} (the engine has no view transitions)`);

  async function start(extra = '') {
    const slow = '<style>::view-transition-group(root) { animation-duration: 60s }</style>';
    const app = await open(slow + router(ABC + extra, 'view-transitions'), {
      prepare(app) {
        const begin = app.doc.startViewTransition;
        app.transitions = [];
        app.doc.startViewTransition = (update) => {
          const transition = begin.call(app.doc, update);
          app.transitions.push(transition);
          app.onTransition?.();
          return transition;
        };
      },
    });
    return app;
  }

  whereSupported('wraps a change of page, and not the first load or a query', async () => {
    const app = await start();
    await app.go('?x=1');
    expect(app.transitions).to.have.length(0);
    app.onTransition = () => expect([app.text, app.address]).to.eql(['Home', '/?x=1']);
    expect([await app.go('/a'), app.text, app.transitions.length]).to.eql(['found', 'A', 1]);
  });

  whereSupported(
    'gives way to a newer navigation, before the swap and during the animation',
    async () => {
      const app = await start();
      let newer;
      app.onTransition = () => (newer ??= app.go('/b'));
      expect([await app.go('/a'), await newer]).to.eql(['superseded', 'found']);
      await app.go('/c');
      await app.transitions[1].finished;
      expect(app.changes).to.eql(['/', '/b', '/c']);
      await app.back('B');
      await app.back('Home');
    },
  );

  whereSupported('loses no click during the animation', async () => {
    const app = await start('<nav-link href="b">Next</nav-link>');
    await app.go('/a');
    await app.transitions[0].ready;
    await realClick(app.$('nav-link'));
    await app.shows('Next B');
  });

  whereSupported('focuses a text field that is clicked during the animation', async () => {
    const app = await start('<input>');
    await app.go('/a');
    await app.transitions[0].ready;
    await realClick(app.$('input'));
    await until(() => app.focused.localName === 'input');
  });

  whereSupported('does not keep the screen frozen for a page that is slow to render', async () => {
    const app = await start('<app-route path="/slow" element="x-slow"></app-route>');
    app.define('x-slow').prototype.updateComplete = new Promise(() => {});
    app.go('/slow');
    await until(() => app.transitions.length);
    // It rejects if the browser's own, far longer, limit is what ends the wait.
    await app.transitions[0].ready;
    expect(app.text).to.equal('x-slow');
  });

  whereSupported("stands back under reduced motion and the browser's own animation", async () => {
    const app = await start();
    const { matchMedia, PopStateEvent } = app.win;
    app.win.matchMedia = (query) => ({ matches: query.includes('reduced-motion') });
    await app.go('/a');
    app.win.matchMedia = matchMedia;
    Object.defineProperty(PopStateEvent.prototype, 'hasUAVisualTransition', { value: true });
    await app.back('Home');
    expect(app.transitions).to.have.length(0);
  });

  it('navigates in an engine without them', async () => {
    const app = await open(router(ABC, 'view-transitions'));
    delete app.win.Document.prototype.startViewTransition;
    expect([await app.go('/a'), app.text]).to.eql(['found', 'A']);
  });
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
      expect([await app.go('/lazy'), await app.requests()]).to.eql(['found', ['/lazy.js']]);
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

  it('fails silently, and does not spoil the visit', async () => {
    const app = await start('<nav-link id="it" href="lazy" prefetch></nav-link>', '', [null, CODE]);
    hover(app);
    await until(async () => (await app.requests()).length);
    expect([await app.go('/lazy'), app.errors]).to.eql(['found', []]);
  });

  it('does not spoil a visit that starts before it has failed', async () => {
    const app = await start('<nav-link id="it" href="lazy" prefetch></nav-link>', '', [null, CODE]);
    hover(app);
    expect([await app.go('/lazy'), app.errors]).to.eql(['found', []]);
  });
});
