import { expect } from '@open-wc/testing';
import { ABC, open, route, router, SCRIPT } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';
import { realClick } from '../../support/input.js';
import { until } from '../../support/wait.js';

/** Clicks, and says whether the router took the click. The browser is kept from following it. */
function isTaken(app, element, init = {}) {
  const event = new app.win.MouseEvent('click', {
    bubbles: true,
    composed: true,
    cancelable: true,
    ...init,
  });
  let wasPrevented;
  const addLast = () =>
    app.win.addEventListener(
      'click',
      () => {
        wasPrevented = event.defaultPrevented;
        event.preventDefault();
      },
      { once: true },
    );
  app.doc.addEventListener('click', addLast, { capture: true, once: true });
  element.dispatchEvent(event);
  return wasPrevented;
}

describe('plain links', () => {
  const start = (html, attributes = '') =>
    open(html + router(ABC, `base="/app/" ${attributes}`), {
      at: '/app/',
      files: { '/app/report.csv': 'From the server' },
    });

  for (const [what, html] of Object.entries({
    'a link outside the router': '<a href="a"><b id="it"></b></a>',
    'a link from the root': '<a id="it" href="/APP/a" target="_SELF"></a>',
    'an SVG link': '<svg><a href="a"><rect id="it"/></a></svg>',
    'an old SVG link': '<svg><a xlink:href="a"><rect id="it"/></a></svg>',
    'an image map': '<map><area id="it" href="a"></map>',
    'a link that names this frame':
      '<script>name = "main"</script><a id="it" href="a" target="main"></a>',
  })) {
    it(`takes ${what}`, async () => {
      const app = await start(html);
      expect(isTaken(app, app.$('#it'))).to.equal(true);
      await app.shows('A');
    });
  }

  for (const [what, html, init] of [
    ...['ctrlKey', 'metaKey', 'shiftKey', 'altKey'].map((key) => [
      key,
      '<a href="a"></a>',
      { [key]: true },
    ]),
    ['another button', '<a href="a"></a>', { button: 1 }],
    ['download', '<a href="a" download></a>'],
    ['another target', '<a href="a" target="_blank"></a>'],
    ['the top frame', '<a href="a" target="_top"></a>'],
    ['<base target>', '<base target="_blank"><a href="a"></a>'],
    ['rel="external"', '<a href="a" rel="noopener External"></a>'],
    ['router-ignore on an ancestor', '<p router-ignore><a href="a"></a></p>'],
    ['editable content', '<p contenteditable><a href="a"></a></p>'],
    ['an address outside the base', '<a href="/application"></a>'],
    ['another origin', '<a href="https://example.test/app/a"></a>'],
    ['another scheme', '<a href="mailto:a@example.test"></a>'],
    ["an author's own script URL", '<a href="javascript:void 0"></a>'],
    ['no href', '<a></a>'],
  ]) {
    it(`leaves ${what} to the browser`, async () => {
      const app = await start(html);
      expect(isTaken(app, app.$('a'), init)).to.equal(false);
    });
  }

  it('takes a real click in a shadow root, even one that a handler stops', async () => {
    const app = await start('<p></p>');
    const { doc } = app;
    const root = app.$('p').attachShadow({ mode: 'open' });
    root.innerHTML = '<a href="a">Go</a>';
    root.addEventListener('click', (event) => event.stopPropagation());
    await realClick(root.firstChild);
    await app.shows('Go A', '/app/a');
    expect(app.doc).to.equal(doc);
  });

  it('leaves a click that the page prevents, however late', async () => {
    const app = await start('<a href="a"></a><nav-link href="b"></nav-link>');
    app.win.addEventListener('click', (event) => event.preventDefault());
    app.$('a').click();
    app.$('nav-link').click();
    await app.router.settled;
    expect(app.changes).to.eql(['/']);
  });

  it('resolves against the base, but keeps ? and # on the page', async () => {
    const app = await open(router(`${ABC + route('/x/y', 'Deep')}<a></a>`), {
      at: '/app/x/y',
      head: `<base href="/app/">${SCRIPT}`,
    });
    for (const [href, text, wanted] of [
      ['?n=1', 'Deep', '/app/x/y?n=1'],
      ['#z', 'Deep', '/app/x/y?n=1#z'],
      ['', 'Home', '/app/'],
    ]) {
      app.$('a').setAttribute('href', href);
      app.$('a').click();
      await app.shows(text, wanted);
    }
  });

  it('sends an unmatched one to the server, with one entry', async () => {
    const app = await start('<a href="report.csv"></a>');
    await app.load(() => app.$('a').click());
    expect({ text: app.text, url: app.url, changes: app.changes }).to.eql({
      text: 'From the server',
      url: '/app/report.csv',
      changes: ['/'],
    });
    await app.load(() => app.win.history.back());
    expect(app.text).to.equal('Home');
  });

  it('shows not-found in place for unmatched="not-found", and for a <nav-link>', async () => {
    for (const [html, attributes] of [
      ['<a id="it" href="report.csv"></a>', 'unmatched="not-found"'],
      ['<nav-link id="it" href="report.csv"></nav-link>'],
    ]) {
      const app = await start(html, attributes);
      app.$('#it').click();
      await app.shows('Not found', '/app/report.csv');
    }
  });

  it('makes one entry for a link to a piece of text', async () => {
    const app = await start('<a href="#:~:text=A"></a>');
    await app.go('a');
    app.$('a').click();
    await until(() => app.changes.length === 3);
    app.win.history.go(-2);
    await app.shows('Home', '/app/');
  });

  it('tries a failed URL again on a second click, even with a fragment', async () => {
    const app = await start('<a href="a#part"></a>');
    app.$('[path="/a"]').load = () => (app.errors.length ? {} : Promise.reject('offline'));
    app.$('a').click();
    await app.shows('This page could not be shown.');
    expectLogs('offline');
    app.$('a').click();
    await app.shows('A');
  });

  it('makes a fragment link a native one', async () => {
    const app = await start('<a href="#part"></a><p id="part"></p>');
    let hashChanges = 0;
    app.win.addEventListener('hashchange', () => hashChanges++);
    await app.go('a');
    app.$('a').click();
    await until(() => hashChanges);
    expect({ url: app.url, id: app.$(':target').id, changes: app.changes }).to.eql({
      url: '/app/a#part',
      id: 'part',
      changes: ['/', '/a', '/a'],
    });
    await app.back('A', '/app/a');
    await app.back('Home', '/app/');
  });
});

