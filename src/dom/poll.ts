/**
 * Calls `attempt` now, and then once a frame until it gives `true` or the time is up. Content can
 * arrive in any shadow root, where no one observer would see it. Resolves with whether it succeeded.
 */
export async function poll(attempt: () => boolean, timeoutMs: number): Promise<boolean> {
  const deadline = performance.now() + timeoutMs;
  while (!attempt()) {
    if (performance.now() > deadline) return false;
    await new Promise(requestAnimationFrame);
  }
  return true;
}
