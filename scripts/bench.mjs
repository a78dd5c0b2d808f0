import { join } from 'node:path';
import { install, root, run } from './shell.mjs';

run('node scripts/build.mjs');
install(join(root, 'bench'));
run(`node bench/run.mjs ${process.argv.slice(2).join(' ')}`, { env: { NODE_ENV: 'production' } });
