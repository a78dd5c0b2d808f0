import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { ESLint } from 'eslint';
import { root } from '../support/node/project.js';

const eslint = new ESLint({ cwd: root });

for (const [file, source, complaint, kind = 'type'] of [
  ['router/navigation.ts', '../core/text.js', undefined],
  ['core/text.ts', '../history/entry.js', /may import only from: core\./],
  ['routing/page-class.ts', '../history/entry.js', /may import only from: routing, core\./],
  ['router/locks.ts', 'lit', /imports no package/],
  ['features/links/clicks.ts', '../titles/title-rank.js', /do not import each other/],
  ['router/router.ts', '../html/full-load-reasons.js', /"router" may import only from/],
  ['features/forms/forms.ts', '../../html/snapshot.js', /"features" may import only from/],
  ['html/files/file-url.ts', '../server/layout.js', /may import only from: files, shared\./],
  ['html/server/layout.ts', '../post/download.js', /may import only from: server, shared\./],
  ['html/post/download.ts', '../server/layout.js', undefined],
  ['router/navigation.ts', './router-group.js', undefined],
  [
    'router/navigation.ts',
    './router-group.js',
    /circle of imports: router\/navigation\.ts > /,
    'value',
  ],
  ['routing/page-class.ts', '../router/router.js', undefined],
  [
    'routing/page-class.ts',
    '../router/router.js',
    /may import only from: routing, core\./,
    'value',
  ],
  ['history/entry.ts', './tracked-history.js', /circle of imports: history\/entry\.ts > /],
]) {
  test(`the linter ${complaint ? 'refuses' : 'allows'} a ${kind} from ${source} in ${file}`, async () => {
    const [{ messages }] = await eslint.lintText(
      `export ${kind === 'type' ? kind : ''} { Any } from '${source}';\n`,
      {
        filePath: join(root, 'src', file),
      },
    );
    assert.equal(messages.length, complaint ? 1 : 0);
    if (complaint) assert.match(messages[0].message, complaint);
  });
}
