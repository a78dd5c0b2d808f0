// Finds the state in a live form that resetting its fields would not remove. Such a form is replaced.
import { builtIn } from '../../../dom/built-in.js';
import { ancestorsOf } from '../../../dom/flat-tree.js';
import { withOrigins } from '../../../dom/moved-content.js';
import { isEdited } from '../shared/edits.js';
import { fieldsIn, hasInput } from '../shared/fields.js';
import type { HtmlPage } from '../shared/html-page.js';
import { isPost, isSubmitButton, isToken, POST_FORM } from '../shared/identity.js';
import { flatten, liveContext, permanentIdOf, toTree } from '../shared/layout-tree.js';
import type { LayoutNode } from '../shared/layout-tree.js';
import { snapshotOf } from '../snapshot.js';
import { layoutOf, type Layout } from './layout.js';
import { liveOf } from './live-nodes.js';

/** Beside the action, these attributes of a form and its controls decide its next request. */
const DECIDES_REQUEST =
  /^((form)?(method|enctype|target)|formaction|name|value|disabled|readonly)$/;
const NAMED_CONTROL = /^(input|select|textarea)$|-/;

export function isInView(node: Node): boolean {
  return withOrigins(ancestorsOf(node)).some((each) => builtIn(each).nodeName === 'ROUTE-VIEW');
}

export function isPermanent(element: Element): boolean {
  return !!builtIn(element).closest('[router-permanent][id]');
}

function requestKey(root: LayoutNode): string {
  const isControl = ({ sent, attributes }: LayoutNode): boolean =>
    /^(form|fieldset)$/.test(sent.name) ||
    isSubmitButton(sent.node) ||
    (attributes.has('name') && NAMED_CONTROL.test(sent.name));
  // The router itself fills in an attribute that has a `route-` twin.
  const settingsOf = ({ attributes, target }: LayoutNode): unknown => [
    attributes.has('route-action') || target,
    [...attributes]
      .filter(([name]) => DECIDES_REQUEST.test(name) && !attributes.has(`route-${name}`))
      .sort(),
  ];
  const controls = flatten(root).filter((node) => isControl(node) && !permanentIdOf(node.sent));
  return JSON.stringify(controls.map(settingsOf));
}

/** Whether a script has changed what the form or the control would send. */
function isAltered(node: LayoutNode, { url }: Layout): boolean {
  const live = liveOf(node);
  return !live || requestKey(node) !== requestKey(toTree(snapshotOf(live), liveContext(url)));
}

/** The form that was sent and the controls outside it, as far as a script has altered them. */
export function alteredNodes(layout: Layout, form: HTMLFormElement): LayoutNode[] {
  const id = builtIn(form).getAttribute('id');
  return layout.nodes.filter(
    (node) => (node.live === form || node.attributes.get('form') === id) && isAltered(node, layout),
  );
}

/** An editor, an uploader or a component such as Alpine's keeps its own copy of a form's state. */
export function mayHoldState(form: LayoutNode, layout: Layout): boolean {
  const live = form.live as Element;
  return (
    isEdited(live) ||
    !!builtIn(live).querySelector('[contenteditable],script') ||
    fieldsIn(live).some(hasInput) ||
    isAltered(form, layout)
  );
}

/** Whether the patch could put a new form in this one's place, with all of its controls. */
export function canBeReplaced(form: HTMLFormElement): boolean {
  const { elements, contains, querySelector } = builtIn(form);
  return (
    !querySelector('route-view') && [...elements].every((each) => contains(each) || isInView(each))
  );
}

/** Whether an error page gives the visitor a form back, so that it may take the sent one's place. */
export function showsForm(page: HtmlPage, old: Layout, sent: HTMLFormElement): boolean {
  if (builtIn(page.content!).querySelector(POST_FORM)) return true;
  const markupOf = (form: LayoutNode): string =>
    `${flatten(form).flatMap((node) => (isToken(node) ? [] : node.tagKey + node.sent.text))}`;
  const before = old.nodes.find(({ live }) => live === sent);
  const after = [...layoutOf(page).forms.keys()].filter(
    (form) => isPost(form.sent.node) && form.target === before?.target,
  );
  const earlier = new Set([...old.forms.keys()].map(markupOf));
  return after.some((form) => !earlier.has(markupOf(form)));
}
