import { expect } from '@open-wc/testing';
import { ABC, DEV_SCRIPT, open, route, router, SCRIPT, VIEW } from '../../support/app.js';
import { expectLogs, logCount } from '../../support/console.js';
import { isSubmitTaken } from '../../support/input.js';
import { until } from '../../support/wait.js';

const page = (path, content, attributes = '') =>
  `<app-route path="${path}" ${attributes}><template>${content}</template></app-route>`;

function start({ body = '', attributes, routes, setup, head = '', ...options }) {
  return open(router(route('/', 'Home') + body, attributes), {
    ...options,
    head: head + DEV_SCRIPT,
    setup(app) {
      app.define('x-page');
      if (routes) app.router.routes = routes;
      setup?.(app);
    },
  });
}

/** Each case is what to open and do, and then a part of each warning that it must give. */
function warns(cases) {
  for (const [title, [options, ...parts]] of Object.entries(cases)) {
    it(title, async () => {
      const app = await start(options);
      await options.act?.(app);
      await until(() => logCount() >= parts.length);
      // A second look at the same page must not repeat anything.
      await app.navigation.refresh();
      expectLogs(...parts);
    });
  }
}

const withClass = (statics, members = {}) => ({
  routes: [{ path: '/p', element: 'x-own' }],
  setup: (app) => Object.assign(app.define('x-own', undefined, statics).prototype, members),
});
const definition = (settings, at) => ({
  routes: [{ path: '/p', element: 'x-page', ...settings }],
  at,
});
const file = (html) => ({
  body: '<app-route path="/i/{id}" src="i.html"></app-route>',
  files: { '/i.html': html },
  at: '/i/7',
});

