import { seededRandom } from '@haulwatt/domain';
import { Basis } from './basis.js';
import type { SparseRows } from './sparse-rows.js';

export const FEASIBLE_WITHIN = 1e-7;
const SMALLEST_PIVOT = 1e-7;
const DUAL_SLACK = 1e-9;
/** Sites mostly cost the same, and ties stall the method. Bounds are worked out from the true costs. */
const PERTURBATION = 1e-5;
/** So many of the most violated constraints are compared by the true steepness of their edges. */
const PRICED = 6;

/**
 * A dual simplex method for columns with bounds, made to be re-solved thousands of times a second as bounds change.
 * Nothing rests on its precision: `provenBound` holds for any multipliers at all.
 */
export class DualSimplex {
  readonly basis: Basis;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly values: Float64Array;
  /** After `provenBound`: what moving each column off its cheaper bound adds to that bound. */
  readonly provenReducedCost: Float64Array;
  /** The objective at `values`, which rises with every pivot. */
  objective = 0;
  private ownWork = 0;
  private stuckRow = -1;
  private readonly perturbedCost: Float64Array;
  private readonly reducedCost: Float64Array;
  private readonly effect: Float64Array;
  private readonly direction: Float64Array;
  private pivotRow: Float64Array;
  private rivalRow: Float64Array;
  private readonly worst = new Int32Array(PRICED);
  private readonly worstViolation = new Float64Array(PRICED);

  constructor(
    private readonly rows: SparseRows,
    private readonly cost: Float64Array,
  ) {
    const count = cost.length;
    const random = seededRandom(count);
    this.basis = new Basis(count);
    this.perturbedCost = cost.map((value) => value + PERTURBATION * (0.5 + random()) * (value === 0 ? 0.1 : value));
    this.lower = new Float64Array(count);
    this.upper = new Float64Array(count);
    this.values = new Float64Array(count);
    this.provenReducedCost = new Float64Array(count);
    this.reducedCost = new Float64Array(count);
    this.effect = new Float64Array(count);
    this.direction = new Float64Array(count + 1);
    this.pivotRow = new Float64Array(count + 1);
    this.rivalRow = new Float64Array(count + 1);
  }

  get work(): number {
    return this.ownWork + this.basis.work;
  }

  /** Works out the values afresh after bounds, right-hand sides or the basis have changed. */
  refresh(): void {
    const { basis, rows, values, reducedCost, direction } = this;
    const { size, inverse, stride } = basis;
    reducedCost.set(this.perturbedCost);
    for (let place = 0; place < size; place++) rows.addMultiple(basis.rows[place], -basis.duals[place], reducedCost);
    let drift = 0;
    for (let column = 0; column < values.length; column++) {
      const isBasic = basis.placeOfColumn[column] >= 0;
      if (isBasic) drift += Math.abs(reducedCost[column]);
      values[column] = isBasic ? 0 : reducedCost[column] < -DUAL_SLACK ? this.upper[column] : this.lower[column];
    }
    for (let place = 0; place < size; place++) direction[place] = rows.violation(basis.rows[place], values);
    for (let line = 0; line < size; line++) {
      let value = 0;
      for (let place = 0; place < size; place++) value += inverse[line * stride + place] * direction[place];
      values[basis.columns[line]] = value;
    }
    for (let place = 0; place < size; place++) drift += Math.abs(rows.violation(basis.rows[place], values));
    this.objective = 0;
    for (let column = 0; column < values.length; column++)
      this.objective += this.perturbedCost[column] * values[column];
    this.ownWork += 2 * values.length + ((size * size) >>> 2) + 8 * size;
    if (drift < 1e-5) return;
    // Rounding errors have built up in the inverse.
    basis.clear();
    this.refresh();
  }

