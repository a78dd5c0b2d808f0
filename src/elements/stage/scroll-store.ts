export type Position = readonly [left: number, top: number];

// What is stored outlives releases: see "Stored data" in `docs/architecture.md`.
const STORAGE_KEY = 'lit-app-router:scroll';
const MAX_POSITIONS = 200;

/** Positions that are not in `sessionStorage` yet, oldest first. */
const unsaved = new Map<string, Position>();

function put(positions: Map<string, Position>, key: string, position: Position): void {
  positions.delete(key);
  positions.set(key, position);
  if (positions.size > MAX_POSITIONS) positions.delete(positions.keys().next().value!);
}

function stored(): Map<string, Position> {
  try {
    const { positions } = JSON.parse(sessionStorage.getItem(STORAGE_KEY)!) as {
      positions: [string, Position][];
    };
    return new Map(positions.filter(([, position]) => position.every(Number.isFinite)));
  } catch {
    // Blocked, empty, or overwritten by another script.
    return new Map();
  }
}

export function savePosition(key: string, position: Position): void {
  put(unsaved, key, position);
}

export function savedPosition(key: string): Position | undefined {
  return unsaved.get(key) ?? stored().get(key);
}

/** Moves the positions to `sessionStorage`, and says whether it could. */
export function persistPositions(): boolean {
  // Read again, because other documents of this tab write there too.
  const positions = stored();
  for (const [key, position] of unsaved) put(positions, key, position);
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify({ version: 1, positions: [...positions] }));
  } catch {
    return false;
  }
  unsaved.clear();
  return true;
}
