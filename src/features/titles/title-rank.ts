const SOURCES = ['layout', 'route', 'page'] as const;

/** A title from a deeper view wins. At one depth: a page's tag, its route's title, its layout's tag. */
export function titleRank(depth: number, source: (typeof SOURCES)[number]): number {
  return depth * SOURCES.length + SOURCES.indexOf(source);
}