  /** Mends one of the violated bounds or `candidates`. 'stuck' means that nothing can, so the rows seem infeasible. */
  pivot(candidates: readonly number[]): 'pivoted' | 'satisfied' | 'stuck' {
    const { basis, rows, values, effect, direction, reducedCost } = this;
    const choice = this.price(candidates);
    if (choice === undefined) return 'satisfied';
    const { row, columnPlace, sign, violation } = choice;
    const { pivotRow } = this;
    const { size, inverse, stride } = basis;
    effect.fill(0);
    if (row >= 0) rows.addMultiple(row, 1, effect);
    else effect[basis.columns[columnPlace]] = sign;
    for (let place = 0; place < size; place++) {
      if (Math.abs(pivotRow[place]) > 1e-11) rows.addMultiple(basis.rows[place], -pivotRow[place], effect);
    }
    const freed = this.ratioTest();
    this.ownWork += values.length + 8 * size;
    if (freed === undefined) {
      this.stuckRow = row;
      return 'stuck';
    }
    const { column, rowPlace, step } = freed;
    if (column < 0) for (let line = 0; line < size; line++) direction[line] = inverse[line * stride + rowPlace];
    else {
      direction.fill(0, 0, size);
      for (let place = 0; place < size; place++) {
        const coefficient = rows.coefficientOf(basis.rows[place], column);
        if (coefficient === 0) continue;
        for (let line = 0; line < size; line++) direction[line] -= coefficient * inverse[line * stride + place];
      }
    }
    const pivot = column < 0 ? pivotRow[rowPlace] : effect[column];
    const distance = violation / pivot;
    for (let line = 0; line < size; line++) {
      values[basis.columns[line]] += distance * direction[line];
      basis.duals[line] -= step * pivotRow[line];
    }
    for (let other = 0; other < values.length; other++) reducedCost[other] -= step * effect[other];
    if (column >= 0) values[column] += distance;
    if (row < 0) {
      const bounded = basis.columns[columnPlace];
      values[bounded] = sign > 0 ? this.lower[bounded] : this.upper[bounded];
      reducedCost[bounded] = sign * step;
    }
    this.objective += step * violation;
    basis.exchange({ row, columnPlace, dual: step }, freed, pivotRow, direction, pivot);
    return 'pivoted';
  }

  /**
   * A lower bound on the true cost, by weak duality from the present multipliers.
   * After 'stuck', `rayLength` follows the direction in which they can grow without end.
   */
  provenBound(rayLength = 0): number {
    const { basis, rows, provenReducedCost } = this;
    provenReducedCost.set(this.cost);
    let bound = 0;
    let magnitude = 1;
    for (let place = rayLength > 0 && this.stuckRow >= 0 ? -1 : 0; place < basis.size; place++) {
      const row = place < 0 ? this.stuckRow : basis.rows[place];
      const dual = place < 0 ? rayLength : basis.duals[place] - (rayLength > 0 ? rayLength * this.pivotRow[place] : 0);
      if (!(dual > 0)) continue;
      rows.addMultiple(row, -dual, provenReducedCost);
      bound += dual * rows.atLeast[row];
      magnitude += dual * (Math.abs(rows.atLeast[row]) + rows.firstTerm[row + 1] - rows.firstTerm[row]);
    }
    for (let column = 0; column < provenReducedCost.length; column++) {
      bound += provenReducedCost[column] * (provenReducedCost[column] < 0 ? this.upper[column] : this.lower[column]);
    }
    this.ownWork += provenReducedCost.length + 3 * basis.size;
    return bound - 1e-12 * magnitude;
  }

