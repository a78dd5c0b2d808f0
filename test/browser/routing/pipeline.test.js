import { expect } from '@open-wc/testing';
import { ABC, open, route, router } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';
import { frames, gate } from '../../support/wait.js';

const hookOn = (app, path, name, hook = gate()) => (app.$(`[path="${path}"]`)[name] = hook);
const lazyModule = (tag) =>
  `customElements.define('${tag}', class extends HTMLElement { connectedCallback() { this.textContent = 'Lazy'; } });`;

describe('one navigation', () => {
  it('takes its steps in order', async () => {
    const app = await open(router(ABC));
    const steps = [];
    const note = (step) => () => void steps.push(`${step} at ${app.url}`);
    const lazy = (name, path, children) => ({
      path,
      children,
      element: `x-${name}`,
      guard: note(`${name} route guard`),
      import: async () => {
        note(`${name} code`)();
        app.define(`x-${name}`, () => '<route-view></route-view>', {
          guard: note(`${name} class guard`),
          load: note(`${name} load`),
        });
      },
    });
    app.router.routes = [lazy('parent', '/p', [lazy('child', 'c')])];
    app.navigation.onLocationChanging(note('changing'));
    app.router.beforeRoute = note('beforeRoute');
    app.router.addEventListener('location-changed', note('changed'));
    await app.go('/p/c');
    const twice = (step) => [`parent ${step}`, `child ${step}`];
    const before = [
      'changing',
      'beforeRoute',
      ...['route guard', 'code', 'class guard', 'load'].flatMap(twice),
    ];
    expect(steps).to.eql([...before.map((step) => `${step} at /`), 'changed at /p/c']);
  });

  it('gives hooks typed values, a URL and a signal that does not abort on success', async () => {
    const app = await open(router(ABC + route('/o/{id:int}', 'O', 'query="n:int"')));
    const contexts = [];
    for (const name of ['guard', 'load'])
      hookOn(app, '/o/{id:int}', name, (context) => void contexts.push(context));
    await app.visit('/o/1?n=2#x', '/a');
    expect(contexts).to.have.length(2);
    for (const { params, query, url, signal } of contexts) {
      expect({ params, query, href: url.href, aborted: signal.aborted }).to.eql({
        params: { id: 1 },
        query: { n: 2 },
        href: `${location.origin}/o/1?n=2#x`,
        aborted: false,
      });
      expect(url).to.be.instanceOf(app.win.URL);
    }
  });

  it('runs loaders side by side', async () => {
    const app = await open(router(ABC));
    const load = gate();
    app.router.routes = [{ path: '/p', load, children: [{ path: 'c', load }] }];
    const outcome = app.go('/p/c');
    await load.call(2);
    for (const { resolve } of load.calls) resolve();
    expect(await outcome).to.equal('found');
  });

  for (const name of ['beforeRoute', 'guard', 'load']) {
    for (const ending of ['resolve', 'reject']) {
      it(`lets the newest win over a slow ${name} that goes on to ${ending}`, async () => {
        const app = await open(router(ABC));
        const slow = gate();
        if (name === 'beforeRoute')
          app.router.beforeRoute = (context) => context.path === '/a' && slow(context);
        else hookOn(app, '/a', name, slow);
        const older = app.go('/a');
        const call = await slow.call();
        expect({
          outcome: await app.go('/b'),
          older: await older,
          aborted: call.signal.aborted,
        }).to.eql({ outcome: 'found', older: 'superseded', aborted: true });
        call[ending]('/c');
        await frames();
        expect({ text: app.text, url: app.url, changes: app.changes, errors: app.errors }).to.eql({
          text: 'B',
          url: '/b',
          changes: ['/', '/b'],
          errors: [],
        });
      });
    }
  }

  for (const name of ['guard', 'load']) {
    it(`does not deadlock when a ${name} awaits navigateTo`, async () => {
      const app = await open(router(ABC));
      let inner;
      hookOn(app, '/a', name, async () => void (await (inner = app.go('/b'))));
      expect({ outcome: await app.go('/a'), inner: await inner, text: app.text }).to.eql({
        outcome: 'superseded',
        inner: 'found',
        text: 'B',
      });
      await app.back('Home', '/');
    });
  }

  it('lets a page navigate as it connects', async () => {
    const app = await open(
      router(`${ABC}<app-route path="/bounce" element="x-bounce"></app-route>`),
    );
    let inner;
    app.define('x-bounce', () => (inner = app.go('/b', { replace: true })));
    await app.go('/bounce');
    expect([await inner, app.text, app.changes.at(-1)]).to.eql(['found', 'B', '/b']);
    await app.back('Home', '/');
  });

  it('is not held up by a page that never finishes rendering', async () => {
    const app = await open(router(`${ABC}<app-route path="/stuck" element="x-stuck"></app-route>`));
    app.define('x-stuck').prototype.updateComplete = new Promise(() => {});
    const stuck = app.go('/stuck');
    await frames();
    expect({ outcome: await app.go('/a'), stuck: await stuck, changes: app.changes }).to.eql({
      outcome: 'found',
      stuck: 'found',
      changes: ['/', '/a'],
    });
  });
});

