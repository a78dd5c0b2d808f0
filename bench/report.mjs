import { markdownTable } from '../scripts/doc-sections.mjs';

/**
 * @typedef {import('./rounds.mjs').Figure} Figure
 * @typedef {{ title: string, figures: Record<string, Figure> }} Comparison
 */

export const OURS = 'lit-app-router';
export const FLOOR = 'floor';

/** @param {number} value */
export function round(value) {
  return value.toLocaleString('en', { maximumSignificantDigits: value < 1 ? 2 : 3 });
}

/** @param {Figure | undefined} figure */
export function withSpread(figure) {
  return figure ? `${round(figure.median)} (${round(figure.low)}–${round(figure.high)})` : '';
}

/** @param {Comparison} comparison */
function ratioOf({ figures }) {
  const peers = Object.entries(figures).filter(([name]) => name !== OURS && name !== FLOOR);
  const ratio = figures[OURS].median / Math.min(...peers.map(([, { median }]) => median));
  return `**${ratio.toFixed(2)}**`;
}

/**
 * @param {string} unit
 * @param {Comparison[]} comparisons
 */
export function comparisonTable(unit, comparisons) {
  const rowOf = (/** @type {string} */ name) => [
    name,
    ...comparisons.map(({ figures }) => withSpread(figures[name])),
  ];
  return markdownTable(
    [unit, ...comparisons.map(({ title }) => title)],
    [
      ...Object.keys(comparisons[0].figures).map(rowOf),
      ['Ours over the fastest peer', ...comparisons.map(ratioOf)],
    ],
  );
}
