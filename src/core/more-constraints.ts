// Every built-in constraint but `int` and `bool`. The slim entry leaves these out.
import { checkers, type Constraint } from './constraints.js';
import { converters } from './converters.js';
import { parseDateTime } from './datetime.js';
import { parseDecimal, parseDouble, parseInt64 } from './numbers.js';

type Test = (text: string) => boolean;
type Bound = bigint | number;

const isFile: Test = (text) => /\.[^.]/.test(text.slice(text.lastIndexOf('/') + 1));

function lengthWithin(min: Bound, max: Bound): Test | false {
  return min >= 0 && min <= max && ((text) => text.length >= min && text.length <= max);
}

function valueWithin(min: Bound, max: Bound): Test | false {
  return (
    min <= max &&
    ((text) => {
      const value = parseInt64(text) ?? NaN;
      return value >= min && value <= max;
    })
  );
}

/**
 * The constraints that only test a value, by their written form. A factory returns `false` for bad
 * arguments.
 */
const tests: Record<string, (a: bigint, b: bigint) => Test | false> = {
  alpha: () => (text) => /^[a-z]*$/i.test(text),
  file: () => isFile,
  nonfile: () => (text) => !isFile(text),
  'minlength(n)': (min) => lengthWithin(min, Infinity),
  'maxlength(n)': (max) => lengthWithin(0, max),
  'length(n)': (length) => lengthWithin(length, length),
  'length(n,n)': lengthWithin,
  'min(n)': (min) => valueWithin(min, Infinity),
  'max(n)': (max) => valueWithin(-Infinity, max),
  'range(n,n)': valueWithin,
};

function parseGuid(text: string): string | undefined {
  const lower = text.trim().toLowerCase();
  const dashed = /^(\{.*\}|\(.*\))$/.test(lower)
    ? lower.slice(1, -1)
    : lower.replace(/^(\w{8})(\w{4})(\w{4})(\w{4})(\w{12})$/, '$1-$2-$3-$4-$5');
  return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(dashed) ? dashed : undefined;
}

function testing(key: string, test: Test): Constraint {
  return { key, read: (text) => test(text) || undefined, converts: false };
}

export function addConstraints(): void {
  converters
    .set('datetime', parseDateTime)
    .set('decimal', parseDecimal)
    .set('double', parseDouble)
    .set('float', parseDouble)
    .set('guid', parseGuid)
    .set('long', parseInt64);
  checkers.forms = [...Object.keys(tests), 'regex(pattern)'];
  checkers.create = (name, argumentText) => {
    if (name === 'regex' && argumentText) {
      const expression = new RegExp(argumentText, 'i');
      return testing(`regex(${argumentText})`, (text) => expression.test(text));
    }
    const bounds = argumentText?.split(',').map((arg) => parseInt64(arg.trim()));
    const form = bounds ? `${name}(${bounds.map(() => 'n')})` : name;
    const [first, second] = bounds ?? [];
    const test =
      Object.hasOwn(tests, form) && !bounds?.includes(undefined) && tests[form]!(first!, second!);
    return test ? testing(name + (bounds ?? ''), test) : undefined;
  };
}
