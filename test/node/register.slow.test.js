import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { RouteCompiler } from '../../dist/routing/route-compiler.js';
import { completionsIn, errorsIn } from '../support/node/language-service.js';

const appWith = (routes, code, entry = 'lit-app-router') => `
  import { defineRoute, routerOf, type RouteDefinition } from '${entry}';
  const { navigation } = routerOf()!;
  const routes = [${routes}] as const satisfies readonly RouteDefinition[];
  declare module '${entry}' { interface Register { routes: typeof routes } }
  ${code}`;

const ORDERS = `{ path: '/' },
  defineRoute({ path: '/orders/{id:int}', query: { copies: 'int' }, children: [{ path: 'delivery' }] })`;
const MANY = Array.from({ length: 300 }, (_, n) => `{ path: '/section-${n}/{id:int}' }`);

test('each mistake is one short error on its own line, in a large table too', () => {
  const mistakes = {
    "navigation.href('/order/{id:int}', { id: 7 });": /"\/order\/{id:int}".* is not assignable/,
    "navigation.href('/order/{id:int}');": /"\/order\/{id:int}".* is not assignable/,
    "navigation.href('/orders/{id:int}');": /Expected 2-3 arguments/,
    "navigation.href('/orders/{id:int}', {});": /Property 'id' is missing/,
    "navigation.href('/orders/{id:int}', { id: '7' });":
      /'string' is not assignable to type 'number'/,
    "navigation.href('/orders/{id:int}/delivery', { id: 7 }, { copies: 'two' });":
      /'string' is not assignable to type 'number'/,
  };
  const errors = errorsIn(appWith(`${ORDERS}, ${MANY}`, Object.keys(mistakes).join('\n')));
  assert.deepEqual(
    errors.map(({ line }) => line),
    Object.keys(mistakes),
  );
  for (const { line, message } of errors) {
    assert.match(message, mistakes[line]);
    assert.ok(message.length < 450, message);
  }
});

test("the editor completes the app's patterns, their values and their query keys", () => {
  const at = (code) => completionsIn(appWith(ORDERS, code));
  assert.deepEqual(at("navigation.href('‸')"), [
    '/',
    '/orders/{id:int}',
    '/orders/{id:int}/delivery',
  ]);
  assert.deepEqual(at("navigation.href('/orders/{id:int}', { ‸ })"), ['id']);
  assert.deepEqual(at("navigation.href('/orders/{id:int}', { id: 1 }, { ‸ })"), ['copies']);
});

test('it holds whichever entries the app imports', () => {
  const code = `import 'lit-app-router/app-router.js';
    document.createElement('app-router').navigation.href('/nowhere');`;
  for (const entry of ['lit-app-router', 'lit-app-router/classes'])
    assert.match(errorsIn(appWith(ORDERS, code, entry))[0].message, /"\/nowhere"/);
});

test('generated tables have the same full patterns in types as at run time', () => {
  // Every word is made a new one, so that no route hides another.
  const path = fc.constantFrom('@', '@/', '@/{@:int}', '/@', '/@/', '~/@', '/@/{@}/@');
  const { route } = fc.letrec((tie) => ({
    route: fc.record(
      {
        path: fc.oneof(path, fc.constant(''), fc.array(path, { minLength: 1, maxLength: 2 })),
        children: fc.oneof(
          { maxDepth: 3 },
          fc.constant([]),
          fc.array(tie('route'), { maxLength: 3 }),
        ),
        isWrapped: fc.boolean(),
      },
      { requiredKeys: ['path'], noNullPrototype: true },
    ),
  }));
  const toCode = ({ path, children, isWrapped }) =>
    `${isWrapped ? 'defineRoute' : ''}({ path: ${JSON.stringify(path)}${children ? `, children: [${children.map(toCode)}]` : ''} })`;

  const property = fc.property(fc.array(route, { minLength: 1, maxLength: 6 }), (shapes) => {
    let words = 0;
    const routes = JSON.parse(JSON.stringify(shapes).replaceAll('@', () => `w${words++}`));
    const patterns = new Set();
    // The run-time table is given each full pattern, or finds it taken by a parent.
    const chains = new RouteCompiler();
    const { add } = chains.table.constructor.prototype;
    chains.table.add = (pattern, value) => (
      patterns.add(pattern),
      add.call(new chains.table.constructor(), pattern, value)
    );
    chains.update(routes);
    assert.deepEqual(chains.errors, []);
    assert.deepEqual(
      completionsIn(appWith(routes.map(toCode), "navigation.href('‸')")),
      [...patterns].sort(),
    );
  });
  fc.assert(property, {
    numRuns: process.env.LONG ? 1000 : 25,
    seed: Number(process.env.SEED ?? 1),
  });
});
