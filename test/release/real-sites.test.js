// Clicks through real sites from Debian's packages, and compares each page with a full load of it.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { newTab, untilEqual } from '../support/node/browser.js';
import { djangoSite, folderSite, serveWrapped } from '../support/node/wrapped-site.js';
import { randomFrom } from '../support/random.js';

const CLICKS = process.env.LONG ? 200 : 12;
const MANUALS = {
  'sqlite3-doc': '/usr/share/doc/sqlite3',
  'python3.11-doc': '/usr/share/doc/python3.11/html',
  'mkdocs-doc': '/usr/share/doc/mkdocs/html',
};

async function describePage() {
  await document.querySelector('app-router').settled;
  await Promise.allSettled([...document.images].map((image) => image.decode()));
  const styleOf = (element) => {
    const { color, backgroundColor, backgroundImage, font, display, margin } =
      getComputedStyle(element);
    return [
      element.localName,
      color,
      backgroundColor,
      backgroundImage,
      font,
      display,
      margin,
    ].join();
  };
  const elements = [...document.querySelectorAll('route-view :not(style, link, title, base)')];
  return {
    url: location.href,
    title: document.title,
    text: document.querySelector('route-view').innerText,
    links: [...document.links].map(({ href }) => href),
    images: [...document.images].map(({ src, naturalWidth }) => [src, naturalWidth]),
    styles: [document.body, ...elements.slice(0, 400)].map(styleOf),
    metas: [...document.querySelectorAll('head meta')].map(({ outerHTML }) => outerHTML),
  };
}

/** The URLs of the page's scripts, and the start of each inline one. */
function scriptsOfPage() {
  return [...document.scripts].map(
    ({ src, text }) => src || text.trim().replace(/\s+/g, ' ').slice(0, 80),
  );
}

async function openTabs(t, origin, { start, signIn }) {
  const logs = [[], []];
  const tabs = [await newTab(t, logs[0]), await newTab(t, logs[1])];
  for (const tab of tabs) {
    // SQLite's home page shuffles its sponsors.
    await tab.evaluateOnNewDocument('Math.random = () => 0.5');
    await tab.goto(origin + start);
    await signIn?.(tab);
  }
  await tabs[0].evaluate('window.isFirstDocument = true');
  return { routed: tabs[0], loaded: tabs[1], logs: logs[0] };
}

/** Gives, for each click, how the page came and which of its scripts were named if it differs. */
async function walk(t, origin, site) {
  const { routed, loaded, logs } = await openTabs(t, origin, site);
  const pick = randomFrom(Number(process.env.SEED ?? 1));
  const isAnotherPage = (href) => {
    const url = URL.canParse(href) && new URL(href);
    return (
      url?.origin === origin &&
      url.pathname !== new URL(routed.url()).pathname &&
      site.isPage(url.pathname)
    );
  };
  const clicks = [];
  for (let click = 0; click < CLICKS; click++) {
    const { links } = await routed.evaluate(describePage);
    const href = site.visits?.[click]
      ? origin + site.visits[click]
      : pick(links.filter(isAnotherPage));
    if (href) {
      await routed.$eval(
        'route-view',
        (view, to) => {
          const link = view.appendChild(Object.assign(document.createElement('a'), { href: to }));
          link.click();
          link.remove();
        },
        href,
      );
      await untilEqual(
        () => routed.evaluate('document.readyState === "complete" && location.href'),
        href,
      );
    } else {
      await routed.goBack();
    }
    const page = await routed.evaluate(describePage);
    await loaded.goto(page.url);
    const expected = await loaded.evaluate(describePage);
    // jQuery itself is always named, which would excuse any difference.
    const scripts = (await loaded.evaluate(scriptsOfPage)).filter((each) => !/\/jquery/.test(each));
    const named = () =>
      scripts.filter((each) => logs.some((log) => log.includes(`script-runs-once: "${each}`)));
    const isSame = async () => isDeepStrictEqual(await routed.evaluate(describePage), expected);
    await untilEqual(async () => (await isSame()) || !!named().length, true).catch(() =>
      assert.deepEqual(page, expected),
    );
    const isSwap = await routed.evaluate(
      '[window.isFirstDocument, window.isFirstDocument = true][0]',
    );
    clicks.push({
      url: page.url,
      isSwap: !!isSwap,
      isSame: await isSame(),
      named: named(),
    });
  }
  const count = (key) => clicks.filter((each) => each[key]).length;
  t.diagnostic(`${count('isSwap')} swapped, ${count('isSame')} as a load, of ${CLICKS}`);
  t.diagnostic(
    `Named: ${[...new Set(clicks.flatMap(({ named }) => named))].join(', ').replaceAll(origin, '')}`,
  );
  assert.ok(count('isSwap') > CLICKS / 2, 'Most pages were loaded in full');
  return clicks;
}

const manual = (folder) => ({
  start: '/index.html',
  isPage: (path) =>
    /(\.html|\/)$/.test(path) && existsSync(folder + path.replace(/\/$/, '/index.html')),
});

for (const [name, folder] of Object.entries(MANUALS)) {
  test(`${name}: each click gives what a full page load does, or a script is named`, async (t) => {
    assert.ok(existsSync(folder), `Install Debian's ${name}`);
    // SQLite's pages close their menu in `onbeforeunload`, which rightly leaves every link to the browser.
    const edit = (path, text) => text.replace('window.onbeforeunload =', 'window.onpagehide =');
    await walk(t, await serveWrapped(t, folderSite(folder), { edit }), manual(folder));
  });

  test(`${name}: without its scripts, each click is a swap and gives what a full page load does`, async (t) => {
    const edit = (path, text) => text.replace(/<script\b.*?<\/script>/gis, '');
    const origin = await serveWrapped(t, folderSite(folder), { build: 'min', edit });
    const clicks = await walk(t, origin, manual(folder));
    assert.deepEqual(
      clicks.filter(({ isSwap, isSame }) => !isSwap || !isSame),
      [],
    );
  });
}

const ADMIN = {
  start: '/admin/',
  isPage: (path) => /^\/admin\/(?!logout)/.test(path),
  // Twice, the pages with two-pane choosers and date pickers.
  visits: ['group/add/', 'user/1/change/', 'user/', 'group/add/', 'user/1/change/'].map(
    (path) => `/admin/auth/${path}`,
  ),
  async signIn(tab) {
    await tab.type('#id_username', 'admin');
    await Promise.all([tab.waitForNavigation(), tab.type('#id_password', 'admin\n')]);
  },
};

test("Django's admin: each click gives what a full page load does, or a script is named", async (t) => {
  const clicks = await walk(t, await serveWrapped(t, await djangoSite(t)), ADMIN);
  assert.ok(
    !clicks[0].isSame && clicks[0].named.some((each) => each.endsWith('/SelectFilter2.js')),
  );
});

test("Django's admin: with the warnings' fixes, every page is what a full page load gives", async (t) => {
  const edit = (path, text) =>
    text
      .replaceAll("window.addEventListener('load'", "document.addEventListener('location-changed'")
      // The date pickers, which would otherwise outlive their page.
      .replaceAll('document.body.appendChild', "document.querySelector('route-view').appendChild")
      .replace(
        /(RelatedObjectLookups|actions|nav_sidebar|prepopulate_init)\.js"/g,
        '$& router-rerun',
      );
  const clicks = await walk(t, await serveWrapped(t, await djangoSite(t), { edit }), ADMIN);
  assert.deepEqual(
    clicks.filter(({ isSame, named }) => !isSame || named.length),
    [],
  );
});
