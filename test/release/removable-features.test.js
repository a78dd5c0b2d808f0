import assert from 'node:assert/strict';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { read, root, sh } from '../support/node/project.js';

const ALL_FEATURES = 'src/elements/shared/all-features.ts';

for (const [, feature, type] of read(ALL_FEATURES).matchAll(/^addFeature\('(.*)', (.*)\)/gm)) {
  const [, folder] = /features\/([\w-]+)\//.exec(read(`src/define/features/${feature}.ts`));
  test(`the source compiles without the folder ${folder}, its entry and its lines`, () => {
    // Inside the checkout, where Lit resolves.
    const copy = join(root, '.cache', 'without-feature');
    rmSync(copy, { recursive: true, force: true });
    cpSync(join(root, 'src'), join(copy, 'src'), { recursive: true });
    writeFileSync(join(copy, 'tsconfig.json'), read('tsconfig.json'));
    rmSync(join(copy, 'src/features', folder), { recursive: true });
    rmSync(join(copy, `src/define/features/${feature}.ts`));
    const file = join(copy, ALL_FEATURES);
    writeFileSync(file, readFileSync(file, 'utf8').replace(new RegExp(`.*${type}.*`, 'g'), ''));
    assert.equal(sh(`npx tsc --noEmit -p "${copy}"`), '');
  });
}
