import { expect } from '@open-wc/testing';
import { expectRouterError } from '../../support/core.js';
import { library } from '../../support/library.js';

const { buildPath } = library;

describe('buildPath', () => {
  for (const [template, params, path] of [
    ['', undefined, '/'],
    ['~/a b/@{user}/', { user: 'x/y?#%' }, '/a%20b/@x%2Fy%3F%23%25'],
    ['/{id:int}/{tab?}', { ID: 0, tab: null }, '/0'],
    ['/{a=1}/{b=2}', {}, '/'],
    ['/{a=1}/{b=2}', { b: 'x' }, '/1/x'],
    ['/{a=}', { a: '' }, '/'],
    ['/{file}.{ext?}', { file: 'x' }, '/x'],
    ['/{file}.{ext?}', { file: 'x.y', ext: 'z' }, '/x.y.z'],
    ['/{*rest}', { rest: 'a b//c/' }, '/a%20b//c/'],
    ['/{n:long}/{on:bool}', { n: 2n ** 60n, on: false }, '/1152921504606846976/false'],
    ['/{n:decimal}', { n: 1e-7 }, '/0.0000001'],
    ['/{day:datetime}', { day: new Date(0) }, '/1970-01-01T00%3A00%3A00.000Z'],
    ['/{constructor?}', {}, '/'],
  ]) {
    it(`${template} gives ${path}`, () => expect(buildPath(template, params)).to.equal(path));
  }

  for (const [why, template, params] of [
    ['a missing value', '/{id}', {}],
    ['a gap before a given value', '/{a?}/{b?}', { b: 'x' }],
    ['a missing catch-all that has constraints', '/{*rest:file}', {}],
    ['a failed constraint', '/{id:int}', { id: 1.5 }],
    ['an invalid date', '/{day:datetime}', { day: new Date(NaN) }],
    ['an empty value', '/{id}', { id: '' }],
    ['a dot', '/{id}', { id: '.' }],
    ['two dots', '/x/{id}', { id: '..' }],
    ['two dots from two parts', '/.{id}', { id: '.' }],
    ['two dots in a catch-all', '/{*rest}', { rest: 'a/../../b' }],
    ['a catch-all that would name a host', '/{*rest}', { rest: '/other.test' }],
    ['a value that would be cut elsewhere', '/{a}-{b}', { a: 'x', b: 'y-z' }],
    ['a short form that would read as the full one', '/{file}.{ext?}', { file: 'x.y' }],
    ['half a surrogate pair', '/{id}', { id: '\ud800' }],
  ]) {
    it(`refuses ${why}`, () => {
      expect(
        expectRouterError(() => buildPath(template, params), 'invalid-parameter').input,
      ).to.equal(template);
    });
  }
});
