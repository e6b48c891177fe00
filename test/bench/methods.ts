import { METHODS } from '@haulwatt/domain';
import type { Figure } from './figure.js';
import { describePlan, fourPhases, isProven, PAPER_NETWORKS } from './solver-runs.js';

/** The three methods side by side, on phases of 3, 7, 15 and 30%. */
export async function run(): Promise<Figure[]> {
  const figures: Figure[] = [];
  for (const method of METHODS) {
    for (const [index, plan] of (await fourPhases(method)).entries()) {
      const limit =
        method === 'paper' ? `, ${plan.request.timeLimitSeconds} s a phase, with the greedy plan to fall back on` : '';
      figures.push({
        work: `${PAPER_NETWORKS[index]}, method ${method}${limit}`,
        measured: describePlan(plan),
        goal: method === 'auto' ? { text: 'proven in under 3 s', met: isProven(plan) && plan.seconds < 3 } : undefined,
      });
    }
  }
  return figures.sort((a, b) => a.work.localeCompare(b.work));
}
