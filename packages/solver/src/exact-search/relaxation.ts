import { typicalWeight } from '../model/task.js';
import type { Problem } from '../model/problem.js';
import type { Demands } from '../model/task.js';
import { type Branch, IN, OPEN, OUT } from './branch.js';
import { DualSimplex, FEASIBLE_WITHIN } from './dual-simplex.js';
import { timedCuts } from '../model/timed-cuts.js';
import { SparseRows } from './sparse-rows.js';

/** Looking through all windows for violated ones costs about as much as this many pivots. */
const PIVOTS_PER_SCAN = 8;
/** Under timed charging, how often a solve may add cuts and go on. */
const CUT_ROUNDS = 8;
const LEAST_CUT_DEPTH = 0.01;

/**
 * The window model with fractions allowed. It spends as little as it can of the last limit under all other demands,
 * and a branch in which that is already too much holds no plan. Columns are the sites, then the trucks.
 */
export class Relaxation {
  readonly simplex: DualSimplex;
  /** After `solve`: a true lower bound on the spending, in typical sites, and what the limit allows. */
  bound = 0;
  allowed = 0;
  private readonly rows = new SparseRows();
  private readonly firstRow: Int32Array;
  private readonly scales: number[];
  private readonly siteCount: number;
  /** Under timed charging, the rows added for each truck so far. */
  private readonly cutRows: number[][];
  private scanWork = 0;

  constructor(
    private readonly problem: Problem,
    { limits, needs }: Demands,
  ) {
    const { siteCount, trucks } = problem;
    const { rows } = this;
    this.siteCount = siteCount;
    this.cutRows = trucks.map(() => []);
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
    const cost = new Float64Array(siteCount + trucks.length);
    cost.set(sums[sums.length - 1].map((weight) => weight / this.scales[sums.length - 1]));
    this.simplex = new DualSimplex(rows, cost);
  }

  get work(): number {
    return this.scanWork + this.simplex.work;
  }

  /** Takes new amounts for the demands that it was made with. */
  aim({ limits, needs }: Demands): void {
    const amounts = [...needs.map(({ atLeast }) => atLeast), ...limits.map(({ atMost }) => -atMost)];
    for (let row = 0; row < amounts.length - 1; row++) this.rows.atLeast[row] = amounts[row] / this.scales[row];
    this.allowed = -amounts[amounts.length - 1] / this.scales[amounts.length - 1];
  }

  solve({ sites, trucks }: Branch, maxWork: number): 'ruledOut' | 'solved' | 'unfinished' | 'failed' {
    const { simplex } = this;
    const until = this.work + maxWork;
    for (let column = 0; column < simplex.lower.length; column++) {
      const mark = column < sites.length ? sites[column] : trucks[column - sites.length];
      simplex.lower[column] = mark === IN ? 1 : 0;
      simplex.upper[column] = mark === OUT ? 0 : 1;
    }
    simplex.refresh();
    let state: ReturnType<DualSimplex['pivot']> = 'pivoted';
    for (let cutRounds = 0; ; ) {
      const candidates = this.violatedRows();
      let pivots = 0;
      for (; pivots < PIVOTS_PER_SCAN; pivots++) {
        state = simplex.pivot(candidates);
        if (state !== 'pivoted') break;
        if (simplex.objective > this.allowed * (1 + 2e-5) && simplex.provenBound() > this.allowed) return 'ruledOut';
      }
      if (state === 'stuck') {
        return [1e2, 1e5, 1e8].some((length) => simplex.provenBound(length) > this.allowed) ? 'ruledOut' : 'failed';
      }
      if (pivots > 0 ? this.work < until : this.problem.timed && cutRounds++ < CUT_ROUNDS && this.addCuts()) continue;
      this.bound = simplex.provenBound();
      return this.bound > this.allowed ? 'ruledOut' : pivots === 0 ? 'solved' : 'unfinished';
    }
  }

  /** Decides each site and truck whose other value alone would lift the bound past the limit. */
  fixByReducedCost({ sites, trucks }: Branch): void {
    const { provenReducedCost } = this.simplex;
    const gap = this.allowed - this.bound + 1e-9;
    for (let column = 0; column < provenReducedCost.length; column++) {
      if (Math.abs(provenReducedCost[column]) <= gap) continue;
      const marks = column < sites.length ? sites : trucks;
      const index = column < sites.length ? column : column - sites.length;
      if (marks[index] === OPEN) marks[index] = provenReducedCost[column] > 0 ? OUT : IN;
    }
  }

  /** Rounds the stations, sees where each truck would run flat, and adds the deepest cut. Returns whether any did. */
  private addCuts(): boolean {
    const { rows, siteCount } = this;
    const { values } = this.simplex;
    const before = rows.count;
    const chosen = new Uint8Array(siteCount);
    this.problem.trucks.forEach(({ route }, truck) => {
      const electric = values[siteCount + truck];
      if (route === undefined || electric < LEAST_CUT_DEPTH) return;
      for (let site = 0; site < siteCount; site++) chosen[site] = Number(values[site] >= 0.6 * electric);
      const cuts = timedCuts(route, chosen);
      const depths = cuts.map((cut) => cut.reduce((left, [site, weight]) => left - weight * values[site], electric));
      const depth = Math.max(...depths);
      this.scanWork += siteCount + 4 * route.visits.length + 100 * cuts.length;
      if (depth < LEAST_CUT_DEPTH) return;
      rows.addTerm(siteCount + truck, -1);
      for (const [site, weight] of cuts[depths.indexOf(depth)]) rows.addTerm(site, weight);
      this.cutRows[truck].push(rows.endRow(0));
    });
    return rows.count > before;
  }

  /** The rows of the demands, and each truck's most violated window. */
  private violatedRows(): number[] {
    const { firstRow } = this;
    const { values } = this.simplex;
    const { firstTerm, column } = this.rows;
    const violated: number[] = [];
    for (let row = 0; row < firstRow[0]; row++) violated.push(row);
    for (let truck = 0; truck + 1 < firstRow.length; truck++) {
      let least = values[this.siteCount + truck] - FEASIBLE_WITHIN;
      if (least <= 0) continue;
      let worst = -1;
      for (let row = firstRow[truck]; row < firstRow[truck + 1]; row++) {
        let stations = 0;
        for (let term = firstTerm[row] + 1, end = firstTerm[row + 1]; term < end; term++)
          stations += values[column[term]];
        if (stations >= least) continue;
        least = stations;
        worst = row;
      }
      if (worst >= 0) violated.push(worst);
      for (const row of this.cutRows[truck]) if (this.rows.violation(row, values) > FEASIBLE_WITHIN) violated.push(row);
      this.scanWork += 4 * this.cutRows[truck].length;
      this.scanWork += (firstTerm[firstRow[truck + 1]] - firstTerm[firstRow[truck]]) >>> 1;
    }
    return violated;
  }
}
