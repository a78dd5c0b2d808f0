import { expect } from '@open-wc/testing';
import { ABC, open, router } from '../../support/app.js';
import { press, realClick } from '../../support/input.js';
import { frames, gate, until } from '../../support/wait.js';

const FOCUS = '<focus-on-navigate></focus-on-navigate>';
const page = (html) => `<app-route path="/x"><template>${html}</template></app-route>`;

describe('dialogs and focus', () => {
  it('focuses the heading after a modal menu has closed', async () => {
    const menu = '<button>Menu</button><dialog><a href="a">Go</a></dialog>';
    const app = await open(menu + router(ABC + FOCUS));
    app.doc.addEventListener('location-changed', () => app.$('dialog').close());
    app.$('button').focus();
    app.$('dialog').showModal();
    await press('Enter');
    await until(() => app.focused.localName === 'h1');
    expect(app.focused.textContent).to.equal('A');
  });

  for (const when of ['before', 'after']) {
    it(`keeps a guard's dialog usable that opens ${when} navigating content shows`, async () => {
      const app =
        await open(`<app-router navigating-delay="0">${ABC}<p slot="navigating">Loading</p>
        <div slot="found"><dialog><button>Sign in</button></dialog><route-view></route-view></div></app-router>`);
      const guard = (app.$('[path="/a"]').guard = gate());
      if (when === 'before') app.$('dialog').showModal();
      app.go('/a');
      if (when === 'after') {
        await until(() => app.text === 'Loading');
        app.$('dialog').showModal();
      }
      const { resolve } = await guard.call();
      app.$('button').addEventListener('click', () => resolve(app.$('dialog').close()));
      await frames();
      await until(() => app.text === 'Sign in Home');
      await realClick(app.$('button'));
      await app.shows('A');
    });
  }

  it('passes over a heading in the shadow root of an inert host', async () => {
    const app = await open(router(ABC + page('<x-card inert></x-card><h1>Real</h1>') + FOCUS));
    app.define('x-card', () => '<h1>Inert</h1>');
    await app.go('/x');
    expect(app.focused.textContent).to.equal('Real');
  });
});
