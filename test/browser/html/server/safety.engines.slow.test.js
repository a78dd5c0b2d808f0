// Sites on which a swap could go wrong, against the same sites without the router.
import { route } from '../../../support/app.js';
import { settings } from '../../../support/library.js';
import { arrivesAt, follow, serverPage, shows } from '../../../support/server-site.js';
import {
  both,
  compareSites,
  csp,
  external,
  inline,
  metaCsp,
  NO_STORE,
  pair,
  sheet,
  SHEETS,
} from '../../../support/site-table.js';
import { frames, until } from '../../../support/wait.js';

const OTHER_ORIGIN = `//127.0.0.1:${location.port}`;
const [A, B] = ['a', 'b'].map((letter) => letter.repeat(22));
const nonce = (value) => `nonce="${value}"`;
const scriptPolicy = (value, more = '') => csp(`script-src 'self' 'nonce-${value}'; ${more}`);
const outlet = (html) => `<section-outlet name="message">${html}</section-outlet>`;
const postForm = (more = '') =>
  `<form method="post" ${more}><input name="t"><button>Save</button></form>`;
const held = (page) => ({ ...page, isHeld: true });

/** Two pages that differ only in the record that `partsFor` is given. */
const records = (partsFor, files) => pair(partsFor('a'), partsFor('b'), files);
const withRoutes = (page, routes) => ({
  ...page,
  body: page.body.replace('<route-view', `${routes}$&`),
});

const submit = (app) => app.load(() => app.$('form button').click());
const type = (selector) => (app) => {
  app.$(selector).focus();
  app.doc.execCommand('insertText', false, 'typed');
};
const isRequested = (app, url, times = 1) =>
  until(async () => (await app.requests()).filter((each) => each === url).length >= times);
const showsText = (text) => (app) => until(() => app.$('route-view')?.textContent.includes(text));

