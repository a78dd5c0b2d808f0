// What the package weighs for its users. `npm run size` prints these, and the tests hold them.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { root } from './shell.mjs';

export const MAIN_TAGS = ['app-router', 'route-view', 'nav-link', 'focus-on-navigate'];

/** @param {string} text */
export function gzipped(text) {
  return gzipSync(text, { level: 9 }).length;
}

/**
 * The gzipped bytes of these import paths, minified by esbuild, in an app that has Lit already.
 * `lazy` is the code for HTML pages, which only an app that has one downloads.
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
  const isLazy = Object.values(metafile.outputs).map(
    ({ entryPoint }) => !!entryPoint?.endsWith('.js'),
  );
  const sizeOf = (/** @type {boolean} */ wanted) =>
    gzipped(outputFiles.map(({ text }, at) => (isLazy[at] === wanted ? text : '')).join(''));
  return { eager: sizeOf(false), lazy: sizeOf(true) };
}

/** @param {string[]} tags */
export function sizeOfTags(tags) {
  return sizeFromNpm(tags.map((tag) => `/${tag}.js`));
}
