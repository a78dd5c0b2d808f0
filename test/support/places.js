// The places that an app can live in. A feature about URLs must work in each.
import { open, router, SCRIPT } from './app.js';

const PLACES = {
  'history mode': { prefix: '/' },
  'history mode under a base': { prefix: '/shop/', attributes: 'base="/shop/"' },
  'hash mode': { prefix: '/#/', attributes: 'mode="hash"' },
  'memory mode': { attributes: 'mode="memory"' },
};

/** Calls `describeTests` for each place, with a function that opens a router there at `path`. */
export function inEveryPlace(title, describeTests) {
  for (const [name, { prefix, attributes = '' }] of Object.entries(PLACES)) {
    const start = async (content, path, { attributes: more = '', ...options } = {}) => {
      const at = prefix ? prefix + path : '/';
      const app = await open(router(content, `${attributes} ${more}`), {
        head: SCRIPT,
        at,
        ...options,
      });
      if (!prefix) await app.go(path, { replace: true });
      return app;
    };
    describe(`${title}, in ${name}`, () => describeTests(start));
  }
}

/** The router's URL, relative to its base. */
export function pathOf({ navigation }) {
  return navigation.toBaseRelativePath(navigation.uri);
}

/** Where a `<nav-link>`'s real link leads, relative to the base. */
export function hrefOf({ navigation }, link) {
  const { href } = link.shadowRoot.querySelector('a') ?? link.querySelector('a');
  return href ? navigation.toBaseRelativePath(navigation.toAbsoluteUri(href)) : null;
}

/** Goes back in the router's history, and waits for the page. */
export async function goBack(app) {
  const changed = new Promise((resolve) =>
    app.router.addEventListener('location-changed', resolve),
  );
  app.navigation.back();
  await changed;
}
