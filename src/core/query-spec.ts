import { fixForUnknown } from './constraints.js';
import { converters, type ConstraintTypes, type Converter } from './converters.js';
import { RouterError } from './errors.js';
import type { Converted, Flatten } from './pattern-types.js';
import { splitOnce } from './text.js';
import type { Values } from './values.js';
import { textsOf, type QueryScalar } from './with-query.js';

type ScalarType = 'string' | keyof ConstraintTypes;

/** `'string'` or a converting constraint such as `'int'`. Add `[]` to get every occurrence of the key. */
export type QueryType = ScalarType | `${ScalarType}[]` | (string & {});

export interface QueryOptions {
  /** The key in the URL. The property's name by default. */
  name?: string;
  /** `'string'` by default. */
  type?: QueryType;
  /** Stands in for an absent or invalid value. For a type of your own, give it as text. */
  default?: QueryScalar | readonly QueryScalar[];
}

/** Types by property, or the attribute form: `'q, page:int=1, tag:string[] as tags'`. */
export type QuerySpec = string | Readonly<Record<string, QueryType | QueryOptions>>;

type TypeName<Entry> = Entry extends string
  ? Entry
  : Entry extends { type: infer Type }
    ? Type
    : 'string';

type IsAlwaysPresent<Entry> = Entry extends { default: NonNullable<unknown> }
  ? true
  : TypeName<Entry> extends `${string}[]`
    ? true
    : false;

type ValueOf<Entry> =
  TypeName<Entry> extends `${infer Item}[]`
    ? Converted<Item, string>[]
    : Converted<TypeName<Entry>, string>;

/** The values that a query spec produces. A single value may be absent, unless it has a default. */
export type QueryValues<Spec> = Spec extends string
  ? Values
  : string extends keyof Spec
    ? Values
    : Flatten<
        {
          -readonly [
            Key in keyof Spec as IsAlwaysPresent<Spec[Key]> extends true ? Key : never
          ]: ValueOf<Spec[Key]>;
        } & {
          -readonly [
            Key in keyof Spec as IsAlwaysPresent<Spec[Key]> extends true ? never : Key
          ]?: ValueOf<Spec[Key]>;
        }
      >;

type Trim<Text> = Text extends ` ${infer Rest}`
  ? Trim<Rest>
  : Text extends `${infer Rest} `
    ? Trim<Rest>
    : Text;

/** If `withQuery` cannot write values of this type, any value that it can write is accepted instead. */
type Writable<Value> = [Value] extends [QueryScalar] ? Value : QueryScalar;

type Written<Type> = Type extends `${infer Item}[]`
  ? Written<Item> | readonly Written<Item>[]
  : Writable<Converted<Type, string>>;

type KeysInText<Text> = Text extends `${infer First},${infer Rest}`
  ? KeysInText<First> | KeysInText<Rest>
  : Text extends `${infer Binding} as ${string}`
    ? KeysInText<Binding>
    : Text extends `${infer Binding}=${string}`
      ? KeysInText<Binding>
      : Text extends `${infer Name}:${infer Type}`
        ? [Trim<Name> & string, Written<Trim<Type>>]
        : [Trim<Text> & string, string];

/** `[name, value]` for each key that a spec declares, as a link would write it. */
export type QueryKeys<Spec> = string extends Spec | keyof Spec
  ? never
  : Spec extends string
    ? KeysInText<Spec>
    : {
        [Property in keyof Spec & string]: [
          Spec[Property] extends { name: infer Name extends string } ? Name : Property,
          Written<TypeName<Spec[Property]>>,
        ];
      }[keyof Spec & string];

/** One validated entry of a query spec. */
export interface QueryField {
  readonly property: string;
  readonly name: string;
  readonly type: string;
  readonly isArray: boolean;
  readonly convert: Converter;
  /** The default as a URL would have it. Without a default, this is empty. */
  readonly defaultTexts: readonly string[];
}

const CHECKBOX_WORDS = new Map([
  ['1', true],
  ['on', true],
  ['0', false],
  ['off', false],
]);

/** A query accepts a few more spellings than a path does, because forms write it and `+` means a space. */
function converterFor(type: string): Converter | undefined {
  if (type === 'string') return (text) => text;
  const convert = converters.get(type);
  if (!convert) return undefined;
  if (type === 'bool') {
    return (text) => CHECKBOX_WORDS.get(text.trim().toLowerCase()) ?? convert(text);
  }
  if (type === 'datetime') {
    return (text) => convert(text) ?? convert(text.trim().replace(/ (?=[\d:]+$)/, '+'));
  }
  return convert;
}

function entriesOf(spec: QuerySpec): [string, QueryType | QueryOptions][] {
  if (typeof spec !== 'string') return Object.entries(spec);
  const entries = spec.split(',').filter((entry) => entry.trim());
  return entries.map((entry) => {
    const [binding = '', property] = entry.split(/\sas\s/i);
    const [typed, text] = splitOnce(binding, '=');
    const [name, type] = splitOnce(typed, ':');
    const written = binding.includes('=') ? text.trim() : undefined;
    return [(property ?? name).trim(), { name: name.trim(), type, default: written }];
  });
}

/** A mistake is passed to `reject`, and its entry or its default is left out. */
export function queryFields(spec: QuerySpec, reject: (error: RouterError) => void): QueryField[] {
  return entriesOf(spec).flatMap(([property, entry]) => {
    const options: QueryOptions = typeof entry === 'object' ? { ...entry } : { type: entry };
    const name = options.name ?? property;
    const type =
      String(options.type ?? '')
        .replace(/\s/g, '')
        .toLowerCase() || 'string';
    const isArray = type.endsWith('[]');
    const scalar = isArray ? type.slice(0, -2) : type;
    const convert = converterFor(scalar);
    if (convert && name) {
      const texts = textsOf(options.default);
      const fits =
        texts.every((text) => convert(text) !== undefined) && (isArray || texts.length < 2);
      const fix = `Give a default of type ${type}`;
      if (!fits)
        reject(new RouterError('invalid-query', `${name}=${texts}`, 'has a bad default', fix));
      return { property, name, type, isArray, convert, defaultTexts: fits ? texts : [] };
    }
    reject(
      new RouterError(
        'invalid-query',
        `${name}:${type}`,
        'needs a key and a known type',
        fixForUnknown(
          scalar,
          `Use one of these, with [] for a list: string, ${[...converters.keys()].join(', ')}`,
        ),
      ),
    );
    return [];
  });
}
