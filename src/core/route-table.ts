import { RouterError } from './errors.js';
import { RouteNode } from './route-tree.js';
import type { Segment } from './segment.js';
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

function ranksOf(segments: Segment[]): string {
  return segments.map(({ rank }) => rank).join('');
}

/** Equal for two templates that match the same paths. */
function shapeOf(segments: Segment[]): string {
  return ranksOf(segments) + JSON.stringify(segments.map(({ key }) => key));
}

export function ambiguous(template: string, rival: string, result = ''): RouterError {
  return new RouterError(
    'ambiguous-routes',
    template,
    `matches the same paths as "${rival}"${result}`,
    'Remove one, or tell them apart by text or a constraint',
  );
}

/** Route templates, each with a value. The cost of a match follows the path, not the table. */
export class RouteTable<T = unknown> {
  readonly #root = new RouteNode<T>();
  readonly #byShape = new Map<string, [template: string, value: T]>();

  /** Throws a `RouterError` for a malformed or ambiguous template, and then adds nothing. */
  add(template: string, value: T): void {
    const segments = parseTemplate(template);
    const shape = shapeOf(segments);
    const rival = this.#byShape.get(shape);
    if (rival) throw ambiguous(template, rival[0]);
    this.#byShape.set(shape, [template, value]);

    const parameters = parametersOf(segments);
    const literals = segments.flatMap(({ parts }) => parts.filter((p) => typeof p === 'string'));
    this.#root.insert(
      {
        template,
        value,
        parameters,
        names: parameters.map(({ name }) => intern(name)),
        ranks: ranksOf(segments),
        literalLength: literals.join('').length,
        order: this.#byShape.size,
      },
      segments,
    );
  }

  /**
   * The value of the template that matches the same paths, if there is one.
   * @internal
   */
  rivalOf(template: string): T | undefined {
    return this.#byShape.get(shapeOf(parseTemplate(template)))?.[1];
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
