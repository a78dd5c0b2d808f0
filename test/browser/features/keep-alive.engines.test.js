import { expect } from '@open-wc/testing';
import { ABC, open, router } from '../../support/app.js';
import { frames, gate, until } from '../../support/wait.js';

const CONTENT = `<h1>List</h1><input><div class="box" style="height: 50px; overflow: auto"><p style="height: 900px"></p></div>
  <dialog></dialog><i popover></i><route-view></route-view>`;

const KINDS = {
  'a template': ['', `<template>${CONTENT}</template>`],
  'an element': ['element="x-list"', ''],
  'an HTML file': ['src="list.html"', ''],
};

function start([attributes, inside] = KINDS['a template'], more = '') {
  const body = `${ABC}<app-route id="list" path="/list/{n:int}" keep-alive ${attributes}>${inside}
    <app-route id="child" path="child"><template><textarea></textarea></template></app-route></app-route>
    <focus-on-navigate></focus-on-navigate>${more}`;
  return open(router(body, 'navigating-delay="0"'), {
    at: '/list/1',
    files: {
      '/list.html': `<style>h1 { order: 4 }</style><link rel="stylesheet" href="list.css">${CONTENT}`,
      '/list.css': 'input { order: 5 }',
    },
    setup(app) {
      app.runs = [];
      app.$('#list').guard = () => void app.runs.push('guard');
      for (const id of ['list', 'child']) app.$(`#${id}`).load = () => void app.runs.push(id);
      app.win.customElements.define(
        'x-list',
        class extends app.win.HTMLElement {
          connectedCallback() {
            if (!this.firstChild) this.innerHTML = CONTENT;
          }
          routeChanged({ path }) {
            app.runs.push(path);
          }
        },
      );
    },
  });
}

describe('keep-alive', () => {
  for (const [kind, page] of Object.entries(KINDS)) {
    it(`brings ${kind} back with its fields, scroll and focus, and runs guards but no loader`, async () => {
      const app = await start(page);
      const input = Object.assign(app.$('input'), { value: 'draft' });
      app.$('.box').scrollTop = 300;
      input.focus();
      await app.go('a');
      expect(input.isConnected).to.equal(false);
      await app.back('List');
      expect([app.$('input'), input.value, app.$('.box').scrollTop]).to.eql([input, 'draft', 300]);
      expect({ focused: app.focused, runs: app.runs }).to.eql({
        focused: input,
        runs: ['guard', 'list', 'guard'],
      });
      if (page[0].includes('src')) expect(app.win.getComputedStyle(input).order).to.equal('5');
    });

    it(`keeps ${kind} for each entry, with its child, and gives a link a fresh one`, async () => {
      const app = await start(page);
      const fields = [];
      for (const n of [2, 3, 2]) {
        await app.go(`list/${n}/child`);
        fields.push(app.$('textarea'));
      }
      expect(new Set(fields).size).to.equal(3);
      app.runs.length = 0;
      for (const [delta, at] of [
        [-2, 0],
        [1, 1],
        [1, 2],
      ]) {
        app.navigation.go(delta);
        await until(() => app.$('textarea') === fields[at]);
        await app.router.settled;
      }
      expect(app.runs).to.eql(['guard', 'guard', 'guard']);
    });
  }

  it('closes dialogs and popovers', async () => {
    const app = await start();
    app.$('dialog').showModal();
    app.$('[popover]').showPopover();
    await app.go('a');
    await app.back('List');
    expect(app.$('dialog[open], :popover-open')).to.equal(null);
  });

  it('does not tell a dialog that it was closed, and lets it be modal again', async () => {
    const app = await start();
    const dialog = app.$('dialog');
    let closes = 0;
    dialog.onclose = () => closes++;
    dialog.showModal();
    await app.go('a');
    await app.back('List');
    dialog.showModal();
    await frames();
    expect([closes, dialog.matches(':modal')]).to.eql([0, true]);
  });

  it('scrolls a box again once its stylesheet is back', async () => {
    const box = '<link rel="stylesheet" href="/list.css"><div><p style="height: 900px"></p></div>';
    const app = await open(
      router(`${ABC}<app-route path="/box" element="x-box" keep-alive></app-route>`),
      {
        files: { '/list.css': 'div div { height: 50px; overflow: auto }' },
        setup: (app) => app.define('x-box', () => box),
      },
    );
    await app.go('/box');
    const scroller = app.page.shadowRoot.querySelector('div div');
    await until(() => (scroller.scrollTop = 300) === scroller.scrollTop);
    await app.go('/a');
    await app.back('', '/box');
    await until(() => scroller.scrollTop === 300);
  });

  it('remembers the scroll and focus from before navigating content hid the page', async () => {
    const app = await start(undefined, '<p slot="navigating">Wait</p>');
    const load = (app.$('[path="/a"]').load = gate());
    app.$('.box').scrollTop = 300;
    app.$('input').focus();
    app.go('a');
    await until(() => app.text === 'Wait');
    (await load.call()).resolve();
    await app.shows('A');
    await app.back('List');
    expect({ scrollTop: app.$('.box').scrollTop, focused: app.focused.localName }).to.eql({
      scrollTop: 300,
      focused: 'input',
    });
  });

  it('does not show a kept page after a sign-out', async () => {
    const app = await start();
    const input = app.$('input');
    await app.go('a');
    app.$('#list').guard = () => 'b';
    await app.back('B', '/b');
    expect(input.isConnected).to.equal(false);
  });

  it('drops all on refresh()', async () => {
    const app = await start();
    const input = app.$('input');
    await app.go('a');
    await app.navigation.refresh();
    await app.back('List');
    expect([app.$('input') === input, app.runs.at(-1)]).to.eql([false, 'list']);
  });

  it('keeps the five most recent', async () => {
    const app = await start();
    const inputs = [];
    for (let n = 2; n <= 7; n++) {
      inputs.push(app.$('input'));
      await app.go(n < 7 ? `list/${n}` : 'a');
    }
    app.navigation.go(-5);
    await app.shows('List', '/list/2');
    expect(app.$('input') === inputs[1]).to.equal(true);
    await app.back('List', '/list/1');
    expect(inputs.includes(app.$('input'))).to.equal(false);
  });

  it('keeps a child whose parent is made anew', async () => {
    const app = await start();
    app.$('#list').keepAlive = false;
    app.$('#child').keepAlive = true;
    await app.go('list/1/child');
    const [input, field] = [app.$('input'), app.$('textarea')];
    await app.go('a');
    await app.back('List');
    expect([app.$('input') === input, app.$('textarea') === field]).to.eql([false, true]);
  });
});
