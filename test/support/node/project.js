// Folders, commands, servers and the docs' code blocks, for tests that act as a user's project.
import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, extname, join } from 'node:path';
import { root } from '../../../scripts/shell.mjs';

export { root };
export const read = (file) => readFileSync(join(root, file), 'utf8');

/** A folder outside the checkout, with these files, that goes when the process ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'router-test-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Gives the command's output, and throws with it if the command fails. */
export function sh(command, cwd = root) {
  // As from a user's shell, and not from within `npm test`.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(command|lifecycle|package|config_local_prefix)/.test(name),
    ),
  );
  try {
    return execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  } catch (cause) {
    throw new Error(`${command}\n${cause.stdout}${cause.stderr}`, { cause });
  }
}

/** Serves `handler` on loopback until the test `t` ends, and gives the origin. */
export async function serve(t, handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

const TYPES = { '.js': 'text/javascript', '.css': 'text/css' };

/** Serves a folder, with its `index.html` for every other URL. */
export function serveApp(t, folder) {
  return serve(t, (request, response) => {
    const asked = join(folder, new URL(request.url, 'http://host').pathname);
    const file = existsSync(asked) && statSync(asked).isFile() ? asked : join(folder, 'index.html');
    response.setHeader('Content-Type', TYPES[extname(file)] ?? 'text/html');
    response.end(readFileSync(file));
  });
}

/** Runs a server until the test `t` ends, and gives the origin that it prints. */
export function startServer(t, args, cwd, program = process.execPath) {
  const env = { ...process.env, PORT: '0', NO_COLOR: '1' };
  const child = spawn(program, args, { cwd, env });
  t.after(() => child.kill());
  return new Promise((resolve, reject) => {
    let output = '';
    const look = (chunk) => {
      const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec((output += chunk)) ?? [];
      if (origin) resolve(origin);
    };
    child.stdout.on('data', look);
    child.stderr.on('data', look);
    child.on('close', () => reject(new Error(`${args} ended without an address:\n${output}`)));
  });
}

/** A doc's code blocks whose first line is a comment that names a file, by that name. */
export function filesIn(doc) {
  const blocks = read(doc).matchAll(/```\w+\n(?:\/\/|#|<!--) ([\w/.-]+\.\w+)(?: -->)?\n(.*?)```/gs);
  return Object.fromEntries([...blocks].map(([, name, code]) => [name, code]));
}

/** The package's tags: each has an entry of its name. */
export function packageTags() {
  const { exports } = JSON.parse(read('package.json'));
  return Object.keys(exports).flatMap((entry) => /^\.\/(\w+-[\w-]+)\.js$/.exec(entry)?.[1] ?? []);
}
