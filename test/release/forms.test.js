// POST forms on servers that know nothing of the router.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { newTab, untilEqual } from '../support/node/browser.js';
import { root, startServer } from '../support/node/project.js';
import { djangoSite, serveWrapped } from '../support/node/wrapped-site.js';

const textsOf = (tab, selector) =>
  tab.$$eval(selector, (elements) => elements.map((each) => each.textContent.trim()));

for (const hasScripts of [true, false]) {
  test(`the forms example ${hasScripts ? 'needs no full page load' : 'works without JavaScript'}`, async (t) => {
    const tab = await newTab(t, []);
    await tab.setJavaScriptEnabled(hasScripts);
    await tab.goto(await startServer(t, ['server.js'], join(root, 'examples/forms')));
    let loads = 0;
    tab.on('load', () => loads++);
    await tab.click('[href="/new"]');
    await untilEqual(() => textsOf(tab, 'h1'), ['Add a book']);
    await tab.type('#title', 'Emma <1>\n');
    await untilEqual(() => textsOf(tab, 'strong'), ['Enter a year with four digits.']);
    await tab.type('#year', '1815\n');
    await untilEqual(() => textsOf(tab, '[role=status]'), ['The book was added.']);
    // Without the router, Chromium's back-forward cache restores even a `no-store` page.
    if (hasScripts) {
      await tab.click('[href="/new"]');
      await untilEqual(() => textsOf(tab, 'h1'), ['Add a book']);
      await tab.goBack();
      await untilEqual(() => textsOf(tab, 'h1,[role=status]'), ['Books']);
    }
    await tab.type('#q', hasScripts ? 'emma' : 'emma\n');
    await untilEqual(() => textsOf(tab, 'li,[role=status]'), ['Emma <1> (1815)']);
    assert.equal(loads > 0, !hasScripts);
  });
}

for (const [place, content] of Object.entries({
  'the whole body': undefined,
  'only the content': /<div id="content"[^>]*>/,
})) {
  test(`Django's admin with ${place} in the view: a record's life, from sign-in to sign-out`, async (t) => {
    const edit = (_, text) => text.replace('<body ', '<body router-submit ');
    const origin = await serveWrapped(t, await djangoSite(t), { build: 'min', content, edit });
    const logs = [];
    const tab = await newTab(t, logs);
    const posts = [];
    tab.on('request', (request) => request.method() === 'POST' && posts.push(request.url()));
    const fullLoads = [];
    await tab.evaluateOnNewDocument(() => {
      window.loadedScripts = new Set();
      document.addEventListener('load', ({ target }) => window.loadedScripts.add(target.src), true);
    });

    /** Acts, waits for the page's title, and returns its messages. */
    async function step(name, act, title) {
      await tab.evaluate(() => {
        window.isSameDocument = window.isOldPage = true;
        addEventListener('location-changed', () => (window.isOldPage = false));
      });
      await act();
      const read = () =>
        tab.evaluate(async () => {
          await document.querySelector('app-router')?.settled;
          // While one of Django's async scripts is downloading, a form is left to the browser.
          const hasScripts = [...document.scripts].every(
            ({ src }) => !src || window.loadedScripts.has(src),
          );
          const isReady = !window.isOldPage && document.readyState === 'complete' && hasScripts;
          return isReady && document.title.split(' |')[0];
        });
      await untilEqual(read, title);
      if (!(await tab.evaluate('window.isSameDocument'))) fullLoads.push(name);
      return textsOf(tab, '.messagelist li,.errornote');
    }
    const follow = (name, selector, title) => step(name, () => tab.click(selector), title);
    const expectOne = (messages, words) => {
      assert.equal(messages.length, 1, `${messages}`);
      assert.match(messages[0], words);
    };
    const LIST = 'Select group to change';

    await tab.goto(`${origin}/admin/`);
    await tab.type('#id_username', 'admin');
    await step('sign in', () => tab.type('#id_password', 'admin\n'), 'Site administration');
    await follow('open the form', '#content [href$="/group/add/"]', 'Add group');
    await tab.type('#id_name', ' ');
    expectOne(await follow('reject', '[name=_save]', 'Add group'), /correct the error/);
    await tab.type('#id_name', 'Editors');
    expectOne(await follow('add', '[name=_save]', LIST), /Editors.*added/);
    assert.deepEqual(
      await follow('open the record', '#result_list a[href*=change]', 'Editors'),
      [],
    );
    await tab.$eval('#id_name', (field) => field.select());
    await tab.type('#id_name', 'Authors');
    expectOne(await follow('edit', '[name=_save]', LIST), /Authors.*changed/);
    assert.deepEqual(await follow('open it again', '#result_list a[href*=change]', 'Authors'), []);
    await follow('ask to delete', '.deletelink', 'Are you sure?');
    expectOne(await follow('delete', '#content [type=submit]', LIST), /Authors.*deleted/);
    assert.deepEqual(
      await follow('sign out', '#logout-form button,[href$="/logout/"]', 'Logged out'),
      [],
    );
    assert.deepEqual(fullLoads, []);

    for (let count = 0; count < 3; count++)
      await step('Back', () => tab.evaluate('history.back()'), 'Log in');
    assert.equal(new Set(posts).size + 1, posts.length, 'Only the rejected form was sent twice');
    assert.deepEqual(
      logs.filter((log) => log.includes('submit-failed')),
      [],
    );
  });
}
