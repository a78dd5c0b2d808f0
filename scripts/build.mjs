import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { install, root, run } from './shell.mjs';

// As `prepare`, this runs at the end of npm's own install, which must not be started again.
if (process.env.npm_lifecycle_event !== 'prepare' || process.env.npm_command === 'pack') install();
rmSync(join(root, 'dist'), { recursive: true, force: true });
run('tsc');
run('rollup --config --silent');
run('cem analyze --quiet');
await import('./editor-data.mjs');
