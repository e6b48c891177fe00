import { incidenceOf } from '../model/incidence.js';
import { electricTrucks, type Problem } from '../model/problem.js';
import { type Demands, meets, typicalWeight } from '../model/task.js';
import { type Branch, IN, OPEN, OUT } from './branch.js';

/** More than the order of a sum can change it by, so that rounding never rules a plan out. */
const ROUNDING = 1e-13;

/** What is left of a limit. */
export interface Purse {
  readonly prices: Float64Array;
  money: number;
  /** Of the open sites. */
  readonly lowestPrice: number;
}

/** What a branch can still build: so many sites at most, within the last limit and within the others. */
export interface Room {
  readonly sites: number;
  readonly purse: Purse;
  readonly otherPurses: readonly Purse[];
}

/** What the demands leave a branch: room for sites, and slack in trucks. */
export class Ledger {
  demands: Demands = { limits: [], needs: [] };
  /** For each need, the trucks that count towards it, hardest first. */
  members: readonly (readonly number[])[] = [];
  /** About how many stations each truck takes by itself. */
  readonly hardness: readonly number[];
  /** For each need, what a typical one of them counts for. */
  typical: readonly number[] = [];
  private cheapestFirst: readonly (readonly number[])[] = [];
  private readonly firstWord: Int32Array;
  /** For each window, numbered as in the incidence, a site of it that was left at the last look. Mostly it still is. */
  private readonly lastLeft: Int32Array;

  constructor(private readonly problem: Problem) {
    const { firstWord, windows } = incidenceOf(problem);
    this.firstWord = firstWord;
    this.lastLeft = new Int32Array(windows.length).fill(-1);
    this.hardness = problem.trucks.map(({ windows }) => {
      const used = new Set<number>();
      let disjoint = 0;
      for (const window of windows) {
        if (window.some((site) => used.has(site))) continue;
        disjoint++;
        for (const site of window) used.add(site);
      }
      return disjoint + windows.length / (windows.length + 20);
    });
  }

  /** Returns whether the demands differ from the last in more than their amounts. */
  aim(demands: Demands): boolean {
    const { limits, needs } = demands;
    const isNew = !haveSameWeights(demands, this.demands);
    this.demands = demands;
    if (!isNew) return false;
    this.cheapestFirst = limits.map(({ perSite }) => [...perSite.keys()].sort((a, b) => perSite[a] - perSite[b]));
    const hardestFirst = [...this.hardness.keys()].sort((a, b) => this.hardness[b] - this.hardness[a]);
    this.members = needs.map(({ perTruck }) => hardestFirst.filter((truck) => perTruck[truck] > 0));
    this.typical = needs.map(({ perTruck }) => typicalWeight(perTruck));
    return true;
  }

  isPlan(sites: readonly number[]): boolean {
    return meets(this.demands, sites, electricTrucks(this.problem, sites));
  }

  /** Nothing if the branch has broken a limit already. */
  room({ sites }: Branch): Room | undefined {
    const purses: Purse[] = [];
    let mostSites = sites.length;
    for (const [limit, { perSite, atMost }] of this.demands.limits.entries()) {
      let money = atMost;
      for (let site = 0; site < sites.length; site++) if (sites[site] === IN) money -= perSite[site];
      if (money < 0) return undefined;
      let count = 0;
      let spent = 0;
      let lowestPrice = Number.POSITIVE_INFINITY;
      for (const site of this.cheapestFirst[limit]) {
        if (sites[site] !== OPEN) continue;
        lowestPrice = Math.min(lowestPrice, perSite[site]);
        spent += perSite[site];
        if (spent > money) break;
        count++;
      }
      mostSites = Math.min(mostSites, count);
      purses.push({ prices: perSite, money, lowestPrice });
    }
    return { sites: mostSites, purse: purses[purses.length - 1], otherPurses: purses.slice(0, -1) };
  }

  /** By how much the need would be exceeded if every truck that is not left out were electric. */
  slack(need: number, { trucks }: Branch): number {
    const { perTruck, atLeast } = this.demands.needs[need];
    let sum = 0;
    for (const truck of this.members[need]) if (trucks[truck] !== OUT) sum += perTruck[truck];
    return sum * (1 + ROUNDING) - atLeast;
  }

  /** Whether the trucks marked IN meet the need. */
  isMetBy(need: number, marks: Uint8Array): boolean {
    const { perTruck, atLeast } = this.demands.needs[need];
    let sum = 0;
    for (let truck = 0; truck < marks.length; truck++) if (marks[truck] === IN) sum += perTruck[truck];
    return sum >= atLeast;
  }

  /** Takes the trucks that a need cannot do without. Returns how many, or -1 if a need is out of reach. */
  takeNeeded(branch: Branch): number {
    let taken = 0;
    for (let need = 0; need < this.members.length; need++) {
      const { perTruck } = this.demands.needs[need];
      const slack = this.slack(need, branch);
      if (slack < 0) return -1;
      for (const truck of this.members[need]) {
        if (branch.trucks[truck] !== OPEN || perTruck[truck] <= slack) continue;
        branch.trucks[truck] = IN;
        taken++;
      }
    }
    return taken;
  }

  /** Leaves out the trucks that have a window with no site left, and takes the needed ones. Returns whether a plan may be left. */
  tighten(branch: Branch): boolean {
    const { sites, trucks } = branch;
    for (let truck = 0; truck < trucks.length; truck++) {
      if (trucks[truck] === OUT || this.hasSiteInEachWindow(truck, sites)) continue;
      if (trucks[truck] === IN) return false;
      trucks[truck] = OUT;
    }
    return this.takeNeeded(branch) >= 0 && this.room(branch) !== undefined;
  }

  /** The needs, starting with the one that can spare the smallest part of its open trucks. */
  tightestFirst(branch: Branch): number[] {
    const spared = this.members.map((members, need) => {
      const { perTruck } = this.demands.needs[need];
      let open = 0;
      for (const truck of members) if (branch.trucks[truck] === OPEN) open += perTruck[truck];
      return open === 0 ? Number.MAX_VALUE : this.slack(need, branch) / open;
    });
    return [...spared.keys()].sort((a, b) => spared[a] - spared[b]);
  }

  private hasSiteInEachWindow(truck: number, sites: Uint8Array): boolean {
    const { windows } = this.problem.trucks[truck];
    const { lastLeft } = this;
    const first = 32 * this.firstWord[truck];
    for (let index = 0; index < windows.length; index++) {
      if (lastLeft[first + index] >= 0 && sites[lastLeft[first + index]] !== OUT) continue;
      lastLeft[first + index] = windows[index].find((site) => sites[site] !== OUT) ?? -1;
      if (lastLeft[first + index] < 0) return false;
    }
    return true;
  }
}

/** Demands that came from another thread are copies, so their contents must be compared. */
function haveSameWeights(one: Demands, other: Demands): boolean {
  const [ours, theirs] = [one, other].map(({ limits, needs }) => [
    ...limits.map(({ perSite }) => perSite),
    ...needs.map(({ perTruck }) => perTruck),
  ]);
  return (
    one.limits.length === other.limits.length &&
    one.needs.length === other.needs.length &&
    ours.every((weights, row) => weights === theirs[row] || weights.every((weight, at) => weight === theirs[row][at]))
  );
}
