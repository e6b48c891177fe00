import { rootBranch } from '../exact-search/branch.js';
import { ExactSearch } from '../exact-search/exact-search.js';
import { withoutIdleSites } from '../local-search/greedy.js';
import { withoutDominatedSites } from '../model/dominance.js';
import { electricTrucks, type Problem } from '../model/problem.js';
import { allElectric, type Demands, type Limit } from '../model/task.js';
import { trucksWorker } from './highs-worker.js';
import type { Stage } from './lexicographic.js';
import { pauseIfDue } from './pause.js';
import { awaitHighs, searchUntil } from './portfolio.js';
import { isOver, type Run } from './run.js';
import { SearchState } from './search-state.js';
import { Searches } from './searches.js';

const FIRST_ROUND_WORK = 2e8;
const FIRST_ROUND_NODES = 200;
const ROUND_GROWTH = 4;
const CANONICAL_WORK = 5e7;
const TURN_WORK = 4e5;

export interface Settled {
  readonly sites: readonly number[];
  /** Proven best, and the same on every run. */
  readonly optimal: boolean;
}

/**
 * Of the plans that are as good as the proven one, picks one that does not depend on which method found it first.
 * `whole` is the problem before any method dropped sites from it.
 */
export async function settleTies(stage: Stage, whole: Problem, run: Run): Promise<Settled> {
  const canonical = stage.proven && !run.isSketch ? await sameOnEveryRun(stage, whole, run) : undefined;
  return { sites: withoutIdleSites(whole, canonical ?? stage.sites), optimal: canonical !== undefined };
}

async function sameOnEveryRun(stage: Stage, whole: Problem, run: Run): Promise<readonly number[] | undefined> {
  const { demands } = stage;
  if (stage.repeatable || stage.isUnrivalled) {
    // Every run has the same trucks, and that is enough unless the plan has to keep its own sites.
    const canonical = await canonicalSites(whole, demands.limits, stage.sites, run);
    if (stage.repeatable || canonical !== stage.sites) return canonical;
  }
  const found = await findAgain(whole, demands, run);
  return found && canonicalSites(whole, demands.limits, found, run);
}

/**
 * Finds a plan of the proven values afresh, on one thread at a time: in rounds of growing effort, the searches' plan if they
 * find one, else that of HiGHS. Knowing the values, this takes a fraction of the time that proving them did.
 */
async function findAgain(whole: Problem, demands: Demands, run: Run): Promise<readonly number[] | undefined> {
  const problem = withoutDominatedSites(
    whole,
    demands.limits.map(({ perSite }) => perSite),
  );
  const anyPlan = { kind: 'most', gains: [{ perTruck: new Float64Array(problem.trucks.length), base: 0 }] } as const;
  const state = new SearchState({ problem, demands, objective: anyPlan }).merged();
  const searches = new Searches(state, run.seed);
  for (let effort = 1; !state.proven && !isOver(run); effort *= ROUND_GROWTH) {
    if (await searchUntil(searches, effort * FIRST_ROUND_WORK, state, run)) break;
    const maxNodes = effort * FIRST_ROUND_NODES;
    const highs = trucksWorker(state, { formulation: 'windows', proofOnly: false, seed: run.seed, maxNodes });
    await awaitHighs(highs, run).finally(() => highs.stop());
  }
  return state.best?.sites;
}

/**
 * The first sites that the exact search finds for the plan's trucks. They depend on those trucks alone, so methods
 * and seeds agree. Where that search is long the plan keeps its own sites, which are the same on every run as well.
 */
async function canonicalSites(
  whole: Problem,
  limits: readonly Limit[],
  sites: readonly number[],
  run: Run,
): Promise<readonly number[] | undefined> {
  if (sites.length === 0) return sites;
  const trucks = electricTrucks(whole, sites).map((truck) => whole.trucks[truck]);
  const problem = withoutDominatedSites(
    { ...whole, trucks },
    limits.map(({ perSite }) => perSite),
  );
  const search = new ExactSearch(problem);
  search.aim({ limits, needs: [allElectric(problem, [...trucks.keys()])] });
  const branches = [rootBranch(problem)];
  while (search.work < CANONICAL_WORK) {
    const plan = search.explore(branches, TURN_WORK);
    if (plan !== undefined) return plan;
    if (branches.length === 0) throw new Error('The exact search ruled out a plan that exists.');
    if (isOver(run)) return undefined;
    await pauseIfDue();
  }
  return sites;
}
