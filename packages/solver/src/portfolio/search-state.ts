import { withEqualTrucksMerged } from '../model/equal-trucks.js';
import { type Demands, judge, objectiveValue, type Solution, type Task, withValue } from '../model/task.js';

/** The best plan and the best bound of a task: all that the methods share. */
export class SearchState {
  best: Solution | undefined;
  /** No plan has a lower value. Infinity means that there is no plan. */
  bound: number;
  /** Whether it is proven that no plan as good as the best has an electric truck which the best lacks. */
  isUnrivalled = false;

  constructor(
    readonly task: Task,
    private readonly onChange: (state: SearchState) => void = () => {},
  ) {
    this.bound = objectiveValue(task.objective, [], [...task.problem.trucks.keys()]);
  }

  get plan(): readonly number[] | undefined {
    return this.best?.sites;
  }

  get value(): number {
    return this.best?.value ?? Number.POSITIVE_INFINITY;
  }

  get proven(): boolean {
    return this.bound >= this.value;
  }

  /** This task with equal trucks merged, for the searches. Plans and bounds found there come back here. */
  merged(): SearchState {
    const task = withEqualTrucksMerged(this.task);
    if (task === this.task) return this;
    const merged = new SearchState(task, ({ best, bound, isUnrivalled }) => {
      if (best !== undefined) this.offer(best.sites);
      this.isUnrivalled = isUnrivalled;
      this.raise(bound);
    });
    merged.best = this.best;
    merged.bound = this.bound;
    return merged;
  }

  /** What a plan must meet to be worth `value` or better. */
  demandsAt(value: number): Demands {
    return withValue(this.task.demands, this.task.objective, value);
  }

  /** Keeps the plan if it meets the demands and beats the best. */
  offer(sites: readonly number[]): void {
    const solution = judge(this.task, sites);
    if (solution === undefined || solution.value >= this.value) return;
    if (solution.value < this.bound) throw new Error(`A plan worth ${solution.value} beats the bound ${this.bound}.`);
    this.best = solution;
    this.onChange(this);
  }

  raise(bound: number): void {
    if (bound > this.value) throw new Error(`The bound ${bound} rules out a plan worth ${this.value}.`);
    if (bound <= this.bound) return;
    this.bound = bound;
    this.onChange(this);
  }
}
