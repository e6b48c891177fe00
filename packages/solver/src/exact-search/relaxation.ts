import type { Problem } from '../model/problem.js';
import type { Demands } from '../model/task.js';
import { timedCuts } from '../model/timed-cuts.js';
import { type Branch, IN, OPEN, OUT } from './branch.js';
import { DualAscent } from './dual-ascent.js';
import { DualBound } from './dual-bound.js';
import { LinearProgram } from './linear-program.js';

/** A round brings violated rows into play, sweeps this often, and works out the bound. */
const SWEEPS_PER_ROUND = 6;
/** The rounds that a branch gets: at least, at most, and more with no warm start. */
const FEWEST_ROUNDS = 2;
const MOST_ROUNDS = 12;
const COLD_ROUNDS = 6;
/** Values that spend this much less than is allowed, in typical sites, show that more rounds would rule nothing out. */
const CLEARLY_WITHIN = 0.05;
/** So do values that spend what the bound says, to within this. */
const SETTLED_WITHIN = 0.01;
/** A window comes into play once it holds less than this above its truck, and so many of one truck's at a time. */
const NEARLY_TIGHT = 0.02;
const MOST_NEW_WINDOWS = 6;
/** A window that held this much above its truck is summed again only now and then. */
const SLACK = 0.12;
const ROUNDS_PER_SUM = 12;
const LEAST_CUT_DEPTH = 0.01;
const MOST_CUTS_PER_TRUCK = 200;

/** Works on the linear program of a branch. If even that spends too much, the branch holds no plan. */
export class Relaxation {
  readonly program: LinearProgram;
  readonly ascent: DualAscent;
  /** After a round: a true lower bound on the spending, in typical sites. */
  bound = 0;
  private readonly dualBound: DualBound;
  /** For each window, the stations in it when they were last summed. */
  private readonly lastSum: Float32Array;
  /** Under timed charging, the rows added for each truck so far. */
  private readonly cutRows: number[][];
  private rounds = 0;
  private roundsAtBranch = 0;
  private ownWork = 0;

  constructor(
    private readonly problem: Problem,
    demands: Demands,
  ) {
    this.program = new LinearProgram(problem, demands);
    const { count } = this.program.rows;
    this.ascent = new DualAscent(
      this.program,
      count + (problem.timed ? MOST_CUTS_PER_TRUCK * problem.trucks.length : 0),
    );
    this.dualBound = new DualBound(this.program);
    this.lastSum = new Float32Array(count);
    this.cutRows = problem.trucks.map(() => []);
  }

  get work(): number {
    return this.ownWork + this.ascent.work + this.dualBound.work;
  }

  enter(branch: Branch, demands: Demands): void {
    this.program.aim(demands);
    this.ascent.enter(branch);
    this.roundsAtBranch = branch.start === undefined ? -COLD_ROUNDS : 0;
  }

  /** One round on the branch. `solved` means that more would not rule it out soon. */
  advance(): 'ruledOut' | 'solved' | 'unfinished' {
    const { ascent, program } = this;
    ascent.dropIdleRows();
    this.bringWindowsIntoPlay();
    if (this.problem.timed) this.bringCutsIntoPlay();
    for (let sweep = 0; sweep < SWEEPS_PER_ROUND; sweep++) ascent.sweep();
    this.rounds++;
    this.roundsAtBranch++;
    this.bound = this.dualBound.from(ascent);
    if (this.bound > program.allowed) return 'ruledOut';
    let spent = 0;
    for (let site = 0; site < program.siteCount; site++) spent += program.cost[site] * ascent.values[site];
    const isWithin = Math.max(spent, this.bound + CLEARLY_WITHIN) < program.allowed - CLEARLY_WITHIN;
    const isSettled = Math.abs(spent - this.bound) < SETTLED_WITHIN;
    return this.roundsAtBranch >= (isWithin || isSettled ? FEWEST_ROUNDS : MOST_ROUNDS) ? 'solved' : 'unfinished';
  }

  /** Decides each site and truck whose other value alone would lift the bound past the limit. */
  fixByReducedCost({ sites, trucks }: Branch): void {
    const { reducedCost } = this.dualBound;
    const gap = this.program.allowed - this.bound + 1e-9;
    for (let column = 0; column < reducedCost.length; column++) {
      if (!(Math.abs(reducedCost[column]) > gap)) continue;
      const marks = column < sites.length ? sites : trucks;
      const index = column < sites.length ? column : column - sites.length;
      if (marks[index] === OPEN) marks[index] = reducedCost[column] > 0 ? OUT : IN;
    }
  }

  private bringWindowsIntoPlay(): void {
    const { ascent, lastSum, rounds } = this;
    const { rows, firstRow, siteCount } = this.program;
    const { values, isInPlay } = ascent;
    const { firstTerm, column } = rows;
    let summed = 0;
    for (let truck = 0; truck + 1 < firstRow.length; truck++) {
      const electric = values[siteCount + truck];
      if (ascent.upper[siteCount + truck] === 0) continue;
      const wanted = Math.min(1, electric + NEARLY_TIGHT);
      const isDue = (truck + rounds) % ROUNDS_PER_SUM === 0;
      const doubtful = isDue ? Number.POSITIVE_INFINITY : electric + SLACK;
      for (let row = firstRow[truck], added = 0; row < firstRow[truck + 1] && added < MOST_NEW_WINDOWS; row++) {
        if (lastSum[row] > doubtful || isInPlay[row] === 1) continue;
        let stations = 0;
        for (let term = firstTerm[row] + 1, end = firstTerm[row + 1]; term < end; term++)
          stations += values[column[term]];
        summed += firstTerm[row + 1] - firstTerm[row];
        lastSum[row] = stations;
        if (stations >= wanted) continue;
        ascent.bringIntoPlay(row);
        added++;
      }
    }
    this.ownWork += (summed + lastSum.length) >>> 2;
  }

  /** Takes up each truck's violated cuts. Then it rounds the stations, sees where the truck would run flat, and adds the deepest cut. */
  private bringCutsIntoPlay(): void {
    const { ascent } = this;
    const { rows, siteCount } = this.program;
    const { values, isInPlay } = ascent;
    const chosen = new Uint8Array(siteCount);
    this.problem.trucks.forEach(({ route }, truck) => {
      const electric = values[siteCount + truck];
      if (route === undefined || electric < LEAST_CUT_DEPTH) return;
      const known = this.cutRows[truck];
      const violated = known.filter((row) => rows.violation(row, values) > LEAST_CUT_DEPTH);
      for (const row of violated) if (isInPlay[row] === 0) ascent.bringIntoPlay(row);
      this.ownWork += 8 * known.length;
      if (violated.length > 0 || known.length === MOST_CUTS_PER_TRUCK) return;
      for (let site = 0; site < siteCount; site++) chosen[site] = Number(values[site] >= 0.6 * electric);
      const cuts = timedCuts(route, chosen);
      const depths = cuts.map((cut) => cut.reduce((left, [site, weight]) => left - weight * values[site], electric));
      const depth = Math.max(...depths);
      this.ownWork += siteCount + 4 * route.visits.length + 100 * cuts.length;
      if (depth <= LEAST_CUT_DEPTH) return;
      rows.addTerm(siteCount + truck, -1);
      for (const [site, weight] of cuts[depths.indexOf(depth)]) rows.addTerm(site, weight);
      known.push(rows.endRow(0));
      ascent.bringIntoPlay(rows.count - 1);
    });
  }
}
