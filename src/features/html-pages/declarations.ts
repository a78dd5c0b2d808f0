// A top-level `const`, `let` or `class` lasts as long as the document, and cannot be declared again.
import { builtIn } from '../../dom/built-in.js';
import { isClassicInline } from './script-kinds.js';
import { withTrust, type HtmlPolicy } from './trust.js';

const MAY_DECLARE = /\b(const|let|class)\b/;

/** The text and the nonce of each inline script that has run and may have declared such a name. */
const declaring = new Map<string, string | undefined>();

/** For each script that declares such a name, whether one of its names is taken already. */
export type Declarations = ReadonlyMap<Element, boolean>;

export function noteDeclaring(script: HTMLScriptElement): void {
  const { text, nonce } = script;
  if (isClassicInline(script) && MAY_DECLARE.test(text)) declaring.set(text, nonce);
}

/**
 * Asks the engine. Each script is compiled, and stopped before its first statement, in an empty
 * frame that has the same names. In this window, the site's error handlers would hear of a clash.
 */
export function rehearse(all: HTMLScriptElement[], trust?: HtmlPolicy | null): Declarations {
  const scripts = all.filter(isClassicInline);
  const declarations = new Map<Element, boolean>();
  if (!scripts.some(({ text }) => declaring.size || MAY_DECLARE.test(text))) return declarations;

  const frame = document.head.appendChild(document.createElement('iframe'));
  let thrown: Error | undefined;
  frame.contentWindow!.onerror = (...[, , , , error]) => ((thrown = error), true);
  const clashes = (text: string, nonce: string | undefined): boolean => {
    const probe = Object.assign(document.createElement('script'), { nonce });
    withTrust(
      trust,
      'createScript',
      `throw 0;${text}`,
      location.href,
      (code) => (probe.text = code),
    );
    thrown = undefined;
    frame.contentDocument!.head.append(probe);
    return (thrown as Error | undefined)?.name === 'SyntaxError';
  };
  try {
    const variables = Object.keys(window).filter(
      (name) => !Object.getOwnPropertyDescriptor(window, name)!.configurable,
    );
    clashes(`var ${variables}`, scripts[0]!.nonce);
    // Only a script that declares such a name clashes with itself.
    for (const [text, nonce] of declaring)
      if (!clashes(text, nonce) && !clashes(text, nonce)) declaring.delete(text);
    for (const script of scripts) {
      const { text, nonce } = script;
      const isTaken = clashes(text, nonce);
      if (isTaken || clashes(text, nonce)) declarations.set(script, isTaken);
    }
  } finally {
    frame.remove();
  }
  return declarations;
}

/** Whether other code in the answer seems to use a name that the script declares. */
export function sharesNames(script: HTMLScriptElement): boolean {
  const declared = script.text.matchAll(
    /(?:\b(?:const|let|class)\b|,)[\s[{]*([\w$]+)(?=\s*([=,;{}\]]|extends))/g,
  );
  const names = new Set([...declared].map(([, name]) => name));
  const code = [...script.ownerDocument.querySelectorAll('*')].flatMap((element) => [
    ...[...builtIn(element).attributes].map(
      ({ name, value }) => /^(on|x-|[@:])/.test(name) && value,
    ),
    element !== script && element.localName === 'script' && element.textContent,
  ]);
  return code.some(
    (text) => text && text.match(/(?<![\w$.'"-])[\w$]+/g)?.some((word) => names.has(word)),
  );
}