describe('guards and redirects', () => {
  for (const [how, guard] of Object.entries({
    'returns a string': () => () => 'b',
    'returns a URL': (app) => async () => new app.win.URL('/b', location.origin),
    'calls navigateTo': (app) => () => void app.go('b'),
  })) {
    it(`never makes a page whose guard ${how}, and keeps one entry`, async () => {
      const app = await open(
        router(`${ABC}<app-route path="/secret" element="x-secret"></app-route>`),
        {
          setup: (app) => (app.Secret = app.define('x-secret', undefined, { guard: guard(app) })),
        },
      );
      await app.load(() => app.win.location.assign('/secret'));
      expect({ text: app.text, url: app.url, made: app.Secret.made }).to.eql({
        text: 'B',
        url: '/b',
        made: 0,
      });
      await app.load(() => app.win.history.back());
      expect(app.text).to.equal('Home');
    });
  }

  it('cancels on false, without loading code or data, and shows not-found on first load', async () => {
    const app = await open(
      router(ABC + '<app-route path="/x" element="x-x" src="x.js"></app-route>'),
      {
        at: '/x',
        files: { '/x.js': '' },
        setup: (app) => hookOn(app, '/x', 'guard', () => false),
      },
    );
    expect({ text: app.text, url: app.url }).to.eql({ text: 'Not found', url: '/x' });
    await app.go('/a');
    expect({
      outcome: await app.go('/x'),
      text: app.text,
      url: app.url,
      requests: await app.requests(),
    }).to.eql({ outcome: 'cancelled', text: 'A', url: '/a', requests: [] });
  });

  it('fills in a redirect, keeps query, fragment and state, and leaves no entry', async () => {
    const app = await open(
      router(
        `${ABC + route('/new/{id}', 'New')}<app-route path="/old/{id}" redirect="/new/{id}"></app-route>`,
        'base="/app"',
      ),
      { at: '/app/' },
    );
    await app.go('old/a%2Fb?x=1#y', { state: 5 });
    expect({ text: app.text, url: app.url, state: app.router.route.state }).to.eql({
      text: 'New',
      url: '/app/new/a%2Fb?x=1#y',
      state: 5,
    });
    await app.back('Home', '/app/');
  });

  it('follows 20 redirects and stops at the next, naming the chain', async () => {
    const app = await open(router(ABC + route('/n/{n:int}', 'End')));
    hookOn(app, '/n/{n:int}', 'guard', ({ params }) => !params.n || `n/${params.n - 1}`);
    expect([await app.go('/n/20'), await app.go('/n/21'), app.url]).to.eql([
      'found',
      'error',
      '/n/21',
    ]);
    expectLogs('redirect-loop: "/n/21 -> /n/20 -> ');
  });

  it('loads another document when a guard points outside the base', async () => {
    const app = await open(router(ABC, 'base="/app/"'), {
      at: '/app/',
      files: { '/login': '<p>Sign in</p>' },
    });
    hookOn(app, '/a', 'guard', () => '/login');
    await app.load(() => app.go('a'));
    expect({ text: app.text, url: app.url }).to.eql({ text: 'Sign in', url: '/login' });
  });
});

