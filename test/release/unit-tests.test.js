import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { folderWith, root, sh } from '../support/node/project.js';
import { install } from '../support/node/tarball.js';

const project = folderWith();
cpSync(join(root, 'test/release/unit-tests'), project, { recursive: true });
install(project);

for (const environment of ['jsdom', 'happy-dom']) {
  test(`an app's tests pass under Vitest in ${environment}, with no shim`, () => {
    const report = sh(`npx vitest run --environment ${environment} --reporter json`, project);
    const { numPassedTests, numTotalTests } = JSON.parse(report);
    assert.ok(numTotalTests > 0);
    assert.equal(numPassedTests, numTotalTests);
  });
}
