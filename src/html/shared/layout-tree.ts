// Describes markup in a form that is cheap to compare.
import { withoutFragment } from '../../core/urls.js';
import { builtIn } from '../../dom/built-in.js';
import { baseUri } from '../../history/document.js';
import { snapshotOf, type Snapshot } from '../snapshot.js';
import { inAttribute, inCss } from './absolute-urls.js';

export interface LayoutNode {
  readonly sent: Snapshot;
  /** The attributes that count in a comparison, with their URLs resolved. */
  readonly attributes: Map<string, string>;
  children: LayoutNode[];
  /** For a form: the URL that it is sent to. */
  readonly target: string | undefined;
  readonly tagKey: string;
  readonly contentKey: string;
  /** Equal for two nodes that mean the same, descendants included. */
  key: string;
  /** It is the view, or one of its ancestors. */
  readonly holdsView: boolean;
  /** The `router-permanent` elements at or under it. */
  readonly permanents: readonly LayoutNode[];
  /** The node in the live document that was made from it. */
  live?: Node;
}

export interface TreeContext {
  readonly base: string;
  readonly isInNavLink?: boolean;
  /** The page's URL, to which a form without an action is sent. */
  readonly url?: string;
  /** The view and its ancestors. */
  readonly viewPath?: ReadonlySet<Node>;
  /** The node is inside a `<style>`. */
  readonly isCss?: boolean;
}

const URL_ATTRIBUTES = ['href', 'xlink:href', 'src', 'formaction', 'poster'];
const URL_ATTRIBUTE_BY_TAG: Partial<Record<string, string>> = { form: 'action', object: 'data' };

/** The context of the live document, while it shows the page at `url`. */
export function liveContext(url: URL | string): TreeContext {
  return { base: baseUri(), url: withoutFragment(url) };
}

export function permanentIdOf({ attributes }: Snapshot): string | undefined {
  return attributes.has('router-permanent') ? attributes.get('id') : undefined;
}

function comparable(tag: string, name: string, value: string, context: TreeContext): string {
  const { base, isInNavLink } = context;
  if (name === 'style' || name === 'srcset') return inAttribute(name, value, base);
  const isUrl = URL_ATTRIBUTES.includes(name) || URL_ATTRIBUTE_BY_TAG[tag] === name;
  // The URLs of these two tags are relative to the router's base, which is the same on every page.
  const isRouters = tag === 'app-route' || (isInNavLink && name === 'href');
  if (!isUrl || isRouters || value[0] === '#') return value;
  return tag === 'base' ? base : resolveUrl(value, base);
}

let origin = { base: '', text: '' };

/** A layout has hundreds of links such as `/docs/start`, and parsing them all would take milliseconds. */
function resolveUrl(url: string, base: string): string {
  if (origin.base !== base) origin = { base, text: new URL(base).origin };
  if (/^(\/[\w-]+(\.\w+)?)+\/?$/.test(url)) return origin.text + url;
  return URL.canParse(url, base) ? new URL(url, base).href : url;
}

export function toTree(sent: Snapshot, context: TreeContext): LayoutNode {
  const { name, node } = sent;
  if (name === 'nav-link') context = { ...context, isInNavLink: true };
  if (name === 'style') context = { ...context, isCss: true };
  const { base, url, viewPath } = context;
  // A stylesheet that switches itself on in `onload` is still the one that the server sent.
  const ignored = name === 'link' && sent.attributes.has('onload') ? ['media', 'rel'] : [];
  const entries: [string, string][] = [];
  for (const [each, value] of sent.attributes)
    if (each !== 'nonce' && !ignored.includes(each))
      entries.push([each, comparable(name, each, value, context)]);
  // A style that the policy blocks must not take the place of one that it allows.
  if (name === 'style') entries.push(['#nonce', (node as HTMLElement).nonce ?? '']);
  // In a response, a shadow root is the server's markup. Like an attribute, it cannot be patched.
  const { shadowRoot } = builtIn(node as Element);
  if (shadowRoot && shadowRoot.ownerDocument !== document)
    entries.push(['#shadow', toTree(snapshotOf(shadowRoot), context).key]);

  const id = permanentIdOf(sent);
  const isLeaf = id || name === 'route-view';
  const children = isLeaf ? [] : sent.children.map((child) => toTree(child, context));
  const postsToPage = name === 'form' && /^\s*(#|$)/.test(sent.attributes.get('action') ?? '');
  const tagKey = JSON.stringify(id ? [id] : [name, entries.sort(), postsToPage && url]);
  const text = context.isCss ? inCss(sent.text, base) : sent.text;
  const contentKey = JSON.stringify(text) + children.map(({ key }) => key).join('');
  const permanents = children.flatMap((child) => child.permanents);
  const attributes = new Map(entries);
  const tree = {
    sent,
    attributes,
    target: postsToPage ? url : attributes.get('action'),
    children,
    tagKey,
    contentKey,
    key: `${tagKey}${contentKey};`,
    holdsView: !!viewPath?.has(node),
    permanents,
  };
  if (id) permanents.push(tree);
  return tree;
}

/** Equal for two elements that mean the same. `base` is what their URLs resolve against. */
export function keyOf(element: Element, base: string): string {
  return toTree(snapshotOf(element), { base }).key;
}

/** The node and all of its descendants, in document order. */
export function flatten(tree: LayoutNode, all: LayoutNode[] = []): LayoutNode[] {
  all.push(tree);
  for (const child of tree.children) flatten(child, all);
  return all;
}

/** The nodes that pass `test`, and their ancestors. Each comes before its parent. */
export function withAncestors(
  node: LayoutNode,
  test: (node: LayoutNode) => boolean,
  found = new Set<LayoutNode>(),
): Set<LayoutNode> {
  const { size } = found;
  for (const child of node.children) withAncestors(child, test, found);
  return found.size > size || test(node) ? found.add(node) : found;
}

export function groupBy<T>(
  values: Iterable<T>,
  keyFor: (value: T) => string | undefined,
): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const value of values) {
    const key = keyFor(value);
    if (key !== undefined && !groups.get(key)?.push(value)) groups.set(key, [value]);
  }
  return groups;
}
