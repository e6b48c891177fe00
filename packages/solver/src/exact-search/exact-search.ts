import { rescueSites, strandingStretch } from '../model/battery-route.js';
import { membersOf } from '../model/bits.js';
import { electricTrucks, type Problem, runsFlat } from '../model/problem.js';
import { type Demands, meets } from '../model/task.js';
import type { SavedBasis } from './basis.js';
import { type Branch, type Choice, decide, IN, OPEN, OUT, rootBranch } from './branch.js';
import { FitTest } from './fit-test.js';
import { Relaxation } from './relaxation.js';

const P = (n: string, d: number): number => Number(process.env[n] ?? d);
const USE_LP = P('LP', 1);
const USE_FIT = P('FIT', 1);
const STEPS = P('STEPS', 300);
const RULE = P('RULE', 0);
const LPFIRST = P('LPFIRST', 0);
const ZP = P('ZP', 1);
const HP = P('HP', 2);
export const stats = {
  nodes: 0,
  lps: 0,
  lpPruned: 0,
  fitPruned: 0,
  tests: 0,
  fails: 0,
  gaveUp: 0,
  pivots: 0,
  lpWork: 0,
  fitWork: 0,
  size: 0,
  siteBranch: 0,
  failed: 0,
};

interface Hint {
  readonly basis?: SavedBasis;
  readonly tested: number;
  readonly from?: { index: number; up: number; bound: number; distance: number };
}

export class ExactSearch {
  private demands: Demands = { limits: [], needs: [] };
  private readonly fitTest: FitTest;
  private relaxation: Relaxation | undefined;
  private hints = new WeakMap<Branch, Hint>();
  private cheapestFirst: number[][] = [];
  private members: number[][] = [];
  private hardness: number[];
  private ownWork = 0;
  private pcSum: Float64Array;
  private pcN: Float64Array;

  constructor(private readonly problem: Problem) {
    this.fitTest = new FitTest(problem);
    this.hardness = problem.trucks.map(({ windows }) => {
      const used = new Set<number>();
      let packed = 0;
      for (const window of windows) {
        if (window.some((site) => used.has(site))) continue;
        packed++;
        for (const site of window) used.add(site);
      }
      return packed + windows.length / (windows.length + 20);
    });
    this.pcSum = new Float64Array(2 * (problem.siteCount + problem.trucks.length));
    this.pcN = new Float64Array(2 * (problem.siteCount + problem.trucks.length));
  }

  get work(): number {
    return this.ownWork + this.fitTest.work + (this.relaxation?.work ?? 0);
  }

  aim(demands: Demands): void {
    const { limits, needs } = demands;
    if (limits.length !== this.demands.limits.length || needs.length !== this.demands.needs.length) {
      this.ownWork += this.relaxation?.work ?? 0;
      this.relaxation = limits.length > 0 && USE_LP ? new Relaxation(this.problem, demands) : undefined;
      this.hints = new WeakMap();
      this.cheapestFirst = limits.map(({ perSite }) => [...perSite.keys()].sort((a, b) => perSite[a] - perSite[b]));
      this.members = needs.map(({ perTruck }) =>
        [...perTruck.keys()].filter((t) => perTruck[t] > 0).sort((a, b) => this.hardness[b] - this.hardness[a]),
      );
    }
    this.demands = demands;
    this.relaxation?.aim(demands);
  }

  explore(branches: Branch[], work: number): readonly number[] | undefined {
    const until = this.work + work;
    while (this.work < until) {
      const branch = branches.pop();
      if (branch === undefined) break;
      const plan = this.expand(branch, branches);
      if (plan !== undefined) {
        branches.push(branch);
        return plan;
      }
    }
    return undefined;
  }

