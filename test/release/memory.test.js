import assert from 'node:assert/strict';
import { test } from 'node:test';
import { afterCollection, dataSize, newTab } from '../support/node/browser.js';
import { appWith } from '../support/node/item-app.js';
import { folderWith, read, serve, serveApp } from '../support/node/project.js';

test('keeps no departed page, and a flat heap, over 10,000 navigations', async (t) => {
  const tab = await newTab(t);
  await tab.goto(await serveApp(t, appWith()));
  const navigate = (count) =>
    tab.evaluate(async (count) => {
      const router = document.querySelector('app-router');
      window.watched = [];
      for (let n = 0; n < count; n++) {
        await router.navigateTo(`/item/${n}`);
        if (n % 100 === 0) window.watched.push(new WeakRef(router.querySelector('x-item')));
        if (n % 20 === 0) await new Promise((resolve) => setTimeout(resolve));
      }
    }, count);

  await navigate(2000);
  const warm = await dataSize(tab);
  for (let part = 0; part < 5; part++) await navigate(2000);
  assert.equal((await afterCollection(tab)).alive, 0);
  const growth = (await dataSize(tab)) - warm;
  t.diagnostic(`The heap grew by ${growth} bytes`);
  // Less than one small object for each navigation.
  assert.ok(growth < 50_000);
});

test('leaves no growth in the head, the heap or the listeners over 1,000 HTML pages', async (t) => {
  const pageOf = (n) => `<!doctype html><html lang="x-${n}"><title>Page ${n}</title>
    <meta name="description" content="${n}"><link rel="canonical" href="/${n}">
    <link rel="stylesheet" href="/${n % 7}.css"><style>h1 { order: ${n} }</style>
    <script src="/shared.js"></script><body class="page-${n}"><script src="/router.js"></script>
    <app-router forms><app-route path="/{*rest}" html></app-route><focus-on-navigate></focus-on-navigate>
    <route-view slot="found"><h1>Page ${n}</h1><nav-link href="${n + 1}">Next</nav-link>
    <active-links><a href="1">First</a></active-links><script>var page = document.title;</script>`;
  const origin = await serve(t, ({ url }, response) => {
    const type = { js: 'javascript', css: 'css' }[url.split('.')[1]];
    response.setHeader('Content-Type', `text/${type ?? 'html'}`);
    if (url === '/router.js') response.end(read('dist/app-router.min.js'));
    else response.end(type ? '' : pageOf(Number(url.slice(1))));
  });
  const tab = await newTab(t);
  await tab.goto(`${origin}/0`);
  const measureAfter = async (from, to) => {
    await tab.evaluate(
      async (from, to) => {
        window.watched = [];
        for (let n = from; n < to; n++) {
          if (n % 100 === 50) window.watched.push(new WeakRef(document.querySelector('h1')));
          await document.querySelector('app-router').navigateTo(`/${n}`);
        }
      },
      from,
      to,
    );
    // The page's name is one more node for as long as it is in the live region.
    const said = `document.querySelector('focus-on-navigate').shadowRoot.textContent`;
    await tab.waitForFunction(said);
    await tab.waitForFunction(`!${said}`);
    const { alive } = await afterCollection(tab);
    const { JSEventListeners, Nodes } = await tab.metrics();
    const head = await tab.evaluate('document.head.childNodes.length');
    return { usedSize: await dataSize(tab), counts: { alive, head, JSEventListeners, Nodes } };
  };

  const warm = await measureAfter(1, 401);
  const end = await measureAfter(401, 1402);
  t.diagnostic(`The heap grew by ${end.usedSize - warm.usedSize} bytes`);
  assert.equal(await tab.title(), 'Page 1401');
  assert.deepEqual(end.counts, { ...warm.counts, alive: 0 });
  assert.ok(end.usedSize - warm.usedSize < 50_000);
});

test('keeps five pages alive, and no more, over 1,000 visits', async (t) => {
  const tab = await newTab(t);
  await tab.goto(await serveApp(t, appWith()));
  await tab.evaluate(async () => {
    const router = document.querySelector('app-router');
    router.querySelector('[element]').keepAlive = true;
    window.watched = [];
    for (let n = 0; n < 1000; n++) {
      await router.navigateTo(`/item/${n}`);
      window.watched.push(new WeakRef(router.querySelector('x-item')));
    }
    await router.navigateTo('/');
  });
  assert.equal((await afterCollection(tab)).alive, 5);
});

test('leaves no section and nothing in the head over 10,000 navigations', async (t) => {
  const html = `<!doctype html><meta name="description" content="Site"><script src="/router.js"></script>
    <section-outlet name="title"></section-outlet><app-router><app-route path="/"></app-route>
    <app-route path="/item/{id}" recreate><template>
      <section-content name="title"><b><route-param name="id"></route-param></b></section-content>
      <section-outlet name="own"></section-outlet><section-content name="own">Own</section-content>
      <head-content><meta name="description" route-content="{id}"><style>b { order: 1 }</style></head-content>
    </template></app-route><route-view slot="found"></route-view></app-router>`;
  const tab = await newTab(t);
  const files = { 'index.html': html, 'router.js': read('dist/app-router.min.js') };
  await tab.goto(await serveApp(t, folderWith(files)));
  const measureAfter = async (rounds) => {
    await tab.evaluate('window.watched = []');
    for (let round = 0; round < rounds; round++) {
      await tab.evaluate(async () => {
        const router = document.querySelector('app-router');
        for (let n = 0; n < 2000; n++) {
          await router.navigateTo(`/item/${n}`);
          if (n % 100) continue;
          for (const selector of ['section-outlet b', 'head style', 'route-view section-outlet'])
            window.watched.push(new WeakRef(document.querySelector(selector)));
          await new Promise((resolve) => setTimeout(resolve));
        }
        await router.navigateTo('/');
      });
    }
    const { alive } = await afterCollection(tab);
    const head = await tab.evaluate('[document.head.innerHTML, document.head.childNodes.length]');
    return {
      size: await dataSize(tab),
      counts: { alive, head, nodes: (await tab.metrics()).Nodes },
    };
  };
  const warm = await measureAfter(1);
  const end = await measureAfter(5);
  assert.deepEqual(end.counts, { ...warm.counts, alive: 0 });
  assert.match(
    end.counts.head[0],
    /^<meta name="description" content="Site"><script[^<]*<\/script>\s*$/,
  );
  assert.ok(end.size - warm.size < 200_000, `${end.size - warm.size} bytes`);
});
