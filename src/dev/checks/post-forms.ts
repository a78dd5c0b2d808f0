// Finds a `router-submit` that has no effect.
import { ancestorsOf } from '../../dom/flat-tree.js';
import { opensHere, optsOut } from '../../dom/link-attributes.js';
import { isServerRendered } from '../../html/html-settings.js';
import type { Router } from '../../router/router.js';
import type { Mistake } from '../mistakes.js';

type Reason = [reason: string, fix: string];

const REMOVE = 'Remove the attribute';

function reasonInForm(router: Router, form: HTMLFormElement): Reason | undefined {
  const buttons = [...form.elements];
  const valuesOf = (name: string): string[] => [
    form.getAttribute(name) ?? '',
    ...buttons.flatMap((button) => button.getAttribute(`form${name}`) ?? []),
  ];
  const leadsToServerRoute = (action: string): boolean => {
    const url = router.resolvePlain(action.trim() || router.url.href);
    const chain = url ? router.match(url).chain : [];
    return chain.some(({ definition }) => definition.source && !definition.src);
  };
  if (!valuesOf('method').some((method) => /^post$/i.test(method)))
    return ['the form does not use POST', 'Add method="post". For GET, add "forms" to the router'];
  if (optsOut(form, ancestorsOf(form))) return ['router-ignore or rel="external" wins', REMOVE];
  if (!valuesOf('target').some(opensHere)) return ['the form has another target', REMOVE];
  if (!valuesOf('action').some(leadsToServerRoute))
    return ['the action is not a server-rendered route', 'Add an <app-route html> that matches it'];
  return undefined;
}

function reasonFor(router: Router, element: Element): Reason | undefined {
  const { current } = router;
  if (element.matches('a,button,input,select,textarea'))
    return [`it is on a <${element.localName}>`, 'Put it on the form, or on an element around it'];
  if (document.characterSet !== 'UTF-8')
    return ['the page is not in UTF-8', 'Serve it with charset=utf-8'];
  // An attribute in a shared layout is still of use to the other pages, if they are server-rendered.
  const hasServerPages =
    isServerRendered(current) ||
    (!element.closest('route-view') &&
      !!router.element.querySelector('app-route[html]:not([src])'));
  if (router.urls.mode !== 'history' || (current && !hasServerPages))
    return ['the page is not server-rendered', 'Send the form with fetch() from your own script'];
  return element.localName === 'form' && isServerRendered(current)
    ? reasonInForm(router, element as HTMLFormElement)
    : undefined;
}

export function* checkRouterSubmit(router: Router, element: Element): Iterable<Mistake> {
  const [reason, fix] = reasonFor(router, element) ?? [];
  if (!fix) return;
  yield {
    code: 'ignored-markup',
    text: 'router-submit',
    problem: `has no effect, because ${reason}`,
    fix,
    element,
  };
}
