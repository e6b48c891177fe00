import { InputError, type Phase, type SolveProgress, type TourRules } from '@haulwatt/domain';
import type { Session } from '../../plans/session.js';
import { pauseIfDue } from '../../portfolio/pause.js';
import { isOver, partOf, type Run } from '../../portfolio/run.js';
import { isPlainlyOutOfReach, MostKm } from './most-km.js';
import { savingBounds } from './saving-bound.js';
import { savingsPhase } from './savings-phase.js';
import { outOfReach } from './savings-reach.js';
import { SavingsSearch } from './savings-search.js';
import { type SavingsTask, savingsTask, standingAtStart } from './savings-task.js';

import type { Selection } from './selection.js';
import type { Steps } from './truck-chooser.js';

/** The random changes in a row that may fail: in a side question, with no time limit given, and with one. */
const PATIENCE = { brief: 3, usual: 25, given: 200 };
/** The parts of the time that is left after which the search stops to polish its plan, and then to find the bound. */
const SEARCH_PART = 0.6;
const POLISH_PART = 0.5;
/** A plan this near its bound, in EUR per year, is proven. */
const PROVEN_EUR = 1;

export interface SavingsOptions {
  /** For curves and side questions: the search is less patient, and works out no upper bound. */
  readonly isBrief?: boolean;
  /** Stations to try first, such as those of a similar plan. */
  readonly startSites?: readonly number[];
}

/** Each phase saves the most that it can, given the stations and trucks of the one before. */
export async function savingsStepwise(
  session: Session,
  rules: TourRules,
  options: SavingsOptions = {},
): Promise<Phase[]> {
  const { instance } = session;
  const phases: Phase[] = [];
  let before = standingAtStart(instance);
  let ownedEur: number | undefined;
  for (const phase of instance.request.phases.keys()) {
    const run = session.startRun();
    const task = savingsTask(instance, rules, phase, before);
    ownedEur ??= task.standingEur;
    const patience = options.isBrief ? PATIENCE.brief : run.patience ? PATIENCE.usual : PATIENCE.given;
    const search = new SavingsSearch(task, { seed: run.seed, patience, startSites: options.startSites });
    let reported: Selection | undefined;
    const report = (savingUpperBoundEurAYear?: number): void => {
      const { selection } = search.best;
      if (selection.shortfall > 0 || (selection === reported && savingUpperBoundEurAYear === undefined)) return;
      reported = selection;
      session.onProgress?.({ phase, ...progressOf(task, selection), savingUpperBoundEurAYear });
    };
    const refusal = (most: Selection): Error => outOfReach(instance, rules, task, phase, most);
    await findPlan(task, search, options.isBrief ? run : partOf(run, SEARCH_PART), { report, refusal });
    await work(search.polish(), options.isBrief ? run : partOf(run, POLISH_PART), report);

    const stated = await savingsPhase(instance, task, search.best, { phase, before, ownedEur });
    const bound = options.isBrief ? undefined : await upperBound(search, stated.savingEurAYear, run, report);
    const isProven = bound !== undefined && bound <= stated.savingEurAYear + PROVEN_EUR;
    phases.push({
      status: isProven ? 'optimal' : 'feasible',
      ...stated,
      ...(bound !== undefined && { savingUpperBoundEurAYear: bound }),
    });
    before = stated;
  }
  return phases;
}

interface Listeners {
  readonly report: () => void;
  readonly refusal: (mostKm: Selection) => Error;
}

/** Leaves the search with a plan that meets the thresholds, however little time there is, or else throws. */
async function findPlan(
  task: SavingsTask,
  search: SavingsSearch,
  run: Run,
  { report, refusal }: Listeners,
): Promise<void> {
  const isShort = (): boolean => search.best.selection.shortfall > 0;
  if (!isPlainlyOutOfReach(task, search.ranking)) {
    await work(search.first(), { ...run, deadlineMs: Number.POSITIVE_INFINITY }, report);
    await work(search.descend(), run, report);
  }
  if (isShort()) {
    if (task.budgetEur < Number.POSITIVE_INFINITY || task.mostNewStations < Number.POSITIVE_INFINITY) {
      throw new InputError(
        'No plan was found that keeps its commitments within this budget. Raise the budget.',
        'budget',
      );
    }
    const mostKm = new MostKm(task);
    const most = await toTheEnd(mostKm.reach());
    if (most.selection.shortfall > 0) throw refusal(most.selection);
    search.adopt(await toTheEnd(mostKm.withFewerStations(most)));
    await work(search.descend(), run, report);
  }
  await work(search.persevere(), run, report);
}

async function work(steps: Steps, run: Run, report: () => void): Promise<void> {
  while (!isOver(run) && !steps.next().done) {
    report();
    await pauseIfDue();
  }
  report();
}

async function toTheEnd<Result>(steps: Steps<Result>): Promise<Result> {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await pauseIfDue();
  }
}

async function upperBound(
  search: SavingsSearch,
  savingEur: number,
  run: Run,
  report: (bound: number) => void,
): Promise<number> {
  let bound = Number.POSITIVE_INFINITY;
  for (const next of savingBounds(search, savingEur)) {
    bound = Math.max(savingEur, Math.min(bound, next));
    if (isOver(run) || bound <= savingEur + PROVEN_EUR) break;
    await pauseIfDue();
  }
  report(bound);
  return bound;
}

function progressOf({ fixed }: SavingsTask, { sites, fleetKm, savingEur }: Selection): Omit<SolveProgress, 'phase'> {
  return {
    stations: fixed.length + sites.length,
    lowerBound: fixed.length,
    electricKm: fleetKm.reduce((sum, km) => sum + km, 0),
    savingEurAYear: savingEur,
  };
}
