import { availableParallelism } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { termCount } from '../model/problem.js';
import { Helper } from './helper.js';
import { type HighsWorker, type TrucksWorker, trucksWorker } from './highs-worker.js';
import { pauseIfDue } from './pause.js';
import { isOver, type Run } from './run.js';
import type { SearchState } from './search-state.js';
import { type Aim, Searches } from './searches.js';

/** Most tasks end within this much work, and never start a thread. */
const OPENING_WORK = 3e7;
const SKETCH_WORK = 2e6;
/** HiGHS joins once a task has shown itself to be hard, and later the longer it would take to get going. */
const WORK_BEFORE_HIGHS = 1e8;
const WORK_BEFORE_HIGHS_PER_TERM = 4000;
/** On a larger task whose proof is far off, it would only take time from the searches. */
const MOST_TERMS_FAR_OFF = 5e4;
const POLL_MS = 5;

/**
 * Works on a task until it is proven or the run is over.
 * Returns whether the best plan is the one that every run finds, and not one that owes to the timing of threads.
 */
export async function runPortfolio(state: SearchState, run: Run, aim: Aim): Promise<boolean> {
  if (state.proven || isOver(run)) return true;
  if (run.method === 'auto') return allMethods(state.merged(), run, aim);
  const formulation = run.method === 'paper' ? 'battery' : 'windows';
  // The greedy first plan is a fallback only, so that the method is judged on its own.
  const start = state.task.objective.kind === 'most' ? state.best?.sites : undefined;
  const highs = trucksWorker(state, { formulation, start, proofOnly: false, seed: run.seed });
  try {
    await awaitHighs(highs, run);
  } finally {
    highs.stop();
  }
  return true;
}

async function allMethods(state: SearchState, run: Run, aim: Aim): Promise<boolean> {
  const { problem } = state.task;
  const searches = new Searches(state, run.seed, aim);
  const isDone = await searchUntil(searches, run.isSketch ? SKETCH_WORK : OPENING_WORK, state, run);
  if (isDone || run.isSketch) return true;
  const openingPlan = state.best;
  const terms = termCount(problem);
  const helper = availableParallelism() > 1 ? new Helper(problem, run.seed + 1) : undefined;
  let highs: TrucksWorker | undefined;
  try {
    await searchUntil(searches, Number.POSITIVE_INFINITY, state, run, () => {
      if (helper !== undefined) searches.employ(helper);
      const isDue = searches.work >= WORK_BEFORE_HIGHS + WORK_BEFORE_HIGHS_PER_TERM * terms;
      if (highs === undefined && (!isDue || (searches.isFarOff && terms > MOST_TERMS_FAR_OFF))) return;
      const start = state.best?.sites;
      highs ??= trucksWorker(state, { formulation: 'windows', start, proofOnly: true, seed: run.seed });
      highs.exchange(run);
    });
  } finally {
    helper?.stop();
    highs?.stop();
  }
  return state.best === openingPlan;
}

/** Lets the searches take turns up to this much work. Returns whether the task is proven or the run is over. */
export async function searchUntil(
  searches: Searches,
  work: number,
  state: SearchState,
  run: Run,
  afterTurn?: () => void,
): Promise<boolean> {
  const isDone = (): boolean => state.proven || isOver(run);
  while (!isDone() && searches.work < work) {
    searches.takeTurn();
    afterTurn?.();
    await pauseIfDue();
  }
  return isDone();
}

export async function awaitHighs<Job, Plan>(highs: HighsWorker<Job, Plan>, run: Run): Promise<void> {
  while (!highs.finished && !isOver(run)) {
    await setTimeout(POLL_MS);
    highs.exchange(run);
  }
}
