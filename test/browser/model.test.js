// Random use, checked after each step against a model that is simple enough to be plainly right.
import { expect } from '@open-wc/testing';
import { open, router } from '../support/app.js';
import { settings } from '../support/library.js';
import { untilEqual } from '../support/wait.js';

const STEPS = settings.isLong ? 10_000 : 100;
// Browsers keep about 50 entries for a tab, so a fresh page takes over before there are that many.
const STEPS_PER_PAGE = 25;

/** Where each path ends up, and what shows there. `null` is refused by its guard. */
const DESTINATIONS = {
  '/': ['/', 'Home'],
  '/a': ['/a', 'A'],
  '/a/1': ['/a/1', 'A One'],
  '/slow': ['/slow', 'Slow'],
  '/failing': ['/failing', 'Error'],
  '/nowhere': ['/nowhere', 'Missing'],
  '/moved': ['/a/1', 'A One'],
  '/diverted': ['/slow', 'Slow'],
  '/closed': null,
};
const PATHS = Object.keys(DESTINATIONS);
const TITLES = { '/a': 'A', '/a/1': 'One', '/slow': 'Slow' };

const page = (path, html, attributes = '', children = '') =>
  `<app-route path="${path}" ${attributes}><template>${html}</template>${children}</app-route>`;
const BODY = `${page('/', 'Home')}${page('/a', 'A<route-view></route-view>', 'page-title="A"', page('1', 'One', 'page-title="One"'))}
  ${page('/slow', 'Slow', 'page-title="Slow"')}${page('/failing', '')}${page('/diverted', '')}${page('/closed', '')}
  <app-route path="/moved" redirect="/a/1"></app-route>
  ${PATHS.map((path) => `<nav-link href="${path}"></nav-link>`).join('')}
  <p slot="not-found">Missing</p><p slot="error">Error</p><p slot="navigating">Loading</p>`;

class Model {
  entries = ['/'];
  index = 0;

  get path() {
    return this.entries[this.index];
  }

  visit(target, replace) {
    const [path] = DESTINATIONS[target] ?? [];
    if (!path) return;
    if (!replace && path !== this.path) this.entries.length = ++this.index;
    this.entries[this.index] = path;
  }

  get view() {
    const { path } = this;
    const active = PATHS.filter((link) => link === '/' || `${path}/`.startsWith(`${link}/`));
    return {
      address: path,
      text: DESTINATIONS[path][1],
      title: TITLES[path] ?? 'Original',
      active,
    };
  }
}

function randomFrom(seed) {
  let state = seed;
  return (options) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return options[Math.floor((state / 2 ** 32) * options.length)];
  };
}

async function run(mode, pick, log) {
  const app = await open(router(BODY, `mode="${mode}" navigating-delay="1"`), {
    writes: mode === 'memory' ? 0 : 45,
  });
  const { navigation } = app;
  const model = new Model();
  const later = (value) => new Promise((resolve) => setTimeout(resolve, pick([0, 1, 4]), value));
  app.$('[path="/slow"]').load = () => later();
  app.$('[path="/failing"]').load = () => later().then(() => Promise.reject('failed'));
  app.$('[path="/diverted"]').guard = () => later('slow');
  app.$('[path="/closed"]').guard = () => later(false);
  app.doc.addEventListener('navigation-error', (event) => event.preventDefault());

  let answer;
  let asked = 0;
  navigation.onLocationChanging(() => ++asked && answer());
  const ANSWERS = {
    yes: () => true,
    no: () => false,
    'yes later': () => later(true),
    'no later': () => later(false),
  };

  const view = () => ({
    address: {
      history: app.address,
      hash: app.address.slice(2) || '/',
      memory: new URL(navigation.uri).pathname,
    }[mode],
    text: app.text,
    title: mode === 'memory' ? model.view.title : app.doc.title,
    active: [...app.doc.querySelectorAll('nav-link[active]')].map(({ href }) => href),
  });
  const agree = async () => {
    await app.router.settled;
    await untilEqual(view, model.view);
    expect(app.router.status).not.to.equal('navigating');
  };
  const travel = async (delta, isAllowed) => {
    const before = asked;
    const isSameAddress = model.entries[model.index + delta] === model.path;
    const changes = app.changes.length;
    navigation.go(delta);
    // A move between two entries with one address asks nobody.
    await untilEqual(() => (isSameAddress ? app.changes.length > changes : asked > before), true);
    if (isAllowed || isSameAddress) model.index += delta;
  };

  for (let step = 0; step < STEPS_PER_PAGE; step++) {
    const consent = pick(['yes', 'yes', 'yes', 'yes later', 'no', 'no later']);
    const action = pick(['click', 'navigate', 'replace', 'travel', 'travel']);
    const target = pick(PATHS);
    const interrupted = pick([null, null, '/slow', '/failing', '/diverted', '/closed']);
    log.push([action, target, consent, interrupted].join());

    let older = 'superseded';
    if (interrupted && action !== 'travel') {
      // Each of these waits for a timer, so the action below supersedes it at one step or another.
      answer = ANSWERS.yes;
      older = navigation.navigateTo(interrupted);
      for (let tick = pick([0, 5, 50]); tick; tick--) await null;
    }
    answer = ANSWERS[consent];
    const isAllowed = consent.startsWith('yes');
    if (action === 'travel') {
      const deltas = [-2, -1, 1, 2].filter((delta) => model.entries[model.index + delta]);
      if (deltas.length) await travel(pick(deltas), isAllowed);
    } else {
      if (action === 'click') app.$(`nav-link[href="${target}"]`).click();
      else navigation.navigateTo(target, { replace: action === 'replace' });
      if (isAllowed) model.visit(target, action === 'replace');
    }
    await agree();
    expect(await older).to.equal('superseded');
  }

  // The entries themselves: walk to the first, and from there to the last.
  answer = ANSWERS.yes;
  if (model.index) await travel(-model.index, true);
  await agree();
  while (model.index < model.entries.length - 1) {
    await travel(1, true);
    await agree();
  }
}

describe('the model', () => {
  for (const mode of ['history', 'hash', 'memory']) {
    it(`agrees with the router over ${STEPS} random steps in ${mode} mode`, async function () {
      this.timeout(STEPS * 1000);
      const pick = randomFrom(settings.seed);
      for (let done = 0; done < STEPS; done += STEPS_PER_PAGE) {
        const log = [];
        await run(mode, pick, log).catch((error) => {
          throw new Error(
            `${error.message}\nSeed ${settings.seed}, from step ${done}:\n${log.join('\n')}`,
          );
        });
      }
    });
  }
});
