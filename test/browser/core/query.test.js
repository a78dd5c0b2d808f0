import { expect } from '@open-wc/testing';
import { expectLogs } from '../../support/console.js';
import { expectRouterError } from '../../support/core.js';
import { library } from '../../support/library.js';

const { parseQuery, withQuery } = library;

describe('parseQuery', () => {
  for (const [search, spec, values] of [
    ['?Q=a+b%2B&q=second', { q: 'string' }, { q: 'a b+' }],
    ['n=1&N=&n=3', { all: { name: 'n', type: 'int[]' } }, { all: [1, 3] }],
    ['?s=&n=', { s: {}, n: 'int', list: 'string[]' }, { s: '', list: [] }],
    ['?b=ON&b=off&b=1&b=0&b=true', { b: 'bool[]' }, { b: [true, false, true, false, true] }],
    ['?d=1970-01-01T01:00+01:00', { d: 'datetime' }, { d: new Date(0) }],
    ['?=x&&s=%E9%41', { s: 'string' }, { s: '%E9A' }],
    [
      '?q=x&page=2&tag=a',
      ' q , page : Int,tag:string[]  AS tags,',
      { q: 'x', page: 2, tags: ['a'] },
    ],
    ['?constructor=x', 'constructor, toString', { constructor: 'x' }],
  ]) {
    it(search, () => expect(parseQuery(search, spec)).to.eql({ values, invalid: [] }));
  }

  it('lists a value that does not convert, warns once, and counts it as absent', () => {
    expect(parseQuery('?n=x&l=1&l=y&l=z', 'n:int as count, l:long[]')).to.eql({
      values: { l: [] },
      invalid: [
        { name: 'n', value: 'x', type: 'int' },
        { name: 'l', value: 'y', type: 'long[]' },
      ],
    });
    expectLogs('"n=x" is not of type int', '"l=y"');
  });

  it('keeps __proto__ as an ordinary key', () => {
    const { values } = parseQuery('?__proto__=x', '__proto__:string[]');
    expect(Object.entries(values)).to.eql([['__proto__', ['x']]]);
  });

  it('refuses an unknown type, and names the known ones', () => {
    const { message } = expectRouterError(() => parseQuery('', { n: 'number' }), 'invalid-query');
    expect(message).to.include('n:number').and.include('decimal');
  });
});

describe('withQuery', () => {
  for (const [uri, values, result] of [
    ['x?A=1&keep=%zz+&a=2#top?', { a: 'new' }, 'x?a=new&keep=%zz+#top?'],
    ['x?a=1&b&a=2', { a: [7n, null, true, 'x'] }, 'x?a=7&b&a=true&a=x'],
    ['x?a=1&b=2&c=3#f', { a: null, b: undefined, c: [] }, 'x#f'],
    ['x?two+words=1', { 'two words': "(it's)" }, 'x?two%20words=%28it%27s%29'],
    ['', { d: new Date(0), s: '\ud800' }, '?d=1970-01-01T00%3A00%3A00.000Z&s=%EF%BF%BD'],
  ]) {
    it(result, () => expect(withQuery(uri, values)).to.equal(result));
  }

  it('refuses an empty key', () => {
    expectRouterError(() => withQuery('x', { '': 1 }), 'invalid-query');
  });
});
