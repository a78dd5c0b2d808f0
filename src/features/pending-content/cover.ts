import { keyword } from '../../core/keywords.js';
import { builtIn } from '../../dom/built-in.js';
import { hide } from '../../dom/hide.js';
import type { Router } from '../../router/router.js';
import { layoutsOf } from '../../routing/element-types.js';
import type { ElementType } from '../../routing/route-definition.js';
import { LayoutPlace } from '../../views/layout-place.js';
import { copyOf, type Outlet } from '../../views/outlet.js';
import { bindQuery } from '../../views/page-binding.js';

/** Shows pending content in the view's default layout. The old page is hidden, but stays connected. */
export function cover(
  outlet: Outlet,
  page: ElementType | HTMLTemplateElement,
  router: Router,
): void {
  if (outlet.isCovered) return;
  const { view, places } = outlet;
  const found = layoutsOf(view.defaultLayout);
  const types = found instanceof Promise ? [] : found;
  outlet.prepareLayouts(types, router);
  const firstChange = types.findIndex((type, at) => places[at]?.layout.constructor !== type);
  const shared = firstChange < 0 ? types.length : firstChange;
  const holder = places[shared - 1]?.container ?? view;

  let content: Element | DocumentFragment;
  if (typeof page === 'object') router.emit('markupCreated', (content = copyOf(page)));
  else content = typeof page === 'string' ? document.createElement(keyword(page)) : new page();
  const layouts = types.slice(shared).map((type) => new type());
  const outermost = layouts[0] ?? content;
  const added = outermost instanceof Element ? [outermost] : [...outermost.childNodes];
  const showAgain = hide([...holder.childNodes]);
  outlet.cover(() => {
    for (const node of added) builtIn(node).remove();
    showAgain();
  });
  let parent: Pick<LayoutPlace, 'append'> = holder;
  for (const layout of layouts) {
    bindQuery(layout, router.current?.url);
    parent.append(layout);
    parent = new LayoutPlace(layout);
  }
  parent.append(content);
}
