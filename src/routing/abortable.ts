import type { RouterError } from '../core/errors.js';

/** What a pipeline needs of the navigation that it works for. */
export interface Abortable {
  readonly signal: AbortSignal;
  /** An error to show in place of any page. */
  readonly failure: RouterError | undefined;
  /** Awaits a hook's answer, and throws as soon as `signal` aborts. */
  wait<T>(work: T): Promise<Awaited<T>>;
}
