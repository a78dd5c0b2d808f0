// Heads, scripts and policies of server-rendered sites, against the same sites without the router.
import { serverPage, shows } from '../../../support/server-site.js';
import {
  both,
  compareSites,
  csp,
  external,
  inline,
  metaCsp,
  NO_STORE,
  pair,
  PICTURE,
  sheet,
  SHEETS,
} from '../../../support/site-table.js';
import { until } from '../../../support/wait.js';

const withNonce = (nonce, text, more) => ({
  headers: csp(`script-src 'self' 'nonce-${nonce}'; style-src 'nonce-${nonce}' 'sha256-x'`, more),
  head: `<style nonce="${nonce}">h1 { color: ${text} }</style>${inline('', `nonce="${nonce}"`)}`,
  content: inline(shows(`'${text}'`), `nonce="${nonce}"`),
});
const withToken = (token, headers) => ({
  headers,
  head: `<meta name="csrf-token" content="${token}">`,
  body: `data-token="${token}"`,
});

const FORM = `<form><input name="t"><textarea></textarea><input type="checkbox" name="c" checked>
  <input type="radio" name="r" value="1" checked><input type="radio" name="r" value="2">
  <select><option>x<option>y</select><select multiple><option selected>p<option>q</select></form>`;
function fillIn({ doc }) {
  doc.querySelector('input').focus();
  doc.execCommand('insertText', false, 'typed');
  doc.querySelector('textarea').focus();
  doc.execCommand('insertText', false, 'long');
  for (const box of doc.querySelectorAll('[type=checkbox],[value="2"]')) box.click();
}

