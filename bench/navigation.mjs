import { interleave } from './rounds.mjs';

const NAVIGATIONS = 40;
const ROUNDS = 31;

/** @type {Record<string, string>} */
const APPS = {
  'lit-app-router': 'lit-app-router',
  '@lit-labs/router': 'lit-labs',
  '@vaadin/router': 'vaadin',
  'vue-router': 'vue',
  floor: 'floor',
};

const EVERYONE = Object.keys(APPS);
const WITH_ACTIVE_LINKS = ['lit-app-router', 'vue-router', 'floor'];

const SCENARIOS = [
  { title: '20 routes', names: EVERYONE, routes: 20, links: 0 },
  { title: '1,000 routes', names: EVERYONE, routes: 1000, links: 0 },
  {
    title: '1,000 routes and links',
    names: WITH_ACTIVE_LINKS,
    routes: 1000,
    links: 1000,
  },
  {
    title: 'Relative links',
    names: WITH_ACTIVE_LINKS,
    routes: 1000,
    links: 1000,
    isRelative: true,
  },
];

/** @typedef {import('puppeteer-core').Page} Page */

/**
 * @param {import('./app-host.mjs').Host} host
 * @param {string} name
 * @param {object} settings
 */
async function openApp(host, name, settings) {
  const page = await host.open(APPS[name]);
  await page.evaluate(`setUp(${JSON.stringify(settings)})`);
  return page;
}

/** @param {Page} page */
async function timeRound(page) {
  // Lets the browser finish the last contender's history writes, which it does in another process.
  await new Promise((resolve) => setTimeout(resolve, 100));
  return Number(await page.evaluate(`timeNavigations(${NAVIGATIONS})`));
}

/**
 * @param {import('./app-host.mjs').Host} host
 * @returns {Promise<import('./report.mjs').Comparison[]>}
 */
export async function compareNavigation(host) {
  const comparisons = [];
  for (const { title, names, ...settings } of SCENARIOS) {
    const pages = await Promise.all(names.map((name) => openApp(host, name, settings)));
    const rounds = pages.map((page, at) => [names[at], () => timeRound(page)]);
    comparisons.push({
      title,
      figures: await interleave(Object.fromEntries(rounds), ROUNDS),
    });
    for (const page of pages) await page.browserContext().close();
  }
  return comparisons;
}

/** @param {import('./app-host.mjs').Host} host */
export async function measureFocus(host) {
  const page = await openApp(host, 'lit-app-router', {
    routes: 20,
    links: 0,
    withFocus: true,
  });
  const { time } = await interleave({ time: () => timeRound(page) }, ROUNDS);
  const layoutsSoFar = async () => Number((await page.metrics()).LayoutCount);
  const before = await layoutsSoFar();
  await timeRound(page);
  const layouts = ((await layoutsSoFar()) - before) / NAVIGATIONS;
  await page.browserContext().close();
  return { time, layouts };
}

/** @param {import('./app-host.mjs').Host} host */
export async function measureStartUp(host) {
  const page = await host.open('lit-app-router');
  const rounds = [100, 1000, 10_000].map((count) => [
    count.toLocaleString('en'),
    () => page.evaluate(`timeStartUp(${count})`),
  ]);
  return interleave(Object.fromEntries(rounds), 9);
}

/** @param {import('./app-host.mjs').Host} host */
export async function measureKeptList(host) {
  const page = await host.open('lit-app-router');
  const round = (/** @type {boolean} */ isKept) => async () =>
    Number(await page.evaluate(`timeBackToList(${isKept})`));
  return interleave({ kept: round(true), fresh: round(false) }, 11).finally(() =>
    page.browserContext().close(),
  );
}
