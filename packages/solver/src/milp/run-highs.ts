import type { Highs, Model } from 'highs';
import { electricTrucks } from '../model/problem.js';
import { judge, type Solution, type Task } from '../model/task.js';
import { strandingRows, toleranceRows } from './lazy-rows.js';
import { type Row, toModelData } from './linear-model.js';
import { type Formulation, taskModel, truckColumn } from './task-model.js';

export interface HighsJob {
  readonly task: Task;
  readonly formulation: Formulation;
  readonly start?: readonly number[];
  /** Whether another method finds the plans, so that HiGHS should spend its time on the proof. */
  readonly proofOnly: boolean;
  readonly seed: number;
  readonly maxNodes?: number;
}

/** How HiGHS hears from the other methods and speaks to them. */
export interface HighsLink {
  /** The best plan found elsewhere since the last call. */
  newPlan(): readonly number[] | undefined;
  onPlan(sites: readonly number[]): void;
  /** No plan has a lower value. Infinity means that there is none. */
  onBound(bound: number): void;
  /** Called often while HiGHS works. */
  onTick(): void;
}

const NO_HEURISTICS = {
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
} as const;

/** Solves the task to the end, or to `maxNodes`. It blocks its thread, and is stopped from outside. */
export function runHighs(highs: Highs, job: HighsJob, link: HighsLink): void {
  const { task } = job;
  const { callbackType, modelStatus, solutionStatus } = highs.constants;
  const linearModel = taskModel(task, job.formulation);
  const { valuePerUnit } = linearModel;
  let best: Solution | undefined = job.start && judge(task, job.start);
  const bestValue = (): number => best?.value ?? Number.POSITIVE_INFINITY;
  const consider = (sites: readonly number[]): boolean => {
    const solution = judge(task, sites);
    if (solution === undefined || solution.value >= bestValue()) return false;
    best = solution;
    return true;
  };
  const onValues = (values: Float64Array): void => {
    const sites = onesAmong(values, 0, task.problem.siteCount);
    if (consider(sites)) link.onPlan(sites);
  };
  let bound = Number.NEGATIVE_INFINITY;
  const onDualBound = (dualBound: number): void => {
    const value = dualBound * valuePerUnit;
    const sure = value - 1e-6 * Math.max(1, Math.abs(value));
    // Lazy rows may cut off the best plan itself, so a bound speaks only of plans that are better.
    const whole = Math.min(bestValue(), task.objective.kind === 'least' ? Math.ceil(sure) : Math.floor(sure));
    if (!Number.isFinite(value) || whole <= bound) return;
    bound = whole;
    link.onBound(bound);
  };

  highs.withModel(toModelData(linearModel), (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0.25 / valuePerUnit });
    model.options.set({ random_seed: Math.abs(job.seed) % 2 ** 31, ...(job.proofOnly ? NO_HEURISTICS : {}) });
    if (job.maxNodes !== undefined) model.options.set('mip_max_nodes', job.maxNodes);
    let onlyBetterPlansLeft = false;
    for (;;) {
      if (best !== undefined) model.setSolution(binaryValues(task, best.sites));
      const status = model.run({
        [callbackType.mipImprovingSolution]: ({ data }) => void (data.mip_solution && onValues(data.mip_solution)),
        [callbackType.mipInterrupt]: ({ data }) => {
          onDualBound(data.mip_dual_bound ?? Number.NaN);
          link.onTick();
        },
        [callbackType.mipUserSolution]: (event) => {
          const sites = link.newPlan();
          if (sites === undefined || !consider(sites)) return;
          event.setSolution(binaryValues(task, sites));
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
        return link.onBound(bestValue());
      }
      if (model.info.get('primal_solution_status') !== solutionStatus.feasible) return;
      const { colValue } = model.getSolution();
      onValues(colValue);
      if (status !== modelStatus.optimal) return;
      if (bestValue() <= model.getObjectiveValue() * valuePerUnit + 0.5) return link.onBound(bestValue());
      onDualBound(Number(model.info.get('mip_dual_bound')));
      const { siteCount, trucks } = task.problem;
      const claimed = onesAmong(colValue, siteCount, trucks.length);
      const sites = onesAmong(colValue, 0, siteCount);
      const stranding = strandingRows(task.problem, sites, claimed);
      onlyBetterPlansLeft ||= stranding.length === 0;
      addRows(model, stranding.length > 0 ? stranding : toleranceRows(task, sites, bestValue() - 1));
    }
  });
}

function onesAmong(values: Float64Array, first: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => index).filter((index) => values[first + index] > 0.5);
}

/** The plan's sites and trucks. HiGHS works out the other columns. */
function binaryValues({ problem }: Task, sites: readonly number[]): { indices: Int32Array; values: Float64Array } {
  const values = new Float64Array(truckColumn(problem, problem.trucks.length));
  for (const site of sites) values[site] = 1;
  for (const truck of electricTrucks(problem, sites)) values[truckColumn(problem, truck)] = 1;
  return { indices: Int32Array.from(values.keys()), values };
}

function addRows(model: Model, rows: readonly Row[]): void {
  for (const { terms, atLeast = Number.NEGATIVE_INFINITY, atMost = Number.POSITIVE_INFINITY } of rows) {
    model.addRow(atLeast, atMost, {
      indices: terms.map(([column]) => column),
      values: terms.map(([, value]) => value),
    });
  }
}
