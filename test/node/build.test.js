import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';
import {
  gzipped,
  MAIN_TAGS,
  SLIM_TAGS,
  sizeFromNpm,
  sizeOfTags,
} from '../../scripts/bundle-sizes.mjs';
import { packageTags, read, root, sh } from '../support/node/project.js';

const SCRIPT_BUDGETS = { 'app-router.min.js': 80_700, 'app-router.lite.min.js': 53_500 };
/** Before any HTML page is needed. */
const NPM_BUDGETS = {
  'the four tags from the slim entry': [36_800, () => sizeOfTags(SLIM_TAGS)],
  'the four main tags': [43_900, () => sizeOfTags(MAIN_TAGS)],
  'those and <app-route>': [49_500, () => sizeOfTags([...MAIN_TAGS, 'app-route'])],
  'the main entry': [55_200, () => sizeFromNpm([''])],
};
const { exports } = JSON.parse(read('package.json'));
const entries = Object.keys(exports).filter((entry) => !/^\.\/dist|json$/.test(entry));
const tags = packageTags();

for (const [file, budget] of Object.entries(SCRIPT_BUDGETS)) {
  test(`${file} is within its budget`, () => {
    const size = gzipped(read(`dist/${file}`));
    assert.ok(size <= budget, `${size} bytes`);
  });
}

for (const [title, [budget, measure]] of Object.entries(NPM_BUDGETS)) {
  test(`${title} from npm: within the budget`, async () => {
    const { eager } = await measure();
    assert.ok(eager <= budget, `${eager} bytes`);
  });
}

test('each kind of HTML site from npm adds no more than its budget', async () => {
  const { files, server } = await sizeFromNpm(['']);
  assert.ok(files <= 16_100 && server <= 22_600, `${files} and ${server} bytes`);
});

for (const file of [
  'dist/app-router.min.js',
  'dist/app-router.lite.min.js',
  'dist/app-router.esm.min.js',
  'dist/app-router.dev.js',
]) {
  test(`${file} is ASCII, keeps its messages, and has a map to the TypeScript`, () => {
    assert.doesNotMatch(read(file), /[^\n -~]/);
    assert.match(read(file), /Put the catch-all last/);
    assert.ok(JSON.parse(read(`${file}.map`)).sources.some((name) => name.endsWith('pipeline.ts')));
  });
}

test('the self-contained module tells bundlers to leave the import of `src` alone', () => {
  assert.match(
    read('dist/app-router.esm.min.js'),
    /import\(\s*\/\* @vite-ignore \*\/\s*\/\* webpackIgnore: true/,
  );
});

for (const entry of entries) {
  test(`${entry} imports in Node, with no DOM`, async () => {
    await assert.doesNotReject(import(`lit-app-router${entry.slice(1)}`));
    assert.equal(globalThis.document, undefined);
  });
}

test('only the development build carries the checks and the inspector', () => {
  const carries = (name) =>
    /foreign-syntax|route-inspector/.test(read(`dist/app-router.${name}.js`));
  assert.deepEqual(['dev', 'min', 'esm.min'].map(carries), [true, false, false]);
});

for (const entry of entries.filter((each) => exports[each].development)) {
  test(`${entry} has the same exports under the development condition, and imports in Node`, async () => {
    const name = `lit-app-router${entry.slice(1)}`;
    const script = `import('${name}').then((all) => console.log(Object.keys(all).join()))`;
    assert.equal(
      sh(`node --conditions=development -e "${script}"`).trim(),
      Object.keys(await import(name)).join(),
    );
  });
}

/** The files that a bundler keeps code of, and the packages that it imports. */
async function bundledFor(code) {
  const bundle = await rollup({
    input: 'app',
    external: /^(lit$|@lit\/)/,
    plugins: [
      { resolveId: (id) => (id === 'app' ? id : null), load: (id) => (id === 'app' ? code : null) },
      nodeResolve(),
    ],
  });
  const [{ modules, imports }] = (await bundle.generate({})).output;
  const kept = Object.keys(modules).filter((id) => id !== 'app' && modules[id].renderedLength);
  return [...kept.map((id) => id.replaceAll('\\', '/').split('/dist/').at(-1)), ...imports];
}

const fileOf = (entry) => JSON.stringify(join(root, exports[entry].default));

test('core brings nothing from another layer or package', async () => {
  const files = await bundledFor(`export * from ${fileOf('./core')}`);
  assert.ok(files.includes('core/route-table.js'));
  assert.deepEqual(
    files.filter((file) => !file.startsWith('core/')),
    [],
  );
});

test('one function of core brings no route table', async () => {
  const files = await bundledFor(`export { withQuery } from ${fileOf('./core')}`);
  assert.deepEqual(
    files.filter((file) => /pattern|route|constraint/.test(file)),
    [],
  );
});

test('the package does not import lit-html, which registers a Trusted Types policy', async () => {
  const files = await bundledFor(`export * from ${fileOf('.')}`);
  assert.deepEqual(files.filter((file) => !file.endsWith('.js')).sort(), [
    '@lit/context',
    '@lit/reactive-element',
  ]);
});

for (const tag of tags) {
  test(`<${tag}> brings no other tag`, async () => {
    const files = await bundledFor(`import ${fileOf(`./${tag}.js`)}`);
    assert.deepEqual(
      tags.filter((each) => files.includes(`elements/${each}.js`)),
      [tag],
    );
    assert.ok(files.includes(`define/${tag}.js`));
    assert.equal(files.includes('routing/pipeline.js'), tag === 'app-router');
  });
}

test('the manifest has every tag with every attribute that it observes', async () => {
  const declarations = JSON.parse(read('custom-elements.json')).modules.flatMap(
    (each) => each.declarations,
  );
  const classes = await import('lit-app-router/classes');
  for (const tag of tags) {
    const { name, attributes = [] } = declarations.find(({ tagName }) => tagName === tag);
    const observed = classes[name].observedAttributes.filter(
      (each) => !['class', 'aria-label'].includes(each),
    );
    const written =
      { 'app-router': ['status'], 'nav-link': ['active'], 'section-outlet': ['filled'] }[tag] ?? [];
    assert.deepEqual(attributes.map((each) => each.name).sort(), [...observed, ...written].sort());
  }
});
