// Bundles the modules that `tsc` has written to dist/ into the self-contained files.
import { readFile } from 'node:fs/promises';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import { transform } from 'esbuild';

const LICENCES = '/*! lit-app-router (MIT). Includes Lit (BSD-3-Clause), (c) Google LLC. */';

/** Chains tsc's source maps, so that the bundles' maps lead to the TypeScript. */
const tscOutput = () => ({
  name: 'tsc-output',
  async load(id) {
    if (id.includes('node_modules')) return null;
    const [code, map] = await Promise.all([readFile(id, 'utf8'), readFile(`${id}.map`, 'utf8')]);
    return { code, map };
  },
});

const compactCss = () => ({
  name: 'compact-css',
  renderChunk: (code) => ({
    // Padded to the same length, line by line, so that the source map stays valid.
    code: code.replace(/(?<=\w ?`)\n\s+(:host|a \{)[^`]*`/g, (block) => {
      const compact = block
        .replace(/\s*([{};:,`])\s*/g, '$1')
        .replaceAll(';}', '}')
        .trim();
      return compact + '\n'.repeat(block.split('\n').length - 1);
    }),
    map: null,
  }),
});

const asOneFile = () => ({
  name: 'as-one-file',
  load: (/** @type {string} */ id) =>
    /html[\\/]bundling\.js$/.test(id) ? 'export const IS_ONE_FILE = true;' : null,
});

export const input = {
  input: 'dist/index.js',
  plugins: [asOneFile(), tscOutput(), nodeResolve({ browser: true })],
};

export const scriptOutput = {
  format: 'iife',
  name: 'exported',
  inlineDynamicImports: true,
  // If the script is included twice, the first copy defined the tags and so must stay the global.
  banner: 'globalThis.LitAppRouter ??= (() => {',
  footer: 'return exported})();',
  generatedCode: { preset: 'es2015', symbols: false },
};

/** Starts each class's `#names` from the shortest, which Terser cannot. They then compress better. */
const shortPrivateNames = () => ({
  name: 'short-private-names',
  renderChunk: (code) =>
    transform(code, { minifyIdentifiers: true, target: 'es2022', sourcemap: true }),
});

/** With one keyword for all variables, Terser can join their declarations. */
const letForConst = () => ({
  name: 'let-for-const',
  // Padded to the same length, so that the source map stays valid.
  renderChunk: (code) => ({ code: code.replace(/(?<=^ *|\bfor \()const /gm, 'let   '), map: null }),
});

/** @param {RegExp | false} comments */
const minify = (comments) => [
  compactCss(),
  letForConst(),
  shortPrivateNames(),
  terser({
    ecma: 2022,
    compress: { passes: 3 },
    // ASCII, so that a page in a legacy encoding reads the script correctly.
    format: { ascii_only: true, comments, preamble: LICENCES },
  }),
];

/** Leaves the code readable for a debugger. */
const asciiOnly = () => ({
  name: 'ascii-only',
  renderChunk: (code) =>
    transform(code, { charset: 'ascii', target: 'es2022', sourcemap: true, banner: LICENCES }),
});

const development = {
  ...input,
  input: 'dist/dev/entries/index.js',
  output: {
    ...scriptOutput,
    file: 'dist/app-router.dev.js',
    sourcemap: true,
    plugins: [asciiOnly()],
  },
};

const production = {
  ...input,
  output: [
    { ...scriptOutput, file: 'dist/app-router.min.js', sourcemap: true, plugins: minify(false) },
    // A bundler that takes this file in must still leave the import of a route's `src` alone.
    {
      format: 'es',
      inlineDynamicImports: true,
      file: 'dist/app-router.esm.min.js',
      sourcemap: true,
      plugins: minify(/webpackIgnore|@vite-ignore/),
    },
  ],
};

const withoutHtmlPages = () => ({
  name: 'without-html-pages',
  /** @this {import('rollup').PluginContext} */
  resolveId(/** @type {string} */ source, /** @type {string | undefined} */ importer) {
    if (!source.endsWith('/html-routes.js')) return null;
    return this.resolve(source.replace(/\.js$/, '-lite.js'), importer);
  },
});

const lite = {
  ...input,
  plugins: [withoutHtmlPages(), ...input.plugins],
  output: {
    ...scriptOutput,
    file: 'dist/app-router.lite.min.js',
    sourcemap: true,
    plugins: minify(false),
  },
};

export default [production, lite, development];