const SECURITY = {
  swaps: {
    'text in a <style> that looks like the end of another tag': {
      files: pair(
        {},
        { content: `nonce<style>/* </noframes><img src=x onerror="${shows(1)}"> */</style>` },
      ),
    },
    'the same in a <noscript>': {
      files: pair(
        {},
        { content: `<noscript></noframes><img src=x onerror="${shows(1)}"></noscript>` },
      ),
    },
    'the same under a policy with nonces for styles': {
      files: pair(
        ...[A, B].map((value) => ({
          headers: csp(`style-src 'nonce-${value}'`),
          content: `<style ${nonce(value)}>/* </noframes><img src=x onerror="${shows(1)}"> */</style>`,
        })),
      ),
    },
    "an inline script with the last page's nonce": {
      files: pair(
        { headers: scriptPolicy(A), head: inline('', nonce(A)) },
        {
          headers: scriptPolicy(B),
          head: inline('', nonce(B)),
          content: inline(shows(1), nonce(A)),
        },
      ),
    },
    'a script whose nonce only one of two policies lists': {
      files: pair(
        ...[A, B].map((value) => ({
          headers: scriptPolicy(value),
          head:
            metaCsp(`script-src 'self' 'nonce-${value}' 'nonce-meta'`) + inline('', nonce(value)),
          content: inline(shows(1), nonce('meta')),
        })),
      ),
    },
    ...Object.fromEntries(
      Object.entries({
        'a nonce that only its <meta> policy lists': [
          metaCsp("script-src 'self' 'nonce-meta'"),
          inline('window.hasRun = true', nonce('meta')),
        ],
        'an unclosed script tag': [
          '',
          `<script src="${OTHER_ORIGIN}/x.js" x x=${inline('', nonce(B))}`,
        ],
        'a <base> that its policy forbids': [
          `<base href="${OTHER_ORIGIN}/">`,
          external('x.js', nonce(B)),
        ],
      }).map(([title, [head, body]]) => [
        `an HTML file with ${title}`,
        {
          files: {
            '/a': withRoutes(
              serverPage('', { headers: scriptPolicy(A), head: inline('', nonce(A)) }),
              '<app-route path="/files/f.html" src="files/f.html"></app-route>',
            ),
            '/files/f.html': {
              headers: scriptPolicy(B, "base-uri 'none'"),
              body: `<!doctype html><head>${head}</head><body>${body}`,
            },
            '/x.js': 'window.hasRun = true',
            '/files/x.js': '',
          },
          // Firefox's preload scanner requests a script that it then blocks.
          ignores: /^\/x\.js/,
          // A file's own document has no layout, so the comparison is made back on the first page.
          steps: ['/files/f.html', ({ win }) => ({ mustMatch: { hasRun: !!win.hasRun } }), '/a'],
        },
      ]),
    ),
    'a forged marker on a <noscript>': {
      files: pair(
        {},
        {
          content: `<noscript router-tag="1"></noscript><p title="</noscript><img src=x onerror=&quot;${shows(1)}&quot;>">`,
        },
      ),
    },
    'a style without a nonce in the place of one that has it': {
      files: pair(
        {
          headers: csp(`style-src 'nonce-${A}'`),
          before: `<style ${nonce(A)}>h1 { color: red }</style>`,
        },
        { headers: csp(`style-src 'nonce-${B}'`), before: '<style>h1 { color: red }</style>' },
      ),
    },
    'Back to a no-store page after a sign-out': {
      files: {
        '/a': serverPage(),
        '/b': [serverPage(postForm('action="/out"'), { headers: NO_STORE }), serverPage('Sign in')],
        'POST /out': serverPage('Signed out'),
      },
      steps: ['/b', submit, (app) => app.win.history.back(), showsText('Sign in')],
    },
  },
  loads: {
    "a <base> in the content, under base-uri 'none'": {
      files: pair(
        ...[A, B].map((value) => ({
          headers: scriptPolicy(value, "base-uri 'none'"),
          head: external('/app.js', nonce(value)),
          content: value === B ? `<base href="${OTHER_ORIGIN}/">` : '',
        })),
        { '/app.js': 'document.documentElement.title += document.currentScript.src' },
      ),
    },
    "a <base> in the head, under base-uri 'none'": {
      files: pair(
        { headers: csp("base-uri 'none'") },
        { headers: csp("base-uri 'none'"), head: '<base href="/x/">', content: external('s.js') },
        { '/s.js': shows('"right"'), '/x/s.js': shows('"wrong"') },
      ),
    },
    'an unclosed script tag in front of one with a nonce': {
      files: pair(
        { headers: scriptPolicy(A), head: inline('', nonce(A)) },
        {
          headers: scriptPolicy(B),
          content: `<script src="${OTHER_ORIGIN}/x.js" x x=${inline('', nonce(B))}`,
        },
        { '/x.js': shows('"stolen"') },
      ),
    },
    ...Object.fromEntries(
      ["'strict-dynamic'", "'Strict-Dynamic'"].map((keyword) => [
        `a made-up nonce under ${keyword}`,
        {
          files: pair(
            ...[A, B].map((value) => ({
              headers: csp(`script-src 'nonce-${value}' ${keyword}`),
              content: value === B ? inline(shows(1), nonce('made-up')) : '',
              scriptNonce: value,
            })),
          ),
        },
      ]),
    ),
    'a <noscript> in a closed shadow root': {
      files: pair(
        {},
        {
          content: `<p><template shadowrootmode="closed"><noscript><img src=x onerror="${shows(1)}"></noscript></template></p>`,
        },
      ),
    },
    'a response that ends inside a script': {
      files: {
        '/a': serverPage(),
        '/b': {
          ...serverPage(),
          body: `${serverPage().body.split('</route-view>')[0]}<script>${shows(1)}`,
        },
      },
    },
    'a new external script with a nonce': {
      files: pair(
        { headers: scriptPolicy(A), head: inline('', nonce(A)) },
        { headers: scriptPolicy(B), content: external('/x.js', nonce(B)) },
        { '/x.js': shows(1) },
      ),
    },
    'a <noscript> whose end tag is inside an attribute': {
      files: pair({}, { content: '<noscript><p title="</noscript><noscript>">no</noscript>' }),
    },
  },
};

