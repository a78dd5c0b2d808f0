import type { ComponentType } from 'react';
import { flushSync } from 'react-dom';
import { createRoot, type Root } from 'react-dom/client';
import { routerOf, type RouteData } from 'lit-app-router/classes';

/** Makes a component a page. It gets the route as a prop, and is a React root of its own. */
export function definePage(tag: string, Page: ComponentType<{ route: RouteData }>): void {
  customElements.define(
    tag,
    class extends HTMLElement {
      #root: Root | undefined;

      connectedCallback(): void {
        this.#root = createRoot(this);
        this.routeChanged(routerOf(this)!.route!);
      }

      disconnectedCallback(): void {
        this.#root?.unmount();
      }

      routeChanged(route: RouteData): void {
        // At once, so that the router scrolls and moves focus on the new content.
        flushSync(() => this.#root?.render(<Page route={route} />));
      }
    },
  );
}
