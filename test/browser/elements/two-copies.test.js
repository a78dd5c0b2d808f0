import { expect } from '@open-wc/testing';
import { ABC, LIT, open, router, SCRIPT } from '../../support/app.js';
import { until, untilEqual } from '../../support/wait.js';

describe('a second copy of the package', () => {
  const SECOND = `<script type="module">window.second = await import('/dist/app-router.esm.min.js')</script>`;

  it('runs, and finds the router of the first', async () => {
    const app = await open(router(ABC) + SECOND, { head: SCRIPT + LIT });
    const second = await until(() => app.win.second);
    expect({
      isOtherCopy: second.AppRouter !== app.lib.AppRouter,
      findsRouter: second.routerOf() === app.router,
      findsItFromOutside: second.routerOf(app.doc.body) === app.router,
    }).to.eql({ isOtherCopy: true, findsRouter: true, findsItFromOutside: true });
  });

  it('has controllers and tags that follow that router, from outside it', async () => {
    const app = await open(router(ABC) + SECOND, { head: SCRIPT + LIT });
    const { RouteController, PageTitle } = await until(() => app.win.second);
    class Path extends app.win.Lit.LitElement {
      controller = new RouteController(this);
      render() {
        return this.controller.route?.path;
      }
    }
    app.win.customElements.define('x-path', Path);
    app.win.customElements.define('x-title', PageTitle);
    app.doc.body.insertAdjacentHTML('beforeend', '<x-path></x-path><x-title>Second</x-title>');
    await app.go('/a');
    await app.shows('A /a');
    await untilEqual(() => app.doc.title, 'Second');
  });
});
