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

  it('keeps what is typed when refresh() restarts the search', async () => {
    const app = await open(router(page('/s', '<input route-value="{q}">', 'query="q"')), {
      at: '/s',
    });
    const load = (app.$('#page').load = gate());
    app.go('/s?q=green');
    await until(() => load.calls.length);
    await typeInto(app.$('input'), 'green tea');
    const count = load.calls.length;
    const refreshing = app.navigation.refresh();
    await until(() => load.calls.length > count);
    load.calls.at(-1).resolve();
    await refreshing;
    expect([app.url, app.$('input').value]).to.eql(['/s?q=green', 'green tea']);
  });

  it('keeps a radio button that is chosen while an earlier choice loads', async () => {
    const radios = [...'abc'].map(
      (value) => `<input type="radio" name="k" value="${value}" route-value="{k}">`,
    );
    const app = await open(router(page('/s', radios.join(''), 'query="k"')), { at: '/s?k=a' });
    const load = (app.$('#page').load = gate());
    app.$('[value=b]').click();
    const going = app.go('/s?k=b');
    await until(() => load.calls.length);
    app.$('[value=c]').click();
    load.calls.at(-1).resolve();
    await going;
    expect(app.$('input:checked').value).to.equal('c');
  });

  it("is reset in a parent's page if its value is the child's, and only then", async () => {
    const app = await open(
      router(`<app-route path="/p" query="q">
        <template><input route-value="{p.kind}"><input id="q" route-value="{q}"><route-view></route-view></template>
        <app-route id="page" path="{id}"><template></template></app-route></app-route>`),
      { setup: (app) => (app.$('#page').load = () => ({ p: { kind: 'tea' } })), at: '/p/1' },
    );
    await typeInto(app.$('input'), 'm');
    await typeInto(app.$('#q'), 'filter');
    await app.go('/p/2');
    expect([app.$('input').value, app.$('#q').value]).to.eql(['tea', 'filter']);
  });

  it("unticks a checkbox whose value is the record's, and resets a component's number", async () => {
    const content =
      '<input type="checkbox" route-value="{p.id}"><x-stars route-value="{p.stars}"></x-stars>';
    const app = await open(router(page('/p/{id}', content)), {
      setup: (app) => (app.$('#page').load = ({ params }) => ({ p: { ...params, stars: 3 } })),
      at: '/p/1',
    });
    app.$('input').click();
    app.$('x-stars').value = 5;
    await app.go('/p/2');
    const { checked, value } = app.$('input');
    expect({ checked, value, stars: app.$('x-stars').value }).to.eql({
      checked: false,
      value: '2',
      stars: 3,
    });
  });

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
