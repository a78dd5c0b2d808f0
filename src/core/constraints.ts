import { converters, isBuiltIn, type Converter } from './converters.js';
import { RouterError } from './errors.js';
import { sourceTexts } from './values.js';

export interface Constraint {
  /** Equal for two constraints that mean the same. */
  readonly key: string;
  /** Returns `undefined` for text that it refuses. */
  readonly read: (text: string) => unknown;
  /** Whether the result of `read` becomes the parameter's value. Otherwise the constraint only tests. */
  readonly converts: boolean;
}

/** The constraints that only test a value. `more-constraints.ts` fills this in. */
export const checkers: {
  forms: string[];
  create?(name: string, argumentText?: string): Constraint | undefined;
} = { forms: [] };

/** Says how to fix a constraint or a query type that is not known. `otherwise` is for a misspelt one. */
export function fixForUnknown(name: string, otherwise: string): string {
  const isLeftOut = !checkers.create && isBuiltIn(name) && !converters.has(name);
  return isLeftOut ? 'Import lit-app-router/features/constraints.js' : otherwise;
}

/** Every way to write a constraint, for error messages. */
export function constraintForms(): string[] {
  return [...converters.keys(), ...checkers.forms];
}

/** Returns `undefined` for an unknown name or wrong arguments, and throws for a bad regular expression. */
export function createConstraint(written: string, argumentText?: string): Constraint | undefined {
  const name = written.toLowerCase();
  const args = argumentText?.split(',').map((arg) => arg.trim());
  const convert = converters.get(name);
  if (!convert) return checkers.create?.(name, argumentText);
  if (!args) return { key: name, read: convert, converts: true };
  if (isBuiltIn(name)) return undefined;
  return { key: `${name}(${args})`, read: (text) => convert(text, ...args), converts: true };
}

/** The value of `text` under a chain of constraints, or `undefined` if one of them refuses it. */
export function applyConstraints(constraints: readonly Constraint[], text: string): unknown {
  let value: unknown = text;
  for (const { read, converts } of constraints) {
    const result = read(text);
    if (result === undefined) return undefined;
    if (converts) value = result;
  }
  return value;
}

/**
 * Adds a constraint for patterns (`{code:name}` or `{code:name(a,b)}`) and query types.
 * `convert` gives the value, or `undefined` to refuse the text. Define it before it is used.
 */
export function defineConstraint(name: string, convert: Converter): void {
  const key = String(name).toLowerCase();
  if (
    isBuiltIn(key) ||
    key === 'string' ||
    !/^[\w-]+$/.test(key) ||
    typeof convert !== 'function'
  ) {
    throw new RouterError(
      'invalid-constraint',
      key,
      'cannot be defined',
      'Pass a name of letters, digits, - or _ that is not built in, and a function',
    );
  }
  converters.set(key, (...args) => {
    const value = convert(...args);
    if (Object(value) === value) sourceTexts.set(value as object, JSON.stringify([key, args]));
    return value;
  });
}
