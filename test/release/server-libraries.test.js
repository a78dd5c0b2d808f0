// The guide for server-rendered sites, with the real libraries that it names.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { click, newTab, showsHeadings, untilEqual } from '../support/node/browser.js';
import { filesIn, folderWith, read, serve, sh } from '../support/node/project.js';

const guide = filesIn('docs/served-sites.md');
const dependencies = {
  '@hotwired/stimulus': '3.2.2',
  alpinejs: '3.17.6',
  'htmx.org': '4.0.1',
  'htmx-2': 'npm:htmx.org@2',
};
const project = folderWith({ 'package.json': JSON.stringify({ dependencies }) });
sh('npm install --no-audit --no-fund', project);
const installed = (file) => readFileSync(join(project, 'node_modules', file), 'utf8');

const CONTROLLER = `Stimulus.Application.start().register('count', class extends Stimulus.Controller {
  add() { this.element.querySelector('h2').textContent++ }
})`;
const stimulus = (head, app) => ({
  head,
  content: `<div data-controller="count"><h2>0</h2><button data-action="count#add">Add</button></div>`,
  files: {
    '/stimulus.js': installed('@hotwired/stimulus/dist/stimulus.umd.js'),
    '/stimulus.esm.js': installed('@hotwired/stimulus/dist/stimulus.js'),
    '/app.js': app,
  },
});
const htmx = (name) => ({
  head: guide['htmx-head.html'],
  content: '<h2>0</h2><button hx-get="/one" hx-target="h2">Add</button>',
  files: { '/htmx.min.js': installed(`${name}/dist/htmx.min.js`), '/one': '1' },
});
const SITES = {
  Stimulus: stimulus(
    '<script src="/stimulus.js"></script><script src="/app.js"></script>',
    CONTROLLER,
  ),
  'Stimulus as a module': stimulus(
    '<script type="module" src="/app.js"></script>',
    `import * as Stimulus from '/stimulus.esm.js'; ${CONTROLLER}`,
  ),
  Alpine: {
    head: '<script defer src="/alpine.js"></script>',
    // Each page defines its own component, after the markup that uses it.
    content: (
      name,
    ) => `<div x-data="${name}()"><h2 x-text="count"></h2><button @click="count++">Add</button></div>
      <script>function ${name}() { return { count: 0 } }</script>`,
    files: { '/alpine.js': installed('alpinejs/dist/cdn.min.js') },
  },
  'htmx 4': htmx('htmx.org'),
  'htmx 2': htmx('htmx-2'),
};
/** Its warning comes in the same pass as any other, and so shows that the check has run. */
const WITNESS = "<script>addEventListener('load', function witness() {})</script>";

const [routerScript, ...layout] = guide['layout.html'].split('\n');
for (const [library, { head, content, files }] of Object.entries(SITES)) {
  for (const isRouterFirst of [true, false]) {
    test(`${library} works ${isRouterFirst ? 'after' : 'before'} the router's script, with no warning`, async (t) => {
      const scripts = { ...files, '/app-router.dev.js': read('dist/app-router.dev.js') };
      const origin = await serve(t, ({ url }, response) => {
        response.setHeader('Content-Type', url.endsWith('.js') ? 'text/javascript' : 'text/html');
        const name = url === '/' ? 'home' : url.slice(1);
        const view = `<h1>${name}</h1>${content.call?.(null, name) ?? content}${name === 'last' ? WITNESS : ''}`;
        const tags = isRouterFirst ? routerScript + head : head + routerScript;
        response.end(
          scripts[url] ??
            `<!doctype html>${tags}<body>${layout.join('').replace(/<!--.*?-->/, view)}`,
        );
      });
      const logs = [];
      const tab = await newTab(t, logs);
      await tab.goto(origin);
      await tab.evaluate('window.isSameDocument = true');
      for (const [go, name] of [
        [() => {}, 'home'],
        [() => click(tab, 'Next'), 'next'],
        [() => tab.goBack(), 'home'],
      ]) {
        await go();
        await showsHeadings(tab, name, '0');
        await click(tab, 'Add', 'button');
        await showsHeadings(tab, name, '1');
      }
      await tab.$eval('app-router', (router) => router.navigateTo('/last'));
      await untilEqual(async () => logs.map((log) => log.includes('witness') || log), [true]);
      assert.ok(await tab.evaluate('window.isSameDocument'));
    });
  }
}

const IN_LAYOUT = {
  Stimulus: {
    head: '<script src="/stimulus.js"></script><script src="/app.js"></script>',
    counter: (name, start) => `<div data-controller="count" data-count-start-value="${start}">
      <h2></h2><button data-action="count#add">${name}</button></div>`,
    files: {
      '/stimulus.js': installed('@hotwired/stimulus/dist/stimulus.umd.js'),
      '/app.js': `Stimulus.Application.start().register('count', class extends Stimulus.Controller {
        static values = { start: Number };
        connect() { this.show(this.startValue) }
        add() { this.show(this.count + 1) }
        show(count) { this.element.querySelector('h2').textContent = this.count = count }
      })`,
    },
  },
  Alpine: {
    head: '<script defer src="/alpine.js"></script>',
    counter: (name, start) =>
      `<div x-data="{ count: ${start} }"><h2 x-text="count"></h2><button @click="count++">${name}</button></div>`,
    files: SITES.Alpine.files,
  },
};

for (const [library, { head, counter, files }] of Object.entries(IN_LAYOUT)) {
  test(`${library} in the layout keeps its state where that is equal, and gets new values where not`, async (t) => {
    const scripts = { ...files, '/app-router.dev.js': read('dist/app-router.dev.js') };
    const origin = await serve(t, ({ url }, response) => {
      response.setHeader('Content-Type', url.endsWith('.js') ? 'text/javascript' : 'text/html');
      const counters = counter('Equal', 0) + counter('Other', url === '/' ? 10 : 20);
      const body = layout.join('').replace(/<!--.*?-->/, `<h1>${url}</h1>`);
      response.end(scripts[url] ?? `<!doctype html>${routerScript}${head}<body>${counters}${body}`);
    });
    const tab = await newTab(t);
    await tab.goto(origin);
    const addToBoth = async () => {
      for (const name of ['Equal', 'Other']) await click(tab, name, 'button');
    };
    await addToBoth();
    await showsHeadings(tab, '1', '11', '/');
    await click(tab, 'Next');
    await showsHeadings(tab, '1', '20', '/next');
    await addToBoth();
    await showsHeadings(tab, '2', '21', '/next');
  });
}
