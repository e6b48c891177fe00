import { availableParallelism } from 'node:os';
import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { loadHighs } from './load-highs.js';
import { type HighsJob, runHighs } from './run-highs.js';

export type HighsOrder = { readonly job: HighsJob } | { readonly sites: readonly number[] };

export type HighsReport =
  | { readonly kind: 'plan'; readonly sites: readonly number[] }
  | { readonly kind: 'bound'; readonly bound: number }
  | { readonly kind: 'finished' }
  | { readonly kind: 'failed'; readonly reason: string };

const BOUT_MS = 500;
const REST_PER_BOUT = 2;

if (parentPort === null) throw new Error('This module runs in a worker thread.');
const port = parentPort;
const report = (message: HighsReport): void => port.postMessage(message);
const highs = await loadHighs();

/** HiGHS blocks the event loop, so messages are fetched by hand. */
function newPlan(): readonly number[] | undefined {
  let sites: readonly number[] | undefined;
  for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) sites = next.message.sites;
  return sites;
}

/** With no core of its own, HiGHS would slow the searches, which end first on most tasks. So it rests between bouts. */
function makeWay(): () => void {
  const neverSet = new Int32Array(new SharedArrayBuffer(4));
  let sinceMs = performance.now();
  return () => {
    const busyMs = performance.now() - sinceMs;
    if (busyMs < BOUT_MS) return;
    Atomics.wait(neverSet, 0, 0, REST_PER_BOUT * busyMs);
    sinceMs = performance.now();
  };
}

port.on('message', (order: HighsOrder) => {
  if (!('job' in order)) return;
  try {
    runHighs(highs, order.job, {
      newPlan,
      onTick: order.job.proofOnly && availableParallelism() <= 2 ? makeWay() : () => {},
      onPlan: (sites) => report({ kind: 'plan', sites }),
      onBound: (bound) => report({ kind: 'bound', bound }),
    });
    report({ kind: 'finished' });
  } catch (error) {
    report({ kind: 'failed', reason: error instanceof Error ? error.message : String(error) });
  }
});
