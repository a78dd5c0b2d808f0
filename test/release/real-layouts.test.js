// Real sites with only their content in the view, so that the rest of each page is a layout to patch.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { test } from 'node:test';
import { newTab, untilEqual } from '../support/node/browser.js';
import { djangoSite, folderSite, serveWrapped } from '../support/node/wrapped-site.js';
import { randomFrom } from '../support/random.js';

const CLICKS = process.env.LONG ? 200 : 20;

const manual = (folder, content, controls) => ({
  start: '/index.html',
  content,
  controls,
  serve: () => folderSite(folder),
  isPage: (path) =>
    /(\.html|\/)$/.test(path) && existsSync(folder + path.replace(/\/$/, '/index.html')),
});

/** Each control is the file of the script that sets it up, and a check that runs in the page. */
const SITES = {
  'the Python manual': manual('/usr/share/doc/python3.11/html', /<div class="body" role="main">/, {
    'sidebar.js': () => {
      const { style } = document.querySelector('.bodywrapper') ?? document.body;
      const before = style.cssText;
      const button = document.querySelector('#sidebarbutton');
      button?.click();
      const hasChanged = before !== style.cssText;
      button?.click();
      return hasChanged;
    },
    'menu.js': () => {
      const toggler = document.querySelector('.toggler__input');
      toggler.click();
      const isOpen = document.querySelector('.menu-wrapper').ariaExpanded === 'true';
      toggler.click();
      return isOpen;
    },
  }),
  'the MkDocs manual': manual('/usr/share/doc/mkdocs/html', /<div [^>]*role="main">/, {
    bootstrap: () => {
      const toggle = document.querySelector('.dropdown-toggle');
      toggle.click();
      const isOpen = !!document.querySelector('.dropdown-menu.show');
      toggle.click();
      return isOpen;
    },
  }),
  "Django's admin": {
    start: '/admin/',
    content: /<div id="content"[^>]*>/,
    serve: djangoSite,
    isPage: (path) => /^\/admin\/(?!logout)/.test(path),
    async signIn(tab) {
      await tab.type('#id_username', 'admin');
      await Promise.all([tab.waitForNavigation(), tab.type('#id_password', 'admin\n')]);
    },
    controls: {
      'nav_sidebar.js': () => {
        const [toggle, main] = ['#toggle-nav-sidebar', '#main'].map((id) =>
          document.querySelector(id),
        );
        const before = main.className;
        toggle?.click();
        const hasChanged = main.className !== before;
        toggle?.click();
        return hasChanged;
      },
    },
  },
};

async function describeLayout() {
  await document.querySelector('app-router').settled;
  const isOutside = (node) => !node.parentElement.closest('route-view,script,style,noscript');
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  const texts = [];
  while (walker.nextNode()) if (isOutside(walker.currentNode)) texts.push(walker.currentNode.data);
  return {
    url: location.href,
    text: texts.join('').replace(/\s+/g, ' '),
    links: [...document.links].filter(isOutside).map(({ href }) => href),
    actions: [...document.forms].filter(isOutside).map(({ action }) => action),
  };
}

/** Follows a link to `url`, and returns whether that was a swap. */
async function follow(tab, url) {
  await tab.$eval(
    'route-view',
    (view, href) => {
      window.isSameDocument = true;
      view.appendChild(Object.assign(document.createElement('a'), { href })).click();
    },
    url,
  );
  await untilEqual(() => tab.evaluate('document.readyState === "complete" && location.href'), url);
  return tab.evaluate(
    'document.querySelector("app-router").settled.then(() => !!window.isSameDocument)',
  );
}

async function open(t, site, options, logs) {
  const origin = await serveWrapped(t, await site.serve(t), { content: site.content, ...options });
  const tabs = [await newTab(t, logs), await newTab(t, [])];
  for (const tab of tabs) {
    await tab.goto(origin + site.start);
    await site.signIn?.(tab);
  }
  return { origin, routed: tabs[0], loaded: tabs[1] };
}

/** Clicks through the site, and calls `check` with both tabs on each page. */
async function walk(t, site, options, check) {
  const logs = [];
  const { origin, routed, loaded } = await open(t, site, options, logs);
  const pick = randomFrom(Number(process.env.SEED ?? 1));
  let swaps = 0;
  for (let click = 0; click < CLICKS; click++) {
    const links = await routed.evaluate(() => [...document.links].map(({ href }) => href));
    const pages = links
      .filter((href) => href.startsWith(`${origin}/`))
      .map((href) => new URL(href).pathname)
      .filter((path) => site.isPage(path) && path !== new URL(routed.url()).pathname);
    const url = origin + (pick(pages) ?? site.start);
    if (await follow(routed, url)) swaps++;
    await loaded.goto(url);
    await check(routed, loaded, logs);
  }
  t.diagnostic(`${swaps} of ${CLICKS} navigations were swaps`);
  return swaps;
}

const withoutScripts = {
  build: 'min',
  edit: (path, text) => text.replace(/<script\b.*?<\/script>/gis, ''),
};

for (const [name, site] of Object.entries(SITES)) {
  test(`${name}: the links and text around the view are those of a full page load`, async (t) => {
    const swaps = await walk(t, site, withoutScripts, async (routed, loaded) =>
      assert.deepEqual(
        await routed.evaluate(describeLayout),
        await loaded.evaluate(describeLayout),
      ),
    );
    assert.ok(swaps >= 0.9 * CLICKS, `Only ${swaps} swaps`);
  });

  test(`${name}: with its scripts, each control in the layout works, or its script is named`, async (t) => {
    const [tried, named] = [new Set(), new Set()];
    const swaps = await walk(t, site, {}, async (routed, loaded, logs) => {
      for (const [script, works] of Object.entries(site.controls)) {
        if (!(await loaded.evaluate(works))) continue;
        tried.add(script);
        if (await routed.evaluate(works)) continue;
        const isNamed = async () =>
          logs.some((log) => log.includes('script-runs-once') && log.includes(script));
        await untilEqual(isNamed, true);
        named.add(script);
      }
    });
    assert.deepEqual([...tried].sort(), Object.keys(site.controls).sort());
    t.diagnostic(`Controls that stopped working, and whose script was named: ${[...named]}`);
    assert.ok(swaps >= 0.9 * CLICKS, `Only ${swaps} swaps`);
  });
}

test("Django's admin: the message after a save is gone on the next page", async (t) => {
  const { origin, routed } = await open(t, SITES["Django's admin"], { build: 'min' }, []);
  const messages = () => routed.$$eval('.messagelist li', (items) => items.length);
  assert.ok(await follow(routed, `${origin}/admin/auth/group/add/`));
  await routed.type('#id_name', 'Editors');
  await Promise.all([routed.waitForNavigation(), routed.click('[name=_save]')]);
  assert.equal(await messages(), 1);
  await follow(routed, `${origin}/admin/auth/user/`);
  assert.equal(await messages(), 0);
  assert.ok(await follow(routed, `${origin}/admin/auth/group/`), 'Swaps resume');
});
