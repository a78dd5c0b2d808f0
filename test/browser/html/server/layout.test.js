// What the layout patch keeps, updates and replaces. A full page load keeps nothing, so it is no model here.
import { expect } from '@open-wc/testing';
import { DEV_SCRIPT, route, visibleText } from '../../../support/app.js';
import { type } from '../../../support/input.js';
import { follow, openSite, serverPage, shows } from '../../../support/server-site.js';
import { csp, external, inline, NO_STORE, pair } from '../../../support/site-table.js';
import { frames, until } from '../../../support/wait.js';

/** Opens a site whose pages have these layouts in front of the view, at `/a`, `/b` and so on. */
function openLayouts(...layouts) {
  const pages = layouts.map((before, at) => [`/${'abcd'[at]}`, serverPage('', { before })]);
  return openSite(Object.fromEntries(pages));
}

/** Goes to `/b`, and says for each selector whether it still finds the same element. */
async function survivors(app, ...selectors) {
  const before = selectors.map((selector) => app.$(selector));
  expect(await app.go('/b')).to.equal('found');
  return selectors.filter((selector, at) => app.$(selector) === before[at]);
}

describe('the layout of a server-rendered site', () => {
  it('leaves an equal element untouched, with its focus, its text and what scripts did', async () => {
    const search = '<header><input id="q"><a href="#top">Top</a></header>';
    const app = await openLayouts(`${search}<p>a</p>`, `${search}<p>b</p>`);
    app.$('#q').focus();
    await type('hi');
    app.$('header').title = 'by script';
    const mutations = [];
    new MutationObserver((records) => mutations.push(...records)).observe(app.$('header'), {
      subtree: true,
      childList: true,
      attributes: true,
    });
    await app.go('/b');
    expect({
      focused: app.focused.id,
      value: app.$('#q').value,
      mutations: mutations.length,
      text: app.$('p').textContent,
    }).to.eql({ focused: 'q', value: 'hi', mutations: 0, text: 'b' });
  });

  it('compares URLs after resolving them', async () => {
    const app = await openSite({
      '/x/a': serverPage('', { before: '<a href="../top"><img src="../i.svg"></a>' }),
      '/b': serverPage('', { before: '<a href="top"><img src="/i.svg"></a>' }),
      '/i.svg': '',
    });
    expect(await survivors(app, 'a', 'img')).to.eql(['a', 'img']);
    expect(app.$('a').pathname).to.equal('/top');
  });

  it('updates presentation in place, and keeps the classes and styles of scripts', async () => {
    const app = await openLayouts(
      '<details class="x y" style="top: 1px" aria-label="A" hidden>a</details>',
      '<details class="y z" style="left: 1px" aria-label="B" open>b</details>',
    );
    app.$('details').classList.add('own');
    app.$('details').style.color = 'red';
    expect(await survivors(app, 'details')).to.eql(['details']);
    const { className, style, ariaLabel, hidden, open, textContent } = app.$('details');
    expect({ className, style: style.cssText, ariaLabel, hidden, open, textContent }).to.eql({
      className: 'y own z',
      style: 'color: red; left: 1px;',
      ariaLabel: 'B',
      hidden: false,
      open: true,
      textContent: 'b',
    });
  });

  it("replaces an element that differs in any other attribute, with a script's nodes in it", async () => {
    const layout = (id) => `<nav><p data-id="${id}"><b>Same</b></p><hr></nav>`;
    const app = await openLayouts(layout(1), layout(2));
    app.$('p').append(app.doc.createElement('i'));
    app.$('nav').prepend(app.doc.createElement('u'));
    expect(await survivors(app, 'nav', 'p', 'b', 'hr', 'u')).to.eql(['nav', 'hr', 'u']);
    expect(app.$('nav').innerHTML).to.equal('<u></u><p data-id="2"><b>Same</b></p><hr>');
  });

  it("does not let an inserted alert take its neighbour's place", async () => {
    const app = await openLayouts(
      '<div class="menu">a</div> <div class="same">Same</div>',
      '<div class="alert">Saved</div> <div class="menu">b</div> <div class="same">Same</div>',
    );
    expect(await survivors(app, '.menu', '.same')).to.eql(['.menu', '.same']);
    expect(app.text).to.equal('Saved b Same Page');
  });

  it('keeps the items of a menu when the current one changes', async () => {
    const menu = (current) =>
      ['a', 'b']
        .map(
          (name) =>
            `<li class="${name === current ? 'on' : ''}"><a href="/${name}" aria-current="${name === current}">${name}</a></li>`,
        )
        .join('');
    const app = await openLayouts(menu('a'), menu('b'));
    const selectors = ['li', 'li + li', '[href="/a"]', '[href="/b"]'];
    expect(await survivors(app, ...selectors)).to.eql(selectors);
  });

  it('moves elements that change their order, with their typed text', async () => {
    const app = await openLayouts('<input id="x"><input id="y">', '<input id="y"><input id="x">');
    app.$('#x').value = 'typed';
    expect(await survivors(app, '#x', '#y')).to.eql(['#x', '#y']);
    expect(app.$('#y + #x').value).to.equal('typed');
  });

  it('does not double a text that a script has rewritten', async () => {
    const app = await openLayouts('<b>1</b>', '<b>3</b>');
    app.$('b').textContent = '2';
    await app.go('/b');
    expect(app.$('b').textContent).to.equal('3');
  });

  const follows = (name) => `<button data-post="/follow/${name}">Follow ${name}</button>`;
  for (const [title, [markup, change]] of Object.entries({
    "overwritten an element's children": [
      (name) => `<div id="box">${follows(name)}</div>`,
      (box) => (box.innerHTML = '<button>Unfollow a</button>'),
    ],
    'overwritten the children of an element without an id': [
      (name) => `<div id="box"><p> ${follows(name)} </p></div>`,
      (box) => (box.firstChild.innerHTML = '<button>Unfollow a</button>'),
    ],
    'replaced an element with one of the same id': [
      (name) => `<div id="box">${follows(name)}</div>`,
      (box) => (box.outerHTML = '<div id="box"><button>Unfollow a</button></div>'),
    ],
    'filled an empty element with text': [
      (name) => `<div id="box">${name === 'a' ? '' : 5}</div>`,
      (box) => (box.textContent = 3),
    ],
  })) {
    it(`has only the server's next version after a script has ${title}`, async () => {
      const app = await openLayouts(markup('a'), markup('b'));
      change(app.$('#box'));
      await app.go('/b');
      expect(app.$('#box').outerHTML).to.equal(markup('b'));
    });
  }

  const note = (id) =>
    `<form method="post" action="/note"><input type="hidden" name="id" value="${id}"><textarea></textarea></form>`;
  for (const [title, change] of Object.entries({
    'an editor': (form) => form.insertAdjacentHTML('beforeend', '<p contenteditable>For a</p>'),
    "an uploader's field": (form) =>
      form.insertAdjacentHTML('beforeend', '<input type="hidden" name="file" value="7">'),
    'typed text, of which a component may have a copy': (form) => (form.lastChild.value = 'For a'),
  })) {
    it(`replaces a form for another record if it holds ${title}`, async () => {
      const app = await openLayouts(note('a'), note('b'));
      change(app.$('form'));
      expect({ kept: await survivors(app, 'form'), html: app.$('form').outerHTML }).to.eql({
        kept: [],
        html: note('b'),
      });
    });
  }

  it('updates a form for another record in place if nothing was entered', async () => {
    const app = await openLayouts(note('a'), note('b'));
    expect(await survivors(app, 'form', 'input')).to.eql(['form']);
  });

  it('leaves a dismissed element away until the server sends another', async () => {
    const app = await openLayouts(
      ...['One', 'One', 'Two'].map((text) => `<p role="alert">${text}</p>`),
    );
    app.$('p').remove();
    await app.go('/b');
    expect(app.text).to.equal('Page');
    await app.go('/c');
    expect(app.text).to.equal('Two Page');
  });

  it("keeps a script's element beside a dismissed one", async () => {
    const app = await openLayouts('<div><p>One</p></div>', '<div><p>Two</p></div>');
    app.$('p').replaceWith(Object.assign(app.doc.createElement('i'), { textContent: 'Toast' }));
    await app.go('/b');
    expect(app.text).to.equal('Two Toast Page');
  });

  it('is the same after a hover has parsed the page early', async () => {
    const page = (name) =>
      serverPage('', { before: `<a href="/b">${name}</a>`, router: 'prefetch', route: 'preload' });
    const app = await openSite({ '/a': page('A'), '/b': page('B') });
    app.$('a').dispatchEvent(new PointerEvent('pointerdown', { bubbles: true }));
    await until(async () => (await app.requests()).includes('/b'));
    await frames();
    app.$('a').click();
    await app.shows('B Page');
    await app.back('A Page');
    await app.forward('B Page');
    expect((await app.requests()).filter((url) => url === '/b')).to.have.length(1);
  });

  it("updates the view's ancestors and the router's tags in place", async () => {
    const page = (id) =>
      serverPage('', {
        before: `<main id="${id}"><nav-link href="${id}">Go</nav-link>`,
        after: '</main>',
      });
    const app = await openSite({ '/a': page('x'), '/b': page('y') });
    expect(await survivors(app, 'main', 'nav-link', 'app-router')).to.have.length(3);
    expect({ id: app.$('main').id, href: app.$('nav-link').href }).to.eql({ id: 'y', href: 'y' });
  });

  it('runs the inline scripts of an inserted or replaced element, and no others', async () => {
    const counts = (name) => inline(`(window.runs ??= []).push('${name}')`);
    const layout = (id) => `<p>${counts('equal')}</p><p title="${id}">${counts('replaced')}</p>`;
    const app = await openLayouts(
      layout('a'),
      `${layout('b')}<aside>${counts('inserted')}</aside>`,
    );
    app.win.runs = [];
    await app.go('/b');
    expect(app.win.runs).to.eql(['replaced', 'inserted']);
  });

  it('is left alone by a response that has no view', async () => {
    const app = await openSite({
      '/a': serverPage('', { before: '<nav>Menu</nav>', route: 'select="article"' }),
      '/b': `<!doctype html><body class="b"><nav>Other</nav><article>B</article>${inline('window.hasRun = true')}`,
      '/c': serverPage('', { before: '<nav>Next</nav>', route: 'select="article"' }),
    });
    await app.go('/b');
    expect({ text: app.text, className: app.doc.body.className, hasRun: app.win.hasRun }).to.eql({
      text: 'Menu B',
      className: 'b',
      hasRun: true,
    });
    await app.go('/c');
    expect({ text: app.text, className: app.doc.body.className }).to.eql({
      text: 'Next Page',
      className: '',
    });
  });

  it("is the first page's on a route that the server does not render", async () => {
    const page = (name) => {
      const { body, headers } = serverPage('', { before: `<a href="edit">${name}</a>` });
      return { headers, body: body.replace('<route-view', `${route('/own', 'Own')}$&`) };
    };
    const app = await openSite({ '/x/a': page('A'), '/b': page('B'), '/y/c': page('C') });
    const seen = [];
    for (const url of ['/b', '/own', '/y/c']) {
      await app.go(url);
      seen.push(`${app.text} ${app.$('a').pathname}`);
    }
    expect(seen).to.eql(['B Page /edit', 'A Own /x/edit', 'C Page /y/edit']);
  });

  it('comes back with a page that was kept alive', async () => {
    const page = (name) => serverPage('', { before: `<p>${name}</p>`, route: 'keep-alive' });
    const app = await openSite({ '/a': page('A'), '/b': page('B'), '/c': page('C') });
    await app.go('/b');
    const heading = app.$('h1');
    await app.go('/c');
    await app.back('B Page');
    expect(app.$('h1') === heading).to.equal(true);
    await app.back('A Page');
  });
});