  /** Picks the constraint to mend, and leaves it in `pivotRow`. */
  private price(
    candidates: readonly number[],
  ): { row: number; columnPlace: number; sign: number; violation: number } | undefined {
    const { basis, values, worst, worstViolation } = this;
    worstViolation.fill(FEASIBLE_WITHIN);
    for (let place = 0; place < basis.size; place++) {
      const column = basis.columns[place];
      this.rank(~place, Math.max(this.lower[column] - values[column], values[column] - this.upper[column]));
    }
    for (const row of candidates) this.rank(row, this.rows.violation(row, values));
    this.ownWork += 4 * candidates.length + basis.size;
    let best = -1;
    let bestSteepness = 0;
    let bestSign = 0;
    for (let index = 0; index < PRICED && worstViolation[index] > FEASIBLE_WITHIN; index++) {
      const code = worst[index];
      const sign = code >= 0 || values[basis.columns[~code]] < this.lower[basis.columns[~code]] ? 1 : -1;
      const steepness = worstViolation[index] ** 2 / this.express(code, sign, this.rivalRow);
      if (!(steepness > bestSteepness)) continue;
      [this.pivotRow, this.rivalRow] = [this.rivalRow, this.pivotRow];
      best = index;
      bestSteepness = steepness;
      bestSign = sign;
    }
    if (best < 0) return undefined;
    const code = worst[best];
    return {
      row: Math.max(code, -1),
      columnPlace: Math.max(~code, -1),
      sign: bestSign,
      violation: worstViolation[best],
    };
  }

  /** Keeps the most violated constraints: a row by its number, a bound by the complement of its column's place. */
  private rank(code: number, violation: number): void {
    const { worst, worstViolation } = this;
    let index = PRICED - 1;
    if (violation <= worstViolation[index]) return;
    for (; index > 0 && worstViolation[index - 1] < violation; index--) {
      worst[index] = worst[index - 1];
      worstViolation[index] = worstViolation[index - 1];
    }
    worst[index] = code;
    worstViolation[index] = violation;
  }

  /** Writes a constraint in terms of the tight rows, and returns the squared length of its edge. */
  private express(code: number, sign: number, target: Float64Array): number {
    const { size, inverse, stride, placeOfColumn } = this.basis;
    const { firstTerm, column, coefficient } = this.rows;
    if (code < 0) for (let place = 0; place < size; place++) target[place] = sign * inverse[~code * stride + place];
    else {
      target.fill(0, 0, size);
      for (let term = firstTerm[code]; term < firstTerm[code + 1]; term++) {
        const at = placeOfColumn[column[term]] * stride;
        if (at < 0 || size === 0) continue;
        const factor = coefficient[term];
        for (let place = 0; place < size; place++) target[place] += factor * inverse[at + place];
        this.ownWork += size >>> 2;
      }
    }
    let squaredLength = code < 0 ? 1e-9 : 1;
    for (let place = 0; place < size; place++) squaredLength += target[place] * target[place];
    return squaredLength;
  }

  /** Finds the multiplier that reaches 0 first. Of those that nearly tie, the largest pivot is the most stable. */
  private ratioTest(): { column: number; rowPlace: number; step: number } | undefined {
    const { basis, pivotRow, effect, reducedCost, values, lower, upper } = this;
    let best = 0;
    let bestRate = 0;
    let bestStep = Number.POSITIVE_INFINITY;
    for (let code = -basis.size; code < values.length; code++) {
      let rate = code < 0 ? pivotRow[~code] : effect[code];
      if (rate === 0) continue;
      let slack = code < 0 ? basis.duals[~code] : reducedCost[code];
      if (code >= 0) {
        if (lower[code] === upper[code] || basis.placeOfColumn[code] >= 0) continue;
        if (values[code] === upper[code]) {
          rate = -rate;
          slack = -slack;
        }
      }
      if (rate < SMALLEST_PIVOT) continue;
      const step = (Math.max(0, slack) + DUAL_SLACK) / rate;
      if (step >= bestStep) continue;
      best = code;
      bestRate = rate;
      bestStep = step;
    }
    if (bestRate === 0) return undefined;
    return { column: Math.max(best, -1), rowPlace: Math.max(~best, -1), step: bestStep - DUAL_SLACK / bestRate };
  }
}
