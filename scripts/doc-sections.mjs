import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'prettier';
import { root } from './shell.mjs';

/**
 * @param {string[]} head
 * @param {string[][]} rows
 * @returns {string}
 */
export function markdownTable(head, rows) {
  const line = (/** @type {string[]} */ cells) =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [head, head.map(() => '---'), ...rows].map(line).join('\n');
}

/**
 * A doc's text, with what stands between `<!-- name -->` and `<!-- /name -->` replaced.
 * @param {string} file
 * @param {Record<string, string>} sections
 * @returns {Promise<string>}
 */
export function withSections(file, sections) {
  const text = readFileSync(join(root, file), 'utf8').replace(
    /<!-- ([\w-]+) -->.*?<!-- \/\1 -->/gs,
    (old, name) =>
      name in sections ? `<!-- ${name} -->\n\n${sections[name]}\n\n<!-- /${name} -->` : old,
  );
  return format(text, { parser: 'markdown', embeddedLanguageFormatting: 'off' });
}

/** @param {Parameters<typeof withSections>} args */
export async function writeSections(...args) {
  writeFileSync(join(root, args[0]), await withSections(...args));
}

/**
 * Writes measured sections into whichever page of figures has them.
 * @param {Record<string, string>} sections
 */
export async function writeFigures(sections) {
  for (const file of ['docs/performance.md', 'bench/README.md'])
    await writeSections(file, sections);
}
