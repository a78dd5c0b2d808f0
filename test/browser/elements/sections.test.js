import { expect } from '@open-wc/testing';
import { ABC, DEV_SCRIPT, LIT, open, router, SCRIPT, visibleText } from '../../support/app.js';
import { expectLogs, logCount } from '../../support/console.js';
import { press, realClick } from '../../support/input.js';
import { settings } from '../../support/library.js';
import { randomFrom } from '../../support/random.js';
import { frames, gate, until, untilEqual } from '../../support/wait.js';

const OUTLET = '<section-outlet name="tools">None</section-outlet>';
const content = (html, name = 'tools') =>
  `<section-content name="${name}">${html}</section-content>`;
const page = (path, html, attributes = '') =>
  `<app-route path="${path}" ${attributes}><template>${html}</template></app-route>`;

function defineLit({ win }, tag, render, properties = {}) {
  class Element extends win.Lit.LitElement {
    static properties = properties;
    render() {
      return render(win.Lit.html, this);
    }
  }
  win.customElements.define(tag, Element);
}

const findOutlet = (app) =>
  app.$('section-outlet') ?? app.$('x-bar').shadowRoot.querySelector('*>*');

describe('a section', () => {
  const SOURCES = {
    'a template': page('/p/{id}', content('Tool <route-param name="id"></route-param>')),
    'an HTML file': '<app-route path="/p/{id}" src="p.html"></app-route>',
    "a Lit page's shadow root": '<app-route path="/p/{id}" element="x-lit"></app-route>',
    'a layout': page('/p/{id}', '', 'layout="x-layout"'),
  };
  const PLACES = {
    'inside the router': (routes) => router(OUTLET + routes),
    'outside the router': (routes) => OUTLET + router(routes),
    'in a shadow root inside the router': (routes) => router(`<x-bar></x-bar>${routes}`),
    'in a shadow root after the router': (routes) => `${router(routes)}<x-bar></x-bar>`,
  };
  for (const [source, route] of Object.entries(SOURCES)) {
    for (const [place, wrap] of Object.entries(PLACES)) {
      it(`from ${source} shows ${place}`, async () => {
        const app = await open(wrap(page('/', '') + route), {
          head: SCRIPT + LIT,
          files: { '/p.html': content('Tool <route-param name="id"></route-param>') },
          setup(app) {
            app.define('x-bar', () => OUTLET);
            app.define('x-layout', () => content('Tool <route-param name="id"></route-param>'));
            defineLit(
              app,
              'x-lit',
              (html, { id }) => html`<section-content name="tools">Tool ${id}</section-content>`,
            );
          },
        });
        const outlet = findOutlet(app);
        const read = () => [app.text, visibleText(outlet), outlet.hasAttribute('filled')];
        for (const id of [1, 2]) {
          await app.go(`/p/${id}`);
          expect(read()).to.eql([`Tool ${id}`, `Tool ${id}`, true]);
        }
        await app.go('/');
        expect(read()).to.eql(['None', 'None', false]);
      });
    }
  }

  it("keeps Lit's lists, conditions and listeners, and a fallback that Lit rewrites", async () => {
    const app = await open('<x-both></x-both>', { head: SCRIPT + LIT });
    defineLit(
      app,
      'x-both',
      (html, self) =>
        html`<section-outlet name="tools"
            >${self.items.length ? html`<i>A</i>` : 'B'}</section-outlet
          >
          <section-content name=${self.to}
            >${self.items.map((item) => html`<b>${item}</b>`)}
            <button @click=${() => (self.items = [...self.items, self.items.length])}>+</button>
            ${self.items.length > 1 ? html`<u>many</u>` : 'few'}</section-content
          >`,
      { items: {}, to: {} },
    );
    const element = Object.assign(app.$('x-both'), { items: [], to: 'tools' });
    await app.shows('+ few');
    for (const text of ['0 + few', '01 + many']) {
      await realClick(element.shadowRoot.querySelector('button'));
      await app.shows(text);
    }
    element.items = [];
    await app.shows('+ few');
    element.to = 'other';
    await app.shows('B');
  });

  it('follows children that a script adds, removes and replaces', async () => {
    const app = await open(OUTLET + content('<b>b</b>'));
    const [tag, b] = [app.$('section-content'), app.$('section-outlet b')];
    tag.append('c');
    tag.prepend('0');
    tag.insertBefore(new app.win.Text('a'), b);
    await app.shows('0abc');
    const i = app.doc.createElement('i');
    tag.replaceChild(i, b);
    tag.removeChild(i);
    await app.shows('0ac');
    tag.textContent = 'all new';
    await app.shows('all new');
    app.$('section-outlet').textContent = 'Nothing';
    await app.shows('all new');
    tag.replaceChildren();
    await app.shows('');
    tag.remove();
    await app.shows('Nothing');
  });

  it("takes the outlet's styles and Tab order, and brings an earlier content back as it was", async () => {
    const app = await open(`<style>header { color: red } span { color: blue; padding: 9px }</style>
      <button>1</button><header>${OUTLET}</header><button>3</button>${content('<b></b><input>')}`);
    const input = app.$('header input');
    expect(app.win.getComputedStyle(app.$('b')).color).to.equal('rgb(255, 0, 0)');
    app.$('button').focus();
    await press('Tab');
    await press('x');
    app.doc.body.insertAdjacentHTML('beforeend', content('Later'));
    await app.shows('1 Later 3');
    app.doc.body.lastElementChild.remove();
    await until(() => app.$('header input') === input);
    expect(input.value).to.equal('x');
  });

  it("shows a page's content, and not that of the Lit layout that renders after it", async () => {
    const app = await open(
      OUTLET +
        router(page('/', content('Page'), 'layout="x-lit"') + page('/a', '', 'layout="x-lit"')),
      {
        head: SCRIPT + LIT,
        setup: (app) =>
          defineLit(
            app,
            'x-lit',
            (html) => html`<section-content name="tools">Layout</section-content><slot></slot>`,
          ),
      },
    );
    expect(app.text).to.equal('Page');
    await app.go('/a');
    expect(app.text).to.equal('Layout');
  });

  it("shows a child route's content and description, and not those of the parent that comes with it", async () => {
    const both = (text) =>
      `${content(text)}<head-content><meta name="description" content="${text}"></head-content>`;
    const routes = `${page('/', both('Home'))}${page('/l', both('Page'), 'layout="x-lit"')}
      <app-route path="/p"><template><route-view></route-view>${both('Parent')}</template>${page('c', both('Child'))}</app-route>`;
    const app = await open(OUTLET + router(routes), {
      head: SCRIPT + LIT,
      setup: (app) =>
        defineLit(
          app,
          'x-lit',
          (html) =>
            html`<head-content><meta name="description" content="Layout" /></head-content
              ><slot></slot>`,
        ),
    });
    for (const [url, text] of Object.entries({
      '/l': 'Page',
      '/p/c': 'Child',
      '/p': 'Parent',
    })) {
      await app.go(url);
      expect({ text: app.text, content: app.$('meta').content }).to.eql({ text, content: text });
    }
  });

  it('has its links marked by the <active-links> around the place where it was written', async () => {
    const app = await open(
      OUTLET + router(`${ABC}<active-links>${content('<a href="a">A</a>')}</active-links>`),
    );
    await app.go('/a');
    expect(app.$('section-outlet a').className).to.equal('active');
    app.$('section-outlet a').href = 'b';
    await until(() => !app.$('.active'));
  });

  it('has working links, forms and route- attributes, and the contexts of its page', async () => {
    const tools = `<a route-href="/p/{id}0">Next</a><nav-link href="a">A</nav-link>
      <form action="b"><input name="q" route-value="{id}"></form><x-asker></x-asker>`;
    const app = await open(OUTLET + router(ABC + page('/p/{id}', content(tools)), 'forms'), {
      at: '/p/1',
      head: SCRIPT + LIT,
    });
    const { ContextEvent, ContextProvider } = app.win.Lit;
    new ContextProvider(app.$('route-view'), { context: 'theme', initialValue: 'dark' });
    const asker = app.$('section-outlet x-asker');
    const answers = [];
    asker.dispatchEvent(new ContextEvent('theme', asker, (value) => answers.push(value)));
    expect(answers).to.eql(['dark']);

    const { doc } = app;
    app.$('section-outlet a').click();
    await until(() => app.$('section-outlet input').value === '10');
    app.$('section-outlet form').requestSubmit();
    await app.shows('None B', '/b?q=10');
    await app.go('/p/2');
    await realClick(app.$('section-outlet nav-link'));
    await app.shows('None A', '/a');
    expect(app.doc).to.equal(doc);
  });

  it('heeds a router-ignore around the place where it was written', async () => {
    const app = await open(
      OUTLET + router(`${ABC}<p router-ignore>${content('<a href="a">A</a>')}</p>`),
    );
    await app.load(() => app.$('section-outlet a').click());
    expect(app.url).to.equal('/a');
  });

  it('counts only while the router shows the slot that it is in', async () => {
    const app = await open(OUTLET + router(`${ABC}<p slot="not-found">${content('Lost')}</p>`));
    expect(app.text).to.equal('None Home');
    await app.go('/nowhere');
    expect(app.text).to.equal('Lost');
    await app.back('None Home');
  });

  it('never paints the fallback between two pages', async () => {
    const routes = `${page('/', content('One'))}<app-route path="/two" element="x-lit"></app-route>`;
    const app = await open(OUTLET + router(routes), {
      head: SCRIPT + LIT,
      setup: (app) =>
        defineLit(
          app,
          'x-lit',
          (html) => html`<section-content name="tools">Two</section-content>`,
        ),
    });
    const load = (app.$('[path="/two"]').load = gate());
    const painted = new Set();
    const watch = () => painted.add(app.text) && app.win?.requestAnimationFrame(watch);
    watch();
    app.go('/two');
    await frames();
    (await load.call()).resolve();
    await app.shows('Two');
    await frames();
    await app.back('One');
    await frames();
    expect([...painted]).to.eql(['One', 'Two']);
  });

  it('leaves with a page that is kept alive, and comes back with its focus', async () => {
    const app = await open(OUTLET + router(ABC + page('/p', content('<input>'), 'keep-alive')), {
      at: '/p',
    });
    const input = app.$('input');
    input.focus();
    await app.go('/a');
    expect({ text: app.text, isConnected: input.isConnected }).to.eql({
      text: 'None A',
      isConnected: false,
    });
    await app.back('');
    expect(app.focused).to.equal(input);
  });

  it("gives the focus to a heading that the page has put there, and not to the site's", async () => {
    const app = await open(
      `<h1>Site</h1>${OUTLET}${router(`${page('/', '')}${page('/p', content('<h1>P</h1>'))}<focus-on-navigate></focus-on-navigate>`)}`,
    );
    await app.go('/p');
    await untilEqual(() => app.focused.textContent, 'P');
  });

  it('refuses a missing name, and an outlet inside its own content', async () => {
    const app =
      await open(`<section-content>X</section-content><section-outlet name=" ">Y</section-outlet>
      ${OUTLET}${content(`Outer ${OUTLET}`)}`);
    await app.shows('Y Outer None');
    expectLogs(
      '"section-content" has no name',
      '"section-outlet" has no name',
      'section-loop: "tools"',
    );
  });

  it('comes to rest when contents hold each other', async () => {
    const outlet = (name) => `<section-outlet name="${name}">no ${name}</section-outlet>`;
    const app =
      await open(`${outlet('a')} ${outlet('b')} ${content(`A ${outlet('b')}`, 'a')}${content(`B ${outlet('a')}`, 'b')}
      ${OUTLET}${content(`Outer ${content('Inner')}`)}`);
    await frames();
    expect(app.text).to.equal('A B no a no b Inner');
    expectLogs('section-loop');
  });

  it('is named by the development build if it stays without an outlet, or with two', async () => {
    const app = await open(OUTLET + OUTLET + content('A', 'tool') + content('B', 'soon'), {
      head: DEV_SCRIPT,
    });
    app.doc.body.insertAdjacentHTML('beforeend', '<section-outlet name="soon"></section-outlet>');
    await until(() => logCount() >= 2);
    expectLogs(
      '"tools" has two outlets',
      '"tool" has content but no outlet, so it does not show. Write "tools"',
    );
  });

  it('always shows the latest content in the latest outlet, whatever is added, removed, renamed or moved', async () => {
    const app = await open('<div></div><div></div>');
    const [light, host] = app.doc.querySelectorAll('div');
    const places = [light, host.attachShadow({ mode: 'open' })];
    const pick = randomFrom(settings.seed);
    const NAMES = ['a', 'b', 'c'];
    const tags = Array.from({ length: 12 }, (_, n) =>
      Object.assign(app.doc.createElement(n % 2 ? 'section-content' : 'section-outlet'), {
        name: pick(NAMES),
        textContent: `#${n}`,
      }),
    );
    /** The model: what is connected, the latest last. */
    let connected = [];
    const drop = (tag) => (connected = connected.filter((each) => each !== tag));
    const actions = [
      (tag) => (pick(places)[pick(['append', 'prepend'])](tag), drop(tag).push(tag)),
      (tag) => (pick(places).append(tag), drop(tag).push(tag)),
      (tag) => (tag.remove(), drop(tag)),
      (tag) => tag.setAttribute('name', pick(NAMES)),
    ];
    for (let step = 0; step < (settings.isLong ? 20_000 : 500); step++) {
      for (let count = pick([1, 1, 2, 5]); count--;) pick(actions)(pick(tags));
      await Promise.all(tags.filter((tag) => tag.isConnected).map((tag) => tag.updateComplete));
      await Promise.resolve();
      const latest = (kind, name) =>
        connected.findLast((tag) => tag.localName === kind && tag.name === name);
      for (const outlet of connected.filter(({ localName }) => localName === 'section-outlet')) {
        const isLatest = latest('section-outlet', outlet.name) === outlet;
        const shown = (isLatest && latest('section-content', outlet.name)) || outlet;
        expect([visibleText(outlet), outlet.hasAttribute('filled')], `step ${step}`).to.eql([
          `#${tags.indexOf(shown)}`,
          shown !== outlet,
        ]);
      }
    }
  });
});