describe('a router-permanent element', () => {
  const player = (id) => `<div id="player" router-permanent data-id="${id}">${id}</div>`;

  it('is never touched, and its ancestors are updated in place', async () => {
    const app = await openLayouts(
      ...['a', 'b'].map((id) => `<footer title="${id}">${player(id)}</footer>`),
    );
    expect(await survivors(app, 'footer', '#player')).to.have.length(2);
    expect(app.$('footer').outerHTML).to.equal(
      '<footer title="b"><div id="player" router-permanent="" data-id="a">a</div></footer>',
    );
  });

  it('moves to where the next page has it, and goes if that page lacks it', async () => {
    const app = await openLayouts(
      `<header>${player('a')}</header>`,
      `<aside><p>x</p>${player('b')}<hr></aside>`,
      '',
    );
    expect(await survivors(app, '#player')).to.have.length(1);
    expect({
      header: app.$('header'),
      text: visibleText(app.$('aside')),
      next: app.$('#player + *').localName,
    }).to.eql({ header: null, text: 'x a', next: 'hr' });
    await app.go('/c');
    expect(app.text).to.equal('Page');
  });

  it('keeps its value in a form whose other fields are reset', async () => {
    const form = '<form><input id="kept" router-permanent><input id="other"></form>';
    const app = await openLayouts(form, form);
    for (const field of app.$('form')) field.value = 'typed';
    await app.go('/b');
    expect([...app.$('form')].map(({ value }) => value)).to.eql(['typed', '']);
  });
});

