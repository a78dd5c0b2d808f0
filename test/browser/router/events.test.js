import { expect } from '@open-wc/testing';
import { ABC, open, router } from '../../support/app.js';
import { gate, until } from '../../support/wait.js';

describe('navigation-start and navigation-end', () => {
  for (const mode of ['history', 'hash']) {
    it(`come in pairs, whatever the outcome, in ${mode} mode`, async () => {
      const log = [];
      const app = await open(router(ABC, `mode="${mode}"`), {
        setup({ router }) {
          router.addEventListener('navigation-start', ({ url }) => log.push(url.pathname));
          router.addEventListener('navigation-end', ({ url, outcome }) =>
            log.push(`${url.pathname} ${outcome}`),
          );
        },
      });
      const load = (app.$('[path="/a"]').load = gate());
      app.$('[path="/b"]').guard = () => 'c';
      app.go('a');
      await load.call();
      app.go('x');
      await app.go('b');
      await app.go('y');
      const unlock = app.navigation.onLocationChanging(() => false);
      await app.go('');
      unlock();
      app.go('a');
      await load.call(2);
      app.router.remove();
      await until(() => log.length === 14);
      expect(log.join()).to.equal(
        '/,/ found,/a,/a superseded,/x,/x superseded,/b,/c found,/y,/y not-found,/,/ cancelled,/a,/a cancelled',
      );
    });
  }
});
