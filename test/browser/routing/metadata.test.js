import { expect } from '@open-wc/testing';
import { open, route, router } from '../../support/app.js';

const NESTED = `<app-route path="/shop/{id:int}" page-title="Shop {name}" data-role="user" data-area="shop">
  <template><route-view></route-view></template>${route('items/{item}', 'Item', 'page-title="Item {item}" data-role="admin"')}</app-route>`;

describe('metadata and matches', () => {
  for (const [mode, prefix] of [
    ['history', '/app'],
    ['hash', '#'],
  ]) {
    it(`describe each route of the chain in ${mode} mode`, async () => {
      const app = await open(router(NESTED, `mode="${mode}" base="/app/"`), { at: '/app/' });
      const seen = [];
      Object.assign(app.$('app-route'), {
        meta: { level: 2 },
        guard: ({ meta }) => void seen.push(meta),
        load: ({ meta }) => seen.push(meta) && { name: 'North' },
      });
      await app.go('shop/007/items/a%20b?x=1');
      const meta = { role: 'admin', area: 'shop', level: 2 };
      expect([app.router.route.meta, ...seen]).to.eql([meta, meta, meta]);
      expect(app.router.route.matches).to.eql([
        {
          template: '/shop/{id:int}',
          href: `${prefix}/shop/007`,
          params: { id: 7 },
          title: 'Shop North',
          meta: { ...meta, role: 'user' },
        },
        {
          template: '/shop/{id:int}/items/{item}',
          href: `${prefix}/shop/007/items/a%20b`,
          params: { id: 7, item: 'a b' },
          title: 'Item a b',
          meta: { role: 'admin' },
        },
      ]);
    });
  }
});
