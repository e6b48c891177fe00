import { GradientBound } from '../../exact-search/gradient-bound.js';
import { SparseRows } from '../../exact-search/sparse-rows.js';
import type { LinearModel, Row } from '../../milp/linear-model.js';

/** The multipliers share the objective among them, so their steps are this times the objective for each column. */
const STEP_BALANCE = 3;
/** A limit on spending has a multiplier as large as those of many tours together, and needs larger steps to get there. */
const LIMIT_WEIGHT = 100;
/** It ends once a round of iterations has raised the bound by less than this part of it. */
const ROUND_ITERATIONS = 500;
const LEAST_GAIN = 1e-3;
const FEWEST_ROUNDS = 4;
const MOST_ROUNDS = 20;

/**
 * Yields ever better bounds on the model's objective from its linear relaxation, long before HiGHS has solved that.
 * `objective` is about what the optimum is, and sets only the size of the steps.
 */
export function* relaxationBounds({ columns, rows }: LinearModel, objective: number): Generator<number> {
  // Rows are scaled to a mean coefficient of 1, and a column with only smaller ones is counted in larger units.
  const scaleOf = ({ terms }: Row): number =>
    terms.reduce((sum, [, value]) => sum + Math.abs(value), 0) / terms.length || 1;
  const largest = new Float64Array(columns.length);
  for (const row of rows) {
    const scale = scaleOf(row);
    for (const [column, value] of row.terms) largest[column] = Math.max(largest[column], Math.abs(value) / scale);
  }
  const units = largest.map((value, column) => (columns[column].upper > 1 && value > 0 && value < 1 ? 1 / value : 1));

  const weightOf = (row: Row): number => (row.terms.every(([column]) => columns[column].whole) ? LIMIT_WEIGHT : 1);
  const scaled = sparseRowsOf(rows, (row) => weightOf(row) / scaleOf(row), units);
  const costUnit = Math.max(1, Math.abs(objective)) / columns.length;
  const cost = Float64Array.from(columns, (column, index) => (column.cost * units[index]) / costUnit);
  const upper = Float64Array.from(columns, (column, index) => column.upper / units[index]);

  const gradient = new GradientBound({ rows: scaled, cost, upper }, STEP_BALANCE);
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    const before = gradient.bound;
    for (let iteration = 0; iteration < ROUND_ITERATIONS; iteration++) {
      gradient.iterate();
      yield gradient.bound * costUnit;
    }
    if (round >= FEWEST_ROUNDS && gradient.bound - before <= LEAST_GAIN * Math.abs(gradient.bound)) return;
  }
}

/** The rows in the form "at least so much", each times its factor. A column may be counted in larger `units`. */
export function sparseRowsOf(rows: readonly Row[], factorOf: (row: Row) => number, units?: Float64Array): SparseRows {
  const sparse = new SparseRows();
  const add = (row: Row, factor: number, amount: number): void => {
    for (const [column, value] of row.terms) sparse.addTerm(column, factor * value * (units?.[column] ?? 1));
    sparse.endRow(factor * amount);
  };
  for (const row of rows) {
    if (row.atLeast !== undefined) add(row, factorOf(row), row.atLeast);
    if (row.atMost !== undefined) add(row, -factorOf(row), row.atMost);
  }
  return sparse;
}
