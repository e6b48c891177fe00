import { setTimeout } from 'node:timers/promises';
import { HighsWorker, type SharedState } from '../../portfolio/highs-worker.js';
import { pauseIfDue } from '../../portfolio/pause.js';
import { awaitHighs } from '../../portfolio/portfolio.js';
import { isOver, type Run } from '../../portfolio/run.js';
import type { ToursJob } from '../milp/run-tours.js';
import { isBetter, judgePurchases, type Purchases, type TourTask } from '../model/task.js';
import { firstBounds } from './first-bounds.js';
import { StationSearch } from './station-search.js';

/** A few milliseconds. */
const TURN_WORK = 5e5;
/** The search's head start for each tour, within a limit. A good plan lets HiGHS rule out much at once. */
const OPENING_WORK_PER_TOUR = 2e4;
const MOST_OPENING_WORK = 5e7;
const POLL_MS = 5;

/** The best plan of a task, and for each objective a bound among the plans that are best in those before it. */
export interface Incumbent {
  readonly plan: Purchases;
  readonly values: readonly number[];
  readonly bounds: readonly number[];
}

export interface Optimum extends Incumbent {
  /** Every objective is proven, and every run gives this very plan. */
  readonly optimal: boolean;
}

export interface OptimiseOptions {
  /** A plan that holds. A task of several phases needs one. */
  readonly start?: Purchases;
  /** For the first objectives, bounds that are proven already. */
  readonly bounds?: readonly number[];
  readonly onChange?: (incumbent: Incumbent) => void;
}

/** The incumbent as the methods improve it. HiGHS sees it as the state of the first objective that is unproven. */
class Progress implements Incumbent {
  constructor(
    readonly task: TourTask,
    public plan: Purchases,
    public values: readonly number[],
    readonly bounds: number[],
    private readonly onChange: (incumbent: Incumbent) => void = () => {},
  ) {
    onChange(this);
  }

  /** The first objective that is not proven, or -1. */
  get stage(): number {
    return this.values.findIndex((value, index) => value > this.bounds[index]);
  }

  offer(plan: Purchases, values = judgePurchases(this.task, plan)): void {
    if (values === undefined || !isBetter(values, this.values)) return;
    const beaten = values.findIndex((value, index) => value !== this.bounds[index]);
    if (beaten >= 0 && values[beaten] < this.bounds[beaten]) {
      throw new Error(`A plan worth ${values[beaten]} beats the bound ${this.bounds[beaten]}.`);
    }
    [this.plan, this.values] = [plan, values];
    this.onChange(this);
  }

  stateOf(stage: number): SharedState<Purchases> {
    const progress = this;
    return {
      get plan() {
        return progress.plan;
      },
      get value() {
        return progress.values[stage];
      },
      offer: (plan) => this.offer(plan),
      raise: (bound) => {
        if (bound > this.values[stage])
          throw new Error(`The bound ${bound} rules out a plan worth ${this.values[stage]}.`);
        if (bound <= this.bounds[stage]) return;
        this.bounds[stage] = bound;
        this.onChange(this);
      },
    };
  }

  /** The task from this objective on, with those before it held at their values. */
  taskFrom(stage: number): TourTask {
    const { objectives, limits } = this.task;
    const held = objectives.slice(0, stage).map((measure, index) => ({ measure, atMost: this.values[index] }));
    return { ...this.task, limits: [...limits, ...held], objectives: objectives.slice(stage) };
  }
}

/**
 * Works on a task until every objective is proven or the run is over. The local search finds plans on this thread,
 * while HiGHS bounds one objective after another on a second. Gives nothing if the task has no plan.
 */
export async function optimise(task: TourTask, run: Run, options: OptimiseOptions = {}): Promise<Optimum | undefined> {
  const { start } = options;
  const search = task.phases.length === 1 ? new StationSearch(task, run.seed, start?.[0].sites) : undefined;
  const first = search?.best === undefined ? start : [search.best.purchase];
  const values = first && judgePurchases(task, first);
  if (first === undefined || values === undefined) return undefined;
  await pauseIfDue();
  const bounds = firstBounds(task).map((bound, index) => Math.max(bound, options.bounds?.[index] ?? bound));
  const progress = new Progress(task, first, values, bounds, options.onChange);

  const searches = run.method === 'auto' && search !== undefined && !search.isExhausted ? search : undefined;
  const takeTurn = async (): Promise<void> => {
    if (searches === undefined) return setTimeout(POLL_MS);
    searches.run(TURN_WORK);
    if (searches.best !== undefined) progress.offer([searches.best.purchase], [...searches.best.values]);
    await pauseIfDue();
  };
  const isDone = (): boolean => progress.stage < 0 || isOver(run);
  const openingWork = Math.min(MOST_OPENING_WORK, OPENING_WORK_PER_TOUR * task.problem.tours.km.length);
  while (searches !== undefined && searches.work < openingWork && !isDone()) await takeTurn();
  const openingPlan = start === undefined ? progress.plan : undefined;

  for (let stage = progress.stage; !isDone(); stage = progress.stage) {
    const job = { ...jobOf(progress.taskFrom(stage), run), start: progress.plan, proofOnly: searches !== undefined };
    const highs = new HighsWorker<ToursJob, Purchases>(progress.stateOf(stage), '#tours-thread', job);
    try {
      while (progress.stage === stage && !isOver(run) && (searches !== undefined || !highs.finished)) {
        await takeTurn();
        highs.exchange(run);
      }
      // With its proof done, HiGHS is about to say so, and its thread can then serve the next objective.
      for (let waits = 0; waits < 4 && !highs.finished && !isOver(run); waits++) {
        await setTimeout(POLL_MS);
        highs.exchange(run);
      }
    } finally {
      highs.stop();
    }
    if (progress.stage === stage) break;
  }

  const isProven = progress.stage < 0;
  const repeatable = !isProven || progress.plan === openingPlan ? undefined : await findAgain(progress, run);
  const optimal = isProven && (progress.plan === openingPlan || repeatable !== undefined);
  return { plan: repeatable ?? progress.plan, values: progress.values, bounds, optimal };
}

function jobOf(task: TourTask, { method, seed }: Run): ToursJob {
  return { task, formulation: method === 'paper' ? 'battery' : 'lazy', proofOnly: false, seed };
}

/** A plan of the proven values from HiGHS alone, so that it does not depend on which thread was first. */
async function findAgain(progress: Progress, run: Run): Promise<Purchases | undefined> {
  const { objectives } = progress.task;
  const task = { ...progress.taskFrom(objectives.length), objectives };
  let found: Purchases | undefined;
  const state: SharedState<Purchases> = {
    plan: undefined,
    value: Number.POSITIVE_INFINITY,
    offer: (plan) => {
      found ??= plan;
    },
    raise: () => {},
  };
  const highs = new HighsWorker<ToursJob, Purchases>(state, '#tours-thread', jobOf(task, run));
  await awaitHighs(highs, run).finally(() => highs.stop());
  return found;
}
