import { expect } from '@open-wc/testing';
import { ABC, LIT, open, router, SCRIPT } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';
import { frames, until, untilEqual } from '../../support/wait.js';

const OWN = '<meta name="description" content="Site"><link rel="canonical" href="/site">';
const head = (html) => `<head-content>${html}</head-content>`;
const describes = (text) => `<meta name="description" content="${text}">`;
const page = (path, html, attributes = '') =>
  `<app-route path="${path}" ${attributes}><template>${html}</template></app-route>`;
/** Anywhere in the document, so that a second one in the body would show. */
const all = (app, selector, name = 'content') =>
  [...app.doc.querySelectorAll(selector)].map((each) => each.getAttribute(name));

describe('<head-content>', () => {
  it('puts its elements in the head while its page shows, and then leaves the head as it was', async () => {
    const html = `${describes('P')}<link rel="canonical" href="/p"><meta property="og:title" content="P">
      <style>h1 { color: red }</style><script type="application/ld+json">{"a": 1}</script>`;
    const app = await open(router(ABC + page('/p', `<h1>P</h1>${head(html)}`)), {
      head: OWN + SCRIPT,
    });
    const before = [...app.doc.head.childNodes];
    await app.go('/p');
    expect(all(app, 'meta')).to.eql(['P', 'P']);
    expect(all(app, 'link', 'href')).to.eql(['/p']);
    expect(app.$('head > script[type]').text).to.equal('{"a": 1}');
    expect(app.win.getComputedStyle(app.$('h1')).color).to.equal('rgb(255, 0, 0)');
    expect(app.text).to.equal('P');
    await app.go('/a');
    expect([...app.doc.head.childNodes]).to.have.ordered.members(before);
  });

  it('adds up, lets the latest win where one counts, and gives back in any order', async () => {
    const part = (n) => head(`${describes(n)}<link rel="alternate" href="/${n}">`);
    const app = await open(part(1) + part(2) + part(3), { head: OWN + SCRIPT });
    const [first, second, third] = app.doc.querySelectorAll('head-content');
    const read = () => `${all(app, 'meta')} ${all(app, '[rel=alternate]', 'href')}`;
    expect(read()).to.equal('3 /1,/2,/3');
    for (const [change, expected] of [
      [() => second.remove(), '3 /1,/3'],
      [() => third.remove(), '1 /1'],
      [() => app.doc.body.prepend(second), '2 /1,/2'],
      [() => (first.remove(), second.remove()), 'Site '],
    ]) {
      change();
      await untilEqual(read, expected);
    }
  });

  it("follows a Lit page's bindings and lists, and leaves what has not changed in place", async () => {
    const app = await open('<x-lit></x-lit>', { head: SCRIPT + LIT });
    const { html, LitElement } = app.win.Lit;
    class Page extends LitElement {
      static properties = { tags: {} };
      render() {
        const { tags = [] } = this;
        return html`<head-content
          ><link rel="author" href="/me" /><meta name="description" content=${tags.join('+')} />
          ${tags.map((tag) => html`<meta property="article:tag" content=${tag} />`)}</head-content
        >`;
      }
    }
    app.win.customElements.define('x-lit', Page);
    const link = await until(() => app.$('head link'));
    for (const tags of [['a', 'b'], ['c'], []]) {
      app.$('x-lit').tags = tags;
      await untilEqual(() => all(app, 'head meta'), [tags.join('+'), ...tags]);
    }
    expect(app.$('head link')).to.equal(link);
  });

  for (const [kind, route] of Object.entries({
    template: (html) => page('/p/{name}', html),
    file: () => '<app-route path="/p/{name}" src="p.html"></app-route>',
  })) {
    it(`keeps text from a URL as text, and runs no script, in a ${kind}`, async () => {
      const html =
        head(`<meta name="description" route-content="About {name}"><link rel="canonical" route-href="/c/{name}">
        <meta http-equiv="refresh" route-content="0;url={name}"><script>window.hasRun = true</script>`);
      const app = await open(router(ABC + route(html)), { files: { '/p.html': html } });
      for (const text of ['"><img src=x onerror=alert(1)>', 'plain']) {
        await app.go(`/p/${encodeURIComponent(text)}`);
        expect(all(app, 'head meta')).to.eql([`About ${text}`, null]);
        expect(decodeURIComponent(all(app, 'head link', 'href'))).to.equal(`/c/${text}`);
      }
      expect([app.$('img'), app.win.hasRun]).to.eql([null, undefined]);
      expectLogs('"<script>" is left out of the head');
    });
  }

  it('counts only while the router shows the slot that it is in', async () => {
    const app = await open(
      router(`${ABC}<div slot="not-found">${head('<meta name="robots" content="noindex">')}</div>`),
    );
    for (const [url, expected] of [
      ['/a', []],
      ['/nowhere', ['noindex']],
      ['/b', []],
    ]) {
      await app.go(url);
      expect(all(app, 'meta')).to.eql(expected);
    }
  });
});