const SWAPS = {
  'a token in the head': { files: pair(withToken('a'), withToken('b')) },
  'a token that is new in every response': {
    files: pair([withToken('1', NO_STORE), withToken('2', NO_STORE)], withToken('3', NO_STORE)),
  },
  'social tags, feeds and structured data': {
    files: pair(
      {
        head: `<meta name="robots" content="noindex"><meta property="og:title" content="A">
          <script type="application/ld+json">{"a":1}</script><link rel="canonical" href="a">`,
      },
      {
        head: `<meta property="og:title" content="B"><link rel="alternate" type="application/rss+xml" href="feed">
          <meta property="og:image" content="1"><meta property="og:image" content="1"><script type="application/ld+json">{"b":1}</script>`,
      },
    ),
  },
  'attributes of both roots': {
    files: pair(
      { html: 'lang="en" class="x y"', body: 'data-page="list" data-only-a style="color: red"' },
      { html: 'dir="rtl" class="y z"', body: 'data-page="edit" id="b" @click="go"' },
    ),
  },
  'no title': { files: pair({}, { title: '' }) },
  "the first page's styles": {
    files: pair({ head: `${sheet('red')}<style>output { color: green }</style>` }, {}, SHEETS),
  },
  'a stylesheet between two others': {
    files: pair(
      { head: sheet('red') },
      { head: `${sheet('blue')}${sheet('red')}<style>output { color: green }</style>` },
      SHEETS,
    ),
  },
  'stylesheets in another order': {
    files: pair(
      { head: sheet('red') + sheet('blue') },
      { head: sheet('blue') + sheet('red') },
      SHEETS,
    ),
  },
  'stylesheets in the body': {
    files: pair(
      { after: '<style>output { color: green }</style>' },
      { before: '<style>h1 { color: green }</style>', content: sheet('red'), after: sheet('blue') },
      SHEETS,
    ),
  },
  'a stylesheet that switches itself on': {
    files: pair({}, { head: sheet('red', `media="print" onload="this.media='all'"`) }, SHEETS),
    steps: ['/b', (app) => until(() => app.$('link').sheet?.media.mediaText === 'all')],
  },
  'stylesheets that switch themselves on, once their page has left': {
    files: pair(
      { head: sheet('blue', `media="print" onload="this.media='all'"`) },
      {
        head: `<link rel="preload" as="style" href="data:text/css,h1{color:red}" onload="this.rel='stylesheet'">`,
      },
      { ...SHEETS, '/c': serverPage() },
    ),
    steps: [
      (app) => until(() => app.$('[media=all]')),
      '/b',
      (app) => until(() => app.$('[as=style]').sheet),
      '/c',
    ],
  },
  'settings in the head, back on a first page that was kept alive': {
    files: pair(
      ...['a', 'b'].map((name) => ({
        route: 'keep-alive',
        head: inline(`var settings = '${name}'`),
      })),
    ),
    steps: ['/b', 'back', ({ win }) => win.eval(shows('settings'))],
    ends: '/a',
  },
  'URLs in styles, and text that looks like one': {
    files: {
      '/a': serverPage(),
      '/x/b': serverPage(`<p style="background: url(i.svg)"></p><img src="i.svg">`, {
        head: `<style>h1 { content: "url(no)"; background: image-set("i.svg" 1x) }</style>`,
      }),
      '/x/i.svg': PICTURE['/i.svg'],
    },
    steps: ['/x/b'],
  },
  'another <base>': {
    files: pair(
      { head: '<base href="/">' },
      { head: '<base href="/x/">', content: '<img src="i.svg">' },
      { '/x/i.svg': PICTURE['/i.svg'] },
    ),
  },
  "a script's changes": {
    files: pair(
      ...['a', 'b'].map((name) => ({
        html: 'data-theme="light"',
        body: `class="page-${name}" style="--page: ${name}"`,
        head: `<meta name="theme-color" content="white"><meta name="page" content="${name}">`,
        after: inline(`document.documentElement.dataset.theme = 'dark';
          document.body.classList.add('ready'); document.body.style.margin = 0;
          document.querySelector('[name=theme-color]').content = 'black';
          document.head.append(Object.assign(document.createElement('style'), { textContent: 'h1 { color: teal }' }));`),
      })),
    ),
  },
  '<noscript>, and text that looks like it': {
    files: pair(
      {},
      {
        head: '<noscript><img src="/i.svg"><style nonce>h1 { color: red }</style></noscript><meta name="after">',
        content: `<input value="<noscript>"><p>kept</p><!-- <noscript> --><NOSCRIPT><p>no</NOSCRIPT>${inline(shows('"<noscript>"'))}`,
      },
      PICTURE,
    ),
  },
  'settings in the head': {
    files: pair(
      ...['a', 'b'].map((name) => ({
        head: inline(`var settings = '${name}'`),
        content: inline(shows('settings')),
      })),
    ),
  },
  'settings that an element reads as it connects': {
    files: pair(
      ...['a', 'b'].map((name) => ({
        head: inline(`var settings = '${name}'`) + external('/x.js'),
        content: '<x-reads></x-reads>',
      })),
      {
        '/x.js': `customElements.define('x-reads', class extends HTMLElement { connectedCallback() { ${shows('settings')} } })`,
      },
    ),
  },
  'data outside the view': {
    files: pair(
      ...['a', 'b'].map((name) => ({
        before: inline(`"${name}"`, 'type="application/json" id="data"'),
        content: inline(shows('data.text')),
      })),
    ),
  },
  'scripts in every place, in order': {
    files: pair(
      {},
      {
        head: external('/defer.js', 'defer') + inline('var order = "1"') + external('/2.js'),
        before: inline('order += 3'),
        content: inline('order += 4') + external('/5.js') + external('/never.js', 'nomodule'),
        after: inline('order += 6') + inline(shows('order + 8'), 'type="module"'),
      },
      { '/defer.js': 'order += 7', '/2.js': 'order += 2', '/5.js': 'order += 5', '/never.js': '' },
    ),
  },
  'a listener that both pages add outside the view': {
    files: both({ after: inline(`addEventListener('ping', () => { ${shows('"heard"')} })`) }),
    steps: ['/b', ({ win }) => win.dispatchEvent(new win.Event('ping'))],
  },
  'router-rerun': {
    files: {
      '/a': serverPage(),
      ...Object.fromEntries(
        ['/b', '/c'].map((path) => [
          path,
          serverPage(external('/widget.js', 'router-rerun'), {
            head: external('/each.js', 'defer router-rerun'),
            after: inline(shows('"inline"'), 'router-rerun'),
          }),
        ]),
      ),
      '/widget.js': `document.currentScript.after('widget')`,
      '/each.js': shows('"each"'),
    },
    steps: ['/b', '/c'],
  },
  'a name that two scripts share, and that only text had before': {
    files: pair(
      { content: inline('/const shared/; window.X = class shared {}') },
      { content: inline('const shared = 5') + inline(shows('shared')) },
    ),
  },
  'a script that scrolls': {
    files: pair({}, { content: `<p style="height: 3000px"></p>${inline('scrollTo(0, 300)')}` }),
  },
  'the same import map': {
    files: pair(
      { head: inline('{"imports":{"m":"/m.js"}}', 'type="importmap"') },
      {
        head: inline('{"imports":{"m":"/m.js"}}', 'type="importmap"'),
        content: inline(`import m from 'm'; ${shows('m')}`, 'type="module"'),
      },
      { '/m.js': 'export default "mapped"' },
    ),
  },
  'the same tracked bundle': {
    files: both({ head: external('/1.js', 'router-track') }, { '/1.js': '' }),
  },
  'one policy, written in two ways': {
    files: pair(
      { headers: csp("img-src 'none'; font-src 'self'", { 'Referrer-Policy': 'origin' }) },
      {
        headers: csp("font-src  'self';img-src 'none';", { 'Referrer-Policy': 'origin' }),
        content: '<img src="/i.svg">',
      },
      PICTURE,
    ),
  },
  'fresh nonces': { files: pair(withNonce('aaaa', 'red'), withNonce('bbbb', 'blue')) },
  'fresh nonces and no-store': {
    files: pair(
      [withNonce('aaaa', 'red', NO_STORE), withNonce('cccc', 'red', NO_STORE)],
      withNonce('bbbb', 'blue', NO_STORE),
    ),
  },
  'fresh nonces in a <meta>': {
    files: pair(
      ...['aaaa', 'bbbb'].map((nonce) => ({
        head: metaCsp(`script-src 'self' 'nonce-${nonce}'`),
        content:
          inline(shows(`'${nonce}'`), `nonce="${nonce}"`) + inline(shows('"stale"'), 'nonce="x"'),
      })),
    ),
  },
  'a fresh nonce in data-nonce': {
    files: pair(
      ...['aaaa', 'bbbb'].map((nonce) => ({
        headers: csp(`script-src 'self' 'nonce-${nonce}'`),
        content:
          `<p data-nonce="${nonce}"></p>` +
          inline(
            shows("document.querySelector('p').dataset.nonce === document.currentScript.nonce"),
            `nonce="${nonce}"`,
          ),
      })),
    ),
  },
  'an error page as the first': {
    files: pair(
      { status: 404, body: 'class="lost"', head: '<meta name="robots" content="none">' },
      {},
    ),
  },
  'Back to the first page': {
    files: pair(
      {
        ...withToken('a'),
        content: inline(shows('settings')),
        before: inline('var settings = 1') + sheet('red'),
      },
      { ...withToken('b'), before: inline('var settings = 2') },
      SHEETS,
    ),
    steps: ['/b', 'back'],
    ends: '/a',
  },
  'fields on Back': {
    files: pair({}, { content: FORM }, { '/c': serverPage() }),
    steps: ['/b', fillIn, '/c', 'back'],
    ends: '/b',
  },
  "the first page's fields on Back": {
    files: pair({ content: FORM }, {}),
    steps: [fillIn, '/b', 'back'],
    ends: '/a',
  },
  'fields, and a link to their page': {
    files: pair({}, { content: FORM }, { '/c': serverPage() }),
    steps: ['/b', fillIn, '/c', '/b'],
  },
};

