import { expect } from '@open-wc/testing';
import { ABC, LIT, open, route, router, SCRIPT } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';
import { press, type } from '../../support/input.js';
import { frames, gate, until, untilEqual } from '../../support/wait.js';

const page = (path, html, attributes = '') =>
  `<app-route path="${path}" ${attributes}><template>${html}</template></app-route>`;
const start = (extra = '', attributes = '', options = {}) =>
  open(router(`${ABC + extra}<focus-on-navigate ${attributes}></focus-on-navigate>`), options);
const focusedText = (app) => (app.focused === app.doc.body ? 'nothing' : app.focused.textContent);
const announced = (app) =>
  app.$('focus-on-navigate').shadowRoot.querySelector('[aria-live]').textContent;

describe('<focus-on-navigate>', () => {
  it('focuses the heading after each change of path, but not at first or for a query', async () => {
    const app = await start(`${route('/n/{n}', 'N')}<button>Button</button>`);
    await frames();
    expect(focusedText(app)).to.equal('nothing');
    await app.go('/n/1');
    const heading = app.$('h1');
    expect([focusedText(app), heading.tabIndex]).to.eql(['N', -1]);
    app.$('button').focus();
    expect(heading.hasAttribute('tabindex')).to.equal(false);
    await app.go('?x=1');
    expect(focusedText(app)).to.equal('Button');
    await app.go('/n/2');
    expect(focusedText(app)).to.equal('N');
    await app.back('Button N', '/n/1?x=1');
    await app.go('/a');
    expect([focusedText(app), announced(app)]).to.eql(['A', '']);
  });

  it("prefers the fragment's target, then autofocus, then the new content, and skips what is hidden", async () => {
    const hidden =
      '<h1 hidden>1</h1><h1 style="visibility: hidden">2</h1><div inert><h1>3</h1></div>';
    const app = await start(
      `<h1>Site</h1>${page('/x', `${hidden}<h1>Seen</h1><p id="p">Part</p>`)}${page('/f', '<h1>F</h1><button autofocus>Auto</button>')}${page('/none', 'text')}`,
    );
    for (const [url, text] of [
      ['/x', 'Seen'],
      ['/f', 'Auto'],
      ['/x#p', 'Part'],
      ['/none', 'Site'],
    ]) {
      await app.go(url);
      expect(focusedText(app)).to.equal(text);
    }
  });

  it('looks through shadow roots and layouts, in the child route first, and does not scroll', async () => {
    const app = await start(
      `<app-route path="/p" element="x-parent" layout="x-frame">${route('c', 'Child')}</app-route>${page('/bare', '', 'layout="x-frame"')}`,
    );
    app.define('x-frame', () => '<h1>Frame</h1><slot></slot>');
    app.define(
      'x-parent',
      () => '<p style="height: 2000px"></p><h1>Parent</h1><route-view></route-view>',
    );
    for (const [url, text] of [
      ['/p', 'Parent'],
      ['/p/c', 'Child'],
      ['/bare', 'Frame'],
    ]) {
      await app.go(url);
      expect([focusedText(app), app.win.scrollY]).to.eql([text, 0]);
    }
  });

  it('covers not-found and error', async () => {
    const app = await start(
      '<h2 slot="not-found">Lost</h2><div slot="error"><h2>Broken</h2></div>',
      'selector="h1, h2"',
    );
    await app.go('/x');
    expect(focusedText(app)).to.equal('Lost');
    app.$('[path="/a"]').load = () => Promise.reject('no');
    await app.go('/a');
    expect(focusedText(app)).to.equal('Broken');
    expectLogs('navigation-failed');
  });

  it('waits for a late heading, even if another one is there', async () => {
    const app = await start(`<h1>Site</h1>${page('/late', '<main></main>')}`);
    await app.go('/late');
    app.$('main').attachShadow({ mode: 'open' }).innerHTML = '<h1>Late</h1>';
    await untilEqual(() => focusedText(app), 'Late');
  });

  it('never takes focus that the user or the page has moved', async () => {
    const app = await start(
      `<button>Mine</button>${page('/late', '<main></main>')}<app-route path="/own" element="x-own"></app-route>`,
    );
    const load = (app.$('[path="/a"]').load = gate());
    const outcome = app.go('/a');
    const { resolve } = await load.call();
    app.$('button').focus();
    resolve();
    await outcome;
    expect(focusedText(app)).to.equal('Mine');

    await app.visit('/b', '/late');
    app.$('button').focus();
    app.$('main').innerHTML = '<h1>Late</h1>';
    await frames();
    expect(focusedText(app)).to.equal('Mine');

    app.define('x-own').prototype.routeChanged = function () {
      this.shadowRoot.innerHTML = '<h1>Own</h1><button>Chosen</button>';
      this.shadowRoot.lastChild.focus();
    };
    await app.go('/own');
    expect(focusedText(app)).to.equal('Chosen');
  });

  it('keeps the focus for keep-focus and focus: false, and moves it for focus: true', async () => {
    const app = await start('<nav-link href="a" keep-focus><a>Link</a></nav-link>');
    app.$('a').focus();
    await press('Enter');
    await app.shows('Link A');
    await app.go('/b', { focus: false });
    expect(focusedText(app)).to.equal('Link');
    await app.go('?page=2', { focus: true });
    expect(focusedText(app)).to.equal('B');
  });

  it('announces the title if a kept heading has the focus already', async () => {
    const app = await start(route('/n/{n}', 'N', 'page-title="Number {n}"'));
    await app.visit('/n/1', '/n/2');
    await untilEqual(() => [focusedText(app), announced(app)], ['N', 'Number 2']);
  });

  it('announces the title if there is nothing to focus, always, or never', async () => {
    const app = await start(
      page('/none', 'text', 'page-title="Untitled"') + route('/t', 'T', 'page-title="Titled"'),
    );
    await app.go('/none');
    await untilEqual(() => announced(app), 'Untitled');
    app.$('focus-on-navigate').announce = 'always';
    await app.go('/t');
    await untilEqual(() => [announced(app), focusedText(app)], ['Titled', 'T']);
    app.$('focus-on-navigate').announce = 'off';
    await app.go('/a');
    await frames();
    expect(announced(app)).to.equal('');
  });
});

