// The same markup with the router and without it must end up the same.
import { expect } from '@open-wc/testing';
import { open, router, SCRIPT } from '../../support/app.js';
import { press, realClick } from '../../support/input.js';
import { frames, until } from '../../support/wait.js';

const GAP = '<div style="height: 1000px"></div>';
// Each <x-shadow> renders its `html` in an open shadow root.
const HEAD = `<style>body { margin: 0; font: 16px/20px sans-serif }</style><script>
  customElements.define('x-shadow', class extends HTMLElement {
    connectedCallback() { if (!this.shadowRoot) this.attachShadow({ mode: 'open' }).innerHTML = this.getAttribute('html'); }
  });
</script>`;

const link = (href, attributes = '') => `<a id="it" href="${href}" ${attributes}>link</a>`;
const inLink = (html) => `<a href="/c">card ${html}</a>`;
const shadow = (html) => `<x-shadow html='${html}'></x-shadow>`;

const LINKS = {
  'a checkbox in a link': inLink('<input id="it" type="checkbox">'),
  'a radio button in a link': inLink('<input id="it" type="radio">'),
  'a label in a link': `${inLink('<label id="it" for="box">tick</label>')}<input id="box" type="checkbox">`,
  'a label for nothing in a link': inLink('<label id="it">tick</label>'),
  'a summary in a link': inLink('<details><summary id="it">more</summary>text</details>'),
  'a plain button in a link': inLink('<button id="it">go</button>'),
  'a reset button in a link': `<form>${inLink('<button id="it" type="reset">undo</button>')}</form>`,
  'a text field in a link': inLink('<input id="it">'),
  'a checkbox in a shadow root in a link': inLink(shadow('<input id="it" type="checkbox">')),
  'a link in a label': `<label><input type="checkbox">${link('/c')}</label>`,
  'a link in a summary': `<details><summary>${link('/c')}</summary></details>`,
  'a link in a shadow root in a link': `<a href="/b">${shadow(link('/c'))}</a>`,
  'a link in an editor': `<p contenteditable>${link('/c')}</p>`,
  'a link that an editor may not edit': `<p contenteditable>${link('/c', 'contenteditable="false"')}</p>`,
  'a link to the server': link('/file/x'),
  'a link to the server with noreferrer': link('/file/x', 'rel="noopener noreferrer"'),
  'a link to the server with a referrer policy': link('/file/x', 'referrerpolicy="origin"'),
};

const TARGETS = {
  'a section': '<section id="s">text</section>',
  'a control': '<input id="s">',
  'an element with a tabindex': '<p id="s" tabindex="-1">text</p>',
  'a named anchor': '<a name="s">text</a>',
  'an id that a shadow root has first': `${shadow('<p id="s">inner</p>')}${GAP}<main id="s">text</main>`,
  'an id that a name has first': `<a name="s">name</a>${GAP}<p id="s">text</p>`,
  'a folded target': '<details><summary>more</summary><p id="s">text</p></details>',
  'a target that is hidden until found': '<div hidden="until-found"><p id="s">text</p></div>',
  'a hidden target': '<p id="s" hidden>text</p>',
  nothing: '',
};

const byId = (root, id) =>
  root.getElementById(id) ??
  [...root.querySelectorAll('x-shadow')].map((each) => byId(each.shadowRoot, id)).find(Boolean);

const describeElement = (element) => element && `${element.localName}#${element.id}`;

async function outcomeOf(html, hasRouter, { at = '/?token=x', act, thenTab }) {
  const content = `${html}<button id="next">next</button>${GAP}`;
  const routes = `<app-route path="/{page?}" recreate><template>${content}</template></app-route>`;
  const app = await open(hasRouter ? router(routes) : content, {
    at,
    head: HEAD + (hasRouter ? SCRIPT : ''),
    files: { '/file/x': 'From the server' },
  });
  const { doc, win } = app;
  let [isLeaving, hashChanges] = [false, 0];
  win.addEventListener('beforeunload', () => (isLeaving = true));
  win.addEventListener('hashchange', () => hashChanges++);
  await act(byId(doc, 'it'));
  await frames(4);
  if (isLeaving) await until(() => app.doc !== doc && app.doc.readyState === 'complete');
  await app.router?.settled;
  await frames(4);

  const { focused } = app;
  const outcome = {
    url: app.url,
    scroll: Math.round(app.win.scrollY),
    target: describeElement(app.$(':target')),
    // A listed difference: we lend a jump's target the focus, where the browser gives it to nobody.
    focus: describeElement(
      focused.matches('[tabindex]') && !html.includes('tabindex') ? app.doc.body : focused,
    ),
    // A new document has not seen the mouse yet, and so draws a ring that the old one would not.
    hasRing: act === pressEnter && focused.matches(':focus-visible:not(body)'),
    states: [':checked', '[open]', '[hidden]'].map((state) => !!app.$(state)),
    hashChanges,
    referrers: await app.referrers(),
  };
  if (thenTab) {
    await press('Tab');
    outcome.afterTab = describeElement(app.focused);
  }
  if (hasRouter) expect(isLeaving, 'reloads').to.equal(app.url === '/file/x');
  return outcome;
}

function compare(title, html, options) {
  it(title, async () => {
    const browsers = await outcomeOf(html, false, options);
    expect(await outcomeOf(html, true, options)).to.eql(browsers);
  });
}

function pressEnter(element) {
  element.focus();
  return press('Enter');
}

describe('as without the router', () => {
  for (const [what, html] of Object.entries(LINKS)) {
    compare(`a click on ${what}`, html, { act: realClick });
  }
  for (const [what, html] of Object.entries(TARGETS)) {
    const thenTab = !html.includes(' hidden>');
    compare(`Enter on a jump to ${what}`, link('#s') + GAP + html, { act: pressEnter, thenTab });
    compare(`a link to ${what} on another page`, link('/c#s') + GAP + html, { act: realClick });
  }
  const lightbox = `<style>#s:not(:target) { display: none }</style><p id="s">${link('#')}</p>`;
  compare('closing a :target lightbox', lightbox, { at: '/#s', act: realClick });
  compare('a first load with a fragment', `${GAP}<p id="s">text</p>`, { at: '/#s', act() {} });
});