describe('a stylesheet in <head-content>', () => {
  const link = (name) => head(`<link rel="stylesheet" href="/${name}.css">`);
  const sheet = (color) => ({
    body: `h1 { color: ${color} }`,
    headers: { 'Cache-Control': 'no-cache' },
  });
  const [RED, BLUE] = ['rgb(255, 0, 0)', 'rgb(0, 0, 255)'];

  for (const [title, second, colors] of [
    ['the same one', 'red', [RED]],
    ['one each', 'blue', [RED, BLUE]],
  ]) {
    for (const kind of ['template', 'file', 'Lit']) {
      it(`leaves no frame unstyled between two ${kind} pages that have ${title}`, async () => {
        // Engines keep stylesheets in memory, so each test has its own.
        const blue = `blue-${kind}`;
        const sheets = { p: 'red', q: second === 'blue' ? blue : 'red' };
        const markup = (path) => `${link(sheets[path])}<h1>${path}</h1>`;
        const routeFor = {
          template: (path) => page(`/${path}`, markup(path)),
          file: (path) => `<app-route path="/${path}" src="${path}.html"></app-route>`,
          Lit: (path) => `<app-route path="/${path}" element="x-${path}"></app-route>`,
        }[kind];
        const app = await open(router(ABC), {
          head: SCRIPT + LIT,
          files: {
            '/p.html': markup('p'),
            '/q.html': markup('q'),
            '/red.css': sheet('red'),
            [`/${blue}.css`]: { ...sheet('blue'), isHeld: true },
          },
        });
        // Firefox would request a template's stylesheet while it parses, and hold the load event for it.
        app.router.insertAdjacentHTML('afterbegin', routeFor('p') + routeFor('q'));
        const { html, LitElement } = app.win.Lit;
        for (const [path, name] of Object.entries(sheets)) {
          class Page extends LitElement {
            createRenderRoot() {
              return this;
            }
            render() {
              return html`<head-content><link rel="stylesheet" href="/${name}.css" /></head-content>
                <h1>${path}</h1>`;
            }
          }
          app.win.customElements.define(`x-${path}`, Page);
        }
        const color = () => app.win.getComputedStyle(app.$('h1')).color;
        await app.go('/p');
        await untilEqual(color, RED);

        const seen = new Set();
        let isWatching = true;
        const watch = () =>
          isWatching && app.win && (seen.add(color()), requestAnimationFrame(watch));
        watch();
        app.go('/q');
        if (second === 'blue') {
          await until(async () => (await app.requests()).includes(`/${blue}.css`));
          await frames();
          await app.resume();
        }
        await app.shows('q');
        await untilEqual(() => ({ links: all(app, 'link', 'href'), color: color() }), {
          links: [`/${sheets.q}.css`],
          color: colors.at(-1),
        });
        await frames();
        isWatching = false;
        expect([...seen]).to.eql(colors);
        await app.go('/a');
        expect(all(app, 'link')).to.eql([]);
      });
    }
  }

  for (const [caching, attributes] of [
    ['no-store', ''],
    ['max-age=60', ''],
    ['no-cache', 'keep-alive'],
  ]) {
    it(`styles the next page from the moment that it shows, under ${caching} ${attributes}`, async () => {
      const names = ['red', 'blue'].map((color) => `${color}-${caching.replace('=', '')}`);
      const headers = { 'Cache-Control': caching };
      const app = await open(router(ABC), {
        files: {
          [`/${names[0]}.css`]: { ...sheet('red'), headers },
          [`/${names[1]}.css`]: { ...sheet('blue'), headers },
        },
      });
      const pages = names.map((name, at) =>
        page(`/${at}`, `${link(name)}<h1>Page</h1>`, attributes),
      );
      app.router.insertAdjacentHTML('afterbegin', pages.join(''));
      const seen = [];
      // The browser may paint as soon as the task of this event is over.
      const note = () => seen.push(app.win.getComputedStyle(app.$('h1')).color);
      app.router.addEventListener('navigation-end', () => queueMicrotask(note));
      await app.router.settled;
      seen.length = 0;
      await app.visit('/0', '/1');
      await app.back('Page', '/0');
      expect(seen).to.eql([RED, BLUE, RED]);
    });
  }

  it('is in the head once for three tags, until the last of them goes', async () => {
    const app = await open(link('red').repeat(3), { files: { '/red.css': sheet('red') } });
    const element = app.$('link');
    const counts = [];
    for (const tag of app.doc.querySelectorAll('head-content')) {
      counts.push(all(app, 'link').length);
      expect(app.$('link') === element).to.equal(true);
      tag.remove();
      await frames(1);
    }
    expect([...counts, all(app, 'link').length]).to.eql([1, 1, 1, 0]);
  });

  it("takes each page's order", async () => {
    const app = await open(
      router(ABC + page('/p', link('red') + link('blue')) + page('/q', link('blue') + link('red'))),
      {
        files: { '/red.css': '', '/blue.css': '' },
      },
    );
    await app.visit('/p', '/q');
    await untilEqual(() => all(app, 'link', 'href'), ['/blue.css', '/red.css']);
  });

  for (const [first, second] of [
    [
      ['old', 'shared'],
      ['new', 'shared'],
    ],
    [['old', 'shared'], ['shared']],
    [['shared'], ['new', 'shared']],
    [
      ['shared', 'old'],
      ['shared', 'new'],
    ],
  ]) {
    it(`is not moved, and so not loaded again, from ${first} to ${second}`, async () => {
      const links = (names) =>
        head(names.map((name) => `<link rel="stylesheet" href="/${name}.css">`).join(''));
      const app = await open(router(ABC + page('/p', links(first)) + page('/q', links(second))), {
        files: { '/old.css': '', '/new.css': '', '/shared.css': '' },
      });
      await app.go('/p');
      const added = [];
      new MutationObserver((records) =>
        added.push(...records.flatMap(({ addedNodes }) => [...addedNodes])),
      ).observe(app.doc.head, { childList: true });
      await app.go('/q');
      await untilEqual(
        () => all(app, 'link', 'href'),
        second.map((name) => `/${name}.css`),
      );
      await frames();
      expect(added.filter(({ rel }) => rel).map(({ href }) => new URL(href).pathname)).to.eql(
        second.includes('new') ? ['/new.css'] : [],
      );
    });
  }
});