  private expand(branch: Branch, branches: Branch[]): readonly number[] | undefined {
    stats.nodes++;
    const hint = this.hints.get(branch);
    this.ownWork += 200 + branch.sites.length + branch.trucks.length * 2;
    const room = this.room(branch);
    if (room < 0 || !this.takeNeeded(branch)) return;
    let tested = hint?.tested ?? -1;
    const taken = (): number => branch.trucks.reduce((n, m) => n + (m === IN ? 1 : 0), 0);
    const w0 = this.fitTest.work;
    if (!LPFIRST && USE_FIT && tested !== taken()) {
      tested = taken();
      const ok = this.dropMisfits(branch, room) && this.takeNeeded(branch);
      stats.fitWork += this.fitTest.work - w0;
      if (!ok) {
        stats.fitPruned++;
        return;
      }
    }
    let choice: Choice | undefined;
    let basis: SavedBasis | undefined;
    const { relaxation } = this;
    const S = branch.sites.length;
    let value = 0;
    if (relaxation) {
      if (hint?.basis) relaxation.simplex.basis.restore(hint.basis);
      const p0 = relaxation.simplex.pivots;
      const l0 = relaxation.work;
      const state = relaxation.solve(branch, 4e6);
      stats.lps++;
      stats.pivots += relaxation.simplex.pivots - p0;
      stats.lpWork += relaxation.work - l0;
      stats.size += relaxation.simplex.basis.size;
      if (hint?.from && state !== 'unfinished') {
        const { index, up, bound, distance } = hint.from;
        const gain = (state === 'ruledOut' ? relaxation.allowed + 0.1 : relaxation.bound) - bound;
        this.pcSum[2 * index + up] += Math.max(0, gain) / (up ? distance ** 2 : distance);
        this.pcN[2 * index + up]++;
      }
      if (state === 'ruledOut') {
        stats.lpPruned++;
        return;
      }
      if (state === 'unfinished') {
        this.hints.set(branch, { tested });
        branches.push(branch);
        return;
      }
      if (state === 'failed') stats.failed++;
      if (state === 'solved') {
        if (process.env.ROOT && branch.depth === 0) console.log('root', relaxation.bound, relaxation.allowed);
        relaxation.fixByReducedCost(branch);
        if (LPFIRST && USE_FIT && tested !== taken()) {
          tested = taken();
          const before = branch.trucks.slice();
          const ok = this.dropMisfits(branch, this.room(branch)) && this.takeNeeded(branch);
          stats.fitWork += this.fitTest.work - w0;
          if (!ok) {
            stats.fitPruned++;
            return;
          }
          if (before.some((m, t) => m !== branch.trucks[t] && relaxation.simplex.values[S + t] > 1e-6)) {
            this.hints.set(branch, { tested });
            branches.push(branch);
            return;
          }
        }
        const { values } = relaxation.simplex;
        let best = 0;
        for (let truck = 0; truck < branch.trucks.length; truck++) {
          const z = values[S + truck];
          if (branch.trucks[truck] !== OPEN || z < 1e-6 || z > 1 - 1e-6) continue;
          const h = this.hardness[truck];
          let km = 0;
          for (const n of this.demands.needs) km = Math.max(km, n.perTruck[truck]);
          const i = 2 * (S + truck);
          const score =
            RULE === 0
              ? z ** ZP * (1 - z) * h ** HP
              : RULE === 1
                ? z ** ZP * (1 - z) * h ** HP * km
                : ((this.pcSum[i] + 0.05 * h) / (this.pcN[i] + 1)) *
                  z *
                  (((this.pcSum[i + 1] + 0.3 * h) / (this.pcN[i + 1] + 1)) * (1 - z) ** 2) ** ZP;
          if (score > best) {
            best = score;
            choice = { of: 'trucks', index: truck };
            value = z;
          }
        }
        if (!choice) {
          for (let site = 0; site < S; site++) {
            const score = Math.min(values[site], 1 - values[site]);
            if (branch.sites[site] === OPEN && score > 1e-6 && score > best) {
              best = score;
              choice = { of: 'sites', index: site };
              value = values[site];
            }
          }
          if (choice) stats.siteBranch++;
        }
        if (!choice) {
          const plan = [...branch.sites.keys()].filter((site) => values[site] > 0.5);
          if (this.isPlan(plan)) return plan;
        }
        basis = relaxation.simplex.basis.save();
      }
    }
    if (!choice) {
      value = 0;
      if (this.room(branch) < 0 || !this.takeNeeded(branch)) return;
      choice = this.neededTruck(branch);
    }
    if (!choice) {
      const built = membersOf(branch.sites);
      this.fitTest.enter(branch);
      const fit = this.fitTest.takenFit(this.room(branch), 10 * STEPS);
      if (fit === false) return;
      const plan = [...built, ...(fit ? this.fitTest.witness : [])];
      if (this.isPlan(plan)) return plan;
      choice = this.neededSite(branch);
      if (!choice) return;
    }
    const left = decide(branch, choice, OUT);
    const kept = decide(branch, choice, IN);
    const index = choice.of === 'sites' ? choice.index : S + choice.index;
    const from = (up: number) =>
      value > 0 && relaxation ? { index, up, bound: relaxation.bound, distance: up ? 1 - value : value } : undefined;
    this.hints.set(left, { basis, tested, from: from(0) });
    this.hints.set(kept, { tested: -1, from: from(1) });
    branches.push(left, kept);
    return;
  }

