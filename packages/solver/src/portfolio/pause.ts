import { setImmediate } from 'node:timers/promises';

const LONGEST_BUSY_MS = 10;

let lastPause = performance.now();

/** Lets the calling thread's other work in, such as a signal to abort, if it has been kept waiting. */
export async function pauseIfDue(): Promise<void> {
  if (performance.now() - lastPause < LONGEST_BUSY_MS) return;
  await setImmediate();
  lastPause = performance.now();
}
