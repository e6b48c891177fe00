import type { Problem } from '../model/problem.js';
import type { Demands } from '../model/task.js';
import type { SavedBasis } from './basis.js';
import { type Branch, type Choice, decide, IN, OPEN, OUT } from './branch.js';
import { Ledger, P, stats } from './ledger.js';
import { Relaxation } from './relaxation.js';
import { type TruckNode, TruckSearch } from './truck-search.js';

export { stats };

/** The work that the truck search gets on a branch before the relaxation is asked. */
const FIRST_PATIENCE = P('PAT', 4e6);
const LEAST_PATIENCE = P('PATMIN', 2e4);
const MOST_PATIENCE = P('PATMAX', 2e7);
const WHOLE_WITHIN = 1e-6;

/** How far this search has got with a branch. Another thread can do without it. */
interface Notes {
  readonly nodes: TruckNode[];
  spent: number;
  basis?: SavedBasis;
}

export class ExactSearch {
  private readonly ledger: Ledger;
  private readonly truckSearch: TruckSearch;
  private relaxation: Relaxation | undefined;
  private readonly notes = new WeakMap<Branch, Notes>();
  private patience = FIRST_PATIENCE;
  private ownWork = 0;
  private lpCost = 0;

  constructor(private readonly problem: Problem) {
    this.ledger = new Ledger(problem);
    this.truckSearch = new TruckSearch(problem, this.ledger);
  }

  get work(): number {
    return this.ownWork + this.truckSearch.work + (this.relaxation?.work ?? 0);
  }

  aim(demands: Demands): void {
    if (!this.ledger.aim(demands)) return;
    this.ownWork += this.relaxation?.work ?? 0;
    this.relaxation = undefined;
  }

  /** Works through the branches from the last, for about this much work or until one holds a plan. That one stays. */
  explore(branches: Branch[], work: number): readonly number[] | undefined {
    const until = this.work + work;
    while (this.work < until && branches.length > 0) {
      const branch = branches[branches.length - 1];
      const notes = this.notes.get(branch) ?? this.takeNotes({ branch });
      const node = notes.spent < this.patience || !P('LP', 1) ? notes.nodes.pop() : undefined;
      if (node !== undefined) {
        const before = this.truckSearch.work;
        const plan = this.truckSearch.expand(node, notes.nodes);
        notes.spent += this.truckSearch.work - before;
        if (plan !== undefined) {
          notes.nodes.push(node);
          return plan;
        }
      } else if (notes.nodes.length === 0) {
        branches.pop();
        stats.probed++;
      } else {
        const plan = this.relax(branches, notes);
        if (plan !== undefined) return plan;
      }
    }
    return undefined;
  }

  private takeNotes(node: TruckNode, basis?: SavedBasis): Notes {
    const notes = { nodes: [node], spent: 0, basis };
    this.notes.set(node.branch, notes);
    return notes;
  }

  private relax(branches: Branch[], notes: Notes): readonly number[] | undefined {
    const { ledger } = this;
    const branch = commonBranch(notes.nodes.map((node) => node.branch));
    this.relaxation ??= new Relaxation(this.problem, ledger.demands);
    const { relaxation } = this;
    relaxation.aim(ledger.demands);
    if (notes.basis) relaxation.simplex.basis.restore(notes.basis);
    notes.basis = undefined;
    const p0 = relaxation.simplex.pivots;
    const l0 = relaxation.work;
    const state = relaxation.solve(branch, 1e6);
    stats.pivots += relaxation.simplex.pivots - p0;
    stats.lpWork += relaxation.work - l0;
    this.lpCost += relaxation.work - l0;
    if (state === 'unfinished') return undefined;
    stats.lps++;
    stats.size += relaxation.simplex.basis.size;
    if (state === 'failed') stats.failed++;
    const cost = this.lpCost;
    this.lpCost = 0;
    if (process.env.TRACE)
      console.log(branch.depth, state, relaxation.bound.toFixed(2), cost, Math.round(this.patience));
    if (state === 'ruledOut') {
      stats.lpPruned++;
      branches.pop();
      this.patience = Math.max(LEAST_PATIENCE, cost * P('FLOOR', 0.2), this.patience * P('DOWN', 0.5));
      return undefined;
    }
    this.patience = Math.min(MOST_PATIENCE, this.patience * P('UP', 1.3));
    let choice: Choice | undefined;
    if (state === 'solved') {
      choice = this.fractionalChoice(branch, relaxation.simplex.values);
      if (choice === undefined) {
        const plan = [...branch.sites.keys()].filter((site) => relaxation.simplex.values[site] > 0.5);
        if (ledger.isPlan(plan)) return plan;
      }
      relaxation.fixByReducedCost(branch);
    }
    branches.pop();
    const basis = relaxation.simplex.basis.save();
    if (choice === undefined || relaxation.bound < P('KEEP', 0.7) * relaxation.allowed) {
      stats.kept++;
      for (const node of notes.nodes) {
        this.takeNotes(node, basis);
        branches.push(node.branch);
      }
      return undefined;
    }
    for (const mark of [OUT, IN] as const) {
      const child = decide(branch, choice, mark);
      this.takeNotes({ branch: child }, basis);
      branches.push(child);
    }
    return undefined;
  }

  private fractionalChoice({ sites, trucks }: Branch, values: Float64Array): Choice | undefined {
    let choice: Choice | undefined;
    let best = 0;
    for (let truck = 0; truck < trucks.length; truck++) {
      const value = values[sites.length + truck];
      const score = value ** P('ZP', 1) * (1 - value) * this.ledger.hardness[truck] ** P('HP', 3);
      if (trucks[truck] !== OPEN || Math.min(value, 1 - value) < WHOLE_WITHIN || score <= best) continue;
      best = score;
      choice = { of: 'trucks', index: truck };
    }
    if (choice !== undefined) return choice;
    best = WHOLE_WITHIN;
    for (let site = 0; site < sites.length; site++) {
      const score = Math.min(values[site], 1 - values[site]);
      if (sites[site] !== OPEN || score <= best) continue;
      best = score;
      choice = { of: 'sites', index: site };
    }
    return choice;
  }
}

/** The smallest branch that holds all of these. */
function commonBranch([first, ...others]: readonly Branch[]): Branch {
  const common = (of: Choice['of']): Uint8Array =>
    first[of].map((mark, index) => (others.every((other) => other[of][index] === mark) ? mark : OPEN));
  return { sites: common('sites'), trucks: common('trucks'), depth: first.depth };
}
