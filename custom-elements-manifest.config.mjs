/** Leaves out what users cannot reach, and points from the sources to the published modules. */
const publicSurface = {
  name: 'public-surface',
  packageLinkPhase({ customElementsManifest: manifest }) {
    for (const declaration of manifest.modules.flatMap(({ declarations }) => declarations)) {
      declaration.members = declaration.members?.filter(
        ({ name, privacy = 'public', static: isStatic }) =>
          !isStatic && privacy === 'public' && !name.startsWith('#'),
      );
      // The analyzer also lists each `dispatchEvent` call, without a name.
      declaration.events = declaration.events?.filter(({ description }) => description);
      // `<nav-link>` also observes global attributes, which are no settings of its own.
      declaration.attributes = declaration.attributes?.filter(({ description }) => description);
    }
    const published = JSON.stringify(manifest.modules).replace(
      /"\/?src\/([\w/-]+)\.[jt]s"/g,
      '"dist/$1.js"',
    );
    manifest.modules = JSON.parse(published);
  },
};

export default {
  globs: ['src/elements/*.ts', 'src/router/events.ts'],
  litelement: true,
  packagejson: false,
  plugins: [publicSurface],
};
