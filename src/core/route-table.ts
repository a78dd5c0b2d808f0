import { RouterError } from './errors.js';
import { RouteNode } from './route-tree.js';
import { parametersOf, parseTemplate } from './template.js';
import { intern, MAX_URL_LENGTH } from './text.js';
import type { Values } from './values.js';

export interface RouteMatch<T> {
  value: T;
  /** The winning template, as it was added. */
  template: string;
  /** Converted values by name. An absent optional has no entry. */
  params: Values;
}

/** Route templates, each with a value. The cost of a match follows the path, not the table. */
export class RouteTable<T = unknown> {
  readonly #root = new RouteNode<T>();
  readonly #templatesByShape = new Map<string, string>();

  /** Throws a `RouterError` for a malformed or ambiguous template, and then adds nothing. */
  add(template: string, value: T): void {
    const segments = parseTemplate(template);
    const ranks = segments.map(({ rank }) => rank).join('');
    const shape = ranks + JSON.stringify(segments.map(({ key }) => key));
    const rival = this.#templatesByShape.get(shape);
    if (rival !== undefined) {
      throw new RouterError(
        'ambiguous-routes',
        template,
        `matches the same paths as "${rival}"`,
        'Remove one, or tell them apart by text or a constraint',
      );
    }
    this.#templatesByShape.set(shape, template);

    const parameters = parametersOf(segments);
    const literals = segments.flatMap(({ parts }) => parts.filter((p) => typeof p === 'string'));
    this.#root.insert(
      {
        template,
        value,
        parameters,
        names: parameters.map(({ name }) => intern(name)),
        ranks,
        literalLength: literals.join('').length,
        order: this.#templatesByShape.size,
      },
      segments,
    );
  }

  /** The best template for `path`, which is still encoded, starts with `/` and has no query. */
  match(path: string): RouteMatch<T> | undefined {
    if (path.length > MAX_URL_LENGTH) return undefined;
    const search = { path, hasEscapes: path.includes('%'), values: [] };
    const found = this.#root.find(search, path[0] === '/' ? 1 : 0, 0);
    return (
      found && { value: found.leaf.value, template: found.leaf.template, params: found.params }
    );
  }
}
