import { setTimeout as sleep } from 'node:timers/promises';

/** A check takes time from the work that it waits for, so the pauses grow with the wait. */
function pauseMs(waitedMs: number): number {
  return Math.min(500, 50 + 0.15 * waitedMs);
}

/** Polls until `check` gives something. The patience is long, since it is spent only by a test that fails. */
export async function until<Value>(
  check: () => Value | Promise<Value>,
  { patienceMs = 100_000, everyMs }: { patienceMs?: number; everyMs?: number } = {},
): Promise<Exclude<NonNullable<Value>, false>> {
  const startMs = Date.now();
  while (Date.now() < startMs + patienceMs) {
    const value = await check();
    if (value) return value as Exclude<NonNullable<Value>, false>;
    await sleep(everyMs ?? pauseMs(Date.now() - startMs));
  }
  throw new Error(`Gave up waiting for ${check}`);
}