describe('many <head-content> tags', () => {
  it('change the head once each', async () => {
    const tags = Array.from({ length: 200 }, (_, at) =>
      head(describes(at) + `<meta name="m${at}">`),
    );
    const app = await open(router(ABC + page('/p', tags.join(''))), { head: OWN + SCRIPT });
    let changes = 0;
    new MutationObserver((records) => (changes += records.length)).observe(app.doc.head, {
      childList: true,
    });
    await app.visit('/p', '/a');
    await frames();
    // Each element is inserted, displaced, put back and removed, a few times at most.
    expect(changes).to.be.within(800, 4000);
  });
});

describe('a <meta> that would stay in force after its page', () => {
  const REFERRER = head('<meta name="referrer" content="no-referrer">');
  for (const [kind, route] of Object.entries({
    template: page('/p', REFERRER),
    file: '<app-route path="/p" src="p.html"></app-route>',
    'page that a framework builds': '<app-route path="/p" element="x-page"></app-route>',
  })) {
    it(`is refused with a warning, in a ${kind}`, async () => {
      const app = await open(router(ABC + route), { files: { '/p.html': REFERRER, '/ping': '' } });
      const { doc, win } = app;
      class Page extends win.HTMLElement {
        connectedCallback() {
          const tag = doc.createElement('head-content');
          tag.appendChild(
            Object.assign(doc.createElement('meta'), { name: 'referrer', content: 'no-referrer' }),
          );
          this.append(tag);
        }
      }
      win.customElements.define('x-page', Page);
      await app.visit('/p', '/a');
      await win.fetch('/ping');
      expect((await app.referrers()).at(-1)).to.equal('/a');
      expectLogs('"<meta name="referrer">" is left out of the head');
    });
  }

  it('is refused if it is a refresh or a policy', async () => {
    const metas = `<meta http-equiv="refresh" content="0;url=/c"><meta http-equiv="Content-Security-Policy" content="img-src 'none'">`;
    const app = await open(router(ABC + page('/p', head(metas))));
    await app.go('/p');
    expect(all(app, 'meta')).to.eql([]);
    expectLogs('refresh', 'Content-Security-Policy');
  });
});
