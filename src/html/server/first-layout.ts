// Connects the copy of the first page with the live document, which scripts have changed since.
import type { Difference } from '../full-load-reasons.js';
import { firstPage } from '../shared/first-page.js';
import { toTree, type LayoutNode } from '../shared/layout-tree.js';
import type { ParsedResponse } from '../shared/parsed-response.js';
import { documentAtStart, snapshotOf, type Snapshot } from '../snapshot.js';
import { contentLayout, inheritLiveNodes, toLayout, type Layout } from './layout.js';
import { pairChildren } from './pairing.js';

/** Outlets are patched whatever the copy says, and the others are no message to a visitor. */
const NOT_COMPARED = /^(section-outlet|noscript|script|style|link|#comment)$/;
/** A copy may have another token or record in these. Scripts seldom change them while the page is parsed. */
const SERVERS_VALUES = ['value', 'checked', 'selected', 'href', 'action'];

export interface FirstLayout {
  readonly layout: Layout;
  /** Set if the document has other elements or text outside the view than its copy, such as a message. */
  readonly layoutDifference: Difference | undefined;
  /** The view's content differs, as it does on a page that a POST produced. */
  readonly viewDiffers: boolean;
  /** Set if the view lacks elements or text that the copy has. Scripts mostly add, so it is another page. */
  readonly otherPage: Difference | undefined;
}

function elementsAndText(node: LayoutNode | undefined): string[] {
  if (!node || NOT_COMPARED.test(node.sent.name)) return [];
  const { name, text } = node.sent;
  if (name === '#text') return text.match(/\S+/g) ?? [];
  return [`<${name}>`, ...node.children.flatMap(elementsAndText), '</>'];
}

function compare(
  seen: LayoutNode | undefined,
  copy: LayoutNode | undefined,
): Difference | undefined {
  const difference = { seen: elementsAndText(seen), copied: elementsAndText(copy) };
  return difference.seen.join('') === difference.copied.join('') ? undefined : difference;
}

function lacksParts({ seen, copied }: Difference): boolean {
  const seenParts = new Set(seen);
  return copied.some((part) => !seenParts.has(part));
}

/** Gives the copy's nodes their live ones. Returns whether it had to correct the copy. */
function connect(seen: LayoutNode, copy: LayoutNode, isOriginal: boolean): boolean {
  copy.live = seen.live;
  if (seen.key === copy.key) return (inheritLiveNodes(seen, copy), false);
  let isCorrected = !isOriginal && copy.sent.name === 'section-outlet';
  if (isCorrected) copy.children = seen.children;
  else {
    const anchorOf = ({ holdsView }: LayoutNode): string | undefined =>
      holdsView ? '' : undefined;
    for (const [child, partner] of pairChildren(seen.children, copy.children, anchorOf))
      isCorrected = connect(partner, child, isOriginal) || isCorrected;
  }
  for (const name of isOriginal ? [] : SERVERS_VALUES) {
    const value = seen.attributes.get(name);
    if (value === copy.attributes.get(name)) continue;
    if (value === undefined) copy.attributes.delete(name);
    else copy.attributes.set(name, value);
    isCorrected = true;
  }
  // The key no longer describes the node, so it must not be equal to any other.
  if (isCorrected) copy.key += '?';
  return isCorrected;
}

function viewContentOf({ nodes }: Layout): LayoutNode | undefined {
  const view = nodes.findLast(({ holdsView }) => holdsView);
  return view && toTree({ ...view.sent, name: '' }, { base: firstPage().base });
}

export function readFirstLayout({ source }: ParsedResponse, isOriginal: boolean): FirstLayout {
  const { base, url } = firstPage();
  const view = source.querySelector('route-view');
  const layout = toLayout(snapshotOf(source.documentElement), view, base, url);
  const seen = toLayout(documentAtStart(), view && document.querySelector('route-view'), base, url);
  const layoutDifference = isOriginal ? undefined : compare(seen.body, layout.body);
  const [seenView, copyView] = isOriginal ? [] : [seen, layout].map(viewContentOf);
  const viewDiffers = seenView?.contentKey !== copyView?.contentKey;
  const viewDifference = compare(seenView, copyView);
  const otherPage = viewDifference && lacksParts(viewDifference) ? viewDifference : undefined;

  for (const each of [seen.html, ...seen.nodes]) each.live = each.sent.node;
  connect(seen.body, layout.body, isOriginal);
  layout.html.live = seen.html.live;
  if (!isOriginal) layout.rootsAtStart = [seen.html.sent, seen.body.sent];
  return { layout, layoutDifference, viewDiffers, otherPage };
}

function findView(sent: Snapshot): Snapshot | undefined {
  return sent.name === 'route-view' ? sent : sent.children.map(findView).find(Boolean);
}

/**
 * The first page's content, for a morph. `original` is the response that it was made from, if that is
 * known. It tells the server's nodes from those that custom elements added while it was parsed.
 */
export function readFirstContent(original: ParsedResponse | undefined): Layout | undefined {
  const { base, url } = firstPage();
  const view = findView(documentAtStart());
  if (!view) return undefined;
  const seen = contentLayout(view, base, url);
  for (const each of seen.nodes) each.live = each.sent.node;
  const sentView = original?.source.querySelector('route-view');
  if (!sentView) return seen;
  const content = contentLayout(snapshotOf(sentView), base, url);
  connect(seen.body, content.body, true);
  return content;
}