const WRONG_RECORD = {
  swaps: {
    'a link and a form outside the view': {
      files: records(
        (id) => ({
          before: `<a href="/delete/${id}">Delete</a>${postForm(`action="/save/${id}"`)}`,
        }),
        { 'POST /save/b': serverPage('Saved') },
      ),
      steps: [
        type('input'),
        '/b',
        (app) => ({ mustMatch: [app.$('a').href, app.$('input').value] }),
        submit,
      ],
    },
    'typed text in a form without an action': {
      files: both({ before: postForm() }),
      steps: [type('input'), '/b'],
    },
    'typed text in a form whose hidden field differs': {
      files: records((id) => ({
        before: `<form method="post" action="/save"><input type="hidden" name="id" value="${id}"><p><textarea></textarea></p></form>`,
      })),
      steps: [type('textarea'), '/b'],
    },
    'typed text in a form whose hidden field stands outside it': {
      files: records((id) => ({
        before: `<form id="f" action="/save"><textarea></textarea></form><input form="f" type="hidden" name="id" value="${id}">`,
      })),
      steps: [type('textarea'), '/b'],
    },
    'typed text in the layout, for a form in the view': {
      files: records((id) => ({
        before: '<textarea form="f"></textarea>',
        content: `<form id="f" action="/save/${id}"></form>`,
      })),
      steps: [type('textarea'), '/b'],
    },
    'a form that a script has replaced, and a dialog that a script has moved': {
      files: records((id) => ({
        before: `<form id="like" action="/like/${id}"></form><div title="${id}"><dialog><a href="/delete/${id}"></a></dialog></div>`,
      })),
      steps: [
        (app) => {
          app.$('form').outerHTML = '<form id="like" action="/unlike/a"></form>';
          app.doc.body.append(app.$('dialog'));
        },
        '/b',
      ],
    },
    'a relative link in a shadow root, and an image in a <nav-link>': {
      files: Object.fromEntries(
        ['/x/a', '/y/b'].map((path) => [
          path,
          serverPage('', {
            before:
              '<p><template shadowrootmode="open"><a href="delete"></a></template></p><nav-link><img src="p.svg"></nav-link>',
          }),
        ]),
      ),
      steps: [
        '/y/b',
        (app) => ({ mustMatch: [app.$('p').shadowRoot.firstChild.href, app.$('img').src] }),
      ],
    },
    'text beside a comment': {
      files: records((id) => ({
        before: `<p>Hi <!--name-->${id}</p>`,
        content: '<b><!--kept--></b>',
      })),
      steps: ['/b', (app) => ({ mustMatch: ['p', 'b'].map((name) => app.$(name).innerHTML) })],
    },
    'typed text in a form around the view': {
      files: records((id) => ({
        before: `<form action="/save/${id}"><input name="t">`,
        after: '</form>',
      })),
      steps: [type('input'), '/b'],
    },
    'a breadcrumb, a current menu item and a new sidebar': {
      files: records((id) => ({
        before: `<ol><li>Home</li><li>${id}</li></ol><nav>${['a', 'b'].map((each) => `<a href="/${each}" ${each === id ? 'class="on" aria-current="page"' : ''}>${each}</a>`)}</nav>`,
        after: id === 'b' ? '<aside>More</aside>' : '',
      })),
    },
    'the same relative link in another folder': {
      files: Object.fromEntries(
        ['/x/a', '/y/b'].map((path) => [
          path,
          serverPage('', { before: '<a href="edit">Edit</a><a href="../top">Top</a>' }),
        ]),
      ),
      steps: ['/y/b'],
    },
    'a message in an outlet, and then a route that the server does not render': {
      files: Object.fromEntries(
        Object.entries({ '/a': '', '/b': 'Payment failed', '/own': '', '/c': '' }).map(
          ([path, text]) => [
            path,
            withRoutes(serverPage('', { before: outlet(text) }), route('/own', 'Own')),
          ],
        ),
      ),
      steps: ['/b', '/own', (app) => ({ mustMatch: [app.$('section-outlet').textContent] }), '/c'],
      ignores: /own/,
    },
  },
  loads: {
    'a script in a form that gives "the last button so far" a confirmation': {
      files: pair(
        {},
        {
          content: `<form method="post"><input type="submit" name="drop">${inline("[...document.querySelectorAll('input')].pop().onclick = () => false")}<input type="hidden"></form>`,
        },
      ),
      steps: ['/b', (app) => ({ mustMatch: { asks: !!app.$('[name=drop]').onclick } })],
    },
    'a view inside other tags': { files: pair({}, { before: '<main>', after: '</main>' }) },
    'other route tags': { files: pair({}, { route: 'page-title="Site"' }) },
  },
};

