import { FLOOR, OURS, round } from './report.mjs';

const PANEL = { width: 300, height: 175, labels: 108, bars: 135, row: 21 };

/**
 * @param {string} heading
 * @param {import('./report.mjs').Comparison} comparison
 */
function panel(heading, { title, figures }) {
  const rows = Object.entries(figures).toSorted(([, a], [, b]) => a.median - b.median);
  // A contender that is far behind is cut off, or the others could not be told apart.
  const longest = Math.min(rows[rows.length - 1][1].median, rows[0][1].median * 9);
  const bars = rows.map(([name, { median }], at) => {
    const y = 16 + at * PANEL.row;
    const width = Math.round(Math.min(median / longest, 1) * PANEL.bars);
    const fill = { [OURS]: '#2f5fd0', [FLOOR]: '#d9dde3' }[name] ?? '#98a1ad';
    return `<text x="${PANEL.labels - 6}" y="${y + 12}" text-anchor="end">${name}</text>
<rect x="${PANEL.labels}" y="${y}" width="${width}" height="15" fill="${fill}"/>
<text x="${PANEL.labels + width + 4}" y="${y + 12}">${median > longest ? '… ' : ''}${round(median)}</text>`;
  });
  return `<text y="4" font-weight="bold">${heading}, ${title}</text>\n${bars.join('\n')}`;
}

/** @param {Record<string, import('./report.mjs').Comparison[]>} groups One row of panels each. */
export function chart(groups) {
  const panels = Object.entries(groups).flatMap(([heading, comparisons], row) =>
    comparisons.map((comparison, column) => {
      const place = `${16 + column * PANEL.width} ${24 + row * PANEL.height}`;
      return `<g transform="translate(${place})">${panel(heading, comparison)}</g>`;
    }),
  );
  const columns = Math.max(...Object.values(groups).map(({ length }) => length));
  const size = `${columns * PANEL.width + 32} ${Object.keys(groups).length * PANEL.height}`;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${size}" font-family="sans-serif" font-size="12" fill="#1c2430">
<title>Median times. Shorter is faster.</title>
<rect width="100%" height="100%" fill="#fff"/>
${panels.join('\n')}
</svg>
`;
}
