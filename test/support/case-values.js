function toDate(text) {
  const [year, month, day, hour, minute, second] = text.split(/\D/).map(Number);
  const millisecond = Number((/\.(\d+)/.exec(text)?.[1] ?? '').padEnd(3, '0').slice(0, 3));
  const zone = text.endsWith('Z') ? 'UTC' : '';
  const date = new Date(2000, 0, 1, 12);
  date[`set${zone}FullYear`](year, month - 1, day);
  date[`set${zone}Hours`](hour, minute, second, millisecond);
  return date;
}

/** Turns the conformance data's `{ long }`, `{ guid }` and `{ datetime }` into values. */
export function revive(value) {
  if (Array.isArray(value)) return value.map(revive);
  if (typeof value !== 'object' || !value) return value;
  if (typeof value.long === 'string') return BigInt(value.long);
  if (typeof value.guid === 'string') return value.guid;
  if (typeof value.datetime === 'string') return toDate(value.datetime);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, revive(item)]));
}
