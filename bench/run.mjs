// Runs every benchmark and prints the tables. `--write` puts them and the chart into the docs.
import { writeFileSync } from 'node:fs';
import { cpus, type } from 'node:os';
import { markdownTable, writeSections } from '../scripts/doc-sections.mjs';
import { startHost } from './app-host.mjs';
import { chart } from './chart.mjs';
import { LENGTHS, measureGrowth } from './growth.mjs';
import { compareMatching } from './matching.mjs';
import { compareNavigation, measureScrollAndFocus, measureStartUp } from './navigation.mjs';
import { comparisonTable, round, withSpread } from './report.mjs';
import { isGitHubTable } from './route-tables.mjs';

/** @type {Record<string, string>} */
const sections = {};

/**
 * @param {string} name
 * @param {string} text
 */
function publish(name, text) {
  sections[name] = text;
  console.log(`\n${text}`);
}

const matching = await compareMatching();
publish('matching', comparisonTable('µs a match', matching));

const growth = Object.entries(await measureGrowth()).map(([title, figures]) => [
  title,
  ...LENGTHS.map((length) => withSpread(figures[length])),
]);
const lengths = LENGTHS.map((length) => `${length.toLocaleString('en')} characters, ms`);
publish('growth', markdownTable(['Input', ...lengths], growth));

const host = await startHost();
try {
  const navigation = await compareNavigation(host);
  publish('navigation', comparisonTable('ms a navigation', navigation));

  const { time, layouts } = await measureScrollAndFocus(host);
  publish(
    'scroll-and-focus',
    `With scrolling and \`<focus-on-navigate>\` on, and 20 routes, it takes ${withSpread(time)} ms ` +
      `until the heading has the focus. Layouts for each navigation: ${round(layouts)}.`,
  );

  const startUp = Object.entries(await measureStartUp(host));
  const rows = startUp.map(([count, figure]) => [count, withSpread(figure)]);
  publish('start-up', markdownTable(['`<app-route>` tags', 'ms to the first page'], rows));

  publish(
    'machine',
    `Measured on ${cpus().length} cores of ${cpus()[0].model.trim()}, under ${type()}, with Node ` +
      `${process.versions.node} and ${host.version.replace('/', ' ')}, on ` +
      `${isGitHubTable ? "GitHub's REST paths" : 'a generated table'}.`,
  );

  if (process.argv.includes('--write')) {
    await writeSections('docs/performance.md', sections);
    const svg = chart({ 'Match in µs': matching, 'Navigate in ms': navigation });
    writeFileSync(new URL('../docs/performance.svg', import.meta.url), svg);
  }
} finally {
  await host.close();
}
