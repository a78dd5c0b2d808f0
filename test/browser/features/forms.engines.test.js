import { expect } from '@open-wc/testing';
import { ABC, open, router } from '../../support/app.js';
import { press, realClick, isSubmitTaken } from '../../support/input.js';
import { until } from '../../support/wait.js';

const FIELDS = `<input name="action" value="a b&é"><textarea name="t">1\n2</textarea><input type="file" name="f">
  <input type="checkbox" name="off"><input name="no" disabled><select name="s" multiple><option selected>x<option selected>y</select>`;

describe('forms', () => {
  for (const [what, html] of Object.entries({
    'every kind of field': `<form action="/a?old#part">${FIELDS}<button id="it" name="by" value="1">Go</button><button name="other"></button></form>`,
    'no action': '<form><input name="q" value="x"><button id="it">Go</button></form>',
    'no fields': '<form action="/a"><button id="it">Go</button></form>',
    "the submitter's settings":
      '<form action="/b" method="post"><input name="q"><button id="it" formaction="/a" formmethod="GET">Go</button></form>',
  })) {
    it(`goes where the browser would, with ${what}`, async () => {
      const plain = await open(html, { at: '/c?x=1', head: '' });
      await plain.load(() => plain.$('#it').click());
      const { url } = plain;
      const app = await open(html + router(ABC, 'forms'), { at: '/c?x=1' });
      const { doc } = app;
      app.$('#it').click();
      await app.router.settled;
      expect([app.url, app.doc === doc]).to.eql([url, true]);
    });
  }

  for (const mode of ['history', 'hash', 'memory']) {
    it(`works from a shadow root, by click and by Enter, in ${mode} mode`, async () => {
      const app = await open(router(`${ABC}<p></p>`, `forms mode="${mode}"`));
      const root = app.$('p').attachShadow({ mode: 'open' });
      root.innerHTML = '<form action="a"><input name="q"><button>Go</button></form>';
      root.querySelector('input').focus();
      await press('Enter');
      await app.shows('Go A');
      root.querySelector('form').setAttribute('action', 'b');
      await realClick(root.querySelector('button'));
      await app.shows('Go B');
      expect(app.navigation.uri).to.equal(`${location.origin}/b?q=`);
    });
  }

  it('replaces on request', async () => {
    const app = await open(router(`${ABC}<form action="b" replace></form>`, 'forms'));
    await app.go('/a');
    app.$('form').requestSubmit();
    await app.shows('B');
    await app.back('Home');
  });

  for (const [attributes, routers = 'forms'] of [
    ['action="a"', ''],
    ['action="a" method="POST"'],
    ['action="a" method="dialog"'],
    ['action="a" target="_blank"'],
    ['action="a" router-ignore'],
    ['action="a" accept-charset="latin1"'],
    ['action="nowhere"'],
    ['action="https://example.test/a"'],
  ]) {
    it(`leaves <form ${attributes}> to the browser, with "${routers}"`, async () => {
      const app = await open(router(`${ABC}<form ${attributes}></form>`, routers));
      expect(isSubmitTaken(app.$('form'))).to.equal(false);
    });
  }

  it('takes the same form when nothing leaves it to the browser', async () => {
    const app = await open(router(`${ABC}<form action="a"></form>`, 'forms'));
    expect(isSubmitTaken(app.$('form'))).to.equal(true);
  });

  for (const [what, submit] of Object.entries({
    'a submit event that a script has made': (form) =>
      form.dispatchEvent(new SubmitEvent('submit', { bubbles: true, cancelable: true })),
    'a click that is a plain event': (form) =>
      form
        .querySelector('a')
        .dispatchEvent(new Event('click', { bubbles: true, cancelable: true })),
  })) {
    it(`does not prevent ${what}, as nothing does without the router`, async () => {
      const html = '<form action="/a"><input required><a href="/a"></a></form>';
      const plain = await open(html, { head: '' });
      const expected = submit(plain.$('form'));
      const app = await open(router(ABC + html, 'forms'));
      expect(submit(app.$('form'))).to.equal(expected);
      await app.router.settled;
      expect(app.changes).to.eql(['/']);
    });
  }

  for (const key of ['ctrlKey', 'metaKey', 'shiftKey']) {
    it(`leaves a click with ${key} on a submit button to the browser, and takes the next`, async () => {
      const app = await open(router(`${ABC}<form action="a"><button></button></form>`, 'forms'));
      const click = (init) => () =>
        app.$('button').dispatchEvent(new app.win.MouseEvent('click', { bubbles: true, ...init }));
      expect(isSubmitTaken(app.$('form'), click({ [key]: true }))).to.equal(false);
      await until(() => isSubmitTaken(app.$('form'), click()));
    });
  }

  it('leaves a submit that the page prevents', async () => {
    const app = await open(router(`${ABC}<form action="a"></form>`, 'forms'));
    app.win.addEventListener('submit', (event) => event.preventDefault());
    app.$('form').requestSubmit();
    await app.router.settled;
    expect(app.changes).to.eql(['/']);
  });

  it("lets the document's listener prevent a real click on a form that is in a slot", async () => {
    const app = await open(router(`${ABC}<form action="a"><button>Go</button></form>`, 'forms'));
    let submits = 0;
    app.doc.addEventListener('submit', (event) => (submits++, event.preventDefault()));
    await realClick(app.$('button'));
    await until(() => submits);
    await app.router.settled;
    expect(app.changes).to.eql(['/']);
  });
});
