import { expect } from '@open-wc/testing';
import { DEV_SCRIPT, LIT, open, visibleText } from '../../support/app.js';
import { realClick } from '../../support/input.js';
import { gate, untilEqual } from '../../support/wait.js';

async function start(at) {
  const app = await open(
    `<app-router not-found-page="missing-page"><route-view slot="found" default-layout="shop-layout"></route-view>
      <focus-on-navigate></focus-on-navigate></app-router>`,
    {
      at,
      head: `<base href="/">${DEV_SCRIPT}${LIT}<script type="module" src="/test/support/shop.js"></script>`,
    },
  );
  app.service = app.win.catalogueService = gate();
  app.links = () =>
    [app.page, app.page.firstElementChild].flatMap(({ shadowRoot }) => [
      ...shadowRoot.querySelectorAll('nav-link,a'),
    ]);
  app.click = (text) => realClick(app.links().find((link) => link.textContent === text));
  app.focuses = (heading) =>
    untilEqual(() => [app.focused.localName, visibleText(app.focused)], ['h1', heading]);
  return app;
}

describe('a shop whose layout has outlets in its heading', () => {
  it('pages through the catalogue with exactly one active link', async () => {
    const app = await start('/');
    const active = () =>
      app
        .links()
        .filter((link) => link.active)
        .map(visibleText);
    for (const [number, items, url] of [
      ['2', 'Compass Drybag', '/?page=2'],
      ['3', 'Earmuffs', '/?page=3'],
      ['1', 'Axe Boots', '/'],
    ]) {
      await app.click(number);
      await app.shows(`Basket Catalogue All brands ${items} 1 2 3`, url);
      expect(active()).to.eql([number]);
    }
    await app.go('?page=2&brand=1');
    await app.shows('Basket Catalogue Fell Earmuffs 1 2');
    expect(active()).to.eql(['2']);
  });

  it("fills the header once an item's data has come", async () => {
    const app = await start('/');
    await app.click('Boots');
    await app.shows('Basket', '/item/2');
    (await app.service.call()).resolve();
    await app.shows('Basket Boots Tarn');
    await app.focuses('Boots');
    await untilEqual(
      () => app.$('focus-on-navigate').shadowRoot.querySelector('div').textContent,
      'Boots | Shop',
    );
    expect({ title: app.doc.title, content: app.$('meta').content }).to.eql({
      title: 'Boots | Shop',
      content: 'Buy Boots',
    });
    app.win.history.back();
    await app.focuses('Catalogue');
    expect(app.$('meta')).to.equal(null);
  });

  it('says that an item is not found', async () => {
    const app = await start('/');
    await app.go('item/9');
    (await app.service.call()).resolve();
    await app.shows('Basket Not found', '/item/9');
    await app.focuses('Not found');
  });

  it('guards the basket', async () => {
    const app = await start('/');
    await app.click('Basket');
    await app.focuses('Sign in');
    app.win.user = 'Kim';
    await app.click('Basket');
    await app.focuses('Basket');
    expect(app.text).to.equal('Basket Basket Of Kim');
  });
});
