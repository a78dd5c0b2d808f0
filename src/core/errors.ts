/** Every code that an error or a warning can carry. `docs/errors.md` explains each. */
export type RouterErrorCode =
  | 'ambiguous-routes'
  | 'different-policy'
  | 'empty-page'
  | 'fetch-failed'
  | 'foreign-syntax'
  | 'ignored-guard'
  | 'ignored-markup'
  | 'import-failed'
  | 'invalid-attribute'
  | 'invalid-constraint'
  | 'invalid-parameter'
  | 'invalid-query'
  | 'invalid-query-value'
  | 'invalid-route'
  | 'invalid-route-name'
  | 'invalid-setting'
  | 'invalid-state'
  | 'invalid-template'
  | 'invalid-url'
  | 'layout-cycle'
  | 'leaves-app'
  | 'missing-base'
  | 'missing-feature'
  | 'missing-view'
  | 'navigation-failed'
  | 'not-authorized'
  | 'outside-base'
  | 'redirect-loop'
  | 'required-optional'
  | 'reserved-name'
  | 'script-runs-once'
  | 'script-skipped'
  | 'section-loop'
  | 'stylesheet-failed'
  | 'submit-failed'
  | 'surprising-address'
  | 'tag-taken'
  | 'unclosed-route'
  | 'unknown-element'
  | 'unknown-encoding'
  | 'unknown-setting'
  | 'unknown-value'
  | 'unpaired-section'
  | 'unsafe-url'
  | 'untrusted-html'
  | 'url-too-long';

// This limit keeps a huge URL from flooding the console. `input` still holds all of it.
const MAX_QUOTED_LENGTH = 500;

/** The one error type of this package. Its message has the form `code: "input" problem. Fix.` */
export class RouterError extends Error {
  override name = 'RouterError';
  /** Stable across releases, unlike the message. */
  readonly code: RouterErrorCode;
  /** The pattern, URL, name or value that is at fault. */
  readonly input: string;
  /** How to fix the problem. */
  readonly cure: string;

  constructor(
    code: RouterErrorCode,
    input: string,
    problem: string,
    fix: string,
    options?: ErrorOptions,
  ) {
    super(`${code}: "${input.slice(0, MAX_QUOTED_LENGTH)}" ${problem}. ${fix}.`, options);
    this.code = code;
    this.input = input;
    this.cure = fix;
  }
}

/** Anything can be thrown, even a value that cannot be converted to a string. */
function describe(thrown: unknown): string {
  try {
    return String(thrown);
  } catch {
    return typeof thrown;
  }
}

/** Wraps whatever the app's code threw while navigating to `url`. */
export function toRouterError(cause: unknown, url: string): RouterError {
  return cause instanceof RouterError
    ? cause
    : new RouterError(
        'navigation-failed',
        url,
        `failed (${describe(cause)})`,
        'Fix the cause, then call refresh()',
        { cause },
      );
}

export function notAuthorizedError({ href }: URL, cause?: Response): RouterError {
  return new RouterError(
    'not-authorized',
    href,
    'may not be shown',
    'Sign in with another account',
    cause && { cause },
  );
}

export function warn(error: RouterError): void {
  console.warn(`lit-app-router ${error.message}`);
}

const warned = new Set<string>();

/** Use this for an author's mistake, which would otherwise be logged on every render. */
export function warnOnce(error: RouterError): void {
  if (!warned.has(error.message)) warn(error);
  warned.add(error.message);
}
