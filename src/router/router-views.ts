import type { Resolution, RouterStatus } from '../routing/resolution.js';
import type { ElementType } from '../routing/route-definition.js';

/** One `<route-view>`, as far as the router and its features know it. */
export interface RouterOutlet {
  readonly view: Element;
  /** The page that it shows. A route that has this as its `mounted` shows that very page again. */
  readonly mounted: object;
  /** Whether the page that shows is also that of `resolution`. */
  keeps(resolution: Resolution): boolean;
}

/** What a router needs of the views that show its pages. */
export interface RouterViews {
  /** That of the outermost view. */
  readonly defaultLayout: ElementType | undefined;
  /** What the latest swap brought: the outermost changed page, or the status's content. */
  readonly newContent: Element[];
  outletsAt(depth: number): RouterOutlet[];
  showStatus(status: RouterStatus): void;
  /** Removes the pages that `next` does not keep, and shows the content for its status. */
  clearFor(next: Resolution): void;
  /** Adds the new pages, and updates those that stay. */
  fill(): void;
  /** Resolves when every view has rendered. `endsEarlierWaits` resolves earlier calls at once. */
  rendered(endsEarlierWaits: boolean): Promise<void>;
}
