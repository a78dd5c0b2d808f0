import { expect } from '@open-wc/testing';
import { expectRouterError, tableOf } from '../../support/core.js';

describe('matching', () => {
  for (const [template, path, params] of [
    ['~/Bikes/', '/bIKES/', {}],
    ['/crème brûlée', '/CR%C3%88ME%20br%C3%BBl%C3%A9e', {}],
    ['/kilo', '/%E2%84%AAilo', undefined],
    ['/maß', '/MASS', undefined],
    ['/{{x}}/{y}', '/%7Bx%7D/Up+Down', { y: 'Up+Down' }],
    ['/{y}', '/x%2Fy%2541', { y: 'x/y%41' }],
    ['/{y}', '/%E2%82%41%E2%82%AC%', { y: '%E2%82A€%' }],
    ['/x/{y}', '/x//', undefined],
    ['/x/{y?}/{z=9}', '/x', { z: '9' }],
    ['/x/{y?}/z', '/x/z', undefined],
    ['/x/{y:int=4}', '/x', { y: 4 }],
    ['/x/{y:int=four}', '/x', undefined],
    ['/x/{y:int?}', '/x', {}],
    ['/x/{**rest}', '/x/1//2/', { rest: '1//2/' }],
    ['/x/{*rest}', '/x//1', undefined],
    ['/x/{*rest:alpha}', '/x', undefined],
    ['/x/{*rest:nonfile}', '/x', {}],
    ['/{a}_{b}', '/1_2_3', { a: '1_2', b: '3' }],
    ['/{a}_{b}', '/1_2_', { a: '1', b: '2_' }],
    ['/p{n}', '/pop2', undefined],
    ['/{n}px', '/12PX', { n: '12' }],
    ['/{n}px', '/12pxs', undefined],
    ['/{a}_{b}', '/_', undefined],
    ['/{file}.{ext?}', '/notes', { file: 'notes' }],
    ['/{file}.{ext?}', '/notes.', undefined],
    ['/{file}.{ext:int?}', '/notes.md', undefined],
    ['/{v:regex(^(a|b):c$)}', '/B:C', { v: 'B:C' }],
    ['/{v:regex(^[)/]\\(x{{2}}$):minlength(2)}', '/%2F(xx', { v: '/(xx' }],
    ['/constructor/{toString}', '/constructor/__proto__', { toString: '__proto__' }],
    ['/x', '/__proto__', undefined],
  ]) {
    it(`${template} on ${path}`, () =>
      expect(tableOf(template).match(path)?.params).to.eql(params));
  }

  it('gives the value, the template as written, and the parameters', () => {
    expect(tableOf('/x', 'Y/{z}/').match('/y/1')).to.eql({
      value: 1,
      template: 'Y/{z}/',
      params: { z: '1' },
    });
  });

  it('keeps a parameter called __proto__ as an ordinary entry', () => {
    const { params } = tableOf('/{__proto__:datetime}').match('/2020-01-01');
    expect(Object.keys(params)).to.eql(['__proto__']);
    expect(Object.getPrototypeOf(params)).to.equal(Object.prototype);
  });

  it('matches up to 65,536 characters and no further', () => {
    const table = tableOf('/{*rest}');
    expect(table.match('/'.padEnd(65_536, 'x')).params.rest).to.have.length(65_535);
    expect(table.match('/'.padEnd(65_537, 'x'))).to.equal(undefined);
  });
});

describe('ranking', () => {
  for (const [path, winner, loser] of [
    ['/1', '/1', '/{a:int}'],
    ['/1', '/{a:int}', '/{a}'],
    ['/1', '/{a}', '/{*a:int}'],
    ['/1', '/{*a:int}', '/{*a}'],
    ['/1/y', '/{a:min(1)}/y', '/{a:int}/{b}'],
    ['/1/y', '/1/{*b}', '/{a}/y'],
    ['/1', '/{a}', '/{a}/{b?}'],
    ['/', '/{a:int?}', '/{*b}'],
    ['/x.csv', '/{a}.csv', '/{a}.{b}'],
    ['/x/z', '/{a}/z', '/x/y'],
  ]) {
    it(`${winner} beats ${loser} on ${path}`, () => {
      expect(tableOf(winner, loser).match(path).template).to.equal(winner);
      expect(tableOf(loser, winner).match(path).template).to.equal(winner);
    });
  }

  it('settles a tie by the order of declaration', () => {
    expect(tableOf('/{a:int}', '/{a:long}').match('/1').params).to.eql({ a: 1 });
    expect(tableOf('/{a:long}', '/{a:int}').match('/1').params).to.eql({ a: 1n });
  });
});

describe('bad templates', () => {
  for (const [template, problem, character] of [
    ['/x/{y', 'unpaired {', 4],
    ['/x}', 'unpaired }', 3],
    ['/x//y', 'empty segment', 4],
    ['//', 'empty segment', 2],
    ['~x', 'a ~', 1],
    ['/x?y=1', 'a ?', 3],
    ['/{}', 'bad parameter name', 2],
    ['/{y?:int}', 'bad parameter name', 2],
    ['/{y}/{Y}', 'second "Y"', 6],
    ['/{x}{y}', 'two parameters', 5],
    ['/{*x}/y', 'after a catch-all', 7],
    ['/{*x}.js', 'shares its segment', 6],
    ['/{*x?}', 'a ? on', 2],
    ['/{x}-{y?}', 'misplaced optional', 6],
    ['/{x:integer}', 'constraint "integer"', 2],
    ['/{x:constructor}', 'constraint "constructor"', 2],
    ['/{x:bool(1)}', 'constraint "bool(1)"', 2],
    ['/{x:range(9,1)}', 'constraint "range(9,1)"', 2],
    ['/{x:min(1)y}', 'constraint "min(1)"', 2],
    ['/{x:regex(*)}', 'pattern', 2],
    [undefined, 'no text', 1],
  ]) {
    it(`${template}`, () => {
      const error = expectRouterError(() => tableOf(template), 'invalid-template');
      expect(error.input).to.equal(String(template));
      expect(error.message)
        .to.include(`"${template}"`)
        .and.include(problem)
        .and.include(error.cure);
      expect(error.message).to.include(`at character ${character}.`);
    });
  }

  for (const pair of [
    ['/X/{a}', 'x/{b?}/'],
    ['/{a:INT=1}', '/{b:int}'],
    ['/{*a}', '/{**b}'],
    ['/{a:length(1, 2)}', '/{a:length(1,2)}'],
  ]) {
    it(`${pair.join(' is ambiguous with ')}`, () => {
      const { message } = expectRouterError(() => tableOf(...pair), 'ambiguous-routes');
      expect(message).to.include(`"${pair[0]}"`).and.include(`"${pair[1]}"`);
    });
  }

  it('tells patterns apart by case, and leaves the table as it was after a refusal', () => {
    const table = tableOf('/{a:regex(^\\d$)}', '/{a:regex(^\\D$)}');
    expectRouterError(() => table.add('/{b:regex(^\\d$)}', 'late'), 'ambiguous-routes');
    expect([table.match('/1').value, table.match('/x').value]).to.eql([0, 1]);
  });
});
