import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { buildPath, parseQuery, RouterError, RouteTable, withQuery } from 'lit-app-router/core';
import { holds, mixOf, settings } from '../support/node/properties.js';

const urlText = mixOf(
  ...'/ / / % %2F %E2 %82 %ac %00 . .. + & = ? # a A 1 - : T \ud800 __proto__ constructor'.split(
    ' ',
  ),
);
const TYPES = ['int', 'long', 'decimal', 'double', 'float', 'bool', 'guid', 'datetime'];

function tableOf(templates) {
  const table = new RouteTable();
  const accepted = templates.filter((template) => {
    try {
      table.add(template, template);
      return true;
    } catch (error) {
      assert.ok(error instanceof RouterError, error);
      return false;
    }
  });
  return { table, accepted };
}

test('any text as a template parses or throws a RouterError', () => {
  const text = mixOf(
    ...'/ / { } {a} {b {{ }} * ? = : . ~ ( ) [ \\ , 1 a :int :regex( :range( {*c}'.split(' '),
  );
  holds(text, urlText, (template, path) => void tableOf([template]).table.match(`/${path}`));
});

test('no text as a path or a query throws', (t) => {
  t.mock.method(console, 'warn', () => {}, { times: Infinity });
  const { table } = tableOf([
    ...TYPES.map((type) => `/{v:${type}}`),
    '/{a}.{b?}/{c:min(1)?}',
    '/a/{*r:file}',
  ]);
  holds(urlText, fc.constantFrom('string', ...TYPES), (text, type) => {
    table.match(`/${text}`);
    parseQuery(`a=${text}`, { one: { name: 'a', type }, all: { name: 'a', type: `${type}[]` } });
    withQuery(text, { a: text });
    console.warn.mock.resetCalls();
  });
});

const noNegativeZero = (number) => number || 0;
const VALUES = {
  int: fc.integer(),
  long: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  decimal: fc.double({ min: -1e28, max: 1e28, noNaN: true }).map(noNegativeZero),
  double: fc.double({ noNaN: true, noDefaultInfinity: true }).map(noNegativeZero),
  bool: fc.boolean(),
  guid: fc.uuid(),
  datetime: fc.date({
    min: new Date('0001-01-01T00:00Z'),
    max: new Date('9999-12-31T23:59Z'),
    noInvalidDate: true,
  }),
};

test('match undoes buildPath, and parseQuery undoes withQuery, for every typed value', () => {
  const typed = fc
    .constantFrom(...Object.keys(VALUES))
    .chain((type) => fc.tuple(fc.constant(type), VALUES[type]));
  holds(typed, ([type, v]) => {
    const template = `/x/{v:${type}}`;
    assert.deepEqual(tableOf([template]).table.match(buildPath(template, { v })).params, { v });
    assert.deepEqual(parseQuery(withQuery('', { v }), { v: type }).values, { v });
  });
});

test('a built path stays under its base and matches with the same text, unless it is refused', () => {
  let built = 0;
  const templates = fc.constantFrom(
    '/{a}/{b}',
    '/{a}/{*b}',
    '/{a}-{b}',
    '/{a}.{b?}',
    '/v{a}/{b=x}',
  );
  holds(templates, urlText, urlText, (template, a, b) => {
    let path;
    try {
      path = buildPath(template, { a, b });
    } catch (error) {
      return assert.equal(error.code, 'invalid-parameter');
    }
    built++;
    const { href, pathname } = new URL(path.slice(1), 'https://app.test/base/');
    assert.equal(href, `https://app.test/base${path}`);
    assert.deepEqual(tableOf([template]).table.match(pathname.slice(5)).params, { a, b });
  });
  assert.ok(built > settings.numRuns / 10);
});

// Each kind of segment: how it is written, its rank, its literal text, and what it accepts.
const KINDS = [
  ['a', 1, 1, /^a$/i],
  ['1', 1, 1, /^1$/],
  ['{#:int}', 2, 0, /^\d+$/],
  ['{#:int?}', 2, 0, /^\d+$/, 'omissible'],
  ['{#:min(2)}', 2, 0, /^(2|12)$/],
  ['{#:alpha=z}', 2, 0, /^[a-z]+$/i, 'omissible'],
  ['{#}2', 2, 1, /^.+2$/],
  ['{#}.x', 2, 2, /^.+\.x$/],
  ['{#}', 3, 0, /./],
  ['{#?}', 3, 0, /./, 'omissible'],
  ['{*#:file}', 4, 0, /\.x$/],
  ['{*#}', 5, 0, /./, 'omissible'],
].map(([text, rank, literal, pattern, omissible]) => ({ text, rank, literal, pattern, omissible }));

function accepts([kind, ...kinds], segments) {
  if (!kind) return !segments.length;
  if (!segments.length) return kind.omissible && accepts(kinds, segments);
  if (kind.rank > 3) return kind.pattern.test(segments.join('/'));
  return kind.pattern.test(segments[0]) && accepts(kinds, segments.slice(1));
}

function byRank(a, b) {
  const differsAt = a.findIndex(({ rank }, at) => b[at] && rank !== b[at].rank);
  const literal = (kinds) => kinds.reduce((sum, kind) => sum + kind.literal, 0);
  if (differsAt >= 0) return a[differsAt].rank - b[differsAt].rank;
  return a.length - b.length || literal(b) - literal(a);
}

test('the tree agrees with sorting the templates and trying each in turn', () => {
  let matched = 0;
  const write = (kinds) => kinds.map(({ text }, at) => text.replace('#', `p${at}`)).join('/');
  const routes = fc.array(fc.array(fc.constantFrom(...KINDS), { maxLength: 3 }), {
    minLength: 5,
    maxLength: 40,
  });
  const paths = fc.array(fc.constantFrom('a', 'A', 'b', '1', '2', '12', 'b.x'), { maxLength: 4 });
  holds(routes, paths, (all, segments) => {
    const { table, accepted } = tableOf(all.map(write));
    const naive = all
      .filter((kinds) => accepted.includes(write(kinds)))
      .sort(byRank)
      .find((kinds) => accepts(kinds, segments));
    if (naive) matched++;
    assert.equal(table.match(`/${segments.join('/')}`)?.template, naive && write(naive));
  });
  assert.ok(matched > settings.numRuns / 4);
});