describe('the name of a new page', () => {
  const OUTLET = '<h1><section-outlet name="h">Shop</section-outlet></h1>';
  for (const [kind, [route, name, attributes]] of Object.entries({
    'its title': [page('/p', '<h1>P</h1>', 'page-title="Pears"'), 'Pears'],
    "its heading, if the title is the document's own": [page('/p', '<h1>P</h1>'), 'P'],
    'its heading, if the title is the last one': [
      page('/p', '<h1>P</h1>', 'page-title="Last"'),
      'P',
    ],
    'the heading of the not-found slot': ['<h1 slot="not-found">Lost</h1>', 'Lost'],
    'the heading inside what the selector names': [
      page('/p', '<main>Intro<h2>P</h2></main>'),
      'P',
      'selector="main"',
    ],
    'what is spoken of its heading': [
      page(
        '/p',
        '<h1 aria-label=""><img alt="Two">pe<b>ars</b><i aria-hidden="true">*</i><i hidden>x</i></h1>',
      ),
      'Two pears',
    ],
    'its section in the heading of the layout': [
      OUTLET + page('/p', '<section-content name="h">P</section-content><h2>No</h2>'),
      'P',
    ],
    'its first words, without a heading or a new title': [
      page('/p', '<p>Some text</p>', 'page-title="Last"'),
      'Some text',
    ],
  })) {
    it(`is ${kind}`, async () => {
      const app = await start(page('/last', '', 'page-title="Last"') + route, attributes, {
        at: '/last',
      });
      await app.go('/p');
      expect(await until(() => announced(app))).to.equal(name);
    });
  }

  it('waits for a heading that is filled late', async () => {
    const app = await start(page('/p', '<h1></h1>'));
    await app.go('/p');
    await frames(20);
    app.$('h1').append('Late');
    expect(await until(() => announced(app))).to.equal('Late');
  });

  it('is not said with announce="auto" if the heading took the focus', async () => {
    const app = await start(page('/none', 'Text', 'page-title="None"'), 'announce="auto"');
    await app.go('/a');
    await frames(20);
    expect([focusedText(app), announced(app)]).to.eql(['A', '']);
    await app.go('/none');
    expect(await until(() => announced(app))).to.equal('None');
  });
});

describe('the keyboard', () => {
  it('loses no focus and no keystroke in a search box with a slow loader', async () => {
    const app = await start('<p slot="navigating">Loading</p>', '', { head: SCRIPT + LIT });
    const { LitElement, html } = app.win.Lit;
    class Search extends LitElement {
      q = '';
      render() {
        const write = ({ target }) =>
          app.navigation.setQuery({ q: target.value }, { replace: true });
        return html`<h1>Search</h1>
          <input .value=${this.q} @input=${write} />`;
      }
    }
    app.win.customElements.define('x-search', Search);
    app.router.navigatingDelay = 0;
    const load = gate();
    app.router.routes = [
      {
        path: '/s',
        element: Search,
        query: 'q',
        load: (context) => context.query.q && load(context),
      },
    ];
    await app.go('/s');
    const input = app.page.shadowRoot.querySelector('input');
    input.focus();
    await type('ab');
    (await load.call(2)).resolve();
    await type('cd');
    await load.call(4);
    for (const { resolve } of load.calls.toReversed()) resolve();
    await app.shows('Search', '/s?q=abcd');
    expect([input.value, app.focused === input]).to.eql(['abcd', true]);
  });

  for (const mode of ['history', 'hash']) {
    it(`has one ringed tab stop for each link, and a working skip link, in ${mode} mode`, async () => {
      const app = await open(`<app-router mode="${mode}">${page('/', '<button>Inside</button>')}
        <a href="#main">Skip</a><nav-link href="a">One</nav-link><nav-link><a href="b">Two</a></nav-link><button>Last</button>
        <main id="main"><route-view></route-view></main></app-router>`);
      app.$('a').focus();
      for (const link of app.doc.querySelectorAll('nav-link')) {
        await press('Tab');
        expect([link.matches(':focus-within'), app.focused.localName]).to.eql([true, 'a']);
        expect(app.win.getComputedStyle(app.focused).outlineStyle).not.to.equal('none');
      }
      await press('Tab');
      expect(focusedText(app)).to.equal('Last');
      app.$('a').focus();
      await press('Enter');
      await until(() => app.url.endsWith('#main'));
      await press('Tab');
      expect(focusedText(app)).to.equal('Inside');
    });
  }
});
