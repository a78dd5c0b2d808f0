// Runs the benchmarks that are named, or all, and prints the tables. `--write` puts them into the docs.
import { writeFileSync } from 'node:fs';
import { cpus, type } from 'node:os';
import { parseArgs } from 'node:util';
import { markdownTable, writeFigures } from '../scripts/doc-sections.mjs';
import { stop } from '../scripts/shell.mjs';
import { startHost } from './app-host.mjs';
import { chart } from './chart.mjs';
import { LENGTHS, measureGrowth } from './growth.mjs';
import { measureLargePages } from './large-pages.mjs';
import { compareMatching } from './matching.mjs';
import { measureMorph } from './morph.mjs';
import { compareNavigation, measureFocus, measureKeptList, measureStartUp } from './navigation.mjs';
import { comparisonTable, round, withSpread } from './report.mjs';
import { isGitHubTable } from './route-tables.mjs';
import { measureTypes } from './types.mjs';
import { compareColdStarts, compareSwaps, compareVisits } from './visits.mjs';

const { values: options, positionals: chosen } = parseArgs({
  options: { write: { type: 'boolean' } },
  allowPositionals: true,
});
const host = await startHost();
/** @type {Record<string, import('./report.mjs').Comparison[]>} */
const charted = {};

/**
 * @param {string[]} head
 * @param {Record<string, import('./rounds.mjs').Figure>} figures
 */
function figureTable(head, figures) {
  return markdownTable(
    head,
    Object.entries(figures).map(([name, figure]) => [name, withSpread(figure)]),
  );
}

/** @type {Record<string, () => Promise<string>>} Each gives the section of its name in the docs. */
const BENCHMARKS = {
  matching: async () =>
    comparisonTable('µs a match', (charted['Match in µs'] = await compareMatching())),

  async growth() {
    const rows = Object.entries(await measureGrowth()).map(([title, figures]) => [
      title,
      ...LENGTHS.map((length) => withSpread(figures[length])),
    ]);
    const lengths = LENGTHS.map((length) => `${length.toLocaleString('en')} characters, ms`);
    return markdownTable(['Input', ...lengths], rows);
  },

  async types() {
    const { empty, plain, registered } = await measureTypes();
    return `For 1,000 routes and 250 links, \`tsc\` takes ${withSpread(registered)} ms with \`Register\` and ${withSpread(plain)} ms without. For an app that only imports the package, it takes ${withSpread(empty)} ms.`;
  },

  async visits() {
    const visits = await compareVisits(host);
    const rows = Object.keys(visits[0].figures).map((name) => [
      name,
      ...visits.map(({ figures, requests }) => `${withSpread(figures[name])}, ${requests[name]}`),
    ]);
    return markdownTable(['ms, requests', ...visits.map(({ title }) => title)], rows);
  },

  swaps: async () => comparisonTable('ms', await compareSwaps(host)),

  'large-pages': async () =>
    figureTable(['Server-rendered page', 'ms for a click and Back'], await measureLargePages(host)),

  morph: async () => figureTable(['Update', 'ms'], await measureMorph(host)),

  async 'kept-list'() {
    const { kept, fresh } = await measureKeptList(host);
    return `Back to a table of 2,000 rows takes ${withSpread(kept)} ms with \`keep-alive\`, and ${withSpread(fresh)} ms when the page is made anew from data that it has, layout included.`;
  },

  async 'cold-start'() {
    const sorted = Object.entries(await compareColdStarts(host)).sort(([a], [b]) =>
      a < b ? -1 : 1,
    );
    return figureTable(['First page', 'ms'], Object.fromEntries(sorted));
  },

  navigation: async () =>
    comparisonTable('ms a navigation', (charted['Navigate in ms'] = await compareNavigation(host))),

  async focus() {
    const { time, layouts } = await measureFocus(host);
    return `With \`<focus-on-navigate>\` and 20 routes, it takes ${withSpread(time)} ms until the heading has the focus. Layouts for each navigation: ${round(layouts)}.`;
  },

  'start-up': async () =>
    figureTable(['`<app-route>` tags', 'ms to the first page'], await measureStartUp(host)),

  machine: async () =>
    `Measured on ${cpus().length} cores of ${cpus()[0].model.trim()}, under ${type()}, with Node ` +
    `${process.versions.node} and ${host.version.replace('/', ' ')}, on ` +
    `${isGitHubTable ? "GitHub's REST paths" : 'a generated table'}.`,
};

try {
  for (const name of chosen.length ? chosen : Object.keys(BENCHMARKS)) {
    if (!BENCHMARKS[name])
      stop(`No benchmark is named ${name}. There are: ${Object.keys(BENCHMARKS).join(', ')}.`);
    const text = await BENCHMARKS[name]();
    console.log(`\n${text}`);
    if (options.write) await writeFigures({ [name]: text });
  }
  if (options.write && Object.keys(charted).length === 2)
    writeFileSync(new URL('../docs/performance.svg', import.meta.url), chart(charted));
} finally {
  await host.close();
}
