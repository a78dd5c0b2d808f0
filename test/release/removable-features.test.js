import assert from 'node:assert/strict';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { read, root, sh } from '../support/node/project.js';

for (const [feature, assembly] of Object.entries({
  preloading: 'router-features.ts',
  'keep-alive': 'router-features.ts',
  'html-pages': 'route-features.ts',
})) {
  test(`the source compiles without the folder ${feature} and its line`, () => {
    // Inside the checkout, where Lit resolves.
    const copy = join(root, '.cache', 'without-feature');
    rmSync(copy, { recursive: true, force: true });
    cpSync(join(root, 'src'), join(copy, 'src'), { recursive: true });
    writeFileSync(join(copy, 'tsconfig.json'), read('tsconfig.json'));
    rmSync(join(copy, 'src/features', feature), { recursive: true });
    const file = join(copy, 'src/elements/shared', assembly);
    writeFileSync(file, readFileSync(file, 'utf8').replace(new RegExp(`.*/${feature}/.*`), ''));
    assert.equal(sh(`npx tsc --noEmit -p "${copy}"`), '');
  });
}
