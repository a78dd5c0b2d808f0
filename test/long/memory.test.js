import assert from 'node:assert/strict';
import { test } from 'node:test';
import { afterCollection, newTab } from '../support/node/browser.js';
import { appWith } from '../support/node/item-app.js';
import { serveApp } from '../support/node/project.js';

test('keeps no departed page, and a flat heap, over 10,000 navigations', async (t) => {
  const tab = await newTab(t);
  await tab.goto(await serveApp(t, appWith()));
  const navigate = (count) =>
    tab.evaluate(async (count) => {
      const router = document.querySelector('app-router');
      window.watched = [];
      for (let n = 0; n < count; n++) {
        await router.navigateTo(`/item/${n}`);
        if (n % 100 === 0) window.watched.push(new WeakRef(router.querySelector('x-item')));
        if (n % 20 === 0) await new Promise((resolve) => setTimeout(resolve));
      }
    }, count);

  await navigate(2000);
  const warm = await afterCollection(tab);
  for (let part = 0; part < 5; part++) await navigate(2000);
  const { usedSize, alive } = await afterCollection(tab);
  t.diagnostic(`The heap grew by ${usedSize - warm.usedSize} bytes`);
  assert.equal(alive, 0);
  // Less than one small object for each navigation.
  assert.ok(usedSize - warm.usedSize < 200_000);
});
