import { expect } from '@open-wc/testing';
import { open, route, router } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';
import { frames, gate, until } from '../../support/wait.js';

const HOME = route('/', 'Home') + route('/other', 'Other');
const SLOTS =
  '<p slot="not-found">Missing</p><p slot="not-authorized">Denied</p><p slot="error">Failed</p>';

async function start(parent, child, content = SLOTS, attributes = '') {
  const app = await open(router(HOME + content, attributes));
  const children = [
    { path: '{part}', element: app.define('x-child', ({ text }) => text), ...child },
  ];
  const element = app.define('x-parent', () => 'Parent <route-view></route-view>');
  app.router.routes = [{ path: '/p/{id}', element, children, ...parent }];
  await app.router.settled;
  return app;
}

describe('parent() in a loader', () => {
  const load = async ({ parent }) => ({ text: (await parent()).name });

  it('gives the data above, while the loaders start together', async () => {
    const outer = gate();
    let hasStarted = false;
    const app = await start(
      { load: outer },
      { load: (context) => ((hasStarted = true), load(context)) },
    );
    const going = app.go('/p/1/a');
    await until(() => hasStarted && outer.calls.length);
    outer.calls[0].resolve({ name: 'one' });
    await going;
    await app.go('/p/1/b');
    expect([app.text, outer.calls.length]).to.eql(['Parent one', 1]);
  });

  it("makes a stored result outdated when the parent's loader runs again", async () => {
    let runs = 0;
    const app = await start({ load: () => ({ name: ++runs }) }, { load, maxAge: 30 });
    await app.visit('/p/1/a', '/', '/p/1/a');
    expect(app.text).to.equal('Parent 2');
  });

  it("waits in a preload for a loader that comes with the parent's code", async () => {
    const names = [];
    const child = {
      preload: true,
      load: async ({ parent }) => void names.push((await parent()).name),
    };
    const code = async () =>
      app.define('x-lazy', () => '<route-view></route-view>', { load: () => ({ name: 'one' }) });
    const app = await start({ element: undefined, import: code }, child);
    await app.go('/p/1/a');
    expect(names).to.eql(['one']);
  });

  it('waits in a preload, and does not start the loader above', async () => {
    let [runs, starts] = [0, 0];
    const child = { preload: true, load: (context) => (starts++, load(context)) };
    const app = await start(
      { load: () => ({ name: ++runs }) },
      child,
      '<a href="/p/1/a"></a>',
      'prefetch',
    );
    app.$('a').dispatchEvent(new app.win.PointerEvent('pointerdown', { bubbles: true }));
    await until(() => starts);
    await frames();
    expect(runs).to.equal(0);
    await app.go('/p/1/a');
    expect([app.text, starts]).to.eql(['Parent 1', 1]);
  });
});

describe('of several loaders that do not succeed', () => {
  const ENDS = {
    Missing: ({ notFound }) => notFound(),
    Denied: ({ notAuthorized }) => notAuthorized(),
    Other: ({ redirect }) => redirect('/other'),
    Failed: ({ reject }) => reject(new Error('broken')),
  };
  for (const outer of Object.keys(ENDS)) {
    for (const inner of Object.keys(ENDS).filter((each) => each !== outer)) {
      it(`a slow parent's "${outer}" overrules its child's "${inner}"`, async () => {
        const [parent, child] = [gate(), gate()];
        const app = await start({ load: parent }, { load: child });
        app.go('/p/1/a');
        await until(() => child.calls.length);
        ENDS[inner](child.calls[0]);
        await frames();
        ENDS[outer](parent.calls[0]);
        await app.shows(outer);
        if (outer === 'Failed') expectLogs('broken');
      });
    }
  }
});

describe("a parent's loader", () => {
  it('with load-on does not run again for a child that declares the same key', async () => {
    let runs = 0;
    const app = await start({ query: 'q', loadOn: 'q', load: () => void runs++ }, { query: 'q' });
    await app.visit('/p/1?q=x', '/p/1/a?q=x');
    expect(runs).to.equal(1);
  });

  it('does not run again for the object of a custom constraint, if the text is the same', async () => {
    const app = await open(router(HOME));
    app.lib.defineConstraint('boxed', (text) => ({ text }));
    let runs = 0;
    const children = [{ path: '{part}', element: app.define('x-child') }];
    app.router.routes = [{ path: '/p/{id:boxed}', load: () => void runs++, children }];
    await app.visit('/p/1/a', '/p/1/b', '/p/2/b');
    expect(runs).to.equal(2);
  });
});

describe('the not-authorized boundary', () => {
  const guard = ({ notAuthorized }) => notAuthorized();

  it('keeps the parent, and comes before the slot and an error boundary', async () => {
    const app = await start({ notAuthorizedPage: 'x-denied', errorPage: 'x-error' }, { guard });
    app.define('x-denied', ({ error }) => error.code);
    await app.go('/p/1/a');
    expect([app.text, app.errors]).to.eql(['Parent not-authorized', []]);
  });

  it("is the router's, and no route's, when the router's guard refuses", async () => {
    const app = await start(
      { notAuthorizedPage: 'x-inner' },
      {},
      SLOTS,
      'not-authorized-page="x-outer"',
    );
    app.define('x-outer');
    app.router.guard = (context) => context.url.pathname === '/' || guard(context);
    await app.go('/p/1/a');
    expect(app.text).to.equal('x-outer');
  });

  it('can be a template, and a page can tell 401 from 403', async () => {
    const child =
      '<app-route path="{status}" json="api/{status}"><template>Child</template></app-route>';
    const parent = (path, attributes, boundary = '') =>
      `<app-route path="${path}" ${attributes}><template>Parent <route-view></route-view></template>${boundary}${child}</app-route>`;
    const routes =
      parent('/t', '', '<template slot="not-authorized">Sign in</template>') +
      parent('/e', 'not-authorized-page="x-status" error-page="x-status"');
    const files = Object.fromEntries(
      [401, 403, 500].map((status) => [`/api/${status}`, { status, body: 'Why' }]),
    );
    const app = await open(router(HOME + routes), { files });
    app.define('x-status', ({ error }) => error.cause.status);
    await app.go('/t/401');
    expect(app.text).to.equal('Parent Sign in');
    for (const status of [401, 403, 500]) {
      await app.go(`/e/${status}`);
      expect(app.text).to.equal(`Parent ${status}`);
      expect(await app.router.error.cause.text()).to.equal('Why');
    }
    expectLogs('500');
  });
});
