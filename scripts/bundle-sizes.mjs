// What the package weighs for its users. `npm run size` prints these, and the tests hold them.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { root } from './shell.mjs';

export const MAIN_TAGS = ['app-router', 'route-view', 'nav-link', 'focus-on-navigate'];
export const SLIM_TAGS = ['slim', ...MAIN_TAGS.slice(1)];

/** @param {string} text */
export function gzipped(text) {
  return gzipSync(text, { level: 9 }).length;
}

/**
 * The gzipped bytes of these import paths, minified by esbuild, in an app that has Lit already.
 * `eager` is what every visitor downloads. The others are what each kind of site adds to that.
 * @param {string[]} paths
 */
export async function sizeFromNpm(paths) {
  const { outputFiles, metafile } = await build({
    stdin: {
      contents: paths.map((path) => `export * from 'lit-app-router${path}';`).join(''),
      resolveDir: root,
    },
    bundle: true,
    splitting: true,
    minify: true,
    write: false,
    metafile: true,
    outdir: '.cache/size',
    format: 'esm',
    external: ['lit', '@lit/*'],
  });
  const outputs = Object.entries(metafile.outputs);
  /** @type {(name: string) => string[]} A file, and all that it imports statically. */
  const withImports = (name) => [
    name,
    ...metafile.outputs[name].imports.flatMap(({ path, kind, external }) =>
      kind === 'import-statement' && !external ? withImports(path) : [],
    ),
  ];
  const filesOf = (/** @type {string} */ entry) =>
    outputs.flatMap(([name, { entryPoint }]) =>
      entryPoint?.endsWith(entry) ? withImports(name) : [],
    );
  const sizeOf = (/** @type {string[]} */ names) =>
    gzipped(
      outputFiles.map(({ text }, at) => (names.includes(outputs[at][0]) ? text : '')).join(''),
    );
  const eager = filesOf('<stdin>');
  const addedBy = (/** @type {string} */ entry) =>
    sizeOf(filesOf(entry).filter((name) => !eager.includes(name)));
  return {
    eager: sizeOf(eager),
    files: addedBy('file-pages.js'),
    server: addedBy('server-pages.js'),
    post: addedBy('post-forms.js'),
  };
}

/** @param {string[]} tags */
export function sizeOfTags(tags) {
  return sizeFromNpm(tags.map((tag) => `/${tag}.js`));
}
