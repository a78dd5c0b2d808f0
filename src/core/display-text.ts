import { stringOf } from './text.js';

/** A route, query or loaded value as a reader should see it. */
export function displayText(value: unknown): string {
  if (Array.isArray(value)) return value.map(displayText).join(', ');
  if (!(value instanceof Date)) return stringOf(value ?? '');
  const isMidnight = new Date(value).setHours(0, 0, 0, 0) === +value;
  return isMidnight ? value.toLocaleDateString() : value.toLocaleString();
}
