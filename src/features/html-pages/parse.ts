// Parses HTML as a page load would. Patterns only propose where a tag may be, and the parser decides.
import { queryDeep } from '../../dom/flat-tree.js';

type Parse = (html: string) => Document;

const DISGUISED = 'noframes[router-tag]';

/** Like `queryDeep`, and in templates too. */
export function queryAll(root: ParentNode, selector: string): Element[] {
  const templates = queryDeep(root, 'template') as HTMLTemplateElement[];
  return queryDeep(root, selector).concat(
    // An SVG <template> has no content.
    templates.flatMap(({ content }) => (content ? queryAll(content, selector) : [])),
  );
}

/** Whether the text is a whole document, and not a piece of one. */
function isDocument(text: string, parse: Parse): boolean {
  if (/^\s*<!doctype/i.test(text)) return true;
  const marked = text.replace(/<(html|head|body)(?=[\s/>])/gi, '$& router-tag ');
  if (marked === text && !/<!doctype/i.test(text)) return false;
  const probe = parse(marked);
  return !!(probe.doctype ?? probe.querySelector('[router-tag]'));
}

/** The document, with each element of these names as a `<noframes>`, whose content is plain text. */
function parseDisguised(text: string, names: string, parse: Parse): Document {
  const tags = new RegExp(`<(/?)(${names})(?=[\\s/>])`, 'gi');
  const opening = (name: string, at: number): string => `<noframes router-tag=${name}-${at} `;
  const guessed = text.replace(tags, (_, slash: string, name: string, at: number) =>
    slash ? '</noframes' : opening(name, at),
  );
  const probe = parse(guessed);
  if (guessed === text) return probe;

  // What did not become an element was inside a script, a comment, an attribute or an SVG.
  const found = queryAll(probe, DISGUISED).filter((each) => each instanceof HTMLElement);
  const real = new Set(found.map((each) => each.getAttribute('router-tag')));
  let open: string | undefined;
  const exact = text.replace(tags, (tag, slash: string, name: string, at: number) => {
    if (slash ? name.toLowerCase() !== open : open || !real.has(`${name}-${at}`)) return tag;
    open = slash ? undefined : name.toLowerCase();
    return slash ? '</noframes' : opening(name, at);
  });
  return exact === guessed ? probe : parse(exact);
}

function unmask(disguised: Element): void {
  const [name] = disguised.getAttribute('router-tag')!.toLowerCase().split('-');
  const element = disguised.ownerDocument.createElement(name!);
  disguised.removeAttribute('router-tag');
  for (const each of disguised.attributes) element.setAttributeNode(each.cloneNode() as Attr);
  element.nonce = (disguised as HTMLElement).nonce;
  element.append(...disguised.childNodes);
  disguised.replaceWith(element);
}

/**
 * Outside a window, the parser takes the content of a `<noscript>` for markup, and Chromium reports
 * a `<style>` with another response's nonce as a violation. So both go through it in disguise, and
 * `renewNonces` runs before they are themselves again.
 */
export function parseHtml(
  text: string,
  isWhole: boolean,
  parse: Parse,
  renewNonces: (parsed: Document) => void,
): Document {
  // A piece's leading script or style is its content, but the parser would take it for a head.
  const html = isWhole || isDocument(text, parse) ? text : `<!doctype html><body>${text}`;
  const parsed = parseDisguised(html, /nonce/i.test(text) ? 'noscript|style' : 'noscript', parse);
  renewNonces(parsed);
  queryAll(parsed, DISGUISED).forEach(unmask);
  return parsed;
}
