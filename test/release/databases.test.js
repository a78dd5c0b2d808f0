// Does the same work in real software with and without the router. The databases must end up equal.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { newTab, untilEqual } from '../support/node/browser.js';
import { adminerSite, djangoSite, serveWrapped } from '../support/node/wrapped-site.js';

/** A visitor who counts full page loads and confirmations. */
async function visitor(t, site, options) {
  const edit = (_, text) => text.replace('<body ', '<body router-submit ');
  const origin = await serveWrapped(t, site, { edit, ...options });
  const tab = await newTab(t, []);
  const counts = { steps: 0, fullLoads: 0, confirmations: 0 };
  let agrees = true;
  tab.on(
    'dialog',
    (dialog) => (counts.confirmations++, agrees ? dialog.accept() : dialog.dismiss()),
  );

  return {
    counts,
    open: (path) => tab.goto(origin + path),

    async type(selector, text) {
      await tab.$eval(selector, (field) => field.select());
      await tab.type(selector, text);
    },

    choose: (selector, value) => tab.select(selector, value),
    tick: (selector) => tab.click(selector),

    /** Clicks, and waits for the next page. */
    async follow(selector) {
      await tab.evaluate(() => {
        window.isSameDocument = window.isOldPage = true;
        addEventListener('location-changed', () => (window.isOldPage = false));
      });
      await tab.click(selector);
      const isThere = () => tab.evaluate(`!window.isOldPage && document.readyState === 'complete'`);
      await untilEqual(isThere, true);
      await tab.waitForNetworkIdle({ idleTime: 50 });
      counts.steps++;
      if (!(await tab.evaluate('window.isSameDocument'))) counts.fullLoads++;
    },

    async cancel(selector) {
      const { confirmations } = counts;
      agrees = false;
      await tab.click(selector);
      await untilEqual(async () => counts.confirmations, confirmations + 1);
      agrees = true;
    },
  };
}

async function useAdminer(t, options) {
  const site = await adminerSite(
    t,
    `create table tea (id integer primary key, name text, note text); create table kept (a); create table old (a);
    insert into tea values (1, 'Assam', null), (2, 'Sencha', null), (3, 'Oolong', null);`,
  );
  const user = await visitor(t, site, options);
  const row = (id) => `a[href*="edit=tea"][href$="=${id}"]`;
  await user.open('/adminer/?sqlite=');
  await user.type('[name="auth[db]"]', site.database);
  await user.follow('[type=submit][value=Login]');
  await user.follow('a[href$="select=tea"]');
  await user.follow('a[href$="edit=tea"]');
  await user.type('[name="fields[name]"]', 'Rooibos');
  await user.type('[name="fields[note]"]', 'Red');
  await user.follow('[type=submit][value=Save]');
  await user.follow(row(1));
  await user.type('[name="fields[note]"]', 'Malty');
  await user.follow('[type=submit][value=Save]');
  await user.follow(row(2));
  await user.cancel('[name=delete]');
  await user.follow('a[href$="select=tea"]');
  await user.follow(row(3));
  await user.cancel('[name=delete]');
  await user.follow('[name=delete]');
  for (const table of ['kept', 'old']) {
    await user.follow(`a[href$="table=${table}"]`);
    await user.follow(`a[href$="create=${table}"]`);
    await user.cancel('[name=drop]');
  }
  await user.follow('[name=drop]');
  return {
    counts: user.counts,
    data: execFileSync('sqlite3', [site.database, '.dump'], { encoding: 'utf8' }),
  };
}

async function useDjango(t, options) {
  const site = await djangoSite(t);
  const user = await visitor(t, site, options);
  const group = (id) => `#result_list a[href*="/${id}/change"]`;
  await user.open('/admin/');
  await user.type('#id_username', 'admin');
  await user.type('#id_password', 'admin');
  await user.follow('[type=submit]');
  await user.follow('#content [href$="/group/add/"]');
  for (const name of [' ', 'Editors', 'Guests', 'Spare']) {
    await user.type('#id_name', name);
    await user.follow(name === 'Spare' ? '[name=_save]' : '[name=_addanother]');
  }
  await user.follow(group(1));
  await user.type('#id_name', 'Authors');
  await user.follow('[name=_save]');
  await user.follow(group(2));
  await user.follow('.deletelink');
  await user.follow('.breadcrumbs [href$="/group/"]');
  await user.tick('[name=_selected_action][value="3"]');
  await user.choose('[name=action]', 'delete_selected');
  await user.follow('[name=index]');
  await user.follow('#content [type=submit]');
  const sql =
    'select * from auth_group; select object_repr, action_flag, change_message from django_admin_log';
  return {
    counts: user.counts,
    data: execFileSync('sqlite3', [site.database, sql], { encoding: 'utf8' }),
  };
}

for (const [name, [use, content, expected]] of Object.entries({
  Adminer: [useAdminer, /<div id="content">/, /'Assam','Malty'.*'Sencha'.*'Rooibos','Red'.*kept/s],
  "Django's admin": [useDjango, /<div id="content"[^>]*>/, /^1\|Authors\n2\|Guests\nEditors/],
})) {
  test(`${name} has the same data with the router as without it`, async (t) => {
    const without = await use(t, { build: '' });
    assert.match(without.data, expected);
    for (const [place, options] of Object.entries({ body: {}, content: { content } })) {
      const { data, counts } = await use(t, { build: 'min', ...options });
      t.diagnostic(
        `With the ${place} in the view: ${counts.fullLoads} full page loads in ${counts.steps} steps`,
      );
      assert.deepEqual(
        { data, asked: counts.confirmations },
        { data: without.data, asked: without.counts.confirmations },
      );
    }
  });
}