const URL_AND_PAGE = {
  swaps: {
    'a form that is submitted while Back is waiting': {
      files: {
        '/a': serverPage(),
        '/x/b': [serverPage('', { headers: NO_STORE }), held(serverPage())],
        '/c': serverPage(`${postForm()}<a href="edit">Edit</a>`),
        'POST /c': serverPage('Saved c'),
        'POST /x/b': serverPage('Saved b'),
      },
      steps: [
        '/x/b',
        '/c',
        async (app) => {
          // Browsers disagree about a submit during their own Back, but all keep the URL of /c.
          if (app.lib) {
            app.win.history.back();
            await isRequested(app, '/x/b', 2);
          }
          const { href } = app.$('a');
          await submit(app);
          return { mustMatch: href };
        },
      ],
    },
    'a POST that is sent while a missing page is on its way': {
      files: {
        '/a': serverPage(),
        '/b': serverPage(postForm('action="/save"')),
        '/gone': [held({ status: 404 }), { status: 404, body: 'Missing' }],
        'POST /save': held(serverPage('Saved')),
      },
      steps: [
        '/b',
        async (app) => {
          follow(app, '/gone');
          await isRequested(app, '/gone');
          app.$('button').click();
          await isRequested(app, 'POST /save');
          await app.resume();
          await app.lib?.routerOf().settled;
          await app.load(() => app.resume());
        },
      ],
    },
  },
};

const REJECTED = serverPage(`<p>Too short</p>${postForm()}<input value="typed">`);
const choices = (state) =>
  `<form method="post"><input type="checkbox" ${state}><select><option>A<option ${state}>B</select></form>`;

