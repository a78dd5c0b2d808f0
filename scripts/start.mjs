import { run } from './shell.mjs';

run('node scripts/build.mjs');
run('tsc -p demo');
const { serveDemo } = await import('../demo/server.mjs');
serveDemo(Number(process.env.PORT || 8000));
