import type { TourRules } from '@haulwatt/domain';
import type { Highs } from 'highs';
import { GradientBound } from '../../exact-search/gradient-bound.js';
import { type LinearModel, type Row, toModelData } from '../../milp/linear-model.js';
import type { HighsLink } from '../../milp/run-milp.js';
import { sparseRowsOf } from '../milp/relaxation-bound.js';
import { savingsModel } from './savings-model.js';
import type { SavingsPool } from './savings-pool.js';
import { type SavingsInput, type Standing, savingsTask } from './savings-task.js';
import { TourGains } from './tour-gains.js';

/** What the bound's thread needs to build a phase's model for itself. */
export interface BoundJob {
  readonly input: SavingsInput;
  readonly rules: TourRules;
  readonly phase: number;
  readonly before: Standing;
}

/** HiGHS gets a model of up to so many columns, for a few seconds. It proves most small plans in that time. */
const SMALL_MODEL_COLUMNS = 1500;
const HIGHS_SECONDS = 2;
/** A network with more tours than this gets a smaller model, whose bound is looser but comes in time. */
const MANY_TOURS = 10_000;
/** The multipliers take steps of about this part of a typical tour's yearly gain. */
const STEP_BALANCE = 0.4;
/** The iterations end once a round has improved the bound by less than this part of what all tours could gain. */
const ROUND_ITERATIONS = 500;
const LEAST_GAIN = 1e-3;
const REPORT_ITERATIONS = 25;

/** Reports ever higher lower bounds on the phase's yearly loss, which is its saving with the sign changed. */
export function runBounds(highs: Highs, { input, rules, phase, before }: BoundJob, link: HighsLink<never>): void {
  const exact = savingsTask(input, rules, phase, before);
  const isLarge = exact.pools.reduce((count, { pool }) => count + pool.tours.length, 0) > MANY_TOURS;
  const task = isLarge ? { ...exact, pools: exact.pools.map(withOnePower) } : exact;
  const detail = isLarge ? { blockerTrials: 1, rowsPerTour: 2 } : { blockerTrials: 4, rowsPerTour: 8 };
  const model = savingsModel(task, new TourGains(task), detail);
  const grossEur = task.pools.reduce(
    (sum, { kinds }) => kinds[0].plainEurAYear.reduce((total, eur) => total + Math.abs(eur), sum),
    0,
  );
  for (const bound of relaxedBounds(model, grossEur)) link.onBound(bound);
  if (model.columns.length > SMALL_MODEL_COLUMNS) return;
  highs.withModel(toModelData(model), (milp) => {
    // Presolve has called feasible models infeasible, and a model this small does not need it.
    milp.options.set({ output_flag: false, presolve: 'off', mip_rel_gap: 0, time_limit: HIGHS_SECONDS });
    milp.run();
    const bound = Number(milp.info.get('mip_dual_bound'));
    if (Number.isFinite(bound)) link.onBound(bound - 1e-7 * Math.abs(bound));
  });
}

/** A relaxation of the pool, whose depot has the strongest chargers for the price and the load of the weakest. */
function withOnePower(pool: SavingsPool): SavingsPool {
  const kinds = pool.kinds.map((kind) => {
    const { outlay, loadKw } = kind.equipped[0];
    return { ...kind, equipped: [{ ...kind.equipped[kind.equipped.length - 1], outlay, loadKw }] };
  });
  return { ...pool, kinds, powersKw: pool.powersKw.slice(-1) };
}

/** Bounds from the model's linear relaxation, by a first-order method. Each of them is true, however early it comes. */
function* relaxedBounds({ columns, rows }: LinearModel, grossEur: number): Generator<number> {
  const costs = columns.map(({ cost }) => Math.abs(cost)).sort((a, b) => a - b);
  const typicalEur = costs[costs.length >> 1] || 1;
  // Most rows count tours or trucks. The others, in km, kW or EUR, are scaled to coefficients of about 1.
  const scaleOf = ({ terms }: Row): number =>
    terms.some(([, value]) => Math.abs(value) === 1)
      ? 1
      : terms.reduce((sum, [, value]) => sum + Math.abs(value), 0) / terms.length || 1;
  const program = {
    rows: sparseRowsOf(rows, (row) => 1 / scaleOf(row)),
    cost: Float64Array.from(columns, ({ cost }) => cost),
    upper: Float64Array.from(columns, ({ upper }) => upper),
  };
  const gradient = new GradientBound(program, STEP_BALANCE * typicalEur);
  for (let idleRounds = 0; idleRounds < 2; ) {
    const before = gradient.bound;
    for (let iteration = 1; iteration <= ROUND_ITERATIONS; iteration++) {
      gradient.iterate();
      if (iteration % REPORT_ITERATIONS === 0) yield gradient.bound;
    }
    idleRounds = gradient.bound - before > LEAST_GAIN * grossEur + 1 ? 0 : idleRounds + 1;
  }
}
