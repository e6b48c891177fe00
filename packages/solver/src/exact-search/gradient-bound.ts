import type { SparseRows } from './sparse-rows.js';

/** The least cost of columns from 0 to `upper`, which is 1 where not given, that meet the rows. */
export interface BoxedProgram {
  readonly rows: SparseRows;
  readonly cost: Float64Array;
  readonly upper?: Float64Array;
}

/**
 * A bound on the cost of programs too large for the simplex method, by the primal-dual hybrid gradient method.
 * Every iteration's multipliers give a true bound by weak duality, however far they are from the best.
 */
export class GradientBound {
  /** No solution costs less. */
  bound: number = Number.NEGATIVE_INFINITY;
  work = 0;
  iteration = 0;
  private readonly values: Float64Array;
  private readonly extrapolated: Float64Array;
  private readonly reducedCost: Float64Array;
  private readonly duals: Float64Array;
  private readonly rowWeight: Float64Array;
  private readonly columnWeight: Float64Array;

  /** @param stepBalance The multipliers are much smaller than the values, and so take steps this much smaller. */
  constructor(
    private readonly program: BoxedProgram,
    private readonly stepBalance: number,
  ) {
    const { rows, cost } = program;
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

  iterate(): void {
    const { values, extrapolated, reducedCost, duals, stepBalance } = this;
    const { rows, cost, upper } = this.program;
    reducedCost.set(cost);
    let bound = 0;
    for (let row = 0; row < duals.length; row++) {
      duals[row] = Math.max(0, duals[row] + (stepBalance * rows.violation(row, extrapolated)) / this.rowWeight[row]);
      if (duals[row] === 0) continue;
      rows.addMultiple(row, -duals[row], reducedCost);
      bound += duals[row] * rows.atLeast[row];
    }
    for (let column = 0; column < values.length; column++) {
      const most = upper === undefined ? 1 : upper[column];
      if (reducedCost[column] < 0) bound += reducedCost[column] * most;
      const moved = values[column] - reducedCost[column] / (stepBalance * this.columnWeight[column]);
      const next = Math.min(most, Math.max(0, moved));
      extrapolated[column] = 2 * next - values[column];
      values[column] = next;
    }
    this.bound = Math.max(this.bound, bound - 1e-6);
    this.work += rows.firstTerm[rows.count] >>> 1;
    this.iteration++;
  }
}
