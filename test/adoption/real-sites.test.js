// Clicks through two of Debian's documentation sites, and compares each page with a full load of it.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { newTab, untilEqual } from '../support/node/browser.js';
import { serveWrapped } from '../support/node/wrapped-site.js';
import { randomFrom } from '../support/random.js';

const CLICKS = process.env.LONG ? 200 : 12;
const SITES = {
  'sqlite3-doc': '/usr/share/doc/sqlite3',
  'python3.11-doc': '/usr/share/doc/python3.11/html',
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
    address: location.href,
    title: document.title,
    text: document.querySelector('route-view').innerText,
    links: [...document.links].map(({ href }) => href),
    images: [...document.images].map(({ src, naturalWidth }) => [src, naturalWidth]),
    styles: [document.body, ...elements.slice(0, 400)].map(styleOf),
  };
}

for (const [name, folder] of Object.entries(SITES)) {
  test(`${CLICKS} clicks in ${name} show what full loads show`, async (t) => {
    assert.ok(existsSync(folder), `Install Debian's ${name}`);
    const origin = await serveWrapped(t, folder);
    const [routed, loaded] = [await newTab(t), await newTab(t)];
    const pick = randomFrom(Number(process.env.SEED ?? 1));
    await routed.goto(`${origin}/index.html`);
    await routed.evaluate('window.isFirstDocument = true');

    const isAnotherPage = (href) => {
      const url = URL.canParse(href) && new URL(href);
      const isPage = url?.origin === origin && url.pathname.endsWith('.html');
      return (
        isPage &&
        url.pathname !== new URL(routed.url()).pathname &&
        existsSync(join(folder, url.pathname))
      );
    };
    let { links } = await routed.evaluate(describePage);
    for (let click = 0; click < CLICKS; click++) {
      const href = pick(links.filter(isAnotherPage));
      if (href) {
        await routed.evaluate((at) => document.links[at].click(), links.indexOf(href));
        await untilEqual(() => routed.evaluate('location.href'), href);
      } else {
        await routed.goBack();
      }
      const page = await routed.evaluate(describePage);
      await loaded.goto(page.address);
      assert.deepEqual(page, await loaded.evaluate(describePage));
      assert.ok(await routed.evaluate('window.isFirstDocument'), `${href} was loaded in full`);
      ({ links } = page);
    }
  });
}
