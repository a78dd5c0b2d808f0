import { expect } from '@open-wc/testing';
import { open, route, router } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';
import { goBack, hrefOf, inEveryPlace, pathOf } from '../../support/places.js';
import { untilEqual } from '../../support/wait.js';

const HOME = route('/', 'Home');
const links = (...hrefs) =>
  hrefs.map((href) => `<nav-link relative href="${href}">L</nav-link>`).join('');
const product = (content, attributes = '', child = '') => `${HOME}
  <app-route path="/{lang}/products/{id}" ${attributes}>
    <template>${content}<route-view></route-view></template>
    <app-route path="reviews"><template>${child}</template></app-route>
  </app-route>`;
const leadTo = (app, expected, root = app.doc) =>
  untilEqual(
    () => [...root.querySelectorAll('nav-link')].map((link) => hrefOf(app, link)),
    expected,
  );

inEveryPlace('<nav-link relative>', (start) => {
  it('resolves against its own route, whichever child shows', async () => {
    const content = product(
      links('', 'reviews', '..', '../8', '?tab=2', '../../..'),
      '',
      links('', 'new', '..'),
    );
    const app = await start(content, 'en/products/7/reviews?page=2');
    await leadTo(app, [
      ...[
        'en/products/7',
        'en/products/7/reviews',
        'en/products',
        'en/products/8',
        'en/products/7?tab=2',
        '',
      ],
      ...['en/products/7/reviews', 'en/products/7/reviews/new', 'en/products/7'],
    ]);
  });

  it('follows a parameter, by a click and by Back, and is marked active', async () => {
    const app = await start(product(links('reviews')), 'en/products/7');
    await app.go('de/products/a%2Fb');
    await leadTo(app, ['de/products/a%2Fb/reviews']);
    app.$('nav-link').click();
    await untilEqual(
      () => [pathOf(app), app.$('nav-link').active],
      ['de/products/a%2Fb/reviews', true],
    );
    await goBack(app);
    await goBack(app);
    await leadTo(app, ['en/products/7/reviews']);
    expect(app.$('nav-link').active).to.equal(false);
  });

  it('works in a shadow root, and in a page that was kept alive', async () => {
    const app = await start(
      `${HOME}<app-route path="/p/{id}" element="x-p" keep-alive></app-route>`,
      '',
    );
    app.define('x-p', () => links('edit'));
    await app.go('p/1');
    const first = app.page;
    await app.go('p/2');
    await leadTo(app, ['p/2/edit'], app.page.shadowRoot);
    await goBack(app);
    expect(app.page === first).to.equal(true);
    await leadTo(app, ['p/1/edit'], first.shadowRoot);
  });

  it('resolves against the base in a layout, and outside every page', async () => {
    const app = await start(links('help') + product('', 'layout="x-layout"'), '');
    app.define('x-layout', () => `${links('help')}<slot></slot>`);
    await app.go('en/products/7');
    await leadTo(app, ['help']);
    await leadTo(app, ['help'], app.$('x-layout').shadowRoot);
  });

  it('has its like in navigateTo', async () => {
    const app = await start(product('<p></p>'), 'en/products/7/reviews');
    await app.go('../8', { relativeTo: app.$('p') });
    expect(pathOf(app)).to.equal('en/products/8');
  });
});

inEveryPlace('route-href on a <nav-link> outside the pages', (start) => {
  it('takes route values, and falls back on href', async () => {
    const link = '<nav-link href="en/products" route-href="{lang}/products">L</nav-link>';
    const app = await start(link + product(''), '');
    await leadTo(app, ['en/products']);
    await app.go('d%20e/products/7');
    await leadTo(app, ['d%20e/products']);
    await goBack(app);
    await leadTo(app, ['en/products']);
  });
});

describe('route-href on a <nav-link>', () => {
  it('takes an optional value', async () => {
    const link = '<nav-link href="x" route-href="list/{id?}"></nav-link>';
    const app = await open(router(link + product('')));
    await leadTo(app, ['list/']);
    await app.go('/en/products/7');
    await leadTo(app, ['list/7']);
  });

  it('follows the route for a download in hash mode, which resolves against the document', async () => {
    const link = '<nav-link href="#" route-href="files/{id}.pdf" keep-query download></nav-link>';
    const app = await open(router(product(link), 'mode="hash"'), { at: '/app/#/en/products/7' });
    await app.go('en/products/8?size=a4');
    await untilEqual(
      () => app.$('nav-link').shadowRoot.querySelector('a').href,
      `${location.origin}/app/files/8.pdf?size=a4`,
    );
  });
});

describe('a relative link', () => {
  it('in a section resolves against the page that it came from', async () => {
    const section = `<section-content name="tabs">${links('reviews')}</section-content>`;
    const app = await open(
      router(`<section-outlet name="tabs"></section-outlet>${product(section)}`),
      { at: '/en/products/7' },
    );
    await leadTo(app, ['en/products/7/reviews']);
  });

  it('resolves against its route while a not-found boundary shows below that', async () => {
    const routes = product(links('reviews')).replace(
      '<app-route path="reviews"',
      '<template slot="not-found"></template>$&',
    );
    await leadTo(await open(router(routes), { at: '/en/products/7/nonsense' }), [
      'en/products/7/reviews',
    ]);
  });

  it('adds no default that the URL leaves out', async () => {
    const list = `<app-route path="/list/{page:int=1}"><template>${links('', '..')}</template></app-route>`;
    await leadTo(await open(router(HOME + list), { at: '/list' }), ['list', '']);
  });

  it('never leads to a script URL', async () => {
    const app = await open(router(product(links('javascript:alert(1)'))), { at: '/en/products/7' });
    await leadTo(app, [null]);
  });

  it('needs an element for relativeTo', async () => {
    const app = await open(router(HOME));
    expect(await app.go('a', { relativeTo: 'p' })).to.equal('error');
    expectLogs('relativeTo');
    expect(app.text).to.equal('Home');
  });
});
