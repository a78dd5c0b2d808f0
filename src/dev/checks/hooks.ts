// Guards, loaders and `beforeRoute`: what they are, what they read, and what they answer.
import type { Router } from '../../router/router.js';
import type { Mistake } from '../mistakes.js';
import { HOOK_CONTEXT } from '../other-routers.js';
import type { ListedRoute } from '../route-list.js';
import { textOf, typeOf, withArticle } from '../wording.js';

const FIRST_PARAMETER = /^(?:async\b)?(?:[\w$\s]*\()?\s*(?:\{([^{}]*)\}|([\w$]+))/;
const ANSWERS_OPTIONAL_PROPERTY = /(=>|return)\s*[\w$.()]+(\?\.|\s*&&\s*[\w$]+\.)[\w$.?]+[\s;}]*$/;
const ANSWERS_AS_GUARD = /(=>|return)\s*(false\b|['"`]\/)/;

/** The names that a hook's source takes from its first argument. */
function namesReadBy(hook: object): string[] {
  const source = String(hook);
  const [, fields, parameter] = FIRST_PARAMETER.exec(source) ?? [];
  if (fields) return fields.split(',').map((field) => field.split(/[:=]/)[0]!.trim());
  const reads = [...source.matchAll(/(?<![\w$.])([\w$]+)\??\.(\w+)/g)];
  return reads.filter(([, object]) => object === parameter).map(([, , name]) => name!);
}

/** A guard or a loader that expects another router's arguments. */
function* checkArguments(
  name: string,
  hook: { length: number },
  owner: string,
  element: Element,
): Iterable<Mistake> {
  const mistake = { code: 'unknown-setting', element } as const;
  if (hook.length > 1) {
    yield {
      ...mistake,
      text: name,
      problem: `of ${owner} takes ${hook.length} arguments, and gets only one`,
      cure: 'Read { params, query, meta, url } from the first, and return the answer',
    };
  }
  for (const text of hook.length === 1 ? namesReadBy(hook) : []) {
    const cure = HOOK_CONTEXT[name]?.(text);
    if (cure) yield { ...mistake, text, problem: `is not given to "${name}" of ${owner}`, cure };
  }
}

/** `owner` names the route or the router in the message. */
export function* checkHook(
  name: string,
  hook: unknown,
  owner: string,
  element: Element,
): Iterable<Mistake> {
  if (hook === undefined || hook === null) return;
  if (typeof hook !== 'function') {
    yield {
      code: name === 'guard' ? 'ignored-guard' : 'invalid-setting',
      text: name,
      problem: `of ${owner} is ${withArticle(typeOf(hook))} and not a function, so it is never called`,
      cure: `Give the function itself, as in ${name}: () => …`,
      element,
    };
  } else if (name in HOOK_CONTEXT) {
    yield* checkArguments(name, hook, owner, element);
  } else if (name === 'beforeRoute' && ANSWERS_AS_GUARD.test(String(hook))) {
    yield {
      code: 'ignored-guard',
      text: name,
      problem: `of ${owner} answers as a guard does, and its answer is ignored`,
      cure: 'Set the property "guard" in its place',
      element,
    };
  }
}

export function* checkGuardAnswer(
  answer: unknown,
  owner: object,
  router: Router,
): Iterable<Mistake> {
  const { path, tag, guard } = owner as Partial<ListedRoute['route']>;
  // No answer is a way to allow, but `user?.isAdmin` does not mean that.
  const isMeant =
    answer === undefined
      ? !ANSWERS_OPTIONAL_PROPERTY.test(String(guard))
      : typeof answer === 'boolean' || typeof answer === 'string' || answer instanceof URL;
  if (isMeant) return;
  const name =
    typeof owner === 'function'
      ? `the class ${owner.name}`
      : path === undefined
        ? 'the router'
        : `the route "${path}"`;
  yield {
    code: 'ignored-guard',
    text:
      typeOf(answer) === 'object' || typeof answer !== 'object' ? textOf(answer) : typeOf(answer),
    problem: `is the answer of the guard of ${name}, and lets everyone in`,
    cure: 'Answer true to let the visitor in, false to refuse, or an address as text to redirect',
    element: tag ?? router.element,
  };
}