const FIRST_PAGE = {
  swaps: {
    'Back to a page that a POST produced': {
      files: { '/a': serverPage(postForm()), 'POST /a': REJECTED, '/b': serverPage() },
      steps: [submit, '/b', 'back', showsText('Too short')],
      ends: '/a',
    },
    'the entry of a page that a POST produced': {
      files: { '/a': serverPage(postForm()), 'POST /a': [REJECTED, serverPage('Sent again')] },
      steps: [
        submit,
        ({ win }) => ({ mustMatch: [win.history.state] }),
        // The other engines ask before they repeat a POST, and a test cannot answer for a frame.
        (app) => settings.engine === 'chromium' && app.load(() => app.win.location.reload()),
      ],
    },
    'a message in an outlet and a token, while the buffer of resource timings is full': {
      files: pair(
        ['Saved', ''].map((text, at) => ({
          headers: { Vary: 'Accept' },
          head: `<meta name="csrf-token" content="${at}">`,
          before: outlet(text),
          content: inline('performance.setResourceTimingBufferSize(0)'),
        })),
        { head: '<meta name="csrf-token" content="2">', before: outlet('') },
      ),
    },
    'a token in a hidden field that is the same in the copy and the next page': {
      files: pair(
        ['old', 'new'].map((token) => ({
          headers: NO_STORE,
          before: `<input type="hidden" value="${token}">`,
        })),
        { before: '<input type="hidden" value="new">' },
      ),
    },
    'choices in the layout that only the first response has': {
      files: pair(
        ['checked selected', ''].map((state) => ({ before: choices(state) })),
        { before: choices('') },
      ),
    },
    'Back to a first page whose script has changed the URL': {
      files: pair({ content: 'One' }, {}, { '/two': serverPage('Two') }),
      steps: [
        ({ win }) => win.history.replaceState(win.history.state, '', '/two'),
        '/b',
        'back',
        showsText('Two'),
      ],
      ends: '/two',
    },
    'typed text, and two entries with the same URL': {
      files: pair({ content: '<input>' }, {}),
      steps: [
        type('input'),
        '/b',
        '/a',
        (app) => app.win.history.go(-2),
        (app) => until(() => app.$('input')?.value),
      ],
    },
  },
  loads: {
    'a first page that is slow and cannot be cached': {
      files: {
        '/a': [serverPage('', { headers: NO_STORE }), { end: 'never' }],
        '/b': serverPage(),
      },
    },
    'a one-time message in the layout': {
      files: pair([{ headers: NO_STORE, before: '<p>Saved</p>' }, {}], {}),
    },
    'Back to a page that a POST produced, where the GET has other content': {
      files: { '/a': serverPage(postForm()), 'POST /a': serverPage('Thanks'), '/b': serverPage() },
      steps: [submit, '/b', 'back', showsText('Thanks')],
      ends: '/a',
    },
    'a no-store page that a POST produced, where the GET has other content': {
      files: {
        '/a': serverPage(postForm()),
        'POST /a': serverPage('Your key', { headers: NO_STORE }),
        '/b': serverPage(),
      },
      steps: [submit, '/b'],
    },
    'a page that only a POST can produce': {
      files: {
        '/a': serverPage(postForm('action="/save"')),
        'POST /save': REJECTED,
        '/save': { status: 405 },
        '/b': serverPage(),
      },
      steps: [submit, '/b'],
      ignores: /^\/save/,
    },
  },
};

