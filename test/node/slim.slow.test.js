// Builds the slim entry with no feature and with each one alone, and tries every feature in each build.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { build } from 'esbuild';
import { newTab, untilEqual } from '../support/node/browser.js';
import { read, root, serve } from '../support/node/project.js';

const FEATURES = Object.keys(JSON.parse(read('package.json')).exports).flatMap(
  (entry) => /features\/(.*)\.js/.exec(entry)?.[1] ?? [],
);

const PAGE = `<!doctype html><base href="/"><link rel="icon" href="data:,">
  <app-router forms prefetch view-transitions import-failed="reload" navigating-delay="0" title-template="{title}!">
    <a href="lazy"></a><form action="/plain"></form>
    <route-view slot="found"></route-view><p slot="navigating">Wait</p>
  </app-router><script type="module" src="/app.js"></script>`;

/** Runs in the page, and gives the features that work. */
async function workingFeatures() {
  const router = document.querySelector('app-router');
  const works = { constraints: true };
  router.addEventListener('navigation-error', (event) => {
    event.preventDefault();
    if (event.error.cure.includes('features/constraints.js')) works.constraints = false;
  });
  const element = class extends HTMLElement {};
  customElements.define('x-page', element);
  let [imports, loads, finish] = [0, 0, undefined];
  router.routes = [
    { path: '/', element, keepAlive: true },
    { path: ['/plain', '/{id:guid}'], element },
    {
      path: '/data',
      name: 'data',
      element,
      pageTitle: 'Data',
      maxAge: 30,
      load: () => void loads++,
    },
    { path: '/lazy', import: async () => (imports++, element) },
    { path: '/slow', element, load: () => new Promise((resolve) => (finish = resolve)) },
    { path: '/broken', import: () => Promise.reject(new Error('gone')) },
  ];
  await router.settled;
  const pause = () => new Promise((resolve) => setTimeout(() => setTimeout(resolve)));

  router.querySelector('a').dispatchEvent(new PointerEvent('pointerdown', { bubbles: true }));
  await pause();
  works.preloading = imports > 0;

  const first = router.querySelector('x-page');
  const start = document.startViewTransition.bind(document);
  document.startViewTransition = (update) => ((works['view-transitions'] = true), start(update));
  const going = router.navigateTo('slow');
  await pause();
  works['pending-content'] = router.querySelector('p').checkVisibility();
  finish();
  await going;
  const isReused = router.querySelector('x-page') === first;
  history.back();
  await new Promise((resolve) => router.addEventListener('location-changed', resolve));
  works['keep-alive'] = !isReused && router.querySelector('x-page') === first;

  const form = router.querySelector('form');
  const stop = (event) => ((works.forms = event.defaultPrevented), event.preventDefault());
  form.onsubmit = () => addEventListener('submit', stop);
  form.requestSubmit();
  await router.settled;

  for (const url of ['data', 'plain', 'data']) await router.navigateTo(url);
  works['loader-cache'] = loads === 1;
  works['title-template'] = document.title === 'Data!';
  try {
    works['route-names'] = router.navigation.hrefFor('data') === '/data';
  } catch (error) {
    if (!error.cure.includes('features/route-names.js')) throw error;
  }

  // The router notes a reload just before it, and gives the reload up if that fails.
  Storage.prototype.setItem = (key) => {
    works['stale-code'] ||= key.endsWith('reloads');
    throw new Error('full');
  };
  await router.navigateTo('broken');
  return Object.keys(works)
    .filter((name) => works[name])
    .sort();
}

async function open(t, code, { conditions, logs } = {}) {
  const { outputFiles } = await build({
    stdin: { contents: `${code} import 'lit-app-router/route-view.js';`, resolveDir: root },
    bundle: true,
    write: false,
    format: 'esm',
    conditions,
  });
  const origin = await serve(t, ({ url }, response) => {
    response.setHeader('Content-Type', url === '/app.js' ? 'text/javascript' : 'text/html');
    response.end(url === '/app.js' ? outputFiles[0].text : PAGE);
  });
  const tab = await newTab(t, logs);
  await tab.goto(origin);
  return tab;
}

const SLIM = "import 'lit-app-router/slim.js';";

for (const features of [[], ...FEATURES.map((name) => [name])]) {
  test(`the slim entry with ${features[0] ?? 'no feature'} has just that`, async (t) => {
    const imports = features.map((name) => `import 'lit-app-router/features/${name}.js';`);
    const tab = await open(t, SLIM + imports.join(''));
    assert.deepEqual(await tab.evaluate(workingFeatures), features);
  });
}

for (const [title, code] of Object.entries({
  'app-router.js': "import 'lit-app-router/app-router.js';",
  'the class AppRouter':
    "import { AppRouter } from 'lit-app-router/classes'; customElements.define('app-router', AppRouter);",
})) {
  test(`${title} has every feature`, async (t) => {
    assert.deepEqual(await (await open(t, code)).evaluate(workingFeatures), FEATURES);
  });
}

test('a function from lit-app-router/classes brings no feature', async (t) => {
  const tab = await open(
    t,
    `${SLIM} import { routerOf } from 'lit-app-router/classes'; routerOf();`,
  );
  assert.deepEqual(await tab.evaluate(workingFeatures), []);
});

test('the development build names the import for each setting that lacks its feature', async (t) => {
  const logs = [];
  const tab = await open(t, SLIM, { conditions: ['development'], logs });
  await tab.evaluate(workingFeatures);
  const named = async () =>
    [...new Set(logs.flatMap((log) => /features\/(.*)\.js/.exec(log)?.[1] ?? []))].sort();
  await untilEqual(
    named,
    // These two are errors in every build.
    FEATURES.filter((name) => name !== 'constraints' && name !== 'route-names'),
  );
});
