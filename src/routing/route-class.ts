// Finds the class of a route's page, in its `element` or in its code.
import type { Abortable } from './abortable.js';
import { importOf } from './code-loader.js';
import { classOf, definedClass } from './element-types.js';
import type { PageClass } from './page-class.js';
import type { DeclaredRoute } from './route-definition.js';

function exportedClass(route: DeclaredRoute, code: object | undefined): PageClass | undefined {
  const type = ((code as { default?: unknown } | undefined)?.default ?? code) as
    PageClass | undefined;
  return type?.prototype instanceof HTMLElement && !route.content ? type : undefined;
}

/** The class, if no code has to load for it. */
export function knownClass(route: DeclaredRoute, codeBase: URL | string): PageClass | undefined {
  try {
    return definedClass(route.element || exportedClass(route, importOf(route, codeBase)?.loaded));
  } catch {
    // `loadClass` will report the bad `src`.
    return undefined;
  }
}

export async function loadClass(
  route: DeclaredRoute,
  codeBase: URL | string,
  navigation: Abortable,
): Promise<PageClass | undefined> {
  const code = await navigation.wait(importOf(route, codeBase)?.get());
  const type = route.element || exportedClass(route, code);
  return type ? navigation.wait(classOf(type, !!code)) : undefined;
}
