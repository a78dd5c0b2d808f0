import { expect } from '@open-wc/testing';
import { ABC, open, router } from '../../support/app.js';
import { realClick, realDrag } from '../../support/input.js';
import { until } from '../../support/wait.js';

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
    app.onTransition = () =>
      expect({ text: app.text, url: app.url }).to.eql({ text: 'Home', url: '/?x=1' });
    expect({
      outcome: await app.go('/a'),
      text: app.text,
      transitionsCount: app.transitions.length,
    }).to.eql({ outcome: 'found', text: 'A', transitionsCount: 1 });
  });

  whereSupported(
    'gives way to a newer navigation, before the swap and during the animation',
    async () => {
      const app = await start();
      let newer;
      app.onTransition = () => (newer ??= app.go('/b'));
      expect({ outcome: await app.go('/a'), newer: await newer }).to.eql({
        outcome: 'superseded',
        newer: 'found',
      });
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

  for (const [what, act] of Object.entries({
    'a click inside a disabled button': (app) => realClick(app.$('span')),
    'a press on text that is released on a button': (app) => realDrag(app.$('p'), app.$('#on')),
  })) {
    whereSupported(`runs no handler for ${what}`, async () => {
      const app = await start(
        '<button disabled><span>Off</span></button><p>Text</p><button id="on">On</button><input>',
      );
      const clicked = [];
      for (const button of app.doc.querySelectorAll('button'))
        button.onclick = () => clicked.push(button);
      await app.go('/a');
      await app.transitions[0].ready;
      await act(app);
      await realClick(app.$('input'));
      await until(() => app.focused.localName === 'input');
      expect(clicked).to.eql([]);
    });
  }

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
    expect({ outcome: await app.go('/a'), text: app.text }).to.eql({ outcome: 'found', text: 'A' });
  });
});
