// Prints the script-tag file's size by part, and the sizes from npm. `--write` puts them into the docs.
import { readdirSync, readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join } from 'node:path';
import { root, run } from './shell.mjs';

run('node scripts/build.mjs');
const { markdownTable, writeFigures } = await import('./doc-sections.mjs');
const { gzipped, MAIN_TAGS, SLIM_TAGS, sizeFromNpm, sizeOfTags } =
  await import('./bundle-sizes.mjs');

/** @type {[title: string, sources: RegExp][]} The first that fits a source file takes it. */
const GROUPS = [
  ["Lit's `ReactiveElement` and @lit/context", /node_modules/],
  ['core: patterns, constraints, query, errors', /core\//],
  ['history: entries, undo and redo', /history\//],
  ['routing: table, pipeline, lazy code', /routing\//],
  ['router: navigation, manager, URLs', /src\/router\//],
  ['views: outlets, layouts, page properties, slots', /views\//],
  ['pages in HTML files and from the server', /src\/html\//],
  ['other features, and their DOM helpers', /(features|dom)\//],
  ['elements', /./],
];

const file = join(root, 'dist/app-router.min.js');
const code = readFileSync(file, 'utf8');
const lite = readFileSync(join(root, 'dist/app-router.lite.min.js'), 'utf8');
const map = new SourceMap(JSON.parse(readFileSync(`${file}.map`, 'utf8')));

const texts = GROUPS.map(() => '');
code.split('\n').forEach((line, row) => {
  for (let column = 0; column < line.length; column++) {
    const entry = map.findEntry(row, column);
    const source = 'originalSource' in entry ? entry.originalSource : 'unknown';
    texts[GROUPS.findIndex(([, sources]) => sources.test(source ?? 'unknown'))] += line[column];
  }
});

const bytes = (/** @type {number} */ count) => Math.round(count).toLocaleString('en');
// Parts compress better together than apart, so each gets its share of the whole.
const share = gzipped(code) / texts.reduce((sum, text) => sum + gzipped(text), 0);
const table = markdownTable(
  ['Part', 'Minified', 'Gzipped'],
  [
    ...texts.map((text, at) => [GROUPS[at][0], bytes(text.length), bytes(gzipped(text) * share)]),
    ['**All**', `**${bytes(code.length)}**`, `**${bytes(gzipped(code))}**`],
  ],
);
const withRoutes = await sizeOfTags([...MAIN_TAGS, 'app-route']);
const main = await sizeFromNpm(['']);
const slim = (await sizeOfTags(SLIM_TAGS)).eager;
const downloads = markdownTable(
  ['File', 'Gzipped'],
  [
    ['`app-router.min.js`', bytes(gzipped(code))],
    ['`app-router.lite.min.js`', bytes(gzipped(lite))],
    ['From npm: `slim.js`, `<route-view>`, `<nav-link>` and `<focus-on-navigate>`', bytes(slim)],
    ...(await Promise.all(
      readdirSync(join(root, 'src/define/features')).map(async (source) => {
        const name = `features/${source.replace('.ts', '')}`;
        return [
          `\`${name}.js\``,
          `+${bytes((await sizeOfTags([...SLIM_TAGS, name])).eager - slim)}`,
        ];
      }),
    )),
    ['Those four tags with every feature', bytes((await sizeOfTags(MAIN_TAGS)).eager)],
    ['Those and `<app-route>`', bytes(withRoutes.eager)],
    ['The main entry, with every tag', bytes(main.eager)],
    ['With HTML files', `+${bytes(main.files)}`],
    ['With server-rendered pages', `+${bytes(main.server)}`],
    ['With those, and `router-submit` or `morph`', `+${bytes(main.post)}`],
    ['`lit-app-router/core` alone', bytes((await sizeFromNpm(['/core'])).eager)],
  ],
);
console.log(`${table}\n\n${downloads}`);
if (process.argv.includes('--write')) {
  await writeFigures({ size: table, downloads });
}
