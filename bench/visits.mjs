// What a visitor feels: clicks and Back over a slow server, and the first page over a slow link.
import { setTimeout as sleep } from 'node:timers/promises';
import { interleave, summarize } from './rounds.mjs';
import { siteLayout } from './site-layout.mjs';
import { serveSite } from './site-server.mjs';

const LATENCY_MS = 150;
const HOVER_MS = 400;
/** A new window keeps the browser's other processes busy for a while. */
const SETTLE_MS = 1000;
const ROUNDS = 7;
/** Lighthouse's slow 4G. */
const MOBILE = { latency: LATENCY_MS, download: 1_600_000 / 8, upload: 750_000 / 8 };

const LINK = '<a href="/item">Item</a>';
const layoutAround = (/** @type {string} */ content, links = 300) =>
  siteLayout(content.replace(/<.*?>/g, ''), links);
const plain = (/** @type {string} */ content, links = 300) =>
  `${LINK}<main>${content}</main>${layoutAround(content, links)}`;
const fromServer = (/** @type {string} */ content, links = 300) =>
  routed('<app-route path="/{*rest}" html preload></app-route>', content) +
  layoutAround(content, links);
const routed = (/** @type {string} */ route, content = '') =>
  `<app-router prefetch>${LINK}${route}<route-view slot="found">${content}</route-view></app-router>`;
const withTemplate = (/** @type {string} */ content) =>
  routed(`<app-route path="/"><template>${content}</template></app-route>`);
const withFile = () => routed('<app-route path="/" src="home.html"></app-route>');

/** @type {Record<string, import('./site-server.mjs').Site>} */
const SITES = {
  'Lazy code and data: lit-app-router': { script: 'ours' },
  'Lazy code and data: vue-router': { script: 'vue' },
  'Lazy code and data: TanStack': { script: 'tanstack' },
  'HTML document: lit-app-router': { script: 'ours-html', body: fromServer },
  'HTML document: Turbo': { script: 'turbo', body: plain },
  'HTML document: swup': { script: 'swup', body: plain },
};

/** @type {typeof SITES} */
const FIRST_PAGES = {
  ...SITES,
  'Lazy code and data: lit-app-router, with preload links': { script: 'ours', announces: '/data/' },
  'Template: lit-app-router, lite script': { script: 'ours-lite', body: withTemplate },
  'Template: lit-app-router, full script': { script: 'ours-script', body: withTemplate },
  'HTML file: lit-app-router, one script': { script: 'ours-script', body: withFile },
  'HTML file: lit-app-router, one script and a preload link': {
    script: 'ours-script',
    body: withFile,
    announces: '/home.html',
  },
  'HTML file: lit-app-router, from npm': { script: 'ours-html', body: withFile },
};

/** Runs in the page: notes the end of the first frame that has each heading, so layout counts too. */
const WATCH = `window.shownAt = {};
  const afterFrame = (run) => requestAnimationFrame(() => scheduler.postTask(run, { priority: 'user-blocking' }));
  let last;
  new MutationObserver(() => {
    const heading = document.querySelector('h1')?.textContent;
    if (heading && heading !== last) afterFrame(() => (shownAt[heading] ??= performance.now()));
    last = heading || last;
  }).observe(document, { childList: true, subtree: true, characterData: true });`;

/**
 * @typedef {Awaited<ReturnType<typeof serveSite>>} Served
 * @typedef {import('puppeteer-core').Page} Page
 */

/**
 * Opens the site with an empty cache, and gives what `use` does.
 * @param {import('./app-host.mjs').Host} host
 * @param {Served} site
 * @param {(page: Page) => Promise<number>} use
 * @param {typeof MOBILE} [link]
 */
async function withSite({ browser }, site, use, link) {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  await page.evaluateOnNewDocument(WATCH);
  if (link) await page.emulateNetworkConditions(link);
  site.latency = 0;
  await page.goto(site.origin);
  await page.waitForFunction('shownAt.Home');
  site.latency = LATENCY_MS;
  return use(page).finally(() => context.close());
}

/**
 * Milliseconds from `action` to the heading.
 * @param {Page} page
 * @param {string} action
 * @param {string} heading
 */
