import type { Problem } from '../model/problem.js';
import { type Demands, typicalWeight } from '../model/task.js';
import { SparseRows } from './sparse-rows.js';

/** In typical trucks. */
const LEAST_GIVEN = 0.05;

/**
 * The window model with fractions allowed: spend as little as can be of the last limit, under all other demands.
 * Columns are the sites, then the trucks. Rows are the needs, the other limits, and each truck's windows with the truck first.
 */
export class LinearProgram {
  readonly rows = new SparseRows();
  /** Truck t has rows `firstRow[t]` up to `firstRow[t + 1]`. */
  readonly firstRow: Int32Array;
  /** In typical sites, each of which is `costUnit` of the last limit. */
  readonly cost: Float64Array;
  private readonly costUnit: number;
  /** What the last limit allows, in typical sites. */
  allowed = 0;
  /** An object of this program's own, which a copy between threads does not equal. */
  readonly identity: { readonly demandCount: number };
  readonly siteCount: number;
  readonly needCount: number;
  /** About what part of all that is needed each truck gives. */
  readonly truckShare: Float64Array;
  private readonly scales: number[];

  constructor({ siteCount, trucks }: Problem, demands: Demands) {
    const { rows } = this;
    const { limits, needs } = demands;
    const sums = [...needs.map(({ perTruck }) => perTruck), ...limits.map(({ perSite }) => perSite)];
    this.scales = sums.map(typicalWeight);
    sums.slice(0, -1).forEach((weights, row) => {
      const [firstColumn, sign] = row < needs.length ? [siteCount, 1] : [0, -1];
      weights.forEach((weight, index) => {
        if (weight > 0) rows.addTerm(firstColumn + index, (sign * weight) / this.scales[row]);
      });
      rows.endRow(0);
    });
    this.firstRow = new Int32Array(trucks.length + 1).fill(rows.count);
    trucks.forEach(({ windows }, truck) => {
      for (const window of windows) {
        rows.addTerm(siteCount + truck, -1);
        for (const site of window) rows.addTerm(site, 1);
        rows.endRow(0);
      }
      this.firstRow[truck + 1] = rows.count;
    });
    this.costUnit = this.scales[sums.length - 1];
    this.cost = new Float64Array(siteCount + trucks.length);
    this.cost.set(sums[sums.length - 1].map((weight) => weight / this.costUnit));
    this.aim(demands);
    this.identity = { demandCount: sums.length };
    this.siteCount = siteCount;
    this.needCount = needs.length;
    const needed = Math.max(
      1,
      needs.reduce((sum, _, need) => sum + rows.atLeast[need], 0),
    );
    this.truckShare = Float64Array.from(trucks, (_, truck) => {
      const given = needs.reduce((sum, { perTruck }, need) => sum + perTruck[truck] / this.scales[need], 0);
      return Math.max(LEAST_GIVEN, given) / needed;
    });
  }

  /** Takes new amounts for the demands that it was made with. */
  aim({ limits, needs }: Demands): void {
    const amounts = [...needs.map(({ atLeast }) => atLeast), ...limits.map(({ atMost }) => -atMost)];
    for (let row = 0; row < amounts.length - 1; row++) this.rows.atLeast[row] = amounts[row] / this.scales[row];
    this.allowed = -amounts[amounts.length - 1] / this.costUnit;
  }
}
