import { expect } from '@open-wc/testing';
import { LIT, open, route, router, SCRIPT } from '../../support/app.js';
import { until } from '../../support/wait.js';

describe("a <route-param>'s fallback", () => {
  const start = (html) => open(router(route('/{n?}', '') + html), { at: '/7', head: SCRIPT + LIT });

  it('can be rendered again by Lit while a value shows', async () => {
    const app = await start('<p></p>');
    const { html, render } = app.win.Lit;
    const show = (fallback) =>
      render(html`<route-param name="n">${fallback}</route-param>`, app.$('p'));
    for (const fallback of ['one', 'two', html`<b>three</b>`]) show(fallback);
    expect(app.$('p').textContent).to.equal('7');
    await app.go('/');
    expect(app.text).to.equal('three');
  });

  it("can be changed by React's DOM calls while a value shows", async () => {
    const app = await start('<route-param><i>one</i></route-param>');
    const [param, old] = [app.$('route-param'), app.$('i')];
    param.name = 'n';
    await app.shows('7');
    param.insertBefore(new app.win.Text('two'), old);
    param.removeChild(old);
    param.appendChild(new app.win.Text('!'));
    expect(param.textContent).to.equal('7');
    await app.go('/');
    expect(app.text).to.equal('two!');

    await app.go('/8');
    param.firstChild.nodeValue = 'three';
    await until(() => param.textContent === '8');
    await app.go('/');
    expect(app.text).to.equal('three');
  });
});
