import { expect } from '@open-wc/testing';
import { ABC, open, router } from '../../support/app.js';

describe('import-failed="reload"', () => {
  const start = (attributes, options) => {
    sessionStorage.removeItem('lit-app-router:reloads');
    const body = router(
      `${ABC}<app-route path="/lazy" src="lazy.js"></app-route>`,
      `import-failed="reload" ${attributes}`,
    );
    const setup = (app) =>
      app.doc.addEventListener('navigation-error', (event) => event.preventDefault());
    return open(body, { files: { '/lazy.js': null }, setup, ...options });
  };

  for (const [mode, target] of [
    ['history', '/lazy?a=1'],
    ['hash', '/#/lazy?a=1'],
  ]) {
    it(`loads the destination once, and then shows the error, in ${mode} mode`, async () => {
      const app = await start(`mode="${mode}"`);
      await app.load(() => app.go('lazy?a=1'));
      expect({ url: app.url, errorCode: app.router.error.code }).to.eql({
        url: target,
        errorCode: 'import-failed',
      });
      await app.go('a');
      expect(await app.go('lazy?a=1')).to.equal('error');
    });
  }

  it('shows the error in memory mode, and offline', async () => {
    let app = await start('mode="memory"');
    expect(await app.go('lazy')).to.equal('error');
    app = await start('');
    Object.defineProperty(app.win.navigator, 'onLine', { value: false });
    expect(await app.go('lazy')).to.equal('error');
  });
});
