import { availableParallelism } from 'node:os';
import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import type { Highs } from 'highs';
import { loadHighs } from './load-highs.js';
import type { HighsLink } from './run-milp.js';

/** With `makesWay`, the searches have two threads of their own. */
export type HighsOrder<Job, Plan> = { readonly job: Job; readonly makesWay: boolean } | { readonly plan: Plan };

export type HighsReport<Plan> =
  | { readonly kind: 'plan'; readonly plan: Plan }
  | { readonly kind: 'bound'; readonly bound: number }
  | { readonly kind: 'finished' }
  | { readonly kind: 'failed'; readonly reason: string };

const BOUT_MS = 500;
const REST_PER_BOUT = 2;

/** Makes this worker thread take jobs for HiGHS, one at a time. */
export async function serveHighs<Job, Plan>(
  run: (highs: Highs, job: Job, link: HighsLink<Plan>) => void,
): Promise<void> {
  if (parentPort === null) throw new Error('This module runs in a worker thread.');
  const port = parentPort;
  const report = (message: HighsReport<Plan>): void => port.postMessage(message);
  const highs = await loadHighs();

  /** HiGHS blocks the event loop, so messages are fetched by hand. */
  const newPlan = (): Plan | undefined => {
    let plan: Plan | undefined;
    for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port)) plan = next.message.plan;
    return plan;
  };

  port.on('message', (order: HighsOrder<Job, Plan>) => {
    if (!('job' in order)) return;
    try {
      run(highs, order.job, {
        newPlan,
        onTick: order.makesWay && availableParallelism() <= 2 ? makeWay() : () => {},
        onPlan: (plan) => report({ kind: 'plan', plan }),
        onBound: (bound) => report({ kind: 'bound', bound }),
      });
      report({ kind: 'finished' });
    } catch (error) {
      report({ kind: 'failed', reason: error instanceof Error ? error.message : String(error) });
    }
  });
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
