import { foldCase } from './text.js';

/** Route, query or loaded values by name. */
export type Values = Record<string, unknown>;

/** Sets an own property without running an inherited setter, such as that of `__proto__`. */
export function defineValue(target: object, name: PropertyKey, value: unknown): void {
  Object.defineProperty(target, name, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
}

/** For each object that a custom constraint has returned, the constraint and the text that it was given. */
export const sourceTexts = /* @__PURE__ */ new WeakMap<object, string>();

/** Compares by content, because each parse of a URL makes new dates, arrays and objects. */
export function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  const text = sourceTexts.get(a as object);
  if (text && text === sourceTexts.get(b as object)) return true;
  if (a instanceof Date && b instanceof Date) return +a === +b;
  return (
    Array.isArray(a) &&
    Array.isArray(b) &&
    a.length === b.length &&
    a.every((item, index) => isSame(item, b[index]))
  );
}

export function haveSameValues(a: Values, b: Values): boolean {
  return isSame(Object.entries(a), Object.entries(b));
}

/** The own value of that name, in any case. */
export function lookUp(values: Values, name: string): unknown {
  const key = findName(Object.keys(values), name);
  return key === undefined ? undefined : values[key];
}

/** Like `lookUp`, and `item.price` reaches into an object. */
export function reach(values: Values, path: string): unknown {
  const [name, ...keys] = path.split('.');
  const step = (holder: unknown, key: string): unknown => {
    const value = holder && (lookUp(holder as Values, key) ?? (holder as Values)[key]);
    return typeof value === 'function' || !holder ? undefined : value;
  };
  return lookUp(values, path) ?? keys.reduce(step, lookUp(values, name!));
}

/** `name` as `names` spells it. The exact spelling comes first. */
export function findName(names: readonly string[], name: string): string | undefined {
  return names.includes(name) ? name : names.find((other) => foldCase(other) === foldCase(name));
}
