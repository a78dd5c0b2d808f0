import { expect } from '@open-wc/testing';
import { ABC, open, route, router } from '../../support/app.js';

describe("the router's guard", () => {
  it('reads a bare data attribute as true', async () => {
    const app = await open(router(route('/', 'Home') + route('/a', 'A', 'data-needs-user')), {
      setup: (app) => (app.router.guard = ({ meta }) => !meta.needsUser),
    });
    expect({ outcome: await app.go('a'), text: app.text }).to.eql({
      outcome: 'cancelled',
      text: 'Home',
    });
  });

  it('comes first, for matched URLs only, with the same results', async () => {
    const app = await open(router(ABC));
    const asked = [];
    app.$('[path="/a"]').guard = () => void asked.push('route');
    app.router.guard = ({ url }) =>
      asked.push(url.pathname) && { '/b': false, '/c': 'a' }[url.pathname];
    expect([await app.go('b'), await app.go('c'), await app.go('x')]).to.eql([
      'cancelled',
      'found',
      'not-found',
    ]);
    expect(asked).to.eql(['/b', '/c', '/a', 'route']);
  });

  it('is asked about the page that shows when it is set late', async () => {
    const app = await open(router(ABC), { at: '/a' });
    app.router.guard = ({ url }) => url.pathname === '/' || '';
    await app.shows('Home', '/');
  });

  it('is asked again when lazy code brings metadata, before any loader', async () => {
    const app = await open(router(ABC));
    let loads = 0;
    const Page = app.define('x-secret', undefined, {
      meta: { isSecret: true },
      load: () => void loads++,
    });
    app.router.routes = [{ path: '/lazy', import: async () => Page }];
    app.router.guard = ({ meta }) => !meta.isSecret;
    expect([await app.go('lazy'), await app.go('lazy'), loads]).to.eql([
      'cancelled',
      'cancelled',
      0,
    ]);
  });
});
