// What it costs the compiler to check the links of a large app.
import { execSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { interleave } from './rounds.mjs';

const FOLDER = fileURLToPath(new URL('../.cache/types/', import.meta.url));
const PARENTS = Array.from({ length: 250 }, (_, at) => `/area-${at}/{id:int}`);

const TABLE = `import { defineRoute, routerOf, type RouteDefinition } from 'lit-app-router';
  const { navigation } = routerOf()!;
  const routes = [${PARENTS.map(
    (
      path,
    ) => `defineRoute({ path: '${path}', query: { page: 'int' }, guard: ({ params }) => params.id > 0,
      children: [{ path: 'a' }, { path: 'b/{name}' }, { path: 'c', query: { tag: 'string[]' } }] })`,
  )}] as const satisfies readonly RouteDefinition[];
  ${PARENTS.map((path) => `navigation.href('${path}/b/{name}', { id: 1, name: 'x' }, { page: 2 });`).join('\n')}`;

const REGISTER = `
  declare module 'lit-app-router' { interface Register { routes: typeof routes } }
  // @ts-expect-error Shows that the links are checked.
  navigation.href('/nowhere');`;

/** @param {string} code */
const timeOf = (code) => () => {
  writeFileSync(`${FOLDER}app.ts`, code);
  const start = performance.now();
  const options =
    '--ignoreConfig --noEmit --strict --skipLibCheck --target es2022 --module nodenext';
  execSync(`node ../../node_modules/typescript/bin/tsc ${options} app.ts`, {
    cwd: FOLDER,
    stdio: 'inherit',
  });
  return performance.now() - start;
};

export function measureTypes() {
  mkdirSync(FOLDER, { recursive: true });
  const empty = timeOf("import 'lit-app-router';");
  return interleave({ empty, plain: timeOf(TABLE), registered: timeOf(TABLE + REGISTER) }, 3);
}
