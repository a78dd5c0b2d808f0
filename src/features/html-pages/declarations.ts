// A top-level `const`, `let` or `class` lasts as long as the document, and cannot be declared again.
import { builtIn } from '../../dom/built-in.js';
import { isClassicInline } from '../../dom/script-kinds.js';
import { withTrust, type HtmlPolicy } from '../../dom/trust.js';

// These guess, and a guess may cost a load.
const DECLARED = /\b(?:const|let|class)\s+([\w$]+)/g;
const LISTED = /(?:\b(?:const|let)\b|[,:])[\s[{.]*([\w$]+)(?=\s*[=,;}\]])/g;
const ANY_FUNCTION = /\bfunction[\s*]+([\w$]+)/g;
const BLOCK_FUNCTION = /\b(?:async\s+function|function\s*\*)[\s*]*([\w$]+)/g;
const WORD = /(?<![\w$'"]|[^.]\.)([\w$]+)/g;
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

function namesIn(code: string, pattern: RegExp): string[] {
  return [...code.matchAll(pattern)].map(([, name]) => name!);
}

/** Whether other code seems to use a name that would stay inside a block around the script. */
export function sharesNames(script: HTMLScriptElement): boolean {
  const { text, ownerDocument } = script;
  // A plain function leaves its block, unless another script's constant has its name.
  const isNew = !declaring.has(text);
  const functions = namesIn(text, isNew ? ANY_FUNCTION : BLOCK_FUNCTION);
  const declared = [...namesIn(text, DECLARED), ...functions];
  const words = namesIn(text, WORD);
  // What a script declares and never uses is for others, whose text may be out of reach.
  const isForOthers = (name: string): boolean => words.indexOf(name) === words.lastIndexOf(name);
  if (isNew && declared.some(isForOthers)) return true;

  const names = new Set([...declared, ...namesIn(text, LISTED)]);
  const code = [...ownerDocument.querySelectorAll('*')].flatMap((element) => [
    ...[...builtIn(element).attributes].map(
      ({ name, value }) => /^(on|x-|[@:])/.test(name) && value,
    ),
    element !== script && element instanceof HTMLScriptElement && element.text,
  ]);
  return code.some((each) => each && namesIn(each, WORD).some((word) => names.has(word)));
}