describe('loaders and failures', () => {
  it('shows not-found when a loader or the page says so', async () => {
    const app = await open(router(ABC));
    hookOn(app, '/a', 'load', async ({ notFound }) => notFound().missing);
    expect({ outcome: await app.go('/a'), text: app.text, url: app.url }).to.eql({
      outcome: 'not-found',
      text: 'Not found',
      url: '/a',
    });
    await app.go('/b');
    expect({ outcome: await app.navigation.notFound(), text: app.text, url: app.url }).to.eql({
      outcome: 'not-found',
      text: 'Not found',
      url: '/b',
    });
    app.router.routes = [];
    await app.shows('Not found');
    expect({ outcome: await app.navigation.refresh(), text: app.text }).to.eql({
      outcome: 'found',
      text: 'B',
    });
  });

  it('writes the URL, shows the error, and retries on refresh', async () => {
    const app = await open(router(ABC));
    const cause = new app.win.Error('offline');
    hookOn(app, '/a', 'load', () => Promise.reject(cause));
    let event;
    app.doc.addEventListener('navigation-error', (each) => (event = each).preventDefault());
    expect({ outcome: await app.go('/a'), url: app.url, status: app.router.status }).to.eql({
      outcome: 'error',
      url: '/a',
      status: 'error',
    });
    expect(event.error).to.equal(app.router.error).and.be.instanceOf(app.lib.RouterError);
    expect({
      cause: event.error.cause,
      errorCode: event.error.code,
      path: event.route.path,
    }).to.eql({ cause, errorCode: 'navigation-failed', path: '/a' });
    hookOn(app, '/a', 'load', () => {});
    expect({
      outcome: await app.navigation.refresh(),
      text: app.text,
      error: app.router.error,
    }).to.eql({ outcome: 'found', text: 'A', error: undefined });
    await app.back('Home', '/');
  });

  it('does not run in circles when beforeRoute changes the routes and then throws', async () => {
    const app = await open(router(ABC));
    app.router.beforeRoute = () => {
      app.router.routes = [];
      throw new Error('always');
    };
    await app.go('/a');
    await app.router.settled;
    expectLogs('navigation-failed');
  });
});

describe('lazy code', () => {
  const LAZY = '<app-route path="/deep/{id}" element="x-lazy" src="pages/lazy.js"></app-route>';

  it('resolves src against the base from a deep URL, and loads it once', async () => {
    const app = await open(router(ABC + LAZY, 'base="/app/"'), {
      at: '/app/deep/1',
      files: { '/app/pages/lazy.js': lazyModule('x-lazy') },
    });
    await app.visit('a', 'deep/2');
    expect({ text: app.text, requests: await app.requests() }).to.eql({
      text: 'Lazy',
      requests: ['/app/pages/lazy.js'],
    });
  });

  it('retries a failed src, under a fresh query only where the engine remembers the failure', async () => {
    const app = await open(router(ABC + LAZY), {
      files: { '/pages/lazy.js': [null, lazyModule('x-lazy')] },
    });
    expect(await app.go('/deep/1')).to.equal('error');
    expectLogs('import-failed');
    expect({ outcome: await app.navigation.refresh(), text: app.text }).to.eql({
      outcome: 'found',
      text: 'Lazy',
    });
    const retried = await app.win.eval(`import('/pages/lazy.js').then(() => '', () => '?retry=1')`);
    expect(await app.requests()).to.eql(['/pages/lazy.js', `/pages/lazy.js${retried}`]);
  });

  it('calls a failed import again, and takes its default export as the page', async () => {
    const app = await open(router(ABC));
    const answers = [
      () => Promise.reject(new Error('offline')),
      async () => ({ default: app.define('x-lazy') }),
    ];
    app.router.routes = [{ path: '/lazy', import: () => answers.shift()() }];
    await app.go('/lazy');
    expectLogs('import-failed: "/lazy"');
    await app.navigation.refresh();
    await app.visit('/a', '/lazy');
    expect(app.text).to.equal('x-lazy');
  });

  it("leaves a throw in connectedCallback to the browser, and shows the error for a constructor's", async () => {
    const app = await open(router(ABC));
    app.win
      .eval(`customElements.define('x-connects', class extends HTMLElement { connectedCallback() { broken() } });
      customElements.define('x-made', class extends HTMLElement { field = broken() })`);
    app.router.routes = ['connects', 'made'].map((name) => ({ path: name, element: `x-${name}` }));
    expect([await app.go('connects'), await app.go('made')]).to.eql(['found', 'error']);
    expectLogs('uncaught', 'navigation-failed');
  });

  it('names an element that cannot be made', async () => {
    const app = await open(router(ABC + LAZY), {
      files: { '/pages/lazy.js': lazyModule('x-other') },
    });
    app.router.routes = [
      { path: '/div', element: 'div' },
      { path: '/class', element: class Loose extends app.win.HTMLElement {} },
    ];
    await app.visit('/deep/1', '/div', '/class');
    expectLogs('"x-lazy" is not defined by', '"div" cannot be', '"Loose" is not registered');
    expect(app.errors).to.eql(Array(3).fill('unknown-element'));
  });
});
