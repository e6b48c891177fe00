import type { Problem } from '../model/problem.js';
import type { Demands } from '../model/task.js';
import { timedCuts } from '../model/timed-cuts.js';
import { type Branch, IN, OPEN, OUT } from './branch.js';
import { DualSimplex, FEASIBLE_WITHIN } from './dual-simplex.js';
import { LinearProgram } from './linear-program.js';

/** Looking through all windows for violated ones costs about as much as this many pivots. */
const PIVOTS_PER_SCAN = 8;
/** Under timed charging, how often a solve may add cuts and go on. */
const CUT_ROUNDS = 8;
const LEAST_CUT_DEPTH = 0.01;

/** Solves the linear program of a branch. If even that spends too much, the branch holds no plan. */
export class Relaxation {
  readonly program: LinearProgram;
  readonly simplex: DualSimplex;
  /** After `solve`: a true lower bound on the spending, in typical sites. */
  bound = 0;
  /** Under timed charging, the rows added for each truck so far. */
  private readonly cutRows: number[][];
  private scanWork = 0;

  constructor(
    private readonly problem: Problem,
    demands: Demands,
  ) {
    this.program = new LinearProgram(problem, demands);
    this.simplex = new DualSimplex(this.program.rows, this.program.cost);
    this.cutRows = problem.trucks.map(() => []);
  }

  get work(): number {
    return this.scanWork + this.simplex.work;
  }

  solve({ sites, trucks }: Branch, maxWork: number): 'ruledOut' | 'solved' | 'unfinished' | 'failed' {
    const { simplex } = this;
    const { allowed } = this.program;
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
        if (simplex.objective > allowed * (1 + 2e-5) && simplex.provenBound() > allowed) return 'ruledOut';
      }
      if (state === 'stuck') {
        return [1e2, 1e5, 1e8].some((length) => simplex.provenBound(length) > allowed) ? 'ruledOut' : 'failed';
      }
      if (pivots > 0 ? this.work < until : this.problem.timed && cutRounds++ < CUT_ROUNDS && this.addCuts()) continue;
      this.bound = simplex.provenBound();
      return this.bound > allowed ? 'ruledOut' : pivots === 0 ? 'solved' : 'unfinished';
    }
  }

  /** Decides each site and truck whose other value alone would lift the bound past the limit. */
  fixByReducedCost({ sites, trucks }: Branch): void {
    const { provenReducedCost } = this.simplex;
    const gap = this.program.allowed - this.bound + 1e-9;
    for (let column = 0; column < provenReducedCost.length; column++) {
      if (Math.abs(provenReducedCost[column]) <= gap) continue;
      const marks = column < sites.length ? sites : trucks;
      const index = column < sites.length ? column : column - sites.length;
      if (marks[index] === OPEN) marks[index] = provenReducedCost[column] > 0 ? OUT : IN;
    }
  }

  /** Rounds the stations, sees where each truck would run flat, and adds the deepest cut. Returns whether any did. */
  private addCuts(): boolean {
    const { rows } = this.program;
    const { siteCount } = this.problem;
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
    const { rows, firstRow } = this.program;
    const { values } = this.simplex;
    const { firstTerm, column } = rows;
    const violated: number[] = [];
    for (let row = 0; row < firstRow[0]; row++) violated.push(row);
    for (let truck = 0; truck + 1 < firstRow.length; truck++) {
      let least = values[this.problem.siteCount + truck] - FEASIBLE_WITHIN;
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
      for (const row of this.cutRows[truck]) if (rows.violation(row, values) > FEASIBLE_WITHIN) violated.push(row);
      this.scanWork += 4 * this.cutRows[truck].length;
      this.scanWork += (firstTerm[firstRow[truck + 1]] - firstTerm[firstRow[truck]]) >>> 1;
    }
    return violated;
  }
}
