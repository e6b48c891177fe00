import { rescueSites, strandingStretch } from '../model/battery-route.js';
import { membersOf } from '../model/bits.js';
import type { Problem } from '../model/problem.js';
import type { Window } from '../model/windows.js';
import { type Branch, type Choice, decide, IN, OPEN, OUT } from './branch.js';
import { FitTest } from './fit-test.js';
import type { Ledger } from './ledger.js';

/** A test that takes more steps counts as passed, and so do a branch's other tests once it has had this much work. */
const TEST_STEPS = 2000;
const BRANCH_WORK = 4e6;

/** What testing a branch's open trucks has shown. It only guides the search, so it may be out of date. */
interface Witness {
  /** Sites that seem to serve the taken trucks, and all the trucks that they seem to serve. */
  readonly sites: readonly number[];
  readonly served: Uint8Array;
  /** For each truck tested, the stations that it would take at least, together with the taken ones. */
  readonly leastSites: Uint16Array;
}

export interface TruckNode {
  readonly branch: Branch;
  readonly witness?: Witness;
}

/**
 * Branches on taking or leaving a truck, and keeps a truck open only while the stations that there is room for can
 * serve it along with those taken. It is very quick where there is room for few.
 */
export class TruckSearch {
  private readonly fitTest: FitTest;
  private ownWork = 0;

  constructor(
    private readonly problem: Problem,
    private readonly ledger: Ledger,
  ) {
    this.fitTest = new FitTest(problem);
  }

  get work(): number {
    return this.ownWork + this.fitTest.work;
  }

  /** Rules the node out, or pushes its two halves, or finds a plan in it. */
  expand(node: TruckNode, stack: TruckNode[]): readonly number[] | undefined {
    const { ledger } = this;
    const { branch } = node;
    this.ownWork += 100 + branch.trucks.length * 3;
    let { witness } = node;
    for (;;) {
      const taken = ledger.takeNeeded(branch);
      if (taken < 0) return undefined;
      if (taken === 0 && witness !== undefined) break;
      witness = this.dropMisfits(branch);
      if (witness === undefined) return undefined;
    }
    const { served } = witness;
    const needs = ledger.tightestFirst(branch);
    const unmet = needs.filter((need) => !ledger.isMetBy(need, served));
    if (unmet.length === 0 && ledger.isPlan(witness.sites)) return witness.sites;
    // Where the witness falls short, a plan has a truck that it does not serve.
    const unsecured = (): number[] => needs.filter((need) => !ledger.isMetBy(need, branch.trucks));
    const choice =
      this.hardestTruck(branch, unmet, witness) ?? this.hardestTruck(branch, unsecured()) ?? this.neededSite(branch);
    if (choice === undefined) {
      const built = membersOf(branch.sites);
      return ledger.isPlan(built) ? built : undefined;
    }
    stack.push({ branch: decide(branch, choice, OUT), witness: choice.of === 'trucks' ? witness : undefined });
    stack.push({ branch: decide(branch, choice, IN) });
    return undefined;
  }

  /** Leaves out the trucks that do not fit. Returns nothing if that leaves no plan. */
  private dropMisfits(branch: Branch): Witness | undefined {
    const { fitTest, ledger } = this;
    const { trucks } = branch;
    const room = ledger.room(branch);
    if (room === undefined) return undefined;
    this.ownWork += branch.sites.length;
    const until = fitTest.work + BRANCH_WORK;
    fitTest.enter(branch);
    if (fitTest.takenFit(room, 10 * TEST_STEPS) === false) return undefined;
    const sites = [...fitTest.witness];
    const served = new Uint8Array(trucks.length);
    fitTest.markServed(served);
    const fitting = served.slice();
    const leastSites = new Uint16Array(trucks.length);
    for (const need of ledger.tightestFirst(branch)) {
      let slack = ledger.slack(need, branch);
      for (const truck of ledger.members[need]) {
        if (trucks[truck] !== OPEN || fitting[truck] === 1 || fitTest.work > until) continue;
        const fits = fitTest.fits(truck, room, TEST_STEPS);
        fitting[truck] = 1;
        leastSites[truck] = fitTest.leastSites;
        if (fits === true) fitTest.markServed(fitting);
        if (fits !== false) continue;
        trucks[truck] = OUT;
        slack -= ledger.demands.needs[need].perTruck[truck];
        if (slack < 0) return undefined;
      }
    }
    return { sites: [...membersOf(branch.sites), ...sites], served, leastSites };
  }

  /** Taking a hard truck soon uses up the room, and leaving a long one soon uses up the slack. */
  private hardestTruck({ trucks }: Branch, needs: readonly number[], witness?: Witness): Choice | undefined {
    const { members, hardness, typical, demands } = this.ledger;
    let choice: Choice | undefined;
    let highest = 0;
    for (const need of needs) {
      for (const truck of members[need]) {
        if (trucks[truck] !== OPEN || witness?.served[truck] === 1) continue;
        const length = demands.needs[need].perTruck[truck] / typical[need];
        const score = (witness?.leastSites[truck] ?? 0) + 0.2 * hardness[truck] + 0.35 * length;
        if (score <= highest) continue;
        highest = score;
        choice = { of: 'trucks', index: truck };
      }
      if (choice !== undefined) break;
    }
    return choice;
  }

  /** A site of the taken trucks' narrowest open window. Nothing if they need none, or one that is not to be had. */
  private neededSite({ sites, trucks }: Branch): Choice | undefined {
    const built = sites.map((mark) => Number(mark === IN));
    let narrowest: Window | undefined;
    for (const [truck, { windows, route }] of this.problem.trucks.entries()) {
      if (trucks[truck] !== IN) continue;
      const open = windows.filter((window) => window.every((site) => built[site] === 0));
      const stretch = this.problem.timed && route ? strandingStretch(route, built) : undefined;
      if (route && stretch) open.push(rescueSites(route, stretch, built));
      for (const window of open) {
        const options = window.filter((site) => sites[site] === OPEN);
        if (narrowest === undefined || options.length < narrowest.length) narrowest = options;
      }
      this.ownWork += 20 * windows.length;
    }
    return narrowest?.length ? { of: 'sites', index: narrowest[0] } : undefined;
  }
}