async function time(page, action, heading) {
  // The pause lets the last step's work end.
  await sleep(100);
  await page.evaluate(`shownAt = {}; window.began = performance.now(); ${action}`);
  await page.waitForFunction(`shownAt.${heading}`, { polling: 100 });
  const elapsed = Number(await page.evaluate(`shownAt.${heading} - window.began`));
  if (!(elapsed >= 0)) throw new Error(`${page.url()} was loaded in full`);
  return elapsed;
}

const CLICK = "document.querySelector('a').click()";
const BACK = 'history.back()';

/** @type {Record<string, [prepare: (page: Page) => Promise<unknown>, action: string, heading: string]>} */
const ACTIONS = {
  Click: [async () => {}, CLICK, 'Item'],
  [`After ${HOVER_MS} ms of hover`]: [
    (page) => page.hover('a').then(() => sleep(HOVER_MS - 100)),
    CLICK,
    'Item',
  ],
  'Back to the first page': [(page) => time(page, CLICK, 'Item'), BACK, 'Home'],
  'Forward again': [
    (page) => time(page, CLICK, 'Item').then(() => time(page, BACK, 'Home')),
    'history.forward()',
    'Item',
  ],
};

/**
 * @template T
 * @param {typeof SITES} sites
 * @param {(served: [string, Served][]) => Promise<T>} use
 */
async function serving(sites, use) {
  const served = await Promise.all(
    Object.entries(sites).map(
      async ([name, site]) => /** @type {[string, Served]} */ ([name, await serveSite(site)]),
    ),
  );
  return use(served).finally(() => served.forEach(([, site]) => site.close()));
}

/**
 * For each action: each site's time, and its requests in the last round.
 * @param {import('./app-host.mjs').Host} host
 */
export function compareVisits(host) {
  return serving(SITES, async (served) => {
    const columns = [];
    for (const [title, [prepare, action, heading]] of Object.entries(ACTIONS)) {
      /** @type {Record<string, number>} */
      const requests = {};
      const rounds = served.map(([name, site]) => [
        name,
        () =>
          withSite(host, site, async (page) => {
            await sleep(SETTLE_MS);
            await prepare(page);
            const before = site.requests;
            const elapsed = await time(page, action, heading);
            requests[name] = site.requests - before;
            return elapsed;
          }),
      ]);
      columns.push({
        title,
        requests,
        figures: await interleave(Object.fromEntries(rounds), ROUNDS),
      });
    }
    return columns;
  });
}

/**
 * The work of a swap alone, with no delay in the server. For each action and size, each router's time.
 * @param {import('./app-host.mjs').Host} host
 */
export async function compareSwaps(host) {
  const columns = [];
  for (const links of [300, 3000]) {
    const sites = {
      'lit-app-router': {
        script: 'ours-html',
        body: (/** @type {string} */ content) => fromServer(content, links),
      },
      Turbo: { script: 'turbo', body: (/** @type {string} */ content) => plain(content, links) },
    };
    const steps = ['First click', 'Back', 'Later click'];
    /** @type {Record<string, number[][]>} One visit gives a time for each step. */
    const visits = {};
    await serving(sites, async (contenders) => {
      for (let round = 0; round < ROUNDS; round++) {
        for (const [name, site] of round % 2 ? contenders : contenders.toReversed()) {
          await withSite(host, site, async (page) => {
            site.latency = 0;
            await sleep(SETTLE_MS);
            const times = [
              await time(page, CLICK, 'Item'),
              await time(page, BACK, 'Home'),
              await time(page, CLICK, 'Item'),
            ];
            return (visits[name] ??= []).push(times);
          });
        }
      }
    });
    for (const [at, step] of steps.entries()) {
      const figures = Object.keys(sites).map((name) => [
        name,
        summarize(visits[name].map((times) => times[at])),
      ]);
      columns.push({
        title: `${step}, ${links.toLocaleString('en')} links`,
        figures: Object.fromEntries(figures),
      });
    }
  }
  return columns;
}

/** @param {import('./app-host.mjs').Host} host */
export function compareColdStarts(host) {
  const firstPage = async (/** @type {Page} */ page) => Number(await page.evaluate('shownAt.Home'));
  return serving(FIRST_PAGES, (served) =>
    interleave(
      Object.fromEntries(
        served.map(([name, site]) => [name, () => withSite(host, site, firstPage, MOBILE)]),
      ),
      3,
    ),
  );
}
