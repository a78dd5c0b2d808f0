import { parseInt32 } from './numbers.js';

/** Returns the value that `text` stands for, or `undefined` to refuse it. */
export type Converter = (text: string, ...args: string[]) => unknown;

/**
 * The type that each converting constraint gives. Add your own by declaration merging:
 * `declare module 'lit-app-router/core' { interface ConstraintTypes { sku: Sku } }`.
 */
export interface ConstraintTypes {
  bool: boolean;
  datetime: Date;
  decimal: number;
  double: number;
  float: number;
  guid: string;
  int: number;
  long: bigint;
}

function parseBool(text: string): boolean | undefined {
  const word = text.trim().toLowerCase();
  return word === 'true' || (word === 'false' ? false : undefined);
}

/** This knows the names even if the slim entry has left their code out. */
export function isBuiltIn(name: string): boolean {
  return /^(bool|int|datetime|decimal|double|float|guid|long|alpha|(non)?file|(min|max)?length|min|max|range|regex)$/.test(
    name,
  );
}

/** The built-in converters and those from `defineConstraint`, by lower-case name. */
export const converters = new Map<string, Converter>([
  ['bool', parseBool],
  ['int', parseInt32],
]);
