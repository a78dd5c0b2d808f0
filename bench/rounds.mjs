/** @typedef {{ median: number, low: number, high: number }} Figure `low` and `high` are the quartiles. */

/**
 * @param {number[]} samples
 * @returns {Figure}
 */
export function summarize(samples) {
  const sorted = samples.toSorted((a, b) => a - b);
  const at = (/** @type {number} */ share) => sorted[Math.round((sorted.length - 1) * share)];
  return { median: at(0.5), low: at(0.25), high: at(0.75) };
}

/**
 * Measures each contender once a round, in an order that rotates, so that a slow spell of the
 * machine falls on all of them. The first two rounds only warm up.
 * @param {Record<string, () => number | Promise<number>>} contenders
 * @param {number} rounds
 * @returns {Promise<Record<string, Figure>>}
 */
export async function interleave(contenders, rounds) {
  const names = Object.keys(contenders);
  const samples = names.map(() => /** @type {number[]} */ ([]));
  for (let round = 0; round < rounds + 2; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const at = (round + turn) % names.length;
      samples[at].push(await contenders[names[at]]());
    }
  }
  return Object.fromEntries(names.map((name, at) => [name, summarize(samples[at].slice(2))]));
}
