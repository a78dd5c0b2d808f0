// Parses HTML into an inert document, with the result that a full page load would have.
import { queryDeep } from '../../dom/flat-tree.js';

export type Parse = (html: string) => Document;

/** Marks a tag in the text, to find its element after parsing. It is random, so a page cannot forge it. */
export const MARKER = `router-${Math.random().toString(36).slice(2)}`;
const NOSCRIPT_START = /<noscript(?=[\s/>])[^>]*/gi;

/** Like `queryDeep`, but it also looks inside templates. */
export function queryAll(root: ParentNode, selector: string): Element[] {
  const templates = queryDeep(root, 'template') as HTMLTemplateElement[];
  return queryDeep(root, selector).concat(
    // An SVG <template> has no content.
    templates.flatMap(({ content }) => (content ? queryAll(content, selector) : [])),
  );
}

/** Whether the text is a whole document, and not a fragment. */
function isDocument(text: string, parse: Parse): boolean {
  if (/^\s*<!doctype/i.test(text)) return true;
  const marked = text.replace(/<(html|head|body)(?=[\s/>])/gi, `$& ${MARKER} `);
  if (marked === text && !/<!doctype/i.test(text)) return false;
  const probe = parse(marked);
  return !!(probe.doctype ?? probe.querySelector(`[${MARKER}]`));
}

function noscriptsIn(parsed: Document): Element[] {
  return queryAll(parsed, 'noscript').filter((each) => each instanceof HTMLElement);
}

/**
 * A browser that runs scripts reads the content of `<noscript>` as text, but the parser of an inert
 * document reads it as markup. So the content is cut out before parsing, and put back as text.
 *
 * A first parse tells which occurrences of `<noscript` are elements, and the second one confirms
 * every cut. A cut in the wrong place could turn text into markup, so it throws.
 */
function parseWithNoscripts(text: string, parse: Parse): Document {
  const mark = (tag: string, at: number): string => `${tag} ${MARKER}="${at + tag.length}"`;
  const markOf = (element: Element): number => Number(element.getAttribute(MARKER));
  const marked = text.replace(NOSCRIPT_START, mark);
  const probe = parse(marked);
  if (marked === text) return probe;

  const contents = new Map<number, string>();
  let [html, position] = ['', 0];
  for (const tagEnd of noscriptsIn(probe)
    .map(markOf)
    .sort((a, b) => a - b)) {
    if (tagEnd <= position) continue;
    const [content] = text.slice(tagEnd + 1).split(/<\/noscript[\s/>]/i, 1);
    html += `${text.slice(position, tagEnd)} ${MARKER}="${tagEnd}">`;
    position = tagEnd + 1 + content!.length;
    contents.set(tagEnd, content!);
  }
  const parsed = parse(html + text.slice(position));
  const noscripts = noscriptsIn(parsed);
  const isConfirmed = noscripts.every((each) => !each.firstChild && contents.has(markOf(each)));
  if (!isConfirmed || new Set(noscripts.map(markOf)).size < contents.size)
    throw new SyntaxError('a <noscript> is malformed');
  for (const each of noscripts) {
    each.textContent = contents.get(markOf(each))!;
    each.removeAttribute(MARKER);
  }
  return parsed;
}

export function parseHtml(text: string, isWhole: boolean, parse: Parse): Document {
  // A fragment's leading script or style is content, but the parser would put it in the head.
  const html = isWhole || isDocument(text, parse) ? text : `<!doctype html><body>${text}`;
  return parseWithNoscripts(html, parse);
}
