import { builtIn } from '../../dom/built-in.js';
import { ancestorsOf } from '../../dom/flat-tree.js';
import { flatten, toTree, type LayoutNode } from '../shared/layout-tree.js';
import type { HtmlPage } from '../shared/html-page.js';
import { snapshotOf, type Snapshot } from '../snapshot.js';

/** Everything in a response's body outside the view, and the attributes of `<html>` and `<body>`. */
export interface Layout {
  /** The URL of the page that it came with. */
  readonly url: string;
  readonly html: LayoutNode;
  readonly body: LayoutNode;
  /** The body and all of its descendants. */
  readonly nodes: LayoutNode[];
  /** Equal for two layouts in which the view has the same ancestors. */
  readonly ancestorsKey: string;
  /** Equal for two layouts with the same routes. */
  readonly routesKey: string;
  /** For each form, a key for the fields that name it in their `form` attribute. */
  readonly forms: Map<LayoutNode, string>;
  /** For the first page's roots: attributes that may be the server's, though its copy has others. */
  rootsAtStart?: Snapshot[];
}

function outerFieldsKey({ sent }: LayoutNode): string {
  const { elements } = builtIn(sent.node as HTMLFormElement);
  return `${[...elements].map((field) => field.hasAttribute('form') && field.outerHTML)}`;
}

function routerKey({ sent: { name, attributes }, key }: LayoutNode): unknown {
  if (name === 'app-router') return ['mode', 'base', 'pages'].map((each) => attributes.get(each));
  return name === 'app-route' ? key : [];
}

export function toLayout(
  root: Snapshot,
  view: Element | null | undefined,
  base: string,
  url: string,
): Layout {
  const viewPath = view ? ancestorsOf(view) : [];
  const context = { base, url, viewPath: new Set(viewPath) };
  const body = toTree(
    root.children.find(({ name }) => name === 'body')!,
    context,
  );
  const nodes = flatten(body);
  const forms = nodes.filter(({ sent }) => sent.node instanceof HTMLFormElement);
  return {
    url,
    html: toTree({ ...root, children: [] }, context),
    body,
    nodes,
    ancestorsKey: `${viewPath.map((node) => builtIn(node).nodeName)}`,
    routesKey: `${nodes.flatMap(routerKey)}`,
    forms: new Map(forms.map((form) => [form, outerFieldsKey(form)])),
  };
}

/** Describes the content of a view as if it were a layout, so that the same patch applies to it. */
export function contentLayout(content: Snapshot, base: string, url: string): Layout {
  const body = { ...content, name: 'body', attributes: new Map<string, string>() };
  return toLayout({ ...body, name: 'html', children: [body] }, undefined, base, url);
}

const layouts = new WeakMap<HtmlPage, Layout>();

export function layoutOf(page: HtmlPage): Layout {
  const { source, view, base, url } = page;
  if (!layouts.has(page))
    layouts.set(page, toLayout(snapshotOf(source.documentElement, view), view, base, url));
  return layouts.get(page)!;
}

/** Gives each node of `next` the live node of its counterpart in `old`, which is equal. */
export function inheritLiveNodes(old: LayoutNode, next: LayoutNode): void {
  next.live = old.live;
  next.children.forEach((child, at) => inheritLiveNodes(old.children[at]!, child));
}
