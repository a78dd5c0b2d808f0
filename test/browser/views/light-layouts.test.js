import { expect } from '@open-wc/testing';
import { ABC, DEV_SCRIPT, LIT, open, route, router, SCRIPT } from '../../support/app.js';
import { expectLogs, logCount } from '../../support/console.js';
import { gate, until } from '../../support/wait.js';

/** Each defines a layout without a shadow root. `renew()` renders it again with a new `<slot>`. */
const KINDS = {
  Lit({ win }, tag, name, statics) {
    const { html, LitElement } = win.Lit;
    class Layout extends LitElement {
      createRenderRoot = () => this;
      renew() {
        this.isRenewed = !this.isRenewed;
        this.requestUpdate();
      }
      render() {
        return this.isRenewed
          ? html`<p>${name}(</p>
              <main><slot></slot></main>
              <p>)</p>`
          : html`<p>${name}(</p>
              <div><slot>Fallback</slot></div>
              <p>)</p>`;
      }
    }
    win.customElements.define(tag, Object.assign(Layout, statics));
  },
  plain({ win }, tag, name, statics) {
    class Layout extends win.HTMLElement {
      connectedCallback() {
        this.renew();
      }
      renew() {
        this.innerHTML = `<p>${name}(</p><div><slot>Fallback</slot></div><p>)</p>`;
      }
    }
    win.customElements.define(tag, Object.assign(Layout, statics));
  },
};

const PAGE = '<app-route path="/p" element="x-p"></app-route>';

for (const [kind, define] of Object.entries(KINDS)) {
  describe(`a ${kind} layout without a shadow root`, () => {
    const start = (
      routes = '',
      { attributes = '', view = 'default-layout="x-outer"', wrap = (html) => html } = {},
    ) =>
      open(
        wrap(
          `<app-router ${attributes}>${ABC}${PAGE}${routes}<route-view slot="found" ${view}></route-view></app-router>`,
        ),
        {
          head: SCRIPT + LIT,
          setup(app) {
            define(app, 'x-outer', 'Outer');
            define(app, 'x-inner', 'Inner', { layout: 'x-outer' });
            app.connects = 0;
            app.define('x-p', () => (app.connects++, 'P'));
            app.define('x-wait', () => 'Wait');
          },
        },
      );

    it('has each page in its slot, and connects it once', async () => {
      const app = await start();
      const layout = app.$('x-outer');
      expect(app.text).to.equal('Outer( Home )');
      await app.go('/p');
      expect({ text: app.text, connects: app.connects, isKept: layout.isConnected }).to.eql({
        text: 'Outer( P )',
        connects: 1,
        isKept: true,
      });
      await app.back('Outer( Home )');
    });

    it('nests, and keeps the page when either layout renders a new slot', async () => {
      const app = await start(route('/n', 'N', 'layout="x-inner"'));
      await app.go('/n');
      const heading = app.$('h1');
      for (const tag of ['x-inner', 'x-outer']) {
        const slot = app.$(`${tag} slot`);
        app.$(tag).renew();
        await until(() => !slot.isConnected);
        await app.shows('Outer( Inner( N ) )');
        expect(heading.isConnected).to.equal(true);
      }
      await app.go('/a');
      expect(app.text).to.equal('Outer( A )');
    });

    it('gets a keep-alive page back', async () => {
      const app = await start(route('/k', 'K', 'keep-alive layout="x-inner"'));
      await app.go('/k');
      const heading = app.$('h1');
      await app.go('/a');
      await app.back('Outer( Inner( K ) )');
      expect(heading.isConnected).to.equal(true);
    });

    for (const [layout, before] of [
      ['', 'Outer( S )'],
      ['layout="none"', 'S'],
    ]) {
      it(`shows navigating content in its slot, over a page with ${layout || 'that layout'}`, async () => {
        const app = await start(route('/s', 'S', layout), {
          attributes: 'navigating-page="x-wait" navigating-delay="0"',
        });
        await app.go('/s');
        const guard = (app.$('[path="/a"]').guard = gate());
        app.go('/a');
        await until(
          () => app.text === 'Outer( Wait )',
          () => app.text,
        );
        guard.calls[0].resolve(false);
        await app.shows(before);
      });
    }

    it('wraps the children of a <layout-view>', async () => {
      const app = await start('', {
        wrap: (html) =>
          html.replace(
            '</app-router>',
            '<layout-view slot="not-found" layout="x-inner">Lost</layout-view>$&',
          ),
      });
      await app.go('/nowhere');
      await app.shows('Outer( Inner( Lost ) )');
    });

    it('works inside a shadow root whose host has children', async () => {
      const app = await start('', {
        wrap: (html) =>
          `<div id="host"> Child <template shadowrootmode="open">${html}</template></div>`,
      });
      await app.shows('Outer( Home )');
    });
  });
}

describe('a layout without a shadow root', () => {
  const start = (render, head) =>
    open(router(`${ABC}<app-route path="/p" element="x-p" layout="x-layout"></app-route>`), {
      at: '/p',
      head,
      setup(app) {
        app.define('x-p', () => 'P');
        app.win.customElements.define(
          'x-layout',
          class extends app.win.HTMLElement {
            connectedCallback() {
              render(this);
            }
          },
        );
      },
    });

  it('takes the page in when it renders its slot late', async () => {
    const app = await start(() => {});
    app.$('x-layout').insertAdjacentHTML('afterbegin', '<p>(</p><slot></slot><p>)</p>');
    await app.shows('( P )');
  });

  it('keeps what it has rendered around a page that is left before its slot arrives', async () => {
    const app = await start((layout) => layout.insertAdjacentHTML('afterbegin', '<p>Wait</p>'));
    app.$('route-view').setAttribute('default-layout', 'x-layout');
    await app.visit('/a', '/b');
    expect(app.text).to.equal('Wait B');
    app.$('x-layout > p').outerHTML = '<p>(</p><slot></slot><p>)</p>';
    await app.shows('( B )');
  });

  it("keeps its page when Lit updates a binding in the slot's fallback", async () => {
    const show = (layout, fallback) => {
      const { html, render } = layout.ownerDocument.defaultView.Lit;
      render(
        html`<p>(</p>
          <slot>${fallback ? html`<b>${fallback}</b>` : 'None'}</slot>
          <p>)</p>`,
        layout,
      );
    };
    const app = await start(show, SCRIPT + LIT);
    show(app.$('x-layout'), 'Other');
    expect(app.text).to.equal('( P )');
  });

  it('gets the page as its last child if it has no slot, and the development build warns', async () => {
    const app = await start((layout) => (layout.innerHTML = '<p>Footer</p>'), DEV_SCRIPT);
    expect(app.text).to.equal('Footer P');
    await until(logCount);
    expectLogs('has no <slot>');
  });
});
