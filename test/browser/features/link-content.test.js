import { expect } from '@open-wc/testing';
import { ABC, open, router } from '../../support/app.js';
import { press, realClick } from '../../support/input.js';
import { frames, until, untilEqual } from '../../support/wait.js';

const start = (html, options) => open(html + router(ABC), options);

describe('what a <nav-link> holds', () => {
  for (const [what, html, path] of [
    ['a button beside its anchor', '<a href="b">b</a><button id="it">more</button>', '/'],
    ['a checkbox beside its anchor', '<a href="b">b</a><input id="it" type="checkbox">', '/'],
    ['a second link', '<a href="b">b</a><a id="it" href="c">c</a>', '/c'],
    ['an inner nav-link', '<a href="b">b</a><nav-link id="it" href="c">c</nav-link>', '/c'],
    ["an inner nav-link's anchor", 'a <nav-link><a id="it" href="c">c</a></nav-link>', '/c'],
    ['text beside its anchor', '<a href="b">b</a><i id="it">new</i>', '/a'],
    ['a button in its own anchor', '<button id="it">go</button>', '/a'],
    ['a checkbox in its own anchor', '<input id="it" type="checkbox">', '/'],
  ]) {
    it(`a click on ${what} ends at ${path}`, async () => {
      const app = await start(`<nav-link href="a">${html}</nav-link>`);
      const { doc } = app;
      await realClick(app.$('#it'));
      await frames();
      expect([app.url, app.doc === doc]).to.eql([path, true]);
      expect(app.changes).to.eql([...new Set(['/', path])]);
    });
  }

  it("uses a design system's button as its link", async () => {
    const app = await start('<nav-link><x-button href="c"></x-button></nav-link><input>');
    app.define('x-button', (button) => `<a href="${button.getAttribute('href')}">Go</a>`);
    const { doc } = app;
    const anchor = app.$('x-button').shadowRoot.querySelector('a');
    await realClick(anchor);
    await app.shows('Go C', '/c');
    await until(() => anchor.ariaCurrent === 'page');
    expect([app.doc === doc, app.$('nav-link').active]).to.eql([true, true]);
    expect(app.$('nav-link').shadowRoot.querySelector('a')).to.equal(null);
    anchor.focus();
    await press('Tab');
    expect(app.focused.localName).to.equal('input');
  });

  it('hands a download to its anchor, from a click on its padding too', async () => {
    const app = await start(
      '<nav-link href="events.ics" download referrerpolicy="origin">Save</nav-link>',
    );
    const anchor = app.$('nav-link').shadowRoot.querySelector('a');
    const prevented = [];
    anchor.addEventListener('click', (event) => {
      prevented.push(event.defaultPrevented);
      event.preventDefault();
      prevented.push(event.defaultPrevented);
    });
    app.$('nav-link').click();
    await frames();
    expect({ prevented, download: anchor.download, referrerPolicy: anchor.referrerPolicy }).to.eql({
      prevented: [false, true],
      download: '',
      referrerPolicy: 'origin',
    });
    expect([anchor.hasAttribute('download'), app.url]).to.eql([true, '/']);
  });
});

describe('a link to the server', () => {
  it('is asked about once by a lock that also confirms leaving the tab', async () => {
    const app = await start(
      '<navigation-lock confirm-external></navigation-lock><a href="file"></a>',
      {
        files: { '/file': 'From the server' },
      },
    );
    let asked = 0;
    app.$('navigation-lock').beforeLeave = () => void asked++;
    app.win.addEventListener('beforeunload', (event) => (asked += event.defaultPrevented));
    await app.load(() => app.$('a').click());
    expect({ asked, text: app.text }).to.eql({ asked: 1, text: 'From the server' });
  });

  it('shows not-found in place if a guard redirects it to a URL without a route', async () => {
    const app = await start('<a href="a"></a>');
    const { doc } = app;
    app.$('[path="/a"]').guard = () => 'nowhere';
    app.$('a').click();
    await app.shows('Not found', '/nowhere');
    expect(app.doc).to.equal(doc);
  });
});

describe('a <nav-link> around a disabled button', () => {
  it('does not navigate until the button is enabled', async () => {
    const app = await open(
      router(`${ABC}<nav-link><x-button href="/c" disabled></x-button></nav-link>`),
    );
    // Like Shoelace's, this button has a link only while it is enabled.
    app.define('x-button', (button) =>
      button.hasAttribute('disabled') ? '<a>Go</a>' : '<a href="/c">Go</a>',
    );
    for (const target of ['x-button', 'nav-link']) app.$(target).click();
    await frames();
    expect(app.url).to.equal('/');
    app.$('x-button').removeAttribute('disabled');
    app.$('x-button').click();
    await untilEqual(() => app.url, '/c');
  });
});