describe('<nav-link>', () => {
  const anchorOf = (link) => link.querySelector('a') ?? link.shadowRoot.querySelector('a');
  const stateOf = (link) => [
    link.hasAttribute('active'),
    link.className,
    anchorOf(link).getAttribute('aria-current'),
  ];
  const start = (html, at = '/app/') =>
    open(html + router(ABC + route('/a/{*rest}', 'Below'), 'base="/app/"'), { at });

  it('renders a real link, and marks itself on and below its path', async () => {
    const app = await start('<nav-link class="own" href="a" rel="help">Go</nav-link>');
    const link = app.$('nav-link');
    const events = [];
    app.doc.addEventListener('active-changed', (event) => events.push(event.active));
    expect(anchorOf(link).outerHTML).to.equal(
      '<a part="link" rel="help" href="/app/a"><slot></slot></a>',
    );
    await realClick(link);
    await app.shows('Go A', '/app/a');
    expect(stateOf(link)).to.eql([true, 'own active', 'page']);
    await app.go('A/x');
    expect(stateOf(link)).to.eql([true, 'own active', 'true']);
    await app.go('ab');
    expect({ state: stateOf(link), events }).to.eql({
      state: [false, 'own', null],
      events: [true, false],
    });
  });

  for (const [attributes, at, active] of [
    ['href="a" match=" All "', 'a/?x=1#y', true],
    ['href="a" match="all"', 'a/x', false],
    ['href="a/é"', 'a/%C3%89/x', true],
    ['href="a/x"', 'a%2Fx', false],
    ['href="a?n=1&m=a b"', 'a?M=a+b&z=0&n=1', true],
    ['href="a?n=1"', 'a?n=10', false],
    ['href="a#x"', 'a', false],
    ['href="" match="all"', 'index.html', true],
    ['href="?n=1"', 'b?n=1', true],
    ['', '', false],
  ]) {
    it(`${attributes} is ${active ? 'active' : 'inactive'} at ${at}`, async () => {
      const app = await start(`<nav-link ${attributes}></nav-link>`, '/app/c');
      await app.go(at);
      expect(app.$('nav-link').active).to.equal(active);
    });
  }

  it("uses the author's own anchor, and follows changes to it", async () => {
    const app = await start(
      '<nav-link active-class="on now"><a class="own" href="a"></a></nav-link>',
      '/app/a/deep/er',
    );
    const [link, anchor] = [app.$('nav-link'), app.$('a')];
    expect([link.shadowRoot.querySelector('a'), anchor.pathname]).to.eql([null, '/app/a']);
    expect([link.className, anchor.className]).to.eql(['on now', 'own on now']);
    anchor.className = link.className = 'rendered';
    await until(
      () => anchor.className === 'rendered on now' && link.className === anchor.className,
    );
    anchor.setAttribute('href', 'b');
    await until(() => !link.active);
    anchor.click();
    await app.shows('B', '/app/b');
    link.href = 'c';
    anchor.remove();
    await until(() => anchorOf(link)?.pathname === '/app/c');
  });

  it('replaces on request, and leaves other targets and origins to the browser', async () => {
    const app = await start(
      '<nav-link href="b" replace></nav-link><nav-link id="blank" href="b" target="_blank"></nav-link><nav-link id="far" href="https://example.test/"></nav-link>',
    );
    expect(['#blank', '#far'].map((id) => isTaken(app, anchorOf(app.$(id))))).to.eql([
      false,
      false,
    ]);
    expect(isTaken(app, anchorOf(app.$('nav-link')), { ctrlKey: true })).to.equal(false);
    await app.go('a');
    app.$('nav-link').click();
    await app.shows('B');
    await app.back('Home');
  });

  it('works inside a closed shadow root, and passes focus() to its anchor', async () => {
    const app = await start('<p></p>');
    const root = app.$('p').attachShadow({ mode: 'closed' });
    root.innerHTML = '<nav-link href="a">Go</nav-link>';
    root.firstChild.focus();
    root.firstChild.shadowRoot.activeElement.click();
    await app.shows('A', '/app/a');
  });

  it('passes its aria-label to its anchor', async () => {
    const link = (await start('<nav-link href="a" aria-label="Settings"></nav-link>')).$(
      'nav-link',
    );
    expect(anchorOf(link).ariaLabel).to.equal('Settings');
    link.removeAttribute('aria-label');
    await until(() => !anchorOf(link).ariaLabel);
  });

  it("leaves a file's URL alone in hash mode", async () => {
    const links = `<nav-link href="/a.pdf" rel="external"></nav-link><nav-link><a href="/a.pdf" download></a></nav-link>
      <p router-ignore><nav-link href="/a.pdf"></nav-link></p>`;
    const app = await open(router(ABC + links, 'mode="hash"'));
    const hrefs = [...app.doc.querySelectorAll('nav-link')].map((link) =>
      anchorOf(link).getAttribute('href'),
    );
    expect(hrefs).to.eql(['/a.pdf', '/a.pdf', '/a.pdf']);
  });

  it('touches only the links whose state changes', async () => {
    const app = await start(
      ['a', 'b', 'c']
        .map((path) => `<nav-link id="${path}" href="${path}"><a></a></nav-link>`)
        .join(''),
      '/app/a',
    );
    const touched = new Set();
    const observer = new app.win.MutationObserver((records) =>
      records.forEach(({ target }) => touched.add(target.closest('nav-link')?.id)),
    );
    for (const link of app.doc.querySelectorAll('nav-link'))
      observer.observe(link, { attributes: true, subtree: true });
    await app.go('b');
    expect([...touched].sort()).to.eql(['a', 'b']);
  });

  it('refuses a script URL, with or without a router', async () => {
    const links = `<nav-link href=" JaVa&#9;Script:window.ran=1"></nav-link><nav-link><a href="javascript:window.ran=1"></a></nav-link>`;
    for (const app of [() => open(links), () => start(links)]) {
      const { doc, win, router } = await app();
      for (const link of doc.querySelectorAll('nav-link')) {
        expect(anchorOf(link).hasAttribute('href')).to.equal(false);
        anchorOf(link).click();
      }
      if (router) expectLogs('unsafe-url', 'unsafe-url');
      expect(win.ran).to.equal(undefined);
    }
  });
});

describe('a property that Vue clears', () => {
  it('makes a <nav-link> no link, while an empty one leads home', async () => {
    const app = await open(router(`${ABC}<nav-link></nav-link>`));
    const link = app.$('nav-link');
    const state = async () =>
      (await link.updateComplete) && [link.active, !!link.shadowRoot.querySelector('[href]')];
    link.href = '';
    expect(await state()).to.eql([true, true]);
    link.removeAttribute('href');
    expect(await state()).to.eql([false, false]);
  });
});
