import type { AddressSpace } from './address-space.js';
import { HistorySource } from './history-source.js';
import type { LocationSource } from './location-source.js';
import { MemorySource } from './memory-source.js';
import { Session } from './session.js';

const sessions = new WeakMap<LocationSource, Session>();
let windowSource: LocationSource | undefined;

function defaultSource({ mode, base }: AddressSpace): LocationSource {
  if (mode === 'memory') return new MemorySource(base.href);
  // A `srcdoc` frame has no address of its own, and its `history` would move the page around it.
  const hasAddress = location.href.startsWith(`${location.protocol}//`);
  return (windowSource ??= hasAddress ? new HistorySource() : new MemorySource(base.href));
}

/** The session that all routers on one source share. */
export function sessionFor(space: AddressSpace, own?: LocationSource | null): Session {
  const source = own ?? defaultSource(space);
  if (!sessions.has(source)) sessions.set(source, new Session(source));
  return sessions.get(source)!;
}
