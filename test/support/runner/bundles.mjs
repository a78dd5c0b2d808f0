// Builds what test pages load: the modules with coverage counters, and bundles of other packages.
import { execSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { build } from 'esbuild';
import { createInstrumenter } from 'istanbul-lib-instrument';
import { rollup } from 'rollup';
import { input, scriptOutput } from '../../../rollup.config.mjs';

const FOLDER = '.cache/test';
export const COVERAGE_MAPS = `${FOLDER}/coverage-maps.js`;

function write(file, content) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}

function compileWithCounters() {
  const instrumenter = createInstrumenter({
    esModules: true,
    parserPlugins: ['typescript'],
    // Each test has a frame of its own, and all of them count in the runner's page.
    coverageGlobalScope: 'top',
    coverageGlobalScopeFunc: false,
  });
  const maps = [];
  for (const file of readdirSync('src', { recursive: true }).filter((f) => f.endsWith('.ts'))) {
    const source = resolve('src', file);
    const counted = instrumenter.instrumentSync(readFileSync(source, 'utf8'), source);
    // A file's map of its counters is most of its code, so the runner's page reads that for all frames.
    const [map] = /(?<=var coverageData=).*?(?=;var coverage=)/s.exec(counted);
    maps.push(`${JSON.stringify(source)}: ${map}`);
    write(`${FOLDER}/src/${file}`, counted.replace(map, 'top.coverageMaps[path]'));
  }
  write(COVERAGE_MAPS, `window.coverageMaps = { ${maps} };`);
  const compilerOptions = { rootDir: 'src', outDir: 'dist', noCheck: true, declaration: false };
  write(
    `${FOLDER}/tsconfig.json`,
    JSON.stringify({ extends: resolve('tsconfig.json'), compilerOptions, include: ['src'] }),
  );
  // Or our own `sideEffects`, which names only dist/, would drop the registration of the tags.
  write(`${FOLDER}/package.json`, JSON.stringify({ type: 'module' }));
  execSync(`npx tsc -p ${FOLDER}`, { stdio: 'inherit' });
}

export async function buildCountedLibrary() {
  rmSync(`${FOLDER}/src`, { recursive: true, force: true });
  compileWithCounters();
  const entries = { 'app-router.js': 'index.js', 'app-router.dev.js': 'dev/entries/index.js' };
  for (const [file, entry] of Object.entries(entries)) {
    const library = await rollup({ ...input, input: `${FOLDER}/dist/${entry}`, onwarn() {} });
    await library.write({ ...scriptOutput, file: `${FOLDER}/${file}` });
  }
}

/** A package as one file, since its many modules would be asked for again by every test file. */
export async function bundleOf(contents, options) {
  const stdin = { contents, resolveDir: process.cwd() };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    minify: true,
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}