const SCRIPTS_AND_PARSER = {
  swaps: {
    "a pasted snippet with a fixed nonce in front of the page's": {
      files: pair(
        ...[A, B].map((value) => ({
          headers: scriptPolicy(value),
          head: external('/snippet.js', nonce('fixed')) + inline('', nonce(value)),
          content: inline(shows(1), nonce(value)),
        })),
        { '/snippet.js': '' },
      ),
    },
    ...Object.fromEntries(
      Object.entries({
        'a script': (json) => [inline(json, 'type="application/json" id="c"'), 'c.text'],
        'an attribute': (json) => [`<p id="c" data-config='${json}'></p>`, 'c.dataset.config'],
      }).map(([place, write]) => [
        `a nonce that is escaped in the JSON of ${place}`,
        {
          files: pair(
            ...[`${A}/+=`, `${B}/+=`].map((value) => {
              const escaped = value.replace('/', '\\/').replace('+', '\\u002B');
              const [markup, read] = write(`{"nonce":"${escaped}"}`);
              const settings = `{ nonce: JSON.parse(${read}).nonce, text: "${shows(1)}" }`;
              const add = `document.head.appendChild(Object.assign(document.createElement('script'), ${settings})).remove()`;
              return { headers: scriptPolicy(value), content: markup + inline(add, nonce(value)) };
            }),
          ),
        },
      ]),
    ),
    'a script in a form that has router-rerun': {
      files: pair({}, { content: `<form>${inline(shows(1), 'router-rerun')}</form>` }),
    },
    'a nonce attribute without any policy': {
      files: pair(
        {},
        { content: `<button ${nonce('5f3a9c')}></button>${inline('', nonce('5f3a9c'))}` },
      ),
      steps: [
        '/b',
        (app) => ({
          mustMatch: [...app.doc.querySelectorAll('[nonce]')].map((each) =>
            each.getAttribute('nonce'),
          ),
        }),
      ],
    },
    ...Object.fromEntries(
      ['head', 'before', 'content'].map((part) => [
        `an @import in the part "${part}"`,
        {
          files: pair(
            {},
            {
              [part]: `<style>@import url(/${part}.css);</style>`,
              title: '<title>B</title>',
            },
            { [`/${part}.css`]: [held({ body: 'h1 { color: red }' }), 'h1 { color: red }'] },
          ),
          steps: [
            async (app) => {
              const { doc } = app;
              follow(app, '/b');
              const colorNow = () => app.win.getComputedStyle(app.$('h1')).color;
              const isSwapped = () => app.doc === doc && doc.title === 'B';
              // An engine may have the import in memory from the first of the two visits.
              await until(
                async () => isSwapped() || (await app.requests()).includes(`/${part}.css`),
              );
              await frames();
              const isUnstyled = isSwapped() && colorNow() !== 'rgb(255, 0, 0)';
              await app.resume();
              await arrivesAt(app, '/b');
              return { mustMatch: { isUnstyled, color: colorNow() }, isFullLoad: app.doc !== doc };
            },
          ],
          ignores: /css/,
        },
      ]),
    ),
    "text typed over a module's default": {
      files: pair(
        {},
        {
          content: `<input>${inline("document.querySelector('input').defaultValue = 'set'", 'type="module"')}`,
        },
        { '/c': serverPage() },
      ),
      steps: [
        '/b',
        (app) => app.$('input').select(),
        type('input'),
        '/c',
        'back',
        (app) => until(() => app.$('input').value === 'typed'),
      ],
      ends: '/b',
    },
    'a video with a <source>': {
      files: pair(
        {},
        { content: '<video autoplay muted><source src="/film"></video>' },
        { '/film': { status: 404 } },
      ),
      steps: [
        '/b',
        (app) => until(() => app.$('video').networkState === 3 && app.$('video').currentSrc),
      ],
    },
  },
  loads: {
    'a script of the last page that never arrives': {
      files: pair(
        {},
        { content: external('/never.js') },
        { '/never.js': { end: 'never' }, '/c': serverPage(external('/c.js')), '/c.js': shows(1) },
      ),
      steps: [
        (app) => follow(app, '/b'),
        (app) => isRequested(app, '/never.js'),
        // A browser may request the script before it has parsed the body.
        (app) => until(() => app.$('[src="/never.js"]')),
        '/c',
      ],
    },
    'a stylesheet with another title': {
      files: pair(
        { head: sheet('red', 'title="Red"') },
        { head: sheet('blue', 'title="Blue"') },
        SHEETS,
      ),
    },
    'a form that is closed before its button': {
      files: pair(
        {},
        { content: '<div><form action="/c"></div><div><button></button></form></div>' },
        { '/c': serverPage() },
      ),
      steps: ['/b', (app) => ({ mustMatch: [app.$('button').form?.action] })],
    },
    'a form that is never closed': {
      files: pair({}, { content: '<div><form action="/c"></div><input>' }),
      steps: ['/b', (app) => ({ mustMatch: [app.$('input').form?.action] })],
    },
    'a response that stays open': {
      files: {
        '/a': serverPage(),
        '/b': { ...serverPage(`Whole<!--${' '.repeat(4096)}-->`), end: 'open' },
      },
      steps: [
        async (app) => {
          const { doc } = app;
          follow(app, '/b');
          await showsText('Whole')(app);
          app.win.stop();
          return { isFullLoad: app.doc !== doc };
        },
      ],
    },
  },
};

for (const [title, table] of Object.entries({
  security: SECURITY,
  "another record's layout": WRONG_RECORD,
  'a URL that is ahead of its page': URL_AND_PAGE,
  'the first page': FIRST_PAGE,
  'scripts, nonces and the parser': SCRIPTS_AND_PARSER,
})) {
  describe(`a server-rendered site, against the same site without the router: ${title}`, () =>
    compareSites(table));
}
