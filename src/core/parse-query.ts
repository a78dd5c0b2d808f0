import { RouterError, warn } from './errors.js';
import { queryPairs } from './query-pairs.js';
import { queryFields, type QueryField, type QuerySpec, type QueryValues } from './query-spec.js';
import { foldCase } from './text.js';
import { defineValue, type Values } from './values.js';

/** A query value that could not be converted to its type, and so counts as absent. */
export interface InvalidQueryValue {
  name: string;
  value: string;
  type: string;
}

export interface ParsedQuery<V = Values> {
  values: V;
  invalid: InvalidQueryValue[];
}

export function readQuery(search: string, fields: readonly QueryField[]): ParsedQuery {
  const pairs = fields.length ? queryPairs(search) : [];
  const values: Values = {};
  const invalid: InvalidQueryValue[] = [];

  for (const { property, name, type, isArray, convert, defaultTexts } of fields) {
    const key = foldCase(name);
    const texts = pairs
      .filter((pair) => pair.key === key)
      .slice(0, isArray ? undefined : 1)
      .map(({ value }) => value)
      .filter((text) => text || /^string(\[|$)/.test(type));
    let items = texts.map((text) => convert(text));

    const bad = texts[items.indexOf(undefined)];
    if (bad !== undefined) {
      invalid.push({ name, value: bad, type });
      items = [];
    }
    if (!items.length) items = defaultTexts.map((text) => convert(text));
    if (isArray || items.length) defineValue(values, property, isArray ? items : items[0]);
  }
  return { values, invalid };
}

export function warnOfInvalidValue({ name, value, type }: InvalidQueryValue): void {
  warn(
    new RouterError(
      'invalid-query-value',
      `${name}=${value}`,
      `is not of type ${type}, so it counts as absent`,
      'Correct the link or the type',
    ),
  );
}

/**
 * Reads typed values from a query, with or without its `?`. No query makes it throw: a value that
 * does not convert is listed in `invalid` and gets a warning. A mistake in `spec` does throw.
 */
export function parseQuery<const Spec extends QuerySpec>(
  search: string,
  spec: Spec,
): ParsedQuery<QueryValues<Spec>> {
  const fields = queryFields(spec, (error) => {
    throw error;
  });
  const parsed = readQuery(search, fields);
  parsed.invalid.forEach(warnOfInvalidValue);
  return parsed as ParsedQuery<QueryValues<Spec>>;
}

export function isSameInvalidValue(a: InvalidQueryValue, b: InvalidQueryValue): boolean {
  return a.name === b.name && a.value === b.value && a.type === b.type;
}
