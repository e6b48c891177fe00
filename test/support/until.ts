import { setTimeout as sleep } from 'node:timers/promises';

/** Polls until `check` gives something. The patience is long, since it is spent only by a test that fails. */
export async function until<Value>(
  check: () => Value | Promise<Value>,
  { patienceMs = 100_000, everyMs = 50 } = {},
): Promise<Exclude<NonNullable<Value>, false>> {
  const deadline = Date.now() + patienceMs;
  while (Date.now() < deadline) {
    const value = await check();
    if (value) return value as Exclude<NonNullable<Value>, false>;
    await sleep(everyMs);
  }
  throw new Error(`Gave up waiting for ${check}`);
}
