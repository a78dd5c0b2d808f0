// Runs every benchmark and prints the tables. `--write` puts them and the chart into the docs.
import { writeFileSync } from 'node:fs';
import { cpus, type } from 'node:os';
import { markdownTable, writeSections } from '../scripts/doc-sections.mjs';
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
import { compareColdStarts, compareVisits } from './visits.mjs';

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

const { empty, plain, registered } = await measureTypes();
publish(
  'types',
  `For 1,000 routes and 250 links, \`tsc\` takes ${withSpread(registered)} ms with \`Register\` and ${withSpread(plain)} ms without. For an app that only imports the package, it takes ${withSpread(empty)} ms.`,
);

const host = await startHost();
try {
  const visits = await compareVisits(host);
  const visitRows = Object.keys(visits[0].figures).map((name) => [
    name,
    ...visits.map(({ figures, requests }) => `${withSpread(figures[name])}, ${requests[name]}`),
  ]);
  publish(
    'visits',
    markdownTable(['ms, requests', ...visits.map(({ title }) => title)], visitRows),
  );

  const large = Object.entries(await measureLargePages(host));
  publish(
    'large-pages',
    markdownTable(
      ['Server-rendered page', 'ms for a click and Back'],
      large.map(([name, figure]) => [name, withSpread(figure)]),
    ),
  );

  const morphs = Object.entries(await measureMorph(host));
  publish(
    'morph',
    markdownTable(
      ['Update', 'ms'],
      morphs.map(([name, figure]) => [name, withSpread(figure)]),
    ),
  );

  const { kept, fresh } = await measureKeptList(host);
  publish(
    'kept-list',
    `Back to a table of 2,000 rows takes ${withSpread(kept)} ms with \`keep-alive\`, and ${withSpread(fresh)} ms when the page is made anew from data that it has, layout included.`,
  );

  const cold = Object.entries(await compareColdStarts(host)).map(([name, figure]) => [
    name,
    withSpread(figure),
  ]);
  publish('cold-start', markdownTable(['First page', 'ms'], cold.sort()));

  const navigation = await compareNavigation(host);
  publish('navigation', comparisonTable('ms a navigation', navigation));

  const { time, layouts } = await measureFocus(host);
  publish(
    'focus',
    `With \`<focus-on-navigate>\` and 20 routes, it takes ${withSpread(time)} ms ` +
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
