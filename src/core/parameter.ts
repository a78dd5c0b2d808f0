import {
  applyConstraints,
  constraintForms,
  createConstraint,
  fixForUnknown,
  type Constraint,
} from './constraints.js';

export interface Parameter {
  readonly name: string;
  readonly constraints: readonly Constraint[];
  readonly optional: boolean;
  readonly catchAll: boolean;
  readonly defaultText: string | undefined;
}

/** Throws an error that names the pattern and the position that are being parsed. */
export type Fail = (problem: string, fix: string, options?: ErrorOptions) => never;

/**
 * Returns where the `(` at the start of `text` closes, or 0. Escapes and character classes are
 * skipped.
 */
function endOfArguments(text: string): number {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/\\.|\[(?:\\.|[^\]\\])*\]|[()]/gs)) {
    if (token === '(') depth++;
    if (token === ')' && --depth === 0) return index + 1;
  }
  return 0;
}

/** Reads the `:name` or `:name(arguments)` that starts `text`, and returns what follows it. */
function readConstraint(text: string, fail: Fail): [Constraint, string] {
  const name = /^[^:=(]*/.exec(text.slice(1))![0];
  const afterName = text.slice(name.length + 1);
  const end = afterName[0] === '(' ? endOfArguments(afterName) : 0;
  const rest = afterName.slice(end);
  let constraint: Constraint | undefined;
  try {
    constraint = createConstraint(name, end ? afterName.slice(1, end - 1) : undefined);
  } catch (cause) {
    fail('a pattern that does not parse', 'Write a JavaScript regular expression', { cause });
  }
  if (!constraint || /^[^:=]/.test(rest)) {
    fail(
      `an unknown or malformed constraint "${name + afterName.slice(0, end)}"`,
      fixForUnknown(
        name.toLowerCase(),
        `Call defineConstraint(), or use one of these, lower bound first: ${constraintForms().join(', ')}`,
      ),
    );
  }
  return [constraint, rest];
}

/** Parses the text between a parameter's braces, such as `id:int?`. */
export function parseParameter(body: string, fail: Fail): Parameter {
  const [, stars, name, modifiers, mark] = /^(\*{0,2})([^:=]*?)([:=].*?)?(\??)$/s.exec(body)!;
  if (!name || /[/?*{}]/.test(name)) {
    fail('a bad parameter name', 'Write a name without / ? * { }, as in {id:int?}');
  }

  const constraints: Constraint[] = [];
  let rest = modifiers ?? '';
  while (rest[0] === ':') {
    let constraint: Constraint;
    [constraint, rest] = readConstraint(rest, fail);
    constraints.push(constraint);
  }

  if (mark && (stars || rest)) fail('a ? on a catch-all or after a default', 'Remove the ?');
  return {
    name,
    constraints,
    optional: !!mark,
    catchAll: !!stars,
    defaultText: rest ? rest.slice(1) : undefined,
  };
}

export const REFUSED = Symbol();

/** The value of a parameter that a path leaves out: its default, nothing, or `REFUSED`. */
export function valueWhenAbsent({ constraints, defaultText, catchAll }: Parameter): unknown {
  if (defaultText === undefined) {
    return catchAll && constraints.some(({ key }) => key !== 'nonfile') ? REFUSED : undefined;
  }
  const value = applyConstraints(constraints, defaultText);
  return value === undefined ? REFUSED : value;
}
