import { expect } from '@open-wc/testing';
import { ABC, open, route, router } from '../../support/app.js';
import { frames, untilEqual } from '../../support/wait.js';

const ROUTES = ABC + route('/a/x', 'Below');

describe('<active-links>', () => {
  const marks = (app) =>
    [...app.doc.querySelectorAll('.on')].map(
      (link) => `${link.id}:${link.getAttribute('aria-current')}`,
    );

  for (const [mode, prefix] of [
    ['history', ''],
    ['hash', '#/'],
  ]) {
    it(`marks plain links, and the base only there, in ${mode} mode`, async () => {
      const menu = `<active-links active-class="on"><a id="home" href="${prefix}"></a><a id="index" href="${prefix}index.html"></a><a href="#"></a>
        <ul><li><a id="a" href="${prefix}a"></a></ul><x-button id="all" href="${prefix}a" match="all"></x-button>
        <a id="stale" class="on" aria-current="page" href="${prefix}c"></a></active-links>`;
      const app = await open(menu + router(ROUTES, `mode="${mode}"`));
      expect(marks(app)).to.eql(['home:page', 'index:page']);
      await app.go('/a');
      expect(marks(app)).to.eql(['a:page', 'all:page']);
      await app.go('/a/x');
      expect(marks(app)).to.eql(['a:true']);
      expect(app.win.getComputedStyle(app.$('active-links')).display).to.equal('contents');
    });
  }

  it('follows links that come, change and are rendered again', async () => {
    const app = await open(router(`${ROUTES}<active-links active-class="on"></active-links>`), {
      at: '/b',
    });
    app.$('active-links').innerHTML = '<a id="it" href="b"></a>';
    await untilEqual(() => marks(app), ['it:page']);
    app.$('a').className = 'rendered';
    await untilEqual(() => app.$('a').className, 'rendered on');
    app.$('a').setAttribute('href', 'c');
    await untilEqual(() => marks(app), []);
  });
});

describe("a <nav-link>'s look", () => {
  const STYLE = `<style>.btn { text-decoration: none } .flex, .row { display: flex; gap: 30px } nav { display: flex }
    .tab::part(link) { padding: 20px }</style>`;
  async function start(html) {
    const app = await open(STYLE + html + router(ABC));
    await frames();
    return app;
  }
  const styleOf = (app, id) => app.win.getComputedStyle(app.$(id).shadowRoot.firstChild);

  it('is underlined unless a class says otherwise', async () => {
    const app = await start(
      '<nav-link id="bare" href="a">A</nav-link><nav-link id="btn" class="btn" href="a">A</nav-link>',
    );
    expect(['#bare', '#btn'].map((id) => styleOf(app, id).textDecorationLine)).to.eql([
      'underline',
      'none',
    ]);
  });

  for (const name of ['flex', 'row']) {
    it(`lays its children out as an <a class="${name}"> does`, async () => {
      const children = '<i>one</i><b>two</b>';
      const app = await start(
        `<a class="${name}" href="a">${children}</a><nav-link class="${name}" href="a">${children}</nav-link>`,
      );
      const [plain, ours] = [...app.doc.querySelectorAll('b')].map(
        (each) => each.getBoundingClientRect().left,
      );
      expect(ours).to.equal(plain);
    });
  }

  it('keeps its anchor inline otherwise, so that it wraps and ::part rules hold', async () => {
    const app = await start('<nav><nav-link id="tab" class="tab" href="a">A</nav-link></nav>');
    expect(styleOf(app, '#tab').display).to.equal('inline');
  });
});

describe('<active-links> in hash mode', () => {
  it('marks only the links that stay in this document', async () => {
    const links = ['../', '/', 'a', './', 'index.html', '#/', '/app/#/a', '#/a', 'other.html#/a'];
    const html = links.map((href) => `<a href="${href}"></a>`).join('');
    const app = await open(router(`${ABC}<active-links>${html}</active-links>`, 'mode="hash"'), {
      at: '/app/#/',
    });
    const active = () =>
      [...app.doc.querySelectorAll('a.active')].map((link) => link.getAttribute('href'));
    expect(active()).to.eql(['./', 'index.html', '#/']);
    await app.go('a');
    expect(active()).to.eql(['/app/#/a', '#/a']);
  });
});