describe('match="exact"', () => {
  for (const [href, active, inactive] of [
    ['a', ['/a', '/a/', '/a?', '/a#top'], ['/a?page=2', '/a/b', '/']],
    [
      'a?x=1&y=2+3',
      ['/a?x=1&y=2+3', '/a?y=2%203&x=1'],
      ['/a?x=1', '/a?x=1&y=2+3&z', '/a?x=1&x=1&y=2+3'],
    ],
    ['./', ['/'], ['/?page=2', '/a']],
  ]) {
    it(`makes "${href}" active only with its very query`, async () => {
      const app = await open(
        router(`${ABC}<nav-link href="${href}" match="exact"></nav-link>
        <active-links><a href="${href}" match="exact"></a></active-links>`),
      );
      for (const url of [...active, ...inactive, active[0]]) {
        await app.go(url);
        expect(app.doc.querySelectorAll('.active').length, url).to.equal(
          active.includes(url) ? 2 : 0,
        );
      }
    });
  }
});

describe("a section's content", () => {
  for (const css of ['', '* { box-sizing: inherit } span { color: blue }']) {
    it(`keeps its order while a button in it is pressed, with the page styles "${css}"`, async () => {
      const app = await open(`<style>${css}</style><p><section-outlet name="a"></section-outlet></p>
        <section-content name="a">zero<button>+</button></section-content>`);
      const button = app.$('button');
      const { x } = button.getBoundingClientRect();
      let clicks = 0;
      button.onclick = () => clicks++;
      await realClick(button);
      await until(() => clicks);
      expect(button.getBoundingClientRect().x).to.equal(x);
    });
  }
});
