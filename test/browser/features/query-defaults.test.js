import { expect } from '@open-wc/testing';
import { open, route, router } from '../../support/app.js';
import { expectLogs } from '../../support/console.js';
import { goBack, hrefOf, inEveryPlace, pathOf } from '../../support/places.js';
import { untilEqual } from '../../support/wait.js';

const list = (content = '', query = 'q, page:int=1, sort=name') => `${route('/', 'Home')}
  <app-route path="/list" query="${query}"><template>${content}</template></app-route>`;

inEveryPlace('a query default', (start) => {
  it('stands in for an absent value, and setQuery leaves it out of the URL', async () => {
    const app = await start(list('<route-param name="page"></route-param>'), 'list');
    expect([app.text, { ...app.router.route.query }]).to.eql(['1', { page: 1, sort: 'name' }]);
    await app.navigation.setQuery({ page: 2, sort: 'name' });
    expect([app.text, pathOf(app)]).to.eql(['2', 'list?page=2']);
    await app.navigation.setQuery({ Page: '1' });
    expect([app.text, pathOf(app)]).to.eql(['1', 'list']);
    await goBack(app);
    expect(app.text).to.equal('2');
  });

  it('counts for every match of a link', async () => {
    const links = ['prefix', 'all', 'exact'].flatMap((match) =>
      ['list?page=1', 'list?page=2'].map(
        (href) => `<nav-link match="${match}" href="${href}"></nav-link>`,
      ),
    );
    const app = await start(
      `${links.join('')}<nav-link match="exact" href="list"></nav-link>${list()}`,
      'list',
    );
    const marks = () =>
      [...app.doc.querySelectorAll('nav-link')].map(({ active }) => +active).join('');
    await untilEqual(marks, '1010101');
    await app.go('list?page=2');
    await untilEqual(marks, '0101010');
    await app.go('list?sort=name&page=1');
    await untilEqual(marks, '1010101');
  });
});

inEveryPlace('keep-query', (start) => {
  it('carries all keys or the listed ones into the real href, where its own win', async () => {
    const links = `<nav-link keep-query href="?PAGE=3"></nav-link>
      <nav-link keep-query="q sort" href="list?sort=price"></nav-link>`;
    const app = await start(list(links), 'list?q=a%26b&page=2&x=1&x=2');
    const hrefs = () => [...app.doc.querySelectorAll('nav-link')].map((link) => hrefOf(app, link));
    await untilEqual(hrefs, ['list?q=a%26b&PAGE=3&x=1&x=2', 'list?q=a%26b&sort=price']);
    await app.navigation.setQuery({ q: 'c', x: null });
    await untilEqual(hrefs, ['list?q=c&PAGE=3', 'list?q=c&sort=price']);
    app.$('nav-link').click();
    await untilEqual(() => pathOf(app), 'list?q=c&PAGE=3');
  });

  it('has its like in navigateTo', async () => {
    const app = await start(list(), 'list?q=a&page=2');
    await app.go('list?sort=price', { keepQuery: true });
    expect(pathOf(app)).to.equal('list?q=a&page=2&sort=price');
    await app.go('', { keepQuery: ['q'] });
    expect(pathOf(app)).to.equal('?q=a');
  });

  it('on a form lets each field decide, also a checkbox that is not checked', async () => {
    const form =
      '<form keep-query><input name="q" value="b"><input type="checkbox" name="sale"></form>';
    const app = await start(list(form), 'list?q=a&sale=on&sort=price', { attributes: 'forms' });
    app.$('form').requestSubmit();
    await untilEqual(() => pathOf(app), 'list?q=b&sort=price');
  });
});

describe('the query', () => {
  it('has its default in place of an invalid value, with a warning', async () => {
    const app = await open(router(list()), { at: '/list?page=x' });
    expectLogs('page');
    expect(app.router.route.query.page).to.equal(1);
  });

  it("has its default in place of a link's invalid value too, such as one that is kept", async () => {
    const links = `<nav-link keep-query href="?sort=price"></nav-link>
      <nav-link keep-query href="?sort=price" match="exact"></nav-link>
      <nav-link href="?page="></nav-link>`;
    const app = await open(router(list(links)), { at: '/list?page=x&sort=price' });
    expectLogs('page');
    const marks = () => [...app.doc.querySelectorAll('nav-link')].map(({ active }) => active);
    await untilEqual(marks, [true, true, true]);
    await app.go('/list?page=2&sort=price');
    await untilEqual(marks, [true, true, false]);
  });

  it('takes defaults from a route object and a class, and gives each page its own list', async () => {
    const app = await open(router(route('/', 'Home')));
    const element = app.define('x-p', undefined, { query: { size: { type: 'int', default: 0 } } });
    app.router.routes = [
      { path: '/p', element, query: { tags: { type: 'string[]', default: ['a', 'b'] } } },
    ];
    await app.go('/p');
    app.page.tags.push('c');
    await app.visit('/', '/p');
    expect([app.page.size, [...app.page.tags]]).to.eql([0, ['a', 'b']]);
  });

  it('names a default that does not fit its type', async () => {
    const app = await open(router(list('', 'page:int=one')), { at: '/list' });
    expectLogs('Give a default of type int');
    expect({ ...app.router.route.query }).to.eql({});
  });

  it('is not carried to another site', async () => {
    const app = await open(
      router(list('<nav-link keep-query href="https://example.com/a"></nav-link>')),
      { at: '/list?q=secret' },
    );
    await untilEqual(
      () => app.$('nav-link').shadowRoot.querySelector('a')?.href,
      'https://example.com/a',
    );
  });
});