  private isPlan(sites: readonly number[]): boolean {
    return meets(this.demands, sites, electricTrucks(this.problem, sites));
  }

  /** How many more sites the limits allow at most; negative if one is broken. */
  private room({ sites }: Branch): number {
    let room = sites.length;
    this.demands.limits.forEach(({ perSite, atMost }, index) => {
      let spare = atMost;
      for (let site = 0; site < sites.length; site++) if (sites[site] === IN) spare -= perSite[site];
      let count = spare < 0 ? -1 : 0;
      for (const site of this.cheapestFirst[index]) {
        if (sites[site] !== OPEN) continue;
        spare -= perSite[site];
        if (spare < 0) break;
        count++;
      }
      room = Math.min(room, count);
    });
    return room;
  }

  private slack(need: number, trucks: Uint8Array): number {
    const { perTruck, atLeast } = this.demands.needs[need];
    let sum = 0;
    for (const truck of this.members[need]) if (trucks[truck] !== OUT) sum += perTruck[truck];
    return sum * (1 + 1e-13) - atLeast;
  }

  private takeNeeded({ trucks }: Branch): boolean {
    return this.demands.needs.every(({ perTruck }, need) => {
      const slack = this.slack(need, trucks);
      for (const truck of this.members[need]) if (trucks[truck] === OPEN && perTruck[truck] > slack) trucks[truck] = IN;
      return slack >= 0;
    });
  }

  private byTightness(trucks: Uint8Array): number[] {
    const ratio = this.demands.needs.map(({ atLeast }, need) => this.slack(need, trucks) / atLeast);
    return [...ratio.keys()].sort((a, b) => ratio[a] - ratio[b]);
  }

  private dropMisfits(branch: Branch, room: number): boolean {
    const { fitTest } = this;
    const { trucks } = branch;
    fitTest.enter(branch);
    const fit = fitTest.takenFit(room, STEPS);
    if (fit === false) return false;
    if (fit === undefined) return true;
    const served = new Uint8Array(trucks.length);
    fitTest.markServed(served);
    for (const need of this.byTightness(trucks)) {
      let slack = this.slack(need, trucks);
      for (const truck of this.members[need]) {
        if (trucks[truck] !== OPEN || served[truck] === 1) continue;
        served[truck] = 1;
        const fits = fitTest.fits(truck, room, STEPS);
        stats.tests++;
        if (fits === undefined) stats.gaveUp++;
        if (fits === true) fitTest.markServed(served);
        if (fits !== false) continue;
        stats.fails++;
        trucks[truck] = OUT;
        slack -= this.demands.needs[need].perTruck[truck];
        if (slack < 0) return false;
      }
    }
    return true;
  }

  private neededTruck({ trucks }: Branch): Choice | undefined {
    for (const need of this.byTightness(trucks)) {
      const { perTruck, atLeast } = this.demands.needs[need];
      let sum = 0;
      for (let truck = 0; truck < trucks.length; truck++) if (trucks[truck] === IN) sum += perTruck[truck];
      const index = this.members[need].find((truck) => trucks[truck] === OPEN);
      if (sum < atLeast && index !== undefined) return { of: 'trucks', index };
    }
    return undefined;
  }

  private neededSite({ sites, trucks }: Branch): Choice | undefined {
    const built = sites.map((mark) => Number(mark === IN));
    let fewest: number[] | undefined;
    this.problem.trucks.forEach(({ windows, route }, truck) => {
      if (trucks[truck] !== IN) return;
      const open = windows.filter((window) => window.every((site) => built[site] === 0));
      const stretch = this.problem.timed && route ? strandingStretch(route, built) : undefined;
      if (route && stretch) open.push(rescueSites(route, stretch, built));
      for (const window of open) {
        const options = window.filter((site) => sites[site] === OPEN);
        if (fewest === undefined || options.length < fewest.length) fewest = options;
      }
    });
    return fewest?.length ? { of: 'sites', index: fewest[0] } : undefined;
  }
}