const header = (name, value) => ({ files: pair({}, { headers: { [name]: value } }) });
const LOADS = {
  'top-level names that only their script uses': {
    files: pair(
      { content: inline(`const a = /"/, { b } = { b: 2 }; var c; ${shows('b')}`) },
      { content: inline(`const b = 3; ${shows('b')}`) + inline(`let c = 4; ${shows('c')}`) },
    ),
  },
  'a footer that both pages write': { files: both({ after: inline('document.write("2026")') }) },
  'a policy that only the next page has': {
    files: pair({}, { headers: csp("img-src 'none'"), content: '<img src="/i.svg">' }, PICTURE),
  },
  'a policy that only the first page has': {
    files: pair({ headers: csp("img-src 'none'") }, { content: '<img src="/i.svg">' }, PICTURE),
  },
  'a policy in a <meta>': {
    files: pair({}, { head: metaCsp("img-src 'none'"), content: '<img src="/i.svg">' }, PICTURE),
  },
  "a policy, when the first page's copy cannot be had": {
    files: {
      ...both({ headers: csp("img-src 'none'") }),
      '/a': [serverPage('', { headers: csp("img-src 'none'", NO_STORE) }), null],
    },
  },
  'a nonce that the first page did not use': {
    files: pair(
      { headers: csp("script-src 'self' 'nonce-aaaa'") },
      {
        headers: csp("script-src 'self' 'nonce-bbbb'"),
        content: inline(shows('1'), 'nonce="bbbb"'),
      },
    ),
  },
  'a malformed policy': header('Content-Security-Policy', `;;, 'nonce- ,sandbox-x "`),
  'a policy that only reports': header('Content-Security-Policy-Report-Only', "img-src 'none'"),
  'a referrer policy': header('Referrer-Policy', 'no-referrer'),
  'a referrer policy in a <meta>': {
    files: pair({}, { head: '<meta name="referrer" content="origin">' }),
  },
  'a permissions policy': header('Permissions-Policy', 'camera=()'),
  'an opener policy': header('Cross-Origin-Opener-Policy', 'same-origin'),
  'a rule on framing': header('X-Frame-Options', 'SAMEORIGIN'),
  'a Refresh header': {
    files: pair({}, { headers: { Refresh: '0; url=/c' } }, { '/c': serverPage('C') }),
    ends: '/c',
  },
  'a refresh element': {
    files: pair(
      {},
      { head: '<meta http-equiv="refresh" content="0; url=/c">' },
      { '/c': serverPage('C') },
    ),
    ends: '/c',
  },
  'a refresh that the first page is waiting for': {
    files: pair({ headers: { Refresh: '600' } }, {}),
  },
  'a frameset': { files: { '/a': serverPage(), '/b': '<!doctype html><frameset></frameset>' } },
  'an import map': {
    files: pair(
      {},
      {
        head: inline('{"imports":{"m":"/m.js"}}', 'type="importmap"'),
        content: inline(`import m from 'm'; ${shows('m')}`, 'type="module"'),
      },
      { '/m.js': 'export default "mapped"' },
    ),
  },
  'a new version of a script': {
    files: pair(
      { head: external('/app.js?v=1') },
      { head: external('/app.js?v=2') },
      {
        '/app.js': `addEventListener('ping', () => { ${shows('"heard"')} })`,
      },
    ),
    steps: ['/b', ({ win }) => win.dispatchEvent(new win.Event('ping'))],
  },
  'another tracked bundle': {
    files: pair(
      { head: external('/1.js', 'router-track') },
      { head: external('/2.js', 'router-track') },
      { '/1.js': '', '/2.js': '' },
    ),
  },
  'a deploy that the first page has had too': {
    files: pair(
      ['red', 'blue'].map((name) => ({ headers: NO_STORE, head: sheet(name, 'router-track') })),
      { head: sheet('blue', 'router-track') },
      SHEETS,
    ),
  },
  'a tracked element that the next page lacks': {
    files: pair({ head: '<meta name="layout" content="shop" router-track>' }, {}),
  },
  'constant settings in the head': {
    files: pair(
      ...['a', 'b'].map((name) => ({
        head: inline(`const settings = '${name}'`),
        content: inline(shows('settings')),
      })),
    ),
  },
  'a constant that two scripts of the view share': {
    files: pair(
      ...['a', 'b'].map((name) => ({
        content: inline(`const x = 1, item = '${name}'`) + inline(shows('item')),
      })),
    ),
  },
  ...Object.fromEntries(
    Object.entries({
      'an async function': [
        'const id = N; async function show() { SHOW(id) }',
        '<p onclick="show()">',
      ],
      'an external script': ['const id = N', `<script src="/click.js"></script><p>`],
      'a spread': ['const ids = [N]; ids.sort()', `<p onclick="SHOW([...ids][0])">`],
    }).map(([user, parts]) => [
      `a constant that ${user} uses`,
      {
        files: pair(
          ...[1, 2].map((n) => ({
            content: (inline(parts[0]) + parts[1])
              .replace('N', n)
              .replace(/SHOW\((.*?\]?)\)/, (_, code) => shows(code)),
          })),
          { '/click.js': `onclick = () => { ${shows('id')} }` },
        ),
        steps: ['/b', (app) => app.$('p').click()],
      },
    ]),
  ),
  "a function with the name of the last page's constant": {
    files: pair(
      { content: inline('const save = () => 1') },
      { content: `${inline('function save() { return 2 }')}<p onclick="${shows('save()')}">` },
    ),
    steps: ['/b', (app) => app.$('p').click()],
  },
  'a form around the rows of a table': {
    files: pair({}, { content: '<table><form><tr><td><input></td></tr></form></table>' }),
  },
  'a script in an SVG': { files: pair({}, { content: `<svg>${inline(shows('1'))}</svg>` }) },
  'an SVG with a load handler': {
    files: pair({}, { content: `<svg onload="${shows(1)}"></svg>` }),
  },
  'a script that writes': { files: pair({}, { content: inline('document.write("written")') }) },
};

describe('a server-rendered site, against the same site without the router', () => {
  compareSites({ swaps: SWAPS, loads: LOADS });
});