describe('the development build', () => {
  it('gives the code, the text, the fix and the element', async () => {
    const calls = [];
    const app = await start({
      body: route('/%c3/:id', 'User'),
      prepare: ({ win }) => (win.console.warn = (...args) => calls.push(args)),
    });
    expect(calls).to.eql([
      [
        `lit-app-router foreign-syntax: "/%%c3/:id" is another router's syntax, and here it is plain text. Write "/%%c3/{id}".`,
        app.$('[path$=id]'),
      ],
    ]);
  });

  it('is the only one that warns', async () => {
    const app = await open(router(ABC + route('/users/:id', 'User', 'gaurd')), { head: SCRIPT });
    expect({ text: app.text, logCount: logCount() }).to.eql({ text: 'Home', logCount: 0 });
  });

  describe("on another router's syntax", () => {
    const PATHS = {
      '/users/:id': '/users/{id}',
      '/u/:id(\\d+)/:tab': '/u/{id:int}/{tab}',
      '/u/{id:int}/:tab': '/u/{id:int}/{tab}',
      '/f/:name.:ext': '/f/{name}.{ext}',
      '*': '{*rest}',
      '/**': '/{*rest}',
      '(.*)': '{*rest}',
      '/docs(.*)': '/docs/{*rest}',
      '/docs/:path*': '/docs/{*path}',
      '/:pathMatch(.*)*': '/{*pathMatch}',
      '/files/*name': '/files/{*name}',
      '/blog/[slug]': '/blog/{slug}',
      '/blog/[...slug]': '/blog/{*slug}',
      '/posts/$postId': '/posts/{postId}',
      '/u/<int:id>': '/u/{id:int}',
      '#/about': '/about',
      '/users/${id}': '/users/{id}',
      '/d/{...rest}': '/d/{*rest}',
      '/u/{ id }': '/u/{id}',
    };
    warns({
      ...Object.fromEntries(
        Object.entries(PATHS).map(([path, ours]) => [
          path,
          [{ body: route(path, 'X') }, `Write "${ours}"`],
        ]),
      ),
      'a redirect': [
        { body: '<app-route path="/o/{id}" redirect="/n/:id"></app-route>' },
        'Write "/n/{id}"',
      ],
      'a redirect with a value that its route lacks': [
        { body: '<app-route path="/o/{id}" redirect="/n/{*rest}"></app-route>' },
        'does not have. Use {id}',
      ],
      'a link in a page': [
        { body: page('/i/{id}', '<a href="/i/:id/more"></a>'), at: '/i/7' },
        'Write route-href="/i/{id}/more"',
      ],
      'an HTML file': [
        { body: '<app-route path="/o/{id}" src="o/:id.html"></app-route>' },
        'Write "o/{id}.html"',
      ],
      'a route that is added later': [
        { act: (app) => app.router.insertAdjacentHTML('beforeend', route('/:id', 'X')) },
        '"/{id}"',
      ],
      'href()': [{ act: (app) => app.navigation.href('/u/:id', { id: 1 }) }, 'Write "/u/{id}"'],
      'an object for navigateTo': [
        { act: (app) => app.go({ path: '/a' }) },
        '"{"path":"/a"}" was given to navigateTo()',
      ],
      'a number for navigateTo': [{ act: (app) => app.go(-1) }, 'navigation.go(-1)'],
    });
  });

  describe('on an unknown name', () => {
    warns({
      'component, and not also of the empty page': [
        { routes: [{ path: '/p', component: 'x-page' }], at: '/p' },
        'Use "element"',
      ],
      action: [definition({ action() {} }), '"action" is no setting of the route "/p"'],
      'beforeEnter in a child': [
        definition({ children: [{ path: 'c', beforeEnter() {} }] }),
        'route "/p/c". Use "guard"',
      ],
      'a misspelt key': [definition({ gaurd() {} }), 'Write "guard"'],
      'any other key': [definition({ icon: 'star' }), 'Put your own data in "meta"'],
      'a misspelt attribute': [{ body: route('/p', 'P', 'pageTitle="P"') }, 'Write "page-title"'],
      'title on a route': [{ body: route('/p', 'P', 'title="P"') }, 'Use "page-title"'],
      'to on a link': [{ body: '<nav-link to="a">A</nav-link>' }, 'Use "href"'],
      'one in a shadow root': [
        {
          body: '<p><template shadowrootmode="open"><nav-link href="" exact></nav-link></template></p>',
        },
        'match="all"',
      ],
      'one on the router': [{ attributes: 'base-url="/"' }, 'Use "base"'],
      'one on a plain link': [{ body: '<a href="/" keepscroll>A</a>' }, 'Write "keep-scroll"'],
      'a property': [
        { setup: (app) => (app.router.beforeEach = () => false) },
        '"beforeEach" is no property',
      ],
      'an option': [{ act: (app) => app.go('', { replaceUrl: true }) }, 'Use "replace"'],
      "a page's onBeforeEnter": [
        withClass({}, { onBeforeEnter() {} }),
        '"onBeforeEnter" of <x-own>',
      ],
      "a lazy page's": [
        {
          body: '<app-route path="/p" element="x-lazy" src="p.js"></app-route>',
          files: {
            '/p.js': `customElements.define('x-lazy', class extends HTMLElement { onBeforeLeave = () => {} })`,
          },
          at: '/p',
        },
        '<navigation-lock>',
      ],
      "a loader's request": [
        definition(
          {
            async load({ params, request }) {
              return { params, request };
            },
          },
          '/p',
        ),
        '"request" is not given to "load"',
      ],
      "React Router's link": [{ body: '<Link to="/">Home</Link>' }, 'Write <nav-link>'],
      'a static': [withClass({ keepalive: true }), 'Write "static keepAlive"'],
    });
  });

  describe('on a guard that lets everyone in', () => {
    const answering = (answer) => definition({ guard: async () => answer }, '/p');
    warns({
      'an attribute': [
        { body: route('/p', 'P', 'guard="isSignedIn"') },
        'everyone gets in. Set the property',
      ],
      'an attribute of the router': [{ attributes: 'guard="isSignedIn"' }, 'ignored-guard'],
      null: [answering(null), '"null" is the answer of the guard of the route "/p"'],
      'a number': [answering(0), '"0" is the answer'],
      'an object': [answering({ path: '/login' }), '"{"path":"/login"}" is the answer'],
      'a function': [answering(function isSignedIn() {}), '"isSignedIn" is the answer'],
      "the router's": [{ setup: (app) => (app.router.guard = () => null) }, 'guard of the router'],
      'one that reads a path': [
        definition({ guard: (to) => to.path !== '/p' }, '/p'),
        'url.pathname',
      ],
      'one that redirects to a URL of the server': [
        definition({ guard: () => '/api/auth/start' }, '/p'),
        "call router.navigateTo('/api/auth/start', { forceLoad: true }) and answer false",
      ],
      'one that wants to call redirect': [
        definition({ guard: ({ redirect }) => redirect?.('/') }, '/p'),
        'Return an address',
      ],
      'one that wants next': [
        definition({ guard: (to, from, next) => next(false) }),
        'takes 3 arguments',
      ],
      'beforeRoute as one': [
        { setup: (app) => (app.router.beforeRoute = () => false) },
        'its answer is ignored',
      ],
      'a binding without its framework': [
        { body: route('/p', 'P', ':guard="isSignedIn"') },
        'everyone gets in',
      ],
      'one that was called': [definition({ guard: false }), 'is a boolean and not a function'],
      'one that is not static': [withClass({}, { guard: () => false }), 'Write "static guard"'],
      'one on a redirect': [
        { routes: [{ path: '/p', redirect: '/', guard: () => false }] },
        'redirects before its guard',
      ],
    });
  });

  describe('on a match that shows nothing', () => {
    warns({
      'content without a template': [
        { body: '<app-route path="/p"><h1>P</h1></app-route>', at: '/p' },
        '"<h1>P</h1>" stands directly',
      ],
      'text without one': [{ body: '<app-route path="/p">Hello</app-route>' }, 'Wrap the content'],
      'a boundary without one': [
        { body: '<app-route path="/p"><p slot="not-found">No</p></app-route>' },
        'in <template slot="not-found">',
      ],
      'a file that is all in one': [
        file('<template><h1>P</h1></template><style></style>'),
        'Remove this <template>',
      ],
      'a file that is missing': [
        { body: '<app-route path="/p" src="abuot.html"></app-route>', at: '/p' },
        '"abuot.html" is not on the server',
      ],
      'markup as the element': [definition({ element: '<a-page></a-page>' }), 'such as "a-page"'],
      'an import as the element': [
        definition({ element: () => import('./page.js') }),
        `"() => import(`,
      ],
      'no content': [
        { body: '<app-route path="/p"></app-route>', at: '/p' },
        'has nothing to show',
      ],
      'a group without an index': [
        { body: `<app-route path="/p">${route('c', 'C')}</app-route>`, at: '/p' },
        'child with the path ""',
      ],
      'a module with no page': [
        {
          body: '<app-route path="/p" src="p.js"></app-route>',
          files: { '/p.js': 'export const n = 1' },
          at: '/p',
        },
        'loaded p.js, which gave it no page',
      ],
      'a parent without a view': [
        definition({ children: [{ path: 'c', element: 'x-page' }] }, '/p/c'),
        'has no <route-view>',
      ],
      'a layout without a slot': [
        { body: route('/p', 'P', 'layout="x-page"'), at: '/p' },
        'has no <slot>',
      ],
      'a name without a hyphen': [
        { body: '<app-route path="/p" element="HomePage"></app-route>' },
        'such as "home-page"',
      ],
      'one for a boundary': [{ attributes: 'not-found-page="Missing"' }, 'such as "missing-page"'],
      'a file as the element': [definition({ element: 'page.js' }), 'Put the file in "src"'],
      'a component as the element': [
        definition({ element: function Home() {} }),
        '"Home" is given as "element"',
      ],
      'a promise as the import': [
        definition({ import: Promise.resolve() }),
        'is a Promise and not a function',
      ],
      'a loader that returns a list': [
        definition({ load: () => [1] }, '/p'),
        'returned a number[]',
      ],
      'a route that was pushed': [
        { act: (app) => app.router.routes.push({ path: '/p', element: 'x-page' }) && app.go('p') },
        'Assign a new array',
      ],
    });
  });

  describe('on markup that is ignored', () => {
    const item = (content, attributes) => ({
      body: page('/i/{id}', content, attributes),
      at: '/i/7?q=x',
    });
    const inHash = (body, act) => ({
      body: route('/a', 'A') + body,
      attributes: 'mode="hash"',
      act,
    });
    warns({
      'a slot in a wrapper': [
        { body: '<main><p slot="not-found">No</p></main>' },
        '"slot="not-found"" is inside <main>',
      ],
      'a misspelt slot': [{ body: '<p slot="notfound">No</p>' }, 'Write "not-found"'],
      "a template in the router's slot": [
        { body: '<template slot="error">No</template>' },
        'Use a <div>',
      ],
      'a template beside an element': [
        { body: page('/p', 'P', 'element="x-page"') },
        'never shows',
      ],
      'a flag that says false': [{ body: route('/p', 'P', 'recreate="false"') }, 'turns it on'],
      "another router's tag": [{ body: '<router-outlet></router-outlet>' }, 'Write <route-view>'],
      'a misspelt tag': [{ body: '<navlink href="a">A</navlink>' }, 'Write <nav-link>'],
      'an undeclared query key': [item('<route-param name="q"></route-param>'), 'add query="q"'],
      'a misspelt value': [
        item('<route-param name="serch"></route-param>', 'query="search"'),
        'Write "search"',
      ],
      'one in a title': [item('', 'page-title="{q}"'), 'add query="q"'],
      'one in a route- attribute': [item('<a route-href="/?q={q}"></a>'), 'add query="q"'],
      'a value in href': [item('<a href="/i/{id}/more"></a>'), 'Write route-href'],
      'a value in the src of an HTML file': [
        file('<img loading="lazy" hidden src="{id}.png">'),
        'Write route-src',
      ],
      'a value in text': [item('<h1>Item {id}</h1>'), '<route-param name="id">'],
      "one in Vue's way": [item('<h1>{{ $route.params.id }}</h1>'), '<route-param name="id">'],
      'query keys without a comma': [item('', 'query="q&page"'), 'Put commas'],
      'one through params': [item('<h1>Item {params.id}</h1>'), '<route-param name="id">'],
      'one in any other attribute': [item('<x-page user-id="{id}"></x-page>'), 'as a property'],
      "one in a file's title": [
        file('<title>Item {id}</title><h1>I</h1>'),
        'Put page-title="Item {id}"',
      ],
      'a title in a template': [item('<title>Item {id}</title>'), 'Put "page-title"'],
      'a route in a template': [{ body: page('/p', route('c', 'C')) }, 'after the </template>'],
      'a self-closed value': [
        item('<h1><route-param name="id" /> is the item</h1>'),
        'Write <route-param></route-param>',
      ],
      'a self-closed tag before the view': [
        { body: '<focus-on-navigate />' },
        'Write <focus-on-navigate></focus-on-navigate>',
      ],
      'a self-closed view': [
        { body: '<div><route-view /><h1 slot="error">No</h1></div>' },
        'Write <route-view></route-view>',
      ],
      'a query alone in hash mode': [inHash('<a href="?page=2">2</a>'), 'Use <nav-link>'],
      'an unknown route- attribute': [item('<p route-class="{id}"></p>'), 'Use one of: route-href'],
      'a route- attribute in the shell': [
        { body: '<a route-href="i/{id}"></a>' },
        'only filled in inside',
      ],
      'a plain link in hash mode': [inHash('<a href="/a">A</a>'), 'Write "#/a"'],
      'a fragment for a route in hash mode': [inHash('<a href="#a">A</a>'), 'Write "#/a"'],
      'a form in hash mode': [inHash('<form action="a"></form>'), 'Add "forms"'],
      'one without an action, once it is sent': [
        inHash('<form></form>', (app) => isSubmitTaken(app.$('form'))),
        '"<form>" loads a document',
      ],
    });
  });

  describe('on a URL that surprises', () => {
    warns({
      'a folder without a base': [{ at: '/shop/' }, '<base href="/shop/">'],
      'a deep URL in it': [
        { body: route('/o/{id}', 'O'), at: '/my/shop/o/7' },
        '<base href="/my/shop/">',
      ],
      'the same behind a catch-all': [
        { body: route('/{*rest}', 'No'), at: '/shop/index.html' },
        '<base href="/shop/">',
      ],
      'a base without its last slash': [
        { head: '<base href="/shop">', at: '/shop/' },
        'with both slashes',
      ],
      'an address outside the base': [{ attributes: 'base="/shop/"' }, 'outside the base /shop/'],
      'a file that is not index.html': [{ at: '/app.html' }, 'name it index.html'],
      'an optional parent, once for all children': [
        {
          body: `<app-route path="/{lang?}">${route('about', 'A') + route('help', 'H')}</app-route>`,
        },
        '"/{lang?}" needs {lang}',
      ],
      'relative links, once for all': [
        { body: page('/o/{id}', '<a href="edit"></a><a href="print"></a>'), at: '/o/7' },
        'leads to /edit on a click, but to /o/edit in a new tab',
      ],
      "a child's first slash, and not also of the base": [
        { body: `<app-route path="/users">${route('/new', 'N')}</app-route>`, at: '/users/new' },
        'Write "new"',
      ],
      'a child that repeats its parent': [
        {
          body: `<app-route path="/users">${route('users/new', 'N')}</app-route>`,
          at: '/users/new',
        },
        'Write "new"',
      ],
      'a path that repeats the base': [
        { attributes: 'base="/shop/"', body: route('/shop/a', 'A'), at: '/shop/a' },
        'Write "/a"',
      ],
      'a link that is relative to its route': [
        {
          body: page('/u/{id}', '<nav-link href="edit">E</nav-link>') + route('/u/{id}/edit', 'E'),
          at: '/u/7',
        },
        'as in "u/7/edit"',
      ],
      'a hash link in history mode': [
        { body: `${route('/a', 'A')}<a href="#/a"></a>` },
        'mode="hash"',
      ],
    });
  });

  describe('on the settings of links and loaders', () => {
    const load = () => {};
    warns({
      'relative on a plain link': [
        { body: '<a relative href="/">A</a>' },
        'Put it on a <nav-link>',
      ],
      'keep-query on a plain link': [
        { body: '<a keep-query href="/">A</a>' },
        'Put it on a <nav-link>',
      ],
      'keep-query on a form that the router does not handle': [
        { body: '<form keep-query action="/elsewhere"></form>' },
        '"forms" on the router',
      ],
      'a load-on key that is not declared': [
        definition({ query: 'page', loadOn: 'pgae', load }, '/p'),
        'no declared query key',
      ],
      'max-age without a loader': [definition({ maxAge: 30 }, '/p'), 'has no loader'],
    });
  });

  // Some checks wait for seconds, so each test runs the page's timers before it ends.
  describe('has nothing to say of', () => {
    const CORRECT = {
      'a mistyped URL': { body: route('/{name}', 'N'), at: '/no/such/page' },
      'one under a base that is written': { head: '<base href="/">', at: '/typo/' },
      'one with an empty part': { at: '/a//' },
      'a missing file that a value picks': {
        body: '<app-route path="/{name}" src="{name}.html"></app-route>',
        at: '/none',
      },
      'a file that a guard refuses': {
        body: '<app-route path="/p" src="p.html"></app-route>',
        setup: (app) => (app.router.guard = () => false),
        at: '/p',
      },
      'hooks that read what they get': definition(
        {
          guard: (to) => to.url.pathname !== to.meta.path,
          load: ({ redirect, params: path }) => path.old && redirect('/'),
        },
        '/p',
      ),
      'a link to a file, beside a route that takes any name': {
        head: '<base href="/">',
        body: page('/d', '<a href="terms.pdf"></a>') + route('/d/{name}', 'N'),
        at: '/d',
      },
      'fallbacks, and a title in a picture': {
        body: page(
          '/p',
          '<p><route-param name="q"> none </route-param></p><svg><title>A</title></svg>',
          'query="q"',
        ),
        at: '/p',
      },
      'a link in a page that does not parse': {
        body: page('/p', '<a href="http://"></a>'),
        at: '/p',
      },
      'our own syntax': {
        body: [
          '/t/{at:regex(^\\d+:[a-z]*$)}',
          '/v1/items:batch',
          '/v2/{id}:cancel',
          '/$5',
          '/o/{id?}/{**rest}',
        ]
          .map((path) => route(path, 'X'))
          .join(''),
      },
      "global and frameworks' attributes": {
        body: `<nav-link href="" class="a" title="T" role="tab" aria-label="A" data-x x-show="a" @click="b" :class="c" _ngcontent-c1 b-a1b2 router-ignore></nav-link>`,
      },
      'everything that a guard may return': {
        at: '/p',
        setup(app) {
          const answers = [undefined, true, new app.win.URL('/q', app.win.location)];
          app.router.guard = () => answers.shift();
        },
        routes: [
          { path: '/p', element: 'x-page', guard: () => 'q' },
          { path: '/q', element: 'x-page', guard: undefined },
        ],
      },
      "a control's own error slot": { body: '<x-field><p slot="error">Required</p></x-field>' },
      'a value that only a child has': {
        body: `<app-route path="/p"><template><route-param name="n"></route-param><route-view></route-view></template>${route('{n}', 'N')}</app-route>`,
        at: '/p',
      },
      'braces in code, and in a template for others': {
        body: page(
          '/i/{id}',
          '<code>/i/{id}</code><p>{{id}} {other}</p><a route-href="/i/{id}"></a>',
        ),
        at: '/i/7',
      },
      'relative links under a base': {
        head: '<base href="/">',
        body: page('/o/{id}', '<a href="edit"></a><a href="?x"></a>'),
        at: '/o/7',
      },
      'links and forms that mean to leave hash mode, or stay in it': {
        attributes: 'mode="hash"',
        body: `${route('/a', 'A')}<a href="#/a"></a><a href="terms.pdf"></a><a href="/a" rel="external"></a><a href="#a" id="a"></a>
          <nav-link href="a"></nav-link><form></form><form action="/cgi"></form>`,
      },
      "a page's own statics": withClass({ router: 1, styles: '', properties: {} }, { load() {} }),
    };
    for (const [title, options] of Object.entries(CORRECT)) {
      it(title, async () => {
        const app = await start({ ...options, timers: true });
        await app.timers.runAll();
        expect(app.router.status).to.not.equal('error');
        expectLogs();
      });
    }

    it('a router with no view, which only tells a script of the URL', async () => {
      const app = await open('<app-router><app-route path="/"></app-route></app-router>', {
        head: DEV_SCRIPT,
        timers: true,
      });
      await app.timers.runAll();
      expect(app.changes).to.eql(['/']);
    });

    it("a memory router's routes, from the router around it", async () => {
      const widget = `<app-router mode="memory">${page('/{n=1}', '<route-param name="n"></route-param>')}${VIEW}</app-router>`;
      const app = await start({ body: widget, timers: true });
      await app.shows('1 Home');
      await app.timers.runAll();
    });
  });
});
