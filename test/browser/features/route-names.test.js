import { expect } from '@open-wc/testing';
import { open, route, router } from '../../support/app.js';
import { inEveryPlace } from '../../support/places.js';

const ROUTES = `${route('/', 'Home', 'name="home"')}
  <app-route path="/{lang}">
    ${route('users/{id:int}', 'User', 'name="user"')}${route('users/{id:int}/mail', 'Mail', 'name="mail"')}
    ${route('orders/{id:int}', 'Order', 'name="order"')}
  </app-route>`;

inEveryPlace('hrefFor', (start) => {
  it('is href by name, with the parameters of the segments that both patterns share', async () => {
    const { navigation, router } = await start(ROUTES, 'de/users/7');
    expect(router.route.name).to.equal('user');
    expect(navigation.hrefFor('mail', {}, { q: 'a b' })).to.equal(
      navigation.href('/de/users/7/mail', {}, { q: 'a b' }),
    );
    expect(navigation.hrefFor('order', { id: 3 })).to.equal(navigation.href('/de/orders/3'));
    expect(navigation.hrefFor('user', { lang: 'en' })).to.equal(navigation.href('/en/users/7'));
    expect(() => navigation.hrefFor('order')).to.throw('id');
  });
});

describe('a route name', () => {
  it('is an error only when it is used, if it is unknown or shared', async () => {
    const app = await open(router(ROUTES + route('/a', 'A', 'name="home"')));
    expect(app.text).to.equal('Home');
    expect(() => app.navigation.hrefFor('home')).to.throw('Give each route its own');
    expect(() => app.navigation.hrefFor('users')).to.throw('is the name of no route');
  });

  it('picks, of several paths, the one that uses the values', async () => {
    const app = await open(router(route('/', 'Home')));
    const element = app.define('x-page');
    const children = [
      { path: '', element },
      { path: ['teas', 'teas/{id:int}'], name: 'teas', element },
    ];
    app.router.routes = [{ path: ['/shop', '/shop/{lang:length(2)}'], children }];
    const hrefs = () =>
      [{}, { id: 7 }, { lang: 'fr' }].map((params) => app.navigation.hrefFor('teas', params));
    await app.go('/shop');
    expect(hrefs()).to.eql(['/shop/teas', '/shop/teas/7', '/shop/fr/teas']);
    await app.go('/shop/de');
    expect(hrefs()).to.eql(['/shop/de/teas', '/shop/de/teas/7', '/shop/fr/teas']);
  });

  it('is read from a route object that is added later, and never from a class', async () => {
    const app = await open(router(ROUTES));
    const element = app.define('x-page');
    app.navigation.hrefFor('home');
    app.router.routes = [
      { path: '/x/y/z', element },
      { path: '/x/y/{n:int}', element, name: 'number' },
    ];
    await app.go(app.navigation.hrefFor('number', { n: 1 }));
    expect([app.url, app.router.route.name]).to.eql(['/x/y/1', 'number']);
    await app.go('/x/y/z');
    expect(app.router.route.name).to.equal(undefined);
    expect(() => app.navigation.hrefFor(element.name)).to.throw('is the name of no route');
  });
});
