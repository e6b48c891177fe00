import type { Problem } from '../model/problem.js';
import type { Demands } from '../model/task.js';
import type { SavedBasis } from './basis.js';
import { type Branch, commonBranch, decide, IN, OUT } from './branch.js';
import { fractionalChoice } from './fractional-choice.js';
import { Ledger } from './ledger.js';
import { Relaxation } from './relaxation.js';
import { type TruckNode, TruckSearch } from './truck-search.js';

/**
 * The truck search gets a branch first, for a multiple of what the relaxation costs. The closer the relaxation's last
 * bound came to the limit, the likelier it is to settle the branch, and the smaller the multiple. Under timed
 * charging the truck search sees little, so it gets the least, and the relaxation always guides.
 */
const LEAST_PATIENCE = 0.8;
const MOST_PATIENCE = 8;
const PATIENCE_GROWTH = 8;
const FIRST_CLOSENESS = 0.8;
/** Only a relaxation that comes this close to the limit knows better than the truck search what to branch on. */
const GUIDING_CLOSENESS = 0.95;
/** The relaxation works in bouts of this much, so that no step is long. */
const BOUT_WORK = 1e6;
/** What the relaxation is taken to cost before it has run, at most. */
const FIRST_RELAXATION_WORK = 2e6;
/** A relaxation that takes this many times its usual work gives way to the truck search, and goes on later. */
const OVERRUN = 3;
/** A larger basis takes longer to copy than to find again. */
const LARGEST_SAVED_BASIS = 500;

/** How far this search has got with a branch. */
interface Notes {
  /** What the truck search has left of it. */
  readonly nodes: TruckNode[];
  patience: number;
  basis?: SavedBasis;
}

/**
 * Finds a plan that meets the demands, or shows that there is none, by two means. The truck search is quick where
 * few stations are to be built, and the linear relaxation is strong where most trucks are needed.
 */
export class ExactSearch {
  private readonly ledger: Ledger;
  private readonly truckSearch: TruckSearch;
  private relaxation: Relaxation | undefined;
  private readonly notes = new WeakMap<Branch, Notes>();
  private earlierWork = 0;
  private closeness = FIRST_CLOSENESS;
  private typicalRelaxationWork: number;
  private relaxationWorkAtStart = 0;

  constructor(private readonly problem: Problem) {
    this.ledger = new Ledger(problem);
    this.truckSearch = new TruckSearch(problem, this.ledger);
    this.typicalRelaxationWork = Math.min(FIRST_RELAXATION_WORK, 1e4 + problem.trucks.length ** 3);
  }

  /** Steps taken so far: a clock that runs the same on every machine. */
  get work(): number {
    return this.earlierWork + this.truckSearch.work + (this.relaxation?.work ?? 0);
  }

  /** Sets the demands, which must hold a limit. Branches stay valid as long as the demands only grow stricter. */
  aim(demands: Demands): void {
    if (!this.ledger.aim(demands)) return;
    this.earlierWork += this.relaxation?.work ?? 0;
    this.relaxation = undefined;
    this.relaxationWorkAtStart = 0;
  }

  /** Works through the branches from the last, for about this much work or until one holds a plan. That one stays. */
  explore(branches: Branch[], work: number): readonly number[] | undefined {
    const until = this.work + work;
    while (this.work < until && branches.length > 0) {
      const branch = branches[branches.length - 1];
      const notes = this.notes.get(branch) ?? this.takeNotes({ branch });
      if (notes.nodes.length === 0) branches.pop();
      else {
        const plan = notes.patience > 0 ? this.searchTrucks(notes) : this.relax(branches, notes);
        if (plan !== undefined) return plan;
      }
    }
    return undefined;
  }

  /** What is left of the branches, in a form that needs none of this search's notes. */
  remains(branches: readonly Branch[]): Branch[] {
    return branches.flatMap((branch) => this.notes.get(branch)?.nodes.map((node) => node.branch) ?? [branch]);
  }

  /** Takes about half of what is left away from this search, for another thread. */
  spare(branches: Branch[]): Branch[] {
    const nodes = branches.length === 1 ? this.notes.get(branches[0])?.nodes : undefined;
    return nodes ? everyOther(nodes).map(({ branch }) => branch) : this.remains(everyOther(branches));
  }

  private patience(): number {
    const doubt = this.problem.timed ? 0 : 1 - this.closeness;
    return this.typicalRelaxationWork * Math.min(MOST_PATIENCE, LEAST_PATIENCE * Math.exp(PATIENCE_GROWTH * doubt));
  }

  private takeNotes(node: TruckNode, basis?: SavedBasis): Notes {
    const notes = { nodes: [node], patience: this.patience(), basis };
    this.notes.set(node.branch, notes);
    return notes;
  }

  private searchTrucks(notes: Notes): readonly number[] | undefined {
    const [node] = notes.nodes.splice(-1);
    const before = this.truckSearch.work;
    const plan = this.truckSearch.expand(node, notes.nodes);
    notes.patience -= this.truckSearch.work - before;
    if (plan !== undefined) notes.nodes.push(node);
    return plan;
  }

  /** Puts what the truck search has left of the last branch to the relaxation, and rules it out or splits it. */
  private relax(branches: Branch[], notes: Notes): readonly number[] | undefined {
    const { ledger } = this;
    const branch = commonBranch(notes.nodes.map((node) => node.branch));
    this.relaxation ??= new Relaxation(this.problem, ledger.demands);
    const { relaxation } = this;
    const { basis, values } = relaxation.simplex;
    if (notes.basis?.owner === basis) basis.restore(notes.basis);
    notes.basis = undefined;
    relaxation.program.aim(ledger.demands);
    const state = relaxation.solve(branch, BOUT_WORK);
    const spent = relaxation.work - this.relaxationWorkAtStart;
    if (state === 'unfinished' && spent < OVERRUN * this.typicalRelaxationWork) return undefined;
    this.typicalRelaxationWork += 0.3 * (spent - this.typicalRelaxationWork);
    this.relaxationWorkAtStart = relaxation.work;
    if (state === 'unfinished') {
      notes.patience = this.patience();
      return undefined;
    }
    if (state === 'failed') basis.clear();

    const choice = state === 'solved' ? fractionalChoice(branch, values, ledger.hardness) : undefined;
    if (state === 'solved' && choice === undefined) {
      const plan = [...branch.sites.keys()].filter((site) => values[site] > 0.5);
      if (ledger.isPlan(plan)) return plan;
    }
    branches.pop();
    if (state === 'ruledOut') return undefined;
    this.closeness = state === 'solved' && relaxation.bound > 0 ? relaxation.bound / relaxation.program.allowed : 0;
    // The truck search is no help where the sites decide.
    if (choice?.of === 'sites') this.closeness = 1;
    let parts = notes.nodes;
    if (choice !== undefined && (this.problem.timed || this.closeness >= GUIDING_CLOSENESS)) {
      relaxation.fixByReducedCost(branch);
      parts = [{ branch: decide(branch, choice, OUT) }, { branch: decide(branch, choice, IN) }];
    }
    const saved = basis.size <= LARGEST_SAVED_BASIS ? basis.save() : undefined;
    for (const part of parts) {
      this.takeNotes(part, saved);
      branches.push(part.branch);
    }
    return undefined;
  }
}

/** Removes and returns the first, third, ... item, but never the last, which is being worked on. */
function everyOther<Item>(items: Item[]): Item[] {
  const taken: Item[] = [];
  for (let index = 0; index < items.length - 1; index++) taken.push(...items.splice(index, 1));
  return taken;
}
