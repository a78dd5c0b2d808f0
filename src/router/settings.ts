import type { LocationSource } from '../history/location-source.js';
import type { BeforeRoute, BoundarySettings, Guard } from '../routing/route-definition.js';
import type { NavigateOptions, NavigationOutcome } from './navigation.js';

/** The `<app-router>`, as far as the router knows it. Settings are read when they are needed. */
export interface RouterSettings extends HTMLElement, BoundarySettings {
  readonly mode: string | null;
  readonly base?: string | null;
  readonly source?: LocationSource | null;
  readonly pages?: string | null;
  readonly unmatched: string | null;
  readonly beforeRoute?: BeforeRoute | null;
  readonly guard?: Guard | null;
  navigateTo(url: string | URL, options?: NavigateOptions): Promise<NavigationOutcome>;
}
