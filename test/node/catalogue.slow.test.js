// Uses examples/catalogue as a visitor would.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { click, newTab, showsHeadings, untilEqual } from '../support/node/browser.js';
import { root, startServer } from '../support/node/project.js';

async function openShop(t, path = '') {
  const base = await startServer(t, ['server.mjs'], join(root, 'examples/catalogue'));
  const tab = await newTab(t);
  const requests = [];
  tab.on('request', (request) => requests.push(new URL(request.url()).pathname));
  await tab.goto(`${new URL(base).origin}/shop/${path}`);
  const url = () => tab.evaluate('location.href.slice(location.origin.length)');
  const names = () => tab.$$eval('li nav-link', (links) => links.map((link) => link.textContent));
  const lists = (query, ...teas) =>
    untilEqual(async () => [(await url()).split('?')[1] ?? '', await names()], [query, teas]);
  return { tab, url, lists, count: (wanted) => requests.filter((each) => each === wanted).length };
}

test('the search, the filter, the order and the page are in the URL, and the list loads once', async (t) => {
  const { tab, lists, count } = await openShop(t);
  await lists('', 'Assam Autumn', 'Assam Spring', 'Assam Summer', 'Oolong Autumn');
  assert.equal(await tab.title(), 'Teas | Tea shop');
  const active = () => tab.$$eval('tea-list [active]', (all) => all.map((a) => a.innerText.trim()));
  await untilEqual(active, ['Name', '1']);
  await click(tab, '3');
  await lists('page=3', 'Sencha Summer');
  await click(tab, 'Price');
  await lists('sort=price', 'Assam Spring', 'Assam Autumn', 'Oolong Summer', 'Sencha Spring');
  await tab.type('[name="q"]', 'spring');
  await lists('sort=price&q=spring&kind=', 'Assam Spring', 'Sencha Spring', 'Oolong Spring');
  await tab.select('[name="kind"]', 'Oolong');
  await lists('sort=price&q=spring&kind=Oolong', 'Oolong Spring');

  await click(tab, 'Oolong Spring');
  await showsHeadings(tab, 'Oolong Spring', 'Details');
  await tab.goBack();
  await lists('sort=price&q=spring&kind=Oolong', 'Oolong Spring');
  assert.equal(count('/shop/api/en/teas'), 1);
  await tab.reload();
  await lists('sort=price&q=spring&kind=Oolong', 'Oolong Spring');
  assert.equal(await tab.$eval('[name="q"]', ({ value }) => value), 'spring');
});

test('the tabs and the other language follow the tea', async (t) => {
  const { tab, url } = await openShop(t, 'en/teas/4');
  await click(tab, 'Deutsch');
  await showsHeadings(tab, 'Oolong Frühling', 'Details');
  await click(tab, 'Zubereitung');
  await showsHeadings(tab, 'Oolong Frühling', 'Zubereitung');
  assert.equal(await url(), '/shop/de/teas/4/brewing');
  await click(tab, 'Tea shop');
  await showsHeadings(tab, 'Tees');
  await untilEqual(() => tab.evaluate('document.documentElement.lang'), 'de');
});

test('an edit needs a sign-in, and shows in the list that was cached', async (t) => {
  const { tab, url, lists } = await openShop(t);
  await click(tab, 'Assam Spring');
  await click(tab, 'Edit');
  await showsHeadings(tab, 'Assam Spring', 'Sign in');
  await tab.type('[name="user"]', 'editor');
  await click(tab, 'Sign in', 'button');
  await showsHeadings(tab, 'Assam Spring', 'Edit');
  await tab.locator('[name="name"]').fill('Assam Winter');
  await click(tab, 'Save', 'button');
  await showsHeadings(tab, 'Assam Winter', 'Details');
  assert.equal(await url(), '/shop/en/teas/1');
  await click(tab, 'Tea shop');
  await lists('', 'Assam Autumn', 'Assam Summer', 'Assam Winter', 'Oolong Autumn');
});

for (const path of ['fr/teas', 'en/teas/99', 'nothing/here']) {
  test(`${path} is not found`, async (t) => {
    await showsHeadings((await openShop(t, path)).tab, 'Not found');
  });
}