describe('a first page whose inline script changes the layout', () => {
  it('costs one full page load, and not a second one in a row', async () => {
    const page = serverPage('', {
      headers: NO_STORE,
      after: inline('document.body.append("Ready")'),
    });
    const app = await openSite({ '/a': page, '/b': page, '/c': page });
    await app.load(() => follow(app, '/b'));
    expect({ outcome: await app.go('/c'), text: app.text }).to.eql({
      outcome: 'found',
      text: 'Page Ready',
    });
    await app.load(() => app.win.location.assign('/a'));
    expect(await app.go('/b')).to.equal('external');
  });

  it('costs none if the script is deferred', async () => {
    const page = serverPage('', { headers: NO_STORE, head: external('/s.js', 'defer') });
    const app = await openSite({
      '/a': page,
      '/b': page,
      '/s.js': 'document.body.append("Ready")',
    });
    expect(await app.go('/b')).to.equal('found');
  });
});

describe('a site with a nonce for each response, and shared scripts', () => {
  it('swaps, and causes no violation report', async () => {
    const page = (letter) => {
      const value = letter.repeat(22);
      const nonce = `nonce="${value}"`;
      return serverPage(
        `<style ${nonce}>h1 { color: red }</style>${inline(`const ${letter} = 1; ${shows(letter)}`, nonce)}`,
        {
          headers: csp(
            `script-src 'self' 'nonce-${value}'; style-src 'nonce-${value}' 'sha256-x'; img-src 'none'`,
            NO_STORE,
          ),
          head:
            external(`//127.0.0.1:${location.port}/shared.js`, nonce) +
            `<style ${nonce}>p {}</style>`,
          before: `<p title="${letter}"><style ${nonce}>b {}</style>${inline('', nonce)}</p><noscript></noscript>`,
        },
      );
    };
    const app = await openSite({
      '/a': [page('a'), page('z')],
      '/b': page('b'),
      '/c': page('c'),
      '/shared.js': '',
    });
    const violations = [];
    app.doc.addEventListener('securitypolicyviolation', (event) =>
      violations.push(event.effectiveDirective),
    );
    const outcomes = [await app.go('/b'), await app.go('/c')];
    // A violation of the test's own is reported after any of the router's.
    app.doc.createElement('img').src = 'data:,';
    await until(() => violations.length);
    expect({
      outcomes,
      violations,
      text: app.text,
      color: app.win.getComputedStyle(app.$('h1')).color,
    }).to.eql({
      outcomes: ['found', 'found'],
      violations: ['img-src'],
      text: 'Page 1;',
      color: 'rgb(255, 0, 0)',
    });
  });
});

