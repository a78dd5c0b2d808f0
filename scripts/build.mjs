import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { install, root, run } from './shell.mjs';

const SETTINGS = [
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'rollup.config.mjs',
  'custom-elements-manifest.config.mjs',
];
const RECEIPT = join(root, 'node_modules', '.built');

/** The hash of all that goes into the build and comes out of it. */
function stateOfFiles() {
  const inFolders = ['src', 'scripts', 'dist'].flatMap((folder) =>
    existsSync(join(root, folder))
      ? readdirSync(join(root, folder), { recursive: true }).map((file) => `${folder}/${file}`)
      : [],
  );
  const hash = createHash('sha256');
  for (const file of [...SETTINGS, 'custom-elements.json', ...inFolders].sort()) {
    if (statSync(join(root, file), { throwIfNoEntry: false })?.isFile())
      hash.update(file).update(readFileSync(join(root, file)));
  }
  return hash.digest('hex');
}

// As `prepare`, this runs at the end of npm's own install, which must not be started again.
if (process.env.npm_lifecycle_event !== 'prepare' || process.env.npm_command === 'pack') install();

if (!existsSync(RECEIPT) || readFileSync(RECEIPT, 'utf8') !== stateOfFiles()) {
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  run('tsc');
  run('rollup --config --silent');
  run('cem analyze --quiet');
  await import('./editor-data.mjs');
  writeFileSync(RECEIPT, stateOfFiles());
}
