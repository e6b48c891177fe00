import { GradientBound } from '../../exact-search/gradient-bound.js';
import { SparseRows } from '../../exact-search/sparse-rows.js';
import type { LinearModel } from '../../milp/linear-model.js';

const STEP_BALANCE = 0.03;
const ITERATIONS = 3000;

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
  const gradient = new GradientBound({ rows: scaled, cost, upper }, STEP_BALANCE);
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    gradient.iterate();
    yield gradient.bound * costUnit;
  }
}
