// Makes the elements' part of docs/api.md from custom-elements.json.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { markdownTable } from './doc-sections.mjs';
import { root } from './shell.mjs';

/**
 * @typedef {{ name: string, description?: string, type?: { text: string }, default?: string }} Item
 * @typedef {Item & { kind: string, readonly?: boolean, parameters?: Item[] }} Member
 * @typedef {Item & {
 *   tagName?: string, members?: Member[], attributes?: (Item & { fieldName?: string })[],
 *   slots?: Item[], events?: Item[], cssParts?: Item[]
 * }} Declaration
 */

const code = (/** @type {string | undefined} */ text) => (text ? `\`${text}\`` : '');
const prose = (/** @type {Item} */ { description = '' }) => description.replaceAll('\n', ' ');

/** @param {Declaration} element */
function describe(element) {
  const {
    tagName,
    members = [],
    attributes = [],
    slots = [],
    events = [],
    cssParts = [],
  } = element;
  const settings = members.map((member) => {
    const { name, kind, readonly, parameters = [], type } = member;
    const attribute = attributes.find((each) => (each.fieldName ?? each.name) === name);
    const signature =
      kind === 'method' ? `${name}(${parameters.map((each) => each.name).join(', ')})` : name;
    const notes = [readonly && 'Read-only.', member.default && `Default: ${code(member.default)}.`];
    const names = attribute ? new Set([attribute.name, name]) : [`.${signature}`];
    return [
      [...names].map(code).join(', '),
      code(type?.text.replace(' | undefined', '')),
      [prose(member), ...notes].filter(Boolean).join(' '),
    ];
  });
  const others = Object.entries({ Slot: slots, Event: events, Part: cssParts }).flatMap(
    ([kind, items]) =>
      items.map(
        (item) => `- ${item.name ? `${kind} ${code(item.name)}` : 'Default slot'}: ${prose(item)}`,
      ),
  );
  return [
    `### \`<${tagName}>\``,
    `Class ${code(element.name)}. ${prose(element)}`,
    settings.length ? markdownTable(['Name', 'Type', 'Meaning'], settings) : '',
    others.join('\n'),
  ].join('\n\n');
}

/** @returns {string} */
export function elementReference() {
  /** @type {{ modules: { declarations: Declaration[] }[] }} */
  const { modules } = JSON.parse(readFileSync(join(root, 'custom-elements.json'), 'utf8'));
  const elements = modules
    .flatMap(({ declarations }) => declarations)
    .filter(({ tagName }) => tagName);
  return elements
    .toSorted((a, b) => a.name.localeCompare(b.name, 'en'))
    .map(describe)
    .join('\n\n');
}
