import { run } from './shell.mjs';

run('node scripts/build.mjs');
const { elementReference } = await import('./api-reference.mjs');
const { writeSections } = await import('./doc-sections.mjs');
await writeSections('docs/api.md', { elements: elementReference() });
