// In a file of its own, because it uses up the whole page's allowance of history writes.
import { expect } from '@open-wc/testing';
import { open, route, router } from '../../support/app.js';

describe('a flood of navigations', () => {
  it('ends on the right URL after 500 query updates', async () => {
    const app = await open(
      router(route('/', '<route-param name="n"></route-param>', 'query="n:int"')),
    );
    for (let n = 1; n <= 500; n++) {
      expect(await app.navigation.setQuery({ n }, { replace: true })).to.equal('found');
    }
    expect(app.text).to.equal('500');
    await app.shows('500', '/?n=500');
  });
});
