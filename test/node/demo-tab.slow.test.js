// The order desk in the back-forward cache, which only a whole tab has.
import { test } from 'node:test';
import { handleDemoRequest } from '../../demo/server.mjs';
import { click, newTab, showsHeadings, untilEqual } from '../support/node/browser.js';
import { serve } from '../support/node/project.js';

/** Opens `path`, runs `change` in a second document of the desk, and goes Back to the first. */
async function changeElsewhere(t, path, change) {
  const origin = await serve(t, handleDemoRequest);
  const tab = await newTab(t);
  await tab.goto(origin);
  await tab.evaluate(`sessionStorage.user = 'Kim'; sessionStorage['note:1040'] = 'Front door'`);
  await tab.goto(origin + path);
  await tab.waitForSelector('h2');
  await tab.evaluate('window.isFirstDocument = true');
  await tab.goto(`${origin}${path}?again`);
  await change(tab);
  await tab.evaluate('setTimeout(() => history.back())');
  await untilEqual(() => tab.evaluate('window.isFirstDocument'), true);
  return tab;
}

test('Back across a full page load shows the note that was saved last', async (t) => {
  const tab = await changeElsewhere(t, '/orders/1040/note', async (tab) => {
    await tab.locator('textarea').fill('Back door');
    await click(tab, 'Save', 'button');
  });
  await untilEqual(() => tab.evaluate(`document.querySelector('textarea').value`), 'Back door');
});

test('Back across a full page load shows the user who signed in last', async (t) => {
  const tab = await changeElsewhere(t, '/settings', (tab) =>
    tab.evaluate(`sessionStorage.user = 'Sam'`),
  );
  await showsHeadings(tab, 'Settings', 'Signed in as Sam');
});
