import type { Problem } from '../model/problem.js';
import type { Demands } from '../model/task.js';
import { LinearProgram } from './linear-program.js';

/** The multipliers are much smaller than the values, and so take smaller steps. */
const STEP_BALANCE = 0.03;
/** By then the bound is within a few percent of the linear program's optimum. */
const ITERATIONS = 1000;

/**
 * A bound on spending for problems too large for the simplex method, by the primal-dual hybrid gradient method.
 * Every iteration's multipliers give a true bound by weak duality, however far they are from the best.
 */
export class GradientBound {
  /** No plan spends less of the demands' last limit. */
  bound = 0;
  work = 0;
  private iteration = 0;
  private readonly program: LinearProgram;
  private readonly values: Float64Array;
  private readonly extrapolated: Float64Array;
  private readonly reducedCost: Float64Array;
  private readonly duals: Float64Array;
  private readonly rowWeight: Float64Array;
  private readonly columnWeight: Float64Array;

  constructor(problem: Problem, demands: Demands) {
    this.program = new LinearProgram(problem, demands);
    const { rows, cost } = this.program;
    this.values = new Float64Array(cost.length);
    this.extrapolated = new Float64Array(cost.length);
    this.reducedCost = new Float64Array(cost.length);
    this.duals = new Float64Array(rows.count);
    this.rowWeight = new Float64Array(rows.count).fill(Number.EPSILON);
    this.columnWeight = new Float64Array(cost.length).fill(Number.EPSILON);
    for (let row = 0; row < rows.count; row++) {
      for (let term = rows.firstTerm[row]; term < rows.firstTerm[row + 1]; term++) {
        this.rowWeight[row] += Math.abs(rows.coefficient[term]);
        this.columnWeight[rows.column[term]] += Math.abs(rows.coefficient[term]);
      }
    }
  }

  get finished(): boolean {
    return this.iteration >= ITERATIONS;
  }

  iterate(): void {
    const { values, extrapolated, reducedCost, duals } = this;
    const { rows, cost, costUnit } = this.program;
    reducedCost.set(cost);
    let bound = 0;
    for (let row = 0; row < duals.length; row++) {
      duals[row] = Math.max(0, duals[row] + (STEP_BALANCE * rows.violation(row, extrapolated)) / this.rowWeight[row]);
      if (duals[row] === 0) continue;
      rows.addMultiple(row, -duals[row], reducedCost);
      bound += duals[row] * rows.atLeast[row];
    }
    for (let column = 0; column < values.length; column++) {
      bound += Math.min(0, reducedCost[column]);
      const moved = values[column] - reducedCost[column] / (STEP_BALANCE * this.columnWeight[column]);
      const next = Math.min(1, Math.max(0, moved));
      extrapolated[column] = 2 * next - values[column];
      values[column] = next;
    }
    this.bound = Math.max(this.bound, Math.ceil((bound - 1e-6) * costUnit));
    this.work += rows.firstTerm[rows.count] >>> 1;
    this.iteration++;
  }
}
