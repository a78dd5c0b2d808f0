// A page gets the data and metadata of its own route, however alike another route is.
import { expect } from '@open-wc/testing';
import { open, route, router } from '../../support/app.js';
import { untilEqual } from '../../support/wait.js';

/** `routesFor(app)` makes the table, with new objects and functions on each call, as a framework does. */
async function start(routesFor, at) {
  const app = await open(router(route('/', 'Home')), {
    at,
    setup(app) {
      app.loads = [];
      app.define('x-page', ({ owner }) => owner);
      app.router.routes = routesFor(app);
    },
  });
  app.assign = (routes = routesFor(app)) => ((app.router.routes = routes), app.router.settled);
  return app;
}

const group = (app, path, owner, ...pages) => ({
  path,
  load: () => (app.loads.push(owner), { owner }),
  children: pages.map((page) => ({ path: page, element: 'x-page' })),
});

describe('two groups with the same path', () => {
  for (const path of ['/app', '']) {
    const twins = (app) => [group(app, path, 'shop', 'a', 'b'), group(app, path, 'admin', 'c')];

    it(`each run their own loader, under "${path}"`, async () => {
      const app = await start(twins, `${path}/a`);
      const texts = [];
      for (const page of ['b', 'c', 'a'])
        texts.push(await app.go(`${path}/${page}`).then(() => app.text));
      expect({ texts, loads: app.loads }).to.eql({
        texts: ['shop', 'admin', 'shop'],
        loads: ['shop', 'admin', 'shop'],
      });
    });

    it(`do not skip the second one's redirect, under "${path}"`, async () => {
      const app = await start(
        (app) => [twins(app)[0], { ...twins(app)[1], load: ({ redirect }) => redirect('/') }],
        `${path}/a`,
      );
      await app.go(`${path}/c`);
      await app.shows('Home', '/');
    });

    it(`reload nothing when they are assigned again, in any order, under "${path}"`, async () => {
      const app = await start(twins, `${path}/a`);
      await app.assign();
      await app.assign(twins(app).reverse());
      await app.assign([group(app, path, 'new', 'z'), group(app, path, 'shop', 'a', 'b', 'd')]);
      await app.go(`${path}/d`);
      expect({ loads: app.loads, changes: app.changes.length }).to.eql({
        loads: ['shop'],
        changes: 2,
      });
    });
  }

  it('do not pass data on when one takes the place of the other', async () => {
    const app = await start((app) => [group(app, '/app', 'shop', 'a')], '/app/a');
    app.router.routes = [group(app, '/app', 'admin', 'c')];
    await app.go('/app/c');
    expect(app.text).to.equal('admin');
  });

  it('give the current page the data of the group that it moves to', async () => {
    const app = await start(
      (app) => [group(app, '/app', 'shop', 'a'), group(app, '/app', 'admin', 'c')],
      '/app/a',
    );
    await app.assign([group(app, '/app', 'admin', 'a', 'c')]);
    expect(app.text).to.equal('admin');
  });
});

describe('a change to the current route', () => {
  const withMeta = (meta) => () => [{ path: '/p', element: 'x-page', meta: meta() }];

  it('reaches route.meta, and the guard is asked', async () => {
    const app = await start(
      withMeta(() => ({ locked: false })),
      '/p',
    );
    app.router.guard = ({ meta }) => !meta.locked || '/';
    await app.assign(withMeta(() => ({ label: 'New' }))());
    expect({ ...app.router.route.meta }).to.eql({ label: 'New' });
    await app.assign(withMeta(() => ({ locked: true }))());
    await app.shows('Home', '/');
  });

  it('is noticed if the same object was changed, and then assigned again', async () => {
    const routes = [{ path: '/p', element: 'x-page', meta: { roles: ['user'] } }];
    const app = await start(() => routes, '/p');
    routes[0].meta = { roles: ['admin'] };
    await app.assign([...routes]);
    expect([...app.router.route.meta.roles]).to.eql(['admin']);
  });

  it('is noticed in a regular expression', async () => {
    const forRole = (app, role) => withMeta(() => ({ roles: new app.win.RegExp(role) }))();
    const app = await start((app) => forRole(app, 'user'), '/p');
    await app.assign(forRole(app, 'admin'));
    expect(app.router.route.meta.roles.source).to.equal('admin');
  });

  it('is not seen in metadata that is equal but new', async () => {
    const meta = () => {
      const tree = { icon: () => 'x', since: new Date(0), roles: new Set(['a']), count: 1n };
      return Object.assign(tree, { self: tree });
    };
    const app = await start(withMeta(meta), '/p');
    await app.assign();
    expect(app.changes).to.eql(['/p']);
  });

  it("is noticed in a tag's data attributes and template", async () => {
    const app = await open(router(route('/', 'Home')));
    app.$('app-route').dataset.locked = '';
    await untilEqual(() => app.router.route.meta.locked, true);
    app.$('app-route').innerHTML = '<template>Other</template>';
    await app.shows('Other');
  });
});
