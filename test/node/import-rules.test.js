import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { ESLint } from 'eslint';
import { root } from '../support/node/project.js';

const eslint = new ESLint({ cwd: root });

for (const [file, source, complaint] of [
  ['router/navigation.ts', '../core/text.js', undefined],
  ['core/text.ts', '../history/entry.js', /may import only from: core\./],
  ['routing/page-class.ts', '../history/entry.js', /may import only from: routing, core\./],
  ['router/locks.ts', 'lit', /imports no package/],
  ['features/links/clicks.ts', '../titles/title-rank.js', /do not import each other/],
  ['router/navigation.ts', './router-group.js', /circle of imports: router\/navigation\.ts > /],
]) {
  test(`the linter ${complaint ? 'refuses' : 'allows'} a type from ${source} in ${file}`, async () => {
    const [{ messages }] = await eslint.lintText(`export type { Any } from '${source}';\n`, {
      filePath: join(root, 'src', file),
    });
    assert.equal(messages.length, complaint ? 1 : 0);
    if (complaint) assert.match(messages[0].message, complaint);
  });
}
