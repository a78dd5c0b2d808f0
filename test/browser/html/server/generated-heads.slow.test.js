// Walks through sites with generated heads, and compares each page with what the parser makes of it.
import { expect } from '@open-wc/testing';
import { settings } from '../../../support/library.js';
import { randomFrom } from '../../../support/random.js';
import { arrivesAt, headOf, openSite, rootsOf, serverPage } from '../../../support/server-site.js';

const SITES = settings.isLong ? 200 : 5;
const STEPS = 14;
const PATHS = ['/p0', '/p1', '/d/p2', '/d/e/p3'];
const COLORS = ['red', 'green', 'blue'];
const ELEMENTS = [
  ...COLORS.flatMap((name) => [
    `<link rel="stylesheet" href="/${name}.css">`,
    `<style>h1 { color: ${name} }</style>`,
    `<meta name="token" content="${name}">`,
    `<meta property="og:image" content="${name}">`,
    `<link rel="alternate" href="/${name}.xml">`,
    `<script type="application/ld+json">"${name}"</script>`,
    `<script>var color = '${name}'</script>`,
  ]),
  '<link rel="stylesheet" href="/red.css" media="print">',
  '<meta charset="utf-8">',
  '<noscript><link rel="stylesheet" href="/blue.css"></noscript>',
  '<template><p>Inert</p></template>',
];
const ATTRIBUTES = [
  '',
  'class="a"',
  'class="b a"',
  'lang="de" data-x',
  'data-x="1" id="i"',
  'style="top: 0"',
];

function generate(pick) {
  const shared = Array.from({ length: 5 }, () => pick(ELEMENTS));
  return PATHS.map((path) => {
    const head = shared.flatMap((each) =>
      pick([[each], [each], [each], [], [each, pick(ELEMENTS)]]),
    );
    if (pick([0, 0, 0, 1])) head.reverse();
    return [
      path,
      serverPage(path, { head: head.join(''), html: pick(ATTRIBUTES), body: pick(ATTRIBUTES) }),
    ];
  });
}

/** What a load of the page gives. In a frame of its own, the test's history stays as it is. */
async function loaded({ body }) {
  const frame = document.createElement('iframe');
  frame.srcdoc = body.replace(/<script src.*?<\/script>/, '');
  await new Promise((resolve) =>
    document.body.appendChild(frame).addEventListener('load', resolve),
  );
  const state = stateOf(frame.contentDocument);
  frame.remove();
  return state;
}

function stateOf(doc) {
  const { color } = doc.defaultView.getComputedStyle(doc.querySelector('h1'));
  return {
    head: headOf(doc).filter((each) => !each.includes('by-script')),
    roots: rootsOf(doc),
    color,
  };
}

describe('generated heads', () => {
  for (let site = 0; site < SITES; site++) {
    const seed = settings.seed * 1000 + site;
    it(`are updated on each navigation, and keep a script's own, with seed ${seed}`, async () => {
      const pick = randomFrom(seed * 7919);
      const pages = generate(pick);
      const sheets = COLORS.map((name) => [`/${name}.css`, `h1 { color: ${name} }`]);
      const app = await openSite(Object.fromEntries([...pages, ...sheets]), undefined, {
        writes: 40,
      });
      const expected = new Map();
      for (const [path, page] of pages) expected.set(path, await loaded(page));

      const { doc } = app;
      const made = [];
      let [entries, at] = [[PATHS[0]], 0];
      for (let step = 0; step < STEPS; step++) {
        const move = pick([0, 0, ...(at ? [-1] : []), ...(entries[at + 1] ? [1, 1] : [])]);
        if (pick([0, 0, 1])) {
          made.push(Object.assign(doc.createElement('meta'), { name: 'by-script' }));
          pick([...doc.head.children]).after(made.at(-1));
        }
        if (move) app.win.history.go(move);
        else {
          entries = [
            ...entries.slice(0, at + 1),
            pick(PATHS.filter((path) => path !== entries[at])),
          ];
          app.go(entries.at(-1));
        }
        at += move || 1;
        await arrivesAt(app, entries[at]);
        await app.shows(`Page ${entries[at]}`);
        expect(stateOf(doc), `step ${step}`).to.eql(expected.get(entries[at]));
        expect([app.doc === doc, made.every((each) => each.isConnected)]).to.eql([true, true]);
      }
    });
  }
});