describe('the focus, when the content is replaced', () => {
  for (const [by, field] of Object.entries({
    id: '<input id="q" value="apples">',
    name: '<input name="q" value="apples">',
  })) {
    for (const [title, act] of Object.entries({
      'keep-focus': (app) => app.go('/a?q=1', { focus: false }),
      'refresh()': (app) => app.navigation.refresh(),
    })) {
      it(`moves with the caret to the control with the same ${by}, under ${title}`, async () => {
        const app = await openSite({ '/a': serverPage(`<input name="other">${field}`) });
        const old = app.$('[value]');
        old.focus();
        old.setSelectionRange(2, 4);
        await act(app);
        const { selectionStart, selectionEnd } = app.focused;
        expect({
          isNew: app.focused !== old,
          isTwin: app.focused === app.$('[value]'),
          selectionStart,
          selectionEnd,
        }).to.eql({ isNew: true, isTwin: true, selectionStart: 2, selectionEnd: 4 });
      });
    }
  }

  it('moves to the radio button with the same value', async () => {
    const app = await openSite({
      '/a': serverPage(
        '<input type="radio" name="r" value="1"><input type="radio" name="r" value="2">',
      ),
    });
    app.$('[value="2"]').focus();
    await app.navigation.refresh();
    expect(app.focused.value).to.equal('2');
  });

  it('does not move for an ordinary navigation', async () => {
    const app = await openSite({
      '/a': serverPage('<input id="q">'),
      '/b': serverPage('<input id="q">'),
    });
    app.$('#q').focus();
    await app.go('/b');
    expect(app.focused.localName).to.equal('body');
  });
});

