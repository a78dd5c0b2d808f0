import { expect } from '@open-wc/testing';
import { ABC, open, router } from '../../support/app.js';

async function show(html, target, data, path = '/v/{a?}/{*rest}') {
  const app = await open(
    router(
      `${ABC}<app-route path="${path}" query="q" page-title="{item.price}"><template>${html}</template></app-route>`,
    ),
  );
  app.$('[query]').load = () => data;
  await app.go(target);
  return app;
}

describe('values in markup', () => {
  it('shows a route value, else a query value, else a loaded one, and reaches into objects', async () => {
    const names = ['a', 'q', 'only', 'item.price', 'item.missing.x', 'item.toString'];
    const data = { a: 'no', q: 'no', only: 'loaded', item: { price: 3 } };
    const app = await show(
      names.map((name) => `<route-param name="${name}">-</route-param> `).join(''),
      '/v/route?q=query',
      data,
    );
    expect({ text: app.text, title: app.doc.title, data: app.router.route.data }).to.eql({
      text: 'route query loaded 3 - -',
      title: '3',
      data,
    });
  });

  it('sets attributes before an element connects, and again when a value changes', async () => {
    const app = await show(
      '<x-seen route-title="No. {a}" route-aria-label="{q}"></x-seen><input route-value="{q}">',
      '/a',
    );
    app.define('x-seen', (element) => element.title);
    await app.go('/v/1?q=x');
    expect(app.text).to.equal('No. 1');
    const input = app.$('input');
    input.value = 'typed';
    await app.go('/v/2?q=y');
    expect({
      title: app.$('x-seen').title,
      ariaLabel: app.$('x-seen').ariaLabel,
      value: input.value,
    }).to.eql({ title: 'No. 2', ariaLabel: 'y', value: 'y' });
  });

  for (const [pattern, target, expected, data] of [
    ['items/{a}/reviews?q={q}#{q}', '/v/a%2Fb?q=%26%23', 'items/a%2Fb/reviews?q=%26%23#%26%23'],
    ['files/{*rest}', '/v/x/a b/c', 'files/a%20b/c'],
    ['files/{*rest}', '/v/x/a%2Fb/c', 'files/a%2Fb/c'],
    ['#/edit/{*rest}?q={q}', '/v/x/a/b?q=/', '#/edit/a/b?q=%2F'],
    ['#/items/{q}/x', '/v?q=..', null],
    ['{q}', '/v?q=javascript:alert(1)', 'javascript%3Aalert(1)'],
    ['{q}', '/v?q=//evil.test', '%2F%2Fevil.test'],
    ['{q}:alert(1)', '/v?q=javascript', null],
    ['https://example.test{q}/', '/v?q=.evil.test', null],
    ['/{a}/{q}', '/v?q=evil.test', null],
    ['items/{q}/x', '/v?q=..', null],
    ['mailto:{q}', '/v?q=a@b', 'mailto:a%40b'],
    ['{item.url}', '/v', 'https://example.test/a?b', { item: { url: 'https://example.test/a?b' } }],
    ['{url}', '/v', null, { url: ' java\nscript:alert(1)' }],
    ['go/{url}', '/v', 'go/a%2Fb', { url: 'a/b' }],
  ]) {
    it(`makes route-href="${pattern}" at ${target} ${expected}`, async () => {
      const app = await show(`<a route-href="${pattern}"></a>`, target, data);
      expect(app.$('a').getAttribute('href')).to.equal(expected);
    });
  }

  it("resolves an HTML file's route-src against the file", async () => {
    const app = await open(router('<app-route path="/{id}" src="pages/p.html"></app-route>'), {
      at: '/7',
      files: { '/pages/p.html': '<img route-src="img/{id}.svg" route-alt="Item {id}">' },
    });
    expect({ src: app.$('img').src, alt: app.$('img').alt }).to.eql({
      src: `${location.origin}/pages/img/7.svg`,
      alt: 'Item 7',
    });
  });
});
