// TypeScript's own service, as an editor runs it, on one file of an app that has the package.
import { join } from 'node:path';
import ts from 'typescript';
import { root } from './project.js';

// Inside the checkout, where the package's name resolves.
const FILE = join(root, '.cache', 'app.ts').replaceAll('\\', '/');
let text = '';
let version = 0;

const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => ({
    strict: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
  }),
  getScriptFileNames: () => [FILE],
  getScriptVersion: (file) => String(file === FILE ? version : 0),
  getScriptSnapshot: (file) =>
    ts.ScriptSnapshot.fromString(file === FILE ? text : ts.sys.readFile(file)),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});

function open(code) {
  text = code;
  version++;
}

/** Each error, with the text of its line. */
export function errorsIn(code) {
  open(code);
  return service.getSemanticDiagnostics(FILE).map(({ file, start, messageText }) => ({
    line: code.split('\n')[file.getLineAndCharacterOfPosition(start).line].trim(),
    message: ts.flattenDiagnosticMessageText(messageText, '\n'),
  }));
}

/** What the editor offers at the `‸`. */
export function completionsIn(code) {
  open(code.replace('‸', ''));
  return service
    .getCompletionsAtPosition(FILE, code.indexOf('‸'))
    .entries.map(({ name }) => name)
    .sort();
}
