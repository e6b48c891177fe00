import type { Highs, Model } from 'highs';
import { type LinearModel, type Row, toModelData } from './linear-model.js';

/** A model for HiGHS that may lack rows, and the exact judge of its plans. Values are whole, and lower is better. */
export interface Milp<Plan> {
  readonly model: LinearModel;
  /** A plan's value for each unit of the model's objective. */
  readonly valuePerUnit: number;
  /** Whether values are sums of whole numbers, so that a bound rounds up, or are rounded themselves. */
  readonly boundRoundsUp: boolean;
  /** Infinity for a plan that does not hold. */
  valueOf(plan: Plan): number;
  planIn(values: Float64Array): Plan;
  /**
   * The plan's own columns, from which HiGHS works out the others. Absent where whole ones are among those: it would
   * then solve a smaller MILP first, and report that one's bounds as if they were the model's.
   */
  readonly columnsOf: ((plan: Plan) => { indices: Int32Array; values: Float64Array }) | undefined;
  /** Rows that rule out a solution which claims more than its plan is worth. With none, it rests on a tolerance. */
  rowsAgainst(values: Float64Array, bestValue: number): { rows: readonly Row[]; keepsOnlyBetter: boolean };
}

export interface HighsSettings<Plan> {
  readonly start?: Plan;
  /** Whether another method finds the plans, so that HiGHS should spend its time on the proof. */
  readonly proofOnly: boolean;
  readonly seed: number;
  readonly maxNodes?: number;
}

/** How HiGHS hears from the other methods and speaks to them. */
export interface HighsLink<Plan> {
  /** The best plan found elsewhere since the last call. */
  newPlan(): Plan | undefined;
  onPlan(plan: Plan): void;
  /** No plan has a lower value. Infinity means that there is none. */
  onBound(bound: number): void;
  /** Called often while HiGHS works. */
  onTick(): void;
}

const STRICT_TOLERANCE = 1e-9;

const NO_HEURISTICS = {
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
} as const;

/** Solves the model to the end, or to `maxNodes`. It blocks its thread, and is stopped from outside. */
export function runMilp<Plan>(highs: Highs, milp: Milp<Plan>, job: HighsSettings<Plan>, link: HighsLink<Plan>): void {
  const { callbackType, modelStatus, solutionStatus } = highs.constants;
  const { valuePerUnit } = milp;
  let best: Plan | undefined;
  let bestValue = Number.POSITIVE_INFINITY;
  const consider = (plan: Plan): boolean => {
    const value = milp.valueOf(plan);
    if (value >= bestValue) return false;
    [best, bestValue] = [plan, value];
    return true;
  };
  if (job.start !== undefined) consider(job.start);
  const onValues = (values: Float64Array): void => {
    const plan = milp.planIn(values);
    if (consider(plan)) link.onPlan(plan);
  };
  let bound = Number.NEGATIVE_INFINITY;
  const onDualBound = (dualBound: number): void => {
    // Lazy rows may cut off the best plan itself, so a bound speaks only of plans that are better.
    const whole = Math.min(bestValue, wholeBound(milp, dualBound));
    if (!Number.isFinite(dualBound) || whole <= bound) return;
    bound = whole;
    link.onBound(bound);
  };

  highs.withModel(toModelData(milp.model), (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0.25 / valuePerUnit });
    model.options.set({ random_seed: Math.abs(job.seed) % 2 ** 31, ...(job.proofOnly ? NO_HEURISTICS : {}) });
    if (job.maxNodes !== undefined) model.options.set('mip_max_nodes', job.maxNodes);
    let onlyBetterPlansLeft = false;
    for (;;) {
      if (best !== undefined && milp.columnsOf !== undefined) model.setSolution(milp.columnsOf(best));
      const status = model.run({
        [callbackType.mipImprovingSolution]: ({ data }) => void (data.mip_solution && onValues(data.mip_solution)),
        [callbackType.mipInterrupt]: ({ data }) => {
          onDualBound(data.mip_dual_bound ?? Number.NaN);
          link.onTick();
        },
        [callbackType.mipUserSolution]: (event) => {
          const plan = link.newPlan();
          if (plan === undefined || !consider(plan) || milp.columnsOf === undefined) return;
          event.setSolution(milp.columnsOf(plan));
          event.repairSolution();
        },
      }).modelStatus;
      // Presolve has called feasible models infeasible, which passes for optimal when HiGHS was given a plan.
      const isInfeasible = status === modelStatus.infeasible;
      const restsOnPresolve =
        isInfeasible || (status === modelStatus.optimal && model.info.get('mip_node_count') === 0n);
      if (restsOnPresolve && model.options.get('presolve') !== 'off') {
        model.options.set('presolve', 'off');
        continue;
      }
      if (isInfeasible) {
        if (best !== undefined && !onlyBetterPlansLeft) throw new Error('it called a feasible model infeasible');
        return link.onBound(bestValue);
      }
      if (model.info.get('primal_solution_status') !== solutionStatus.feasible) return;
      const { colValue } = model.getSolution();
      onValues(colValue);
      if (status !== modelStatus.optimal) return;
      if (bestValue <= model.getObjectiveValue() * valuePerUnit + 0.5) return link.onBound(bestValue);
      onDualBound(Number(model.info.get('mip_dual_bound')));
      const { rows, keepsOnlyBetter } = milp.rowsAgainst(colValue, bestValue);
      if (rows.length === 0) {
        // A millionth of a station is worth some cents, and of a tour some centimetres.
        if (model.options.get('mip_feasibility_tolerance') === STRICT_TOLERANCE) return;
        model.options.set('mip_feasibility_tolerance', STRICT_TOLERANCE);
      }
      onlyBetterPlansLeft ||= keepsOnlyBetter;
      addRows(model, rows);
    }
  });
}

/** A bound on the model's objective as one on plans' values, less what rounding errors could have added. */
export function wholeBound<Plan>({ valuePerUnit, boundRoundsUp }: Milp<Plan>, bound: number): number {
  const value = bound * valuePerUnit;
  const sure = value - 1e-6 * Math.max(1, Math.abs(value));
  return boundRoundsUp ? Math.ceil(sure) : Math.floor(sure);
}

function addRows(model: Model, rows: readonly Row[]): void {
  for (const { terms, atLeast = Number.NEGATIVE_INFINITY, atMost = Number.POSITIVE_INFINITY } of rows) {
    model.addRow(atLeast, atMost, {
      indices: terms.map(([column]) => column),
      values: terms.map(([, value]) => value),
    });
  }
}
