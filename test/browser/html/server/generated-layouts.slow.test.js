// Walks through sites with generated layouts, and compares each with what the parser makes of it.
import { expect } from '@open-wc/testing';
import { settings } from '../../../support/library.js';
import { randomFrom } from '../../../support/random.js';
import { arrivesAt, layoutOf, openSite, serverPage } from '../../../support/server-site.js';
import { until } from '../../../support/wait.js';

const SITES = settings.isLong ? 300 : 12;
const STEPS = 14;
const PATHS = ['/p0', '/p1', '/d/p2', '/d/e/p3'];
const WORDS = ['one', 'two', 'three'];
const PRESENTATION = [
  '',
  '',
  'class="x"',
  'class="x y"',
  'hidden',
  'aria-label="l"',
  'style="top: 0"',
];
const IDENTITY = ['', '', '', 'title="1"', 'title="2"', 'data-id="1"'];
const LEAVES = [
  ...WORDS,
  ' ',
  '<!-- note -->',
  '<hr>',
  '<a href="edit">Edit</a>',
  '<a href="/top">Top</a>',
  '<a href="#part">Part</a>',
  '<input name="token" type="hidden" value="1">',
  '<input name="token" type="hidden" value="2">',
  '<textarea>one</textarea>',
  '<textarea>two</textarea>',
];

/** `list` makes a random tree, and `vary` makes one page's version of it. */
function generator(pick) {
  let count = 0;
  const list = (depth) => Array.from({ length: pick([1, 2, 3, 4]) }, () => node(depth));
  const node = (depth) =>
    depth && pick([0, 1, 1])
      ? {
          tag: pick(['div', 'div', 'nav', 'section']),
          id: pick([0, 0, 1]) ? `id="n${count++}"` : '',
          look: pick(PRESENTATION),
          identity: pick(IDENTITY),
          children: list(depth - 1),
        }
      : pick(LEAVES);
  const vary = (nodes) => {
    const varied = nodes.flatMap((each) => {
      const change = pick(['drop', 'add', 'look', 'identity', ...Array(8).fill('none')]);
      if (change === 'drop') return [];
      const own = each.tag
        ? {
            ...each,
            look: change === 'look' ? pick(PRESENTATION) : each.look,
            identity: change === 'identity' ? pick(IDENTITY) : each.identity,
            children: vary(each.children),
          }
        : each;
      return change === 'add' ? [node(1), own] : [own];
    });
    return pick([1, ...Array(9).fill(0)]) ? varied.reverse() : varied;
  };
  return { list, vary };
}

function toHtml(nodes) {
  const write = ({ tag, id, look, identity, children }) =>
    `<${tag} ${id} ${look} ${identity}>${toHtml(children)}</${tag}>`;
  return nodes.map((each) => (each.tag ? write(each) : each)).join('');
}

function generate(pick) {
  const { list, vary } = generator(pick);
  const parts = [list(3), list(2), list(2), list(3)];
  return PATHS.map((path) => {
    const [before, start, end, after] = parts.map((part) => toHtml(vary(part)));
    const main = `<main ${pick(IDENTITY)} ${pick(PRESENTATION.filter((each) => each !== 'hidden'))}>`;
    return [
      path,
      serverPage(path, { before: before + main + start, after: `${end}</main>${after}` }),
    ];
  });
}

/** The layout as the parser makes it. The `<base>` stands in for the page's URL. */
function parsed({ body }, path) {
  const base = `<base href="${location.origin}${path}">`;
  return new DOMParser().parseFromString(body.replace('<head>', `$&${base}`), 'text/html');
}

/** The elements that are paired by `id` all the way up, under a key that changes if one must be replaced. */
function identitiesIn(doc) {
  const identityOf = (element) =>
    element.localName === 'body' || element.localName === 'main'
      ? element.localName
      : element.id &&
        identityOf(element.parentElement) &&
        [
          identityOf(element.parentElement),
          element.localName,
          element.id,
          element.title,
          element.dataset.id,
        ].join();
  const elements = [...doc.querySelectorAll('body,main,body [id]')];
  return new Map(elements.map((element) => [identityOf(element), element]).filter(([key]) => key));
}

const isByScript = (element) => element.matches('route-view,ins');

/** `beforeStep` returns the check to make after that step. */
async function walk(seed, beforeStep) {
  const pick = randomFrom(seed * 7919);
  const pages = Object.fromEntries(generate(pick));
  const app = await openSite(pages, undefined, { writes: 40 });
  const { doc } = app;
  let [entries, at] = [[PATHS[0]], 0];
  for (let step = 0; step < STEPS; step++) {
    const check = beforeStep(app, pick);
    const move = pick([0, 0, ...(at ? [-1] : []), ...(entries[at + 1] ? [1, 1] : [])]);
    if (move) app.win.history.go(move);
    else {
      entries = [...entries.slice(0, at + 1), pick(PATHS.filter((path) => path !== entries[at]))];
      app.go(entries.at(-1));
    }
    at += move || 1;
    await arrivesAt(app, entries[at]);
    await until(() => app.$('route-view').textContent.endsWith(entries[at]));
    expect(app.doc === doc, `step ${step} is a swap`).to.equal(true);
    check(parsed(pages[entries[at]], entries[at]), `step ${step}`);
  }
}

describe('generated layouts', () => {
  for (let site = 0; site < SITES; site++) {
    const seed = settings.seed * 1000 + site;

    it(`equal those of a full page load after every step, with seed ${seed}`, () =>
      walk(seed, (app) => (expected, step) => {
        expect(layoutOf(app.doc, isByScript), step).to.eql(layoutOf(expected, isByScript));
        const values = (doc) =>
          [...doc.querySelectorAll('input,textarea')].map(({ value }) => value);
        expect(values(app.doc), step).to.eql(values(expected));
      }));

    it(`keep the nodes and classes that a script adds, with seed ${seed}`, () =>
      walk(seed, (app, pick) => {
        const marked = [...identitiesIn(app.doc)].map(([identity, element]) => {
          const node = app.doc.createElement('ins');
          element.insertBefore(node, pick([...element.childNodes, null]));
          element.classList.add('by-script');
          return { identity, element, node };
        });
        return (expected, step) => {
          const kept = identitiesIn(expected);
          for (const { identity, element, node } of marked) {
            const hasMarks = node.isConnected && element.classList.contains('by-script');
            if (kept.has(identity)) expect(hasMarks, `${step}, ${identity}`).to.equal(true);
            node.remove();
            element.classList.remove('by-script');
          }
          expect(layoutOf(app.doc, isByScript), step).to.eql(layoutOf(expected, isByScript));
        };
      }));
  }
});
