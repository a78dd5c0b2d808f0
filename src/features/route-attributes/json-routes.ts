import { notAuthorizedError, RouterError } from '../../core/errors.js';
import type { Values } from '../../core/values.js';
import type { Router } from '../../router/router.js';
import type { Lookup } from '../../routing/compiled-route.js';
import type { LoadContext, RouteDefinition } from '../../routing/route-definition.js';
import { urlFor } from '../../routing/route-url.js';

type Loader = RouteDefinition['load'];

function parse(json: string | undefined): [pattern: string, name: string] {
  const [, pattern, name = 'data'] = /^(.*?)(?:\s+as\s+(\S+))?$/s.exec(json?.trim() ?? '')!;
  return [pattern!, name];
}

function fill(pattern: string, { chain, path, params }: Lookup, query: Values): string | undefined {
  return urlFor(pattern, { params, query, data: {}, path, template: chain.at(-1)?.pattern });
}

/** Gives a route that has `json="url as name"` a loader that fetches that URL. */
export class JsonRoutes {
  readonly #router: Router;

  constructor(router: Router) {
    this.#router = router;
  }

  loaderOf({ json, load }: { json?: string; load?: Loader }): Loader {
    const [pattern, name] = parse(json);
    if (!pattern) return undefined;
    return async (context) => {
      const [body, more] = await Promise.all([this.#fetch(pattern, context), load?.(context)]);
      return { [name]: body, ...more };
    };
  }

  jsonUrlOf({ json }: { json?: string }): RouteDefinition['jsonUrl'] {
    const [pattern] = parse(json);
    return pattern ? (lookup, query) => fill(pattern, lookup, query) : undefined;
  }

  async #fetch(pattern: string, context: LoadContext): Promise<unknown> {
    const { query, signal } = context;
    const filled = fill(pattern, this.#router.match(context.url), query);
    // A value such as `..` names no record.
    if (!filled) return context.notFound();

    const url = new URL(filled, this.#router.urls.codeBase).href;
    const failed = (problem: string, cause?: unknown): RouterError =>
      new RouterError('fetch-failed', url, problem, 'Check the URL in "json", and the server', {
        cause,
      });
    const controller = new AbortController();
    const abort = (): void => controller.abort(signal.reason);
    signal.addEventListener('abort', abort);
    const response = await fetch(url, {
      headers: { Accept: 'application/json' },
      cache: this.#router.isRefreshing ? 'no-cache' : 'default',
      signal: controller.signal,
    }).catch((cause: unknown) => Promise.reject(failed('did not arrive', cause)));
    const { status } = response;
    if (status === 404 || status === 410) return context.notFound();
    // A failure aborts `signal`, but the error page must still be able to read this response.
    if (!response.ok) signal.removeEventListener('abort', abort);
    if (status === 401 || status === 403) throw notAuthorizedError(context.url, response);
    if (!response.ok) throw failed(`got status ${status}`, response);
    return response.json().catch((cause: unknown) => Promise.reject(failed('is not JSON', cause)));
  }
}