describe('the development build', () => {
  const policy = (letter) => csp(`script-src 'self' 'nonce-${letter}'`);
  const nested = (text) => `${'<div>'.repeat(9)}${text}${'</div>'.repeat(9)}`;
  for (const [reason, files, url = '/b'] of [
    ['inside other tags', pair({}, { before: '<main>' })],
    ['<app-route> tags', pair({}, { route: 'preload' })],
    ['<base>', pair({}, { content: '<base href="/">' })],
    ['document.write()', pair({}, { content: inline('document.write("")') })],
    ['one-time message', pair([{ headers: NO_STORE, before: 'Saved' }, {}], {})],
    ...[
      ['"It is saved." where the second response has nothing', nested('It is saved.'), ''],
      ['nothing where the second response has "Sign in"', '', nested('Sign in')],
      ['"3" where the second response has "4"', '<p>Seen 3 times</p>', '<p>Seen 4 times</p>'],
      ['"<hr>" where the second response has nothing', '<hr>', ''],
    ].map(([text, seen, copied]) => [
      `the page has ${text}`,
      pair([{ headers: NO_STORE, before: seen }, { before: copied }], {}),
    ]),
    [
      'second request for the first page failed',
      { '/a': [serverPage('', { headers: NO_STORE }), null], '/b': serverPage() },
    ],
    ['no <route-view>', { '/a': serverPage(), '/b': 'Text' }],
    ['404', { '/a': serverPage(), '/b': { status: 404, body: 'Missing' } }],
    ['answered with 500', { '/a': serverPage(), '/b': { status: 500, body: 'Broken' } }],
    ['that of a file', { '/a': serverPage(), '/b.txt': 'Text' }, '/b.txt'],
    ['Content Security Policy', pair({}, { headers: csp("img-src 'none'") })],
    ['const, let or class again', pair(...[1, 2].map(() => ({ content: inline('const a = 1') })))],
    ['outside its own tags', pair({}, { content: '<div><form></div><input></form>' })],
    [
      'external script with a nonce has to run',
      pair(
        { headers: policy('a'), head: inline('', 'nonce="a"') },
        { headers: policy('b'), head: external('/s.js', 'nonce="b"') },
        { '/s.js': '' },
      ),
    ],
  ]) {
    it(`logs one line for a full page load, which says "${reason}"`, async () => {
      const app = await openSite(files, DEV_SCRIPT);
      const lines = [];
      app.win.console.info = (line) => lines.push(line);
      await app.load(() => follow(app, url));
      expect(lines).to.have.length(1);
      expect(lines[0]).to.include(`full page load of ${location.origin}${url}`).and.include(reason);
    });
  }

  it('logs nothing for a swap', async () => {
    const app = await openSite(pair({}, {}), DEV_SCRIPT);
    const lines = [];
    app.win.console.info = (line) => lines.push(line);
    expect({ outcome: await app.go('/b'), lines }).to.eql({ outcome: 'found', lines: [] });
  });
});

describe('a malformed page', () => {
  for (const [title, before] of Object.entries({
    'thousands of unclosed tags': '<div><b>'.repeat(3000),
    'a frameset': '</body><frameset>',
    'an unclosed comment': '<!--',
    'an unclosed <noscript>': '<noscript>',
    'an unclosed attribute': '<p title="',
    'a table around the router': '<table><tr><td>',
  })) {
    it(`with ${title} ends in the page that the browser makes of it, and throws nothing`, async () => {
      const app = await openSite(pair({}, { before, title: '<title>B</title>' }));
      follow(app, '/b');
      await until(() => app.doc.title === 'B' && app.doc.readyState === 'complete');
      expect({ url: app.url, errors: app.errors }).to.eql({ url: '/b', errors: [] });
    });
  }
});
