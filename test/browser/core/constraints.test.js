import { expect } from '@open-wc/testing';
import { expectRouterError, tableOf } from '../../support/core.js';
import { library } from '../../support/library.js';

const read = (constraint, text) =>
  tableOf(`/{v:${constraint}}`).match(`/${encodeURIComponent(text)}`)?.params.v;

const GUID = 'a1b2c3d4-0000-4fff-8abc-0123456789ab';
const local = (...fields) => new Date(2021, 2, 4, ...fields);
const utc = (...fields) => new Date(Date.UTC(2021, 2, 4, ...fields));

const ACCEPTED = {
  int: { ' +041 ': 41, '-0': 0, '-2147483648': -(2 ** 31) },
  long: { '-9223372036854775808': -(2n ** 63n), ' +3 ': 3n },
  decimal: { '12,345,678.9': 12345678.9, '-.25': -0.25, '3.': 3 },
  double: { '2.5E+2': 250, '1,000e-3': 1 },
  float: { 0.3: 0.3 },
  bool: { ' tRUE': true, False: false },
  guid: { [GUID.toUpperCase()]: GUID, [GUID.replaceAll('-', '')]: GUID, [`(${GUID})`]: GUID },
  datetime: {
    '2021.3.4': local(),
    '2021-03': new Date(2021, 2, 1),
    '3/4/21': local(),
    '3-4-71': new Date(1971, 2, 4),
    '4 march 2021': local(),
    '2021-Mar-04': local(),
    'March 2021': new Date(2021, 2, 1),
    'Mar 4, 2021 12:05 AM': local(0, 5),
    '2021-03-04 12pm': local(12),
    '2021-03-04T5:6:7.8919': local(5, 6, 7, 891),
    '2021-03-04Z': utc(),
    '2021-03-04T14:00+14:00': utc(),
    '2021-03-04T01:00 -0130': utc(2, 30),
    'Thu, 04 Mar 2021 09:08:07 GMT': utc(9, 8, 7),
  },
  alpha: { xYz: 'xYz' },
  'minlength(2):maxlength(3)': { xy: 'xy', xyz: 'xyz' },
  'length(2)': { '🙂': '🙂' },
  'length(1,2)': { x: 'x' },
  'min(-1):max(1)': { '-1': '-1', 1: '1' },
  'range(2,3):int': { 3: 3 },
  'long:int': { 3: 3 },
  file: { 'x.y': 'x.y' },
  nonfile: { 'x.': 'x.', 'x.y/z': 'x.y/z' },
  'regex(b+)': { ABC: 'ABC' },
};

const REFUSED = {
  int: ['2147483648', '1.0', '1e1', '٣', '1,000', ' '],
  long: ['9223372036854775808', '9'.repeat(400), '1n'],
  decimal: ['1e1', '12,34', '1234,567', '.', '1-', '79228162514264337593543950336'],
  double: ['NaN', 'Infinity', '1e400', '1e'],
  bool: ['1', 'on'],
  guid: [GUID.slice(1), `{${GUID})`, `{${GUID.replaceAll('-', '')}}`],
  datetime: [
    '2021-02-29',
    '0000-01-01',
    '13-1-2021',
    '2021-03-04T24:00',
    '2021-03-04 13pm',
    '2021-03-04T05',
    '2021-03-04+01',
    '2021-03-04T05:00+14:01',
    '4 Marzo 2021',
    'Fri, 04 Mar 2021 09:08:07 GMT',
    '05:00',
  ],
  alpha: ['é', 'x1', 'x\n'],
  'minlength(2):maxlength(3)': ['x', 'wxyz'],
  'min(-1):max(1)': ['-2', '2', '0.5'],
  file: ['x', 'x.'],
  nonfile: ['.x'],
  'regex(^b)': ['ab'],
};

describe('constraints', () => {
  for (const [constraint, values] of Object.entries(ACCEPTED)) {
    it(`${constraint} accepts`, () => {
      for (const [text, value] of Object.entries(values))
        expect(read(constraint, text), text).to.eql(value);
    });
  }

  for (const [constraint, texts] of Object.entries(REFUSED)) {
    it(`${constraint} refuses`, () => {
      for (const text of texts) expect(read(constraint, text), text).to.equal(undefined);
    });
  }

  it('keeps the years below 100', () => {
    expect(read('datetime', '0042-01-01').getFullYear()).to.equal(42);
  });
});

describe('defineConstraint', () => {
  it('converts, takes arguments, ignores case, and serves as a query type', () => {
    library.defineConstraint('OneOf', (text, ...words) =>
      words.includes(text) ? words.indexOf(text) : undefined,
    );
    library.defineConstraint('nothing', () => null);
    expect(read('oneof(s, m)', 's')).to.equal(0);
    expect(read('ONEOF(s,m)', 'l')).to.equal(undefined);
    expect(read('nothing', 'x')).to.equal(null);
    expect(library.parseQuery('?x=1', { x: 'nothing[]' }).values).to.eql({ x: [null] });
  });

  it('refuses built-in names, unusable names and non-functions', () => {
    for (const name of ['Int', 'range', 'regex', 'string', 'a:b', '']) {
      expectRouterError(() => library.defineConstraint(name, String), 'invalid-constraint');
    }
    expectRouterError(() => library.defineConstraint('fine', /x/), 'invalid-constraint');
  });
});
