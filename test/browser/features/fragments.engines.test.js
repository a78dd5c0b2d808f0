import { expect } from '@open-wc/testing';
import { ABC, open, router } from '../../support/app.js';
import { realClick } from '../../support/input.js';
import { settings } from '../../support/library.js';
import { frames, until } from '../../support/wait.js';

const page = (html) => `<app-route path="/x"><template>${html}</template></app-route>`;

describe('fragments', () => {
  const GAP = '<div style="height: 2000px"></div>';

  for (const fragment of [':~:text=walrus', 's:~:text=walrus']) {
    it(`scrolls to #${fragment} on another page`, async function () {
      // WebKit follows a text directive only in the top frame.
      if (settings.engine === 'webkit') return this.skip();
      const content = `${GAP}<p id="s">Here</p>${GAP}<p id="text">A walrus</p>${GAP}`;
      const app = await open(`<a href="x#${fragment}">Go</a>${router(ABC + page(content))}`);
      await realClick(app.$('a'));
      await until(() => app.win.scrollY > 3000);
      expect(app.$('#text').getBoundingClientRect().top).to.be.within(-1, 500);
    });
  }

  for (const mode of ['history', 'hash']) {
    it(`moves :target with the URL, and clears it, in ${mode} mode`, async () => {
      const app = await open(`<p id="s"></p>${router(ABC, `mode="${mode}"`)}`);
      let hashChanges = 0;
      app.win.addEventListener('hashchange', () => hashChanges++);
      await app.go('/a#s', { state: 'kept' });
      expect({
        id: app.$(':target')?.id,
        historyEntryState: app.navigation.historyEntryState,
      }).to.eql({ id: 's', historyEntryState: 'kept' });
      await app.go('/b');
      await frames();
      expect([app.$(':target'), hashChanges]).to.eql([null, 0]);
      await app.back('A', mode === 'hash' ? '/#/a#s' : '/a#s');
      await until(() => app.$(':target')?.id === 's');
      await app.back('Home');
    });
  }

  it('does not search the page again for a missing target until it has grown', async () => {
    const app = await open(router(ABC));
    await app.go('/a#missing');
    let searches = 0;
    const { createTreeWalker } = app.doc;
    app.doc.createTreeWalker = (...args) => (searches++, createTreeWalker.apply(app.doc, args));
    await frames(10);
    expect(searches).to.equal(0);
    app.doc.body.insertAdjacentHTML('beforeend', GAP);
    await until(() => searches);
  });
});
