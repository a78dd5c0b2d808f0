import { expect } from '@open-wc/testing';
import { DEV_SCRIPT } from '../../support/app.js';
import { expectLogs, expectLogsInAnyOrder, logCount } from '../../support/console.js';
import { visit } from '../../support/html-app.js';
import { openSite, serverPage } from '../../support/server-site.js';
import { until } from '../../support/wait.js';

const WAITS = "document.addEventListener('DOMContentLoaded', () => {})";
const READS = "document.querySelector('h1').title = 'seen'";
const tag = (more = '') => `<script src="/s.js" ${more}></script>`;
/** It is named in the same pass as any other, so its warning shows that the check has run. */
const WITNESS = "<script>addEventListener('load', function witness() {})</script>";

/** Goes from `/a` to `/b`. `early` comes before the router's script. */
async function walk({ a = {}, b = {}, early = '', code = '' }) {
  const page = (parts, more = '') => serverPage((parts.content ?? '') + more, parts);
  const app = await openSite(
    { '/a': page(a), '/b': page(b, WITNESS), '/s.js': code },
    early + DEV_SCRIPT,
  );
  await app.go('/b');
}

describe('the development build, on a server-rendered site', () => {
  for (const [title, [site, warning]] of Object.entries({
    'an inline script that waits': [
      { b: { content: `<script>${WAITS}</script>` } },
      'waits for DOMContentLoaded',
    ],
    'an external one': [{ b: { head: tag() }, code: WAITS }, '/s.js" waits for DOMContentLoaded'],
    'a module': [
      { b: { head: tag('type="module"') }, code: WAITS },
      '/s.js" waits for DOMContentLoaded',
    ],
    'one that sets onload': [
      { b: { head: tag() }, code: 'window.onload = () => {}' },
      '/s.js" waits for load',
    ],
    'an onload attribute': [{ b: { body: 'onload="start()"' } }, '<body onload="start()">'],
    "the first page's": [{ a: { head: tag() }, code: WAITS }, '/s.js" waits for DOMContentLoaded'],
    'one that ran before the router': [
      { early: tag(), code: WAITS },
      '/s.js" waits for DOMContentLoaded',
    ],
    'one that waits through jQuery': [
      { a: { head: tag() }, code: 'var $ = (window.jQuery = () => {}); $(function () {})' },
      '/s.js" waits',
    ],
    'one that works on the first page alone': [
      { a: { after: tag() }, code: READS },
      'Put router-rerun on its tag',
    ],
    'one that looks for what only a later page has': [
      {
        a: { after: tag() },
        b: { after: tag(), content: '<p class="w"></p>' },
        code: "document.body.querySelectorAll('.w')",
      },
      'Put router-rerun on its tag',
    ],
    'one that sets up a link of the layout which is then replaced': [
      {
        a: { before: '<nav><a href="/edit/a">Edit</a></nav>', after: tag() },
        b: { before: '<nav><a href="/edit/b">Edit</a></nav>', after: tag() },
        code: "document.querySelector('nav').querySelector('a').onclick = () => {}",
      },
      '/s.js" sets up the layout as it starts',
    ],
    'an inline module': [
      { b: { content: `<script type="module">${WAITS}</script>` } },
      'waits for DOMContentLoaded',
    ],
    'an external one that writes': [
      { a: { content: tag() }, code: 'document.write("x")' },
      'calls document.write()',
    ],
    'a module with router-rerun': [
      { b: { head: tag('type="module" router-rerun') } },
      'runs once in spite of router-rerun',
    ],
  })) {
    it(`names ${title}`, async () => {
      await walk(site);
      await until(() => logCount() >= 2);
      expectLogsInAnyOrder(warning, 'witness');
    });
  }

  const OBSERVES =
    'new MutationObserver(() => {}).observe(document.documentElement, { childList: true, subtree: true })';
  const HEARS = "document.addEventListener('location-changed', () => {})";
  for (const [title, site] of Object.entries({
    'that observes the document': { a: { head: tag() }, code: `${WAITS}; ${OBSERVES}` },
    'that hears the router': { b: { head: tag() }, code: `${WAITS}; ${HEARS}` },
    'that hears it, and ran before it': { early: tag(), code: `${WAITS}; ${HEARS}` },
    'with router-ignore': { a: { head: tag('router-ignore') }, code: WAITS },
    'with router-rerun': { a: { after: tag('router-rerun') }, code: READS },
    'that delegates its listeners': {
      a: { after: tag() },
      code: `addEventListener('click', () => { ${READS} })`,
    },
    'that sets up a part of the layout which stays': {
      a: { before: '<nav></nav><a href="/a"></a>', after: tag() },
      b: { before: '<nav></nav><a href="/b"></a>', after: tag() },
      code: "document.querySelector('nav').onclick = () => {}",
    },
    'that runs again with the part that it sets up': {
      a: { before: `<p title="a"><script>document.querySelector('p')</script></p>` },
      b: { before: `<p title="b"><script>document.querySelector('p')</script></p>` },
    },
    'that waits for a picture': {
      early: tag(),
      code: "new Image().addEventListener('load', () => {})",
    },
    'that waits only while the document loads': {
      a: { content: `<script>if (document.readyState === 'loading') ${WAITS}; ${READS}</script>` },
    },
  })) {
    it(`says nothing of a script ${title}`, async () => {
      await walk(site);
      await until(logCount);
      expectLogs('witness');
    });
  }

  it("names the script of an HTML file, and not the app's own", async () => {
    const app = await visit(`Page${WITNESS}`, { head: `${DEV_SCRIPT}<script>${WAITS}</script>` });
    await until(logCount);
    expect(app.text).to.equal('Page');
    expectLogs(
      'witness() {})" waits for load, which does not fire for a page that is swapped in. Listen for "location-changed"',
    );
  });
});
