import { builtIn } from './built-in.js';

export type Position = readonly [left: number, top: number];

export function positionOf(scroller: Element): Position {
  const { scrollLeft, scrollTop } = builtIn(scroller);
  return [scrollLeft, scrollTop];
}

export function scrollTo(scroller: Element | undefined, [left, top]: Position): void {
  builtIn(scroller)?.scrollTo({ left, top, behavior: 'instant' });
}

export function isNear([left, top]: Position, other: Position): boolean {
  return Math.abs(left - other[0]) < 1 && Math.abs(top - other[1]) < 1;
}
