import { availableParallelism } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { HighsLane } from './highs-lane.js';
import { pauseIfDue } from './pause.js';
import { isOver, type Run } from './run.js';
import { Searches } from './searches.js';
import type { Standings } from './standings.js';

const P = (n: string, d: number): number => Number(process.env[n] ?? d);
/** Most tasks end within this much work, and never start a thread. */
const OPENING_WORK = P('OPENING', 2e7);
/** HiGHS joins once a task has shown itself to be hard. */
const WORK_BEFORE_HIGHS = P('HIGHS', 1e8);
const POLL_MS = 5;

/**
 * Works on a task until it is proven or the run is over.
 * Returns whether the best plan is the one that every run finds, and not one that owes to the timing of threads.
 */
export async function race(standings: Standings, run: Run): Promise<boolean> {
  if (standings.proven || isOver(run)) return true;
  if (run.method === 'auto') return allMethods(standings, run);
  const formulation = run.method === 'paper' ? 'battery' : 'windows';
  // The greedy first plan is a fallback only, so that the method is judged on its own.
  const start = standings.task.objective.kind === 'most' ? standings.best?.sites : undefined;
  const highs = new HighsLane(standings, { formulation, start, proofOnly: false, seed: run.seed });
  try {
    await awaitHighs(highs, standings, run);
  } finally {
    highs.stop();
  }
  return true;
}

async function allMethods(standings: Standings, run: Run): Promise<boolean> {
  const searches = new Searches(standings, run.seed);
  const searchUntil = async (work: number, afterTurn?: () => void): Promise<boolean> => {
    while (!standings.proven && !isOver(run) && searches.work < work) {
      searches.takeTurn();
      afterTurn?.();
      await pauseIfDue();
    }
    return standings.proven || isOver(run);
  };
  if (await searchUntil(OPENING_WORK)) return true;
  const openingPlan = standings.best;
  let highs: HighsLane | undefined;
  try {
    if (availableParallelism() > 1 && P('HELPER', 1)) searches.proof.enlistHelper();
    if (!(await searchUntil(WORK_BEFORE_HIGHS))) {
      const job = { formulation: 'windows', start: standings.best?.sites, proofOnly: true, seed: run.seed } as const;
      highs = new HighsLane(standings, job);
      await searchUntil(Number.POSITIVE_INFINITY, () => highs?.exchange(run));
    }
  } finally {
    searches.proof.stop();
    highs?.stop();
  }
  return standings.best === openingPlan;
}

export async function awaitHighs(highs: HighsLane, standings: Standings, run: Run): Promise<void> {
  while (!highs.finished && !isOver(run)) {
    await setTimeout(POLL_MS);
    highs.exchange(run);
  }
}
