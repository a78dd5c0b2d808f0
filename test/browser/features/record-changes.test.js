// What a visitor types stays with its record, and nothing of one record shows in the next.
import { expect } from '@open-wc/testing';
import { open, route, router } from '../../support/app.js';
import { type } from '../../support/input.js';
import { gate, until } from '../../support/wait.js';

const page = (path, content, attributes = '') =>
  `${route('/', 'Home')}<app-route id="page" path="${path}" ${attributes}><template>${content}</template></app-route>`;

async function typeInto(field, text) {
  field.focus();
  field.setSelectionRange(field.value.length, field.value.length);
  await type(text);
}

describe('a field with route-value', () => {
  for (const [where, path, url] of [
    ['query', '/s', '/s?q='],
    ['path', '/s/{q}', '/s/'],
  ]) {
    it(`keeps what is typed while a search in the ${where} loads, and follows Back`, async () => {
      const app = await open(router(page(path, '<input route-value="{q}">', 'query="q"')), {
        at: `${url}g`,
      });
      const load = gate();
      let isSlow = false;
      app.$('#page').load = (context) => (isSlow ? load(context) : undefined);
      await app.router.settled;
      await typeInto(app.$('input'), 'r');
      isSlow = true;
      const going = app.go(`${url}gr`, { focus: false });
      await until(() => load.calls.length);
      await type('een');
      isSlow = false;
      load.calls[0].resolve();
      await going;
      expect(app.$('input').value).to.equal('green');
      app.win.history.back();
      await until(() => app.$('input').value === 'g');
    });
  }

  it('is reset for another record with the same value, and not for another query', async () => {
    const app = await open(router(page('/p/{id}', '<input route-value="{p.kind}">')), {
      setup: (app) => (app.$('#page').load = () => ({ p: { kind: 'tea' } })),
      at: '/p/1',
    });
    await typeInto(app.$('input'), 'm');
    await app.go('/p/1?tab=2');
    expect(app.$('input').value).to.equal('team');
    await app.go('/p/2');
    expect(app.$('input').value).to.equal('tea');
  });
});

describe('the next record', () => {
  it('gets a new element if either route has recreate', async () => {
    const app = await open(router(route('/', 'Home')));
    const element = app.define('x-edit');
    app.router.routes = [
      { path: '/edit/{id}', element, recreate: true },
      { path: '/new', element },
    ];
    await app.visit('/edit/1', '/new', '/edit/1');
    expect(element.made).to.equal(3);
  });

  it('shows nothing of the last for a value that cannot become text', async () => {
    const content =
      '<route-param name="p.name"></route-param><input route-value="{p.name}"><a route-href="x?n={p.name}"></a>';
    const app = await open(
      router(page('/p/{id}', content, 'json="api/{id} as p" page-title="T{p.name}"')),
      {
        files: {
          '/api/1': { body: '{"name":"One"}' },
          '/api/2': { body: '{"name":{"toString":1}}' },
        },
      },
    );
    await app.visit('/p/1', '/p/2');
    expect([app.text, app.$('input').value, app.doc.title]).to.eql(['', '', 'T']);
  });
});
