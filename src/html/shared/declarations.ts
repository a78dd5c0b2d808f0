// A top-level `const`, `let` or `class` lasts as long as the document, and cannot be declared again.
import { isClassicInline } from '../../dom/script-kinds.js';
import { withTrust, type HtmlPolicy } from '../../dom/trust.js';

/** The text and nonce of each inline script that has run and may have declared such a name. */
const declaring = new Map<string, string | undefined>();

/** Only a script that has one of the keywords can declare such a name. The engine decides if it does. */
function hasKeyword({ text }: HTMLScriptElement): boolean {
  return ['const', 'let', 'class'].some((keyword) => text.includes(keyword));
}

export function noteDeclarations(script: HTMLScriptElement): void {
  if (isClassicInline(script) && hasKeyword(script)) declaring.set(script.text, script.nonce);
}

/**
 * Returns the scripts that declare a name which is taken. Each script is compiled, and stopped before
 * its first statement, in an empty frame that has the same names. In this window, the site's error
 * handlers would see the clash. With `needsNonce`, a script without one is not tried.
 */
export function findRedeclarations(
  all: HTMLScriptElement[],
  needsNonce: boolean,
  trust: HtmlPolicy | null | undefined,
): Element[] {
  const scripts = all.filter((script) => isClassicInline(script) && (script.nonce || !needsNonce));
  if (!scripts.some((script) => declaring.size || hasKeyword(script))) return [];

  const frame = document.head.appendChild(document.createElement('iframe'));
  let thrown: Error | undefined;
  frame.contentWindow!.onerror = (...[, , , , error]) => ((thrown = error), true);
  const clashes = (text: string, nonce: string | undefined): boolean => {
    const probe = Object.assign(document.createElement('script'), { nonce });
    const code = `throw 0;${text}`;
    withTrust(trust, 'createScript', code, location.href, (trusted) => (probe.text = trusted));
    thrown = undefined;
    if (nonce || !needsNonce) frame.contentDocument!.head.append(probe);
    return (thrown as Error | undefined)?.name === 'SyntaxError';
  };
  try {
    const variables = Object.keys(window).filter(
      (name) => !Object.getOwnPropertyDescriptor(window, name)!.configurable,
    );
    clashes(`var ${variables}`, scripts[0]!.nonce);
    // A script that does not clash with itself declares no such name, and can be forgotten.
    for (const [text, nonce] of declaring)
      if (!clashes(text, nonce) && !clashes(text, nonce)) declaring.delete(text);
    return scripts.filter(({ text, nonce }) => clashes(text, nonce));
  } finally {
    frame.remove();
  }
}
