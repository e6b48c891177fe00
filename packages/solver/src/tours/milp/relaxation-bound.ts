import { GradientBound } from '../../exact-search/gradient-bound.js';
import { SparseRows } from '../../exact-search/sparse-rows.js';
import type { LinearModel } from '../../milp/linear-model.js';

/** More tours share the same prices, so the multipliers shrink as the model grows: this over the root of its columns. */
const STEP_BALANCE = 2;
const LARGEST_STEP_BALANCE = 0.1;
/** It ends once a round of iterations has raised the bound by less than this part of it. */
const ROUND_ITERATIONS = 500;
const LEAST_GAIN = 1e-3;
const MOST_ROUNDS = 20;

/** Yields ever better bounds on the model's objective from its linear relaxation, long before HiGHS has solved that. */
export function* relaxationBounds({ columns, rows }: LinearModel): Generator<number> {
  const scaled = new SparseRows();
  for (const { terms, atLeast, atMost } of rows) {
    const scale = terms.reduce((sum, [, value]) => sum + Math.abs(value), 0) / terms.length || 1;
    for (const [sign, amount] of [
      [1, atLeast],
      [-1, atMost],
    ] as const) {
      if (amount === undefined) continue;
      for (const [column, value] of terms) scaled.addTerm(column, (sign * value) / scale);
      scaled.endRow((sign * amount) / scale);
    }
  }
  const costUnit = columns.reduce((most, { cost }) => Math.max(most, Math.abs(cost)), 0) || 1;
  const cost = Float64Array.from(columns, (column) => column.cost / costUnit);
  const upper = Float64Array.from(columns, (column) => column.upper);
  const gradient = new GradientBound(
    { rows: scaled, cost, upper },
    Math.min(LARGEST_STEP_BALANCE, STEP_BALANCE / Math.sqrt(columns.length)),
  );
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = gradient.bound;
    for (let iteration = 0; iteration < ROUND_ITERATIONS; iteration++) {
      gradient.iterate();
      yield gradient.bound * costUnit;
    }
    if (gradient.bound - before <= LEAST_GAIN * Math.abs(gradient.bound)) return;
  }
}
