// Times inputs that are made to cause backtracking, at a tenth of the limit and near the limit.
import { parseQuery, RouteTable, withQuery } from '../dist/core/index.js';
import { interleave } from './rounds.mjs';

export const LENGTHS = [6500, 65_000];

const TYPES = ['int', 'long', 'decimal', 'double', 'bool', 'guid', 'datetime'];
const table = new RouteTable();
for (const type of TYPES) table.add(`/typed/{value:${type}}`, type);
for (const path of [
  '/mixed/{a}-{b}-{c}-x{d}',
  '/mixed/{a}.{b?}',
  '/rest/{*path:file}',
  '/{text}',
]) {
  table.add(path, path);
}

/** @type {Record<string, [start: string, repeated: string, use: (text: string) => unknown]>} */
const INPUTS = {
  'Separators in a mixed segment': ['/mixed/', '-', (path) => table.match(path)],
  'Digits, tried as every type': ['/typed/', '1', (path) => table.match(`${path}x`)],
  'Digit groups, tried as every type': ['/typed/1', ',111', (path) => table.match(`${path}x`)],
  'Blanks inside a date': ['/typed/2020-1-1', ' ', (path) => table.match(`${path}x`)],
  'Segments and dots in a catch-all': ['/rest', '/...', (path) => table.match(path)],
  'Broken escapes': ['/', '%E2%82', (path) => table.match(path)],
  'Letters outside ASCII': ['/mixed/', '\u00e9', (path) => table.match(path)],
  'One query key, repeated': ['?', 'a=1&', (query) => parseQuery(query, { a: 'int[]' })],
  'The same, replaced': ['?', 'a=1&', (query) => withQuery(query, { a: [2, 3] })],
};

/** @returns {Promise<Record<string, Record<string, import('./rounds.mjs').Figure>>>} In milliseconds. */
export async function measureGrowth() {
  const rows = [];
  for (const [title, [start, repeated, use]] of Object.entries(INPUTS)) {
    const rounds = LENGTHS.map((length) => {
      const text = start + repeated.repeat((length - start.length) / repeated.length);
      const time = () => {
        const before = performance.now();
        for (let again = 0; again < 5; again++) use(text);
        return (performance.now() - before) / 5;
      };
      return [length, time];
    });
    rows.push([title, await interleave(Object.fromEntries(rounds), 15)]);
  }
  return Object.fromEntries(rows);
}
