// Finds the state in a live form that resetting its fields would not remove. Such a form is replaced.
import { builtIn } from '../../dom/built-in.js';
import { ancestorsOf } from '../../dom/flat-tree.js';
import { withOrigins } from '../../dom/moved-content.js';
import { isEdited } from '../shared/edits.js';
import { fieldsIn, hasInput } from '../shared/fields.js';
import { isSubmitButton } from '../shared/identity.js';
import { flatten, liveContext, permanentIdOf, toTree } from '../shared/layout-tree.js';
import type { LayoutNode } from '../shared/layout-tree.js';
import { snapshotOf } from '../snapshot.js';
import { type Layout } from './layout.js';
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
export function isAltered(node: LayoutNode, { url }: Layout): boolean {
  const live = liveOf(node);
  return !live || requestKey(node) !== requestKey(toTree(snapshotOf(live), liveContext(url)));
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
