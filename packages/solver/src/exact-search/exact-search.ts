import { type Problem, termCount } from '../model/problem.js';
import type { Demands } from '../model/task.js';
import { type Branch, commonBranch, decide, IN, OUT } from './branch.js';
import { fractionalChoice, missingTruck } from './fractional-choice.js';
import { Ledger } from './ledger.js';
import { Relaxation } from './relaxation.js';
import { type TruckNode, TruckSearch } from './truck-search.js';

/**
 * The truck search gets a branch first, for a multiple of what the relaxation costs. The closer the relaxation's last
 * bound came to the limit, the likelier it is to settle the branch, and the smaller the multiple.
 */
const LEAST_PATIENCE = 1.5;
const MOST_PATIENCE = 16;
const PATIENCE_GROWTH = 8;
const FIRST_CLOSENESS = 0.5;
/**
 * A relaxation that comes this close to the limit knows better than the truck search what to branch on, and goes on
 * alone. Under timed charging the truck search sees little, so the relaxation always guides.
 */
const GUIDING_CLOSENESS = 0.65;
/** What the relaxation is taken to cost before it has run, for each site in a window. */
const FIRST_WORK_PER_TERM = 10;
/** With room for no more sites than this, the truck search rules out much at little cost, even where it does not guide. */
const LITTLE_ROOM = 7;
/** Where the sites decide, it does so only with this little. */
const LEAST_ROOM = 2;

/** How far this search has got with a branch. */
interface Notes {
  /** What the truck search has left of it. */
  readonly nodes: TruckNode[];
  patience: number;
}

/** What the relaxation has taught a search about its problem. */
export interface Experience {
  /** Whether it last chose to branch on a site. */
  sitesDecide: boolean;
  closeness: number;
  typicalRelaxationWork: number;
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
  /** It goes along with branches to another thread, which would otherwise split them the wrong way while it learns. */
  experience: Experience;
  /** The branch that the relaxation is at, what is left of it, and its work when it began there. */
  private relaxing: { readonly notes: Notes; readonly branch: Branch; readonly workAtStart: number } | undefined;

  constructor(private readonly problem: Problem) {
    this.ledger = new Ledger(problem);
    this.truckSearch = new TruckSearch(problem, this.ledger);
    const typicalRelaxationWork = FIRST_WORK_PER_TERM * termCount(problem);
    this.experience = { sitesDecide: false, closeness: FIRST_CLOSENESS, typicalRelaxationWork };
  }

  /** Steps taken so far: a clock that runs the same on every machine. */
  get work(): number {
    return this.earlierWork + this.truckSearch.work + (this.relaxation?.work ?? 0);
  }

  /** Sets the demands, which must hold a limit. Branches stay valid as long as the demands only grow stricter. */
  aim(demands: Demands): void {
    if (!this.ledger.aim(demands)) return void this.relaxation?.program.aim(demands);
    this.earlierWork += this.relaxation?.work ?? 0;
    this.relaxation = undefined;
    this.relaxing = undefined;
  }

  /** Works through the branches from the last, for about this much work or until one holds a plan. That one stays. */
  explore(branches: Branch[], work: number): readonly number[] | undefined {
    const until = this.work + work;
    while (this.work < until && branches.length > 0) {
      const branch = branches[branches.length - 1];
      const isGuided = this.experience.sitesDecide || this.experience.closeness >= GUIDING_CLOSENESS;
      const notes = this.notes.get(branch) ?? this.takeNotes({ branch }, isGuided);
      if (notes.nodes.length === 0) branches.pop();
      else {
        const plan = notes.patience > 0 ? this.searchTrucks(notes) : this.relax(branches, notes);
        if (plan !== undefined) return plan;
      }
    }
    return undefined;
  }

  /**
   * What is left of the branches, in a form that needs none of this search's notes. Where the sites decide, the truck
   * search's parts stay together, or each would grow a tree of sites of its own.
   */
  remains(branches: readonly Branch[]): Branch[] {
    return branches.flatMap((branch) => {
      const parts = this.notes.get(branch)?.nodes.map((node) => node.branch) ?? [branch];
      return this.experience.sitesDecide && parts.length > 1 ? [commonBranch(parts)] : parts;
    });
  }

  /** Takes about half of what is left away from this search, for another thread. */
  spare(branches: Branch[]): Branch[] {
    const nodes =
      branches.length === 1 && !this.experience.sitesDecide ? this.notes.get(branches[0])?.nodes : undefined;
    return nodes ? everyOther(nodes).map(({ branch }) => branch) : this.remains(everyOther(branches));
  }

  private patience(branch: Branch, isGuided: boolean): number {
    const { sitesDecide, closeness, typicalRelaxationWork } = this.experience;
    if (isGuided && (this.ledger.room(branch)?.sites ?? 0) > (sitesDecide ? LEAST_ROOM : LITTLE_ROOM)) return 0;
    const doubt = this.problem.timed ? 0 : Math.max(0, GUIDING_CLOSENESS - closeness);
    return typicalRelaxationWork * Math.min(MOST_PATIENCE, LEAST_PATIENCE * Math.exp(PATIENCE_GROWTH * doubt));
  }

  private takeNotes(node: TruckNode, isGuided: boolean): Notes {
    const notes = { nodes: [node], patience: this.patience(node.branch, isGuided) };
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

  /** Gives the relaxation a round on what the truck search has left of the last branch. In the end it rules that out or splits it. */
  private relax(branches: Branch[], notes: Notes): readonly number[] | undefined {
    const { ledger, experience } = this;
    this.relaxation ??= new Relaxation(this.problem, ledger.demands);
    const { relaxation } = this;
    if (this.relaxing?.notes !== notes) {
      const branch = commonBranch(notes.nodes.map((node) => node.branch));
      if (!ledger.tighten(branch)) return void branches.pop();
      this.relaxing = { notes, branch, workAtStart: relaxation.work };
      relaxation.enter(branch, ledger.demands);
    }
    const state = relaxation.advance();
    if (state === 'unfinished') return undefined;
    const { branch, workAtStart } = this.relaxing;
    this.relaxing = undefined;
    experience.typicalRelaxationWork += 0.3 * (relaxation.work - workAtStart - experience.typicalRelaxationWork);
    if (state === 'ruledOut') {
      experience.closeness = 1;
      return void branches.pop();
    }

    relaxation.fixByReducedCost(branch);
    const fractional = fractionalChoice(this.problem, branch, relaxation);
    if (fractional === undefined) {
      const plan = [...branch.sites.keys()].filter((site) => relaxation.ascent.values[site] > 0.5);
      if (ledger.isPlan(plan)) return plan;
      if (!ledger.tighten(branch)) return void branches.pop();
    }
    const choice = fractional ?? missingTruck(branch, relaxation);
    branches.pop();
    experience.closeness = relaxation.bound > 0 ? relaxation.bound / relaxation.program.allowed : 0;
    if (fractional !== undefined) experience.sitesDecide = fractional.of === 'sites';
    const guides =
      choice !== undefined &&
      (this.problem.timed || experience.sitesDecide || experience.closeness >= GUIDING_CLOSENESS);
    const parts = guides ? ([OUT, IN] as const).map((mark) => ({ branch: decide(branch, choice, mark) })) : notes.nodes;
    const start = relaxation.ascent.save();
    for (const node of parts) {
      const part = { ...node, branch: { ...node.branch, start } };
      this.takeNotes(part, guides);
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
