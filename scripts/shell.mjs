// What the other scripts share. It runs before anything is installed, so it imports only Node.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/**
 * This process's environment, with the project's tools on the path.
 * @param {NodeJS.ProcessEnv} [env]
 */
export function withTools(env) {
  const PATH = join(root, 'node_modules', '.bin') + delimiter + process.env.PATH;
  return { ...process.env, PATH, ...env };
}

/**
 * Runs a command with the project's tools on the path, and says whether it succeeded.
 * @param {string} command
 * @param {{ cwd?: string, env?: NodeJS.ProcessEnv }} [options]
 * @returns {boolean}
 */
export function attempt(command, { cwd = root, env } = {}) {
  // All output goes to stderr, because `npm pack` prints its result on stdout.
  const { status } = spawnSync(command, {
    cwd,
    env: withTools(env),
    shell: true,
    stdio: ['inherit', process.env.npm_command === 'pack' ? 2 : 'inherit', 'inherit'],
  });
  return status === 0;
}

/**
 * Like `attempt`, but a failure ends this process.
 * @param {Parameters<typeof attempt>} args
 */
export function run(...args) {
  if (!attempt(...args)) stop(`Failed: ${args[0]}`);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function stop(message) {
  console.error(message);
  process.exit(1);
}

/**
 * Installs a folder's dependencies, unless that was already done for this lock file.
 * @param {string} [folder]
 */
export function install(folder = root) {
  const lock = createHash('sha256')
    .update(readFileSync(join(folder, 'package-lock.json')))
    .digest('hex');
  const receipt = join(folder, 'node_modules', '.installed-lock');
  if (existsSync(receipt) && readFileSync(receipt, 'utf8') === lock) return;
  run('npm ci --include=dev --ignore-scripts', { cwd: folder });
  writeFileSync(receipt, lock);
}
