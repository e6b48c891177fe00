import type { SharedState } from '../../portfolio/highs-worker.js';
import { countsKm, isBetter, judgePurchases, type Purchases, type TourTask } from '../model/task.js';

/** The best plan of a task, and for each objective a bound among the plans that are best in those before it. */
export interface Incumbent {
  readonly plan: Purchases;
  readonly values: readonly number[];
  readonly bounds: readonly number[];
}

/** The incumbent as the methods improve it. HiGHS sees it as the state of the first objective that is unproven. */
export class TaskState implements Incumbent {
  constructor(
    readonly task: TourTask,
    public plan: Purchases,
    public values: readonly number[],
    readonly bounds: number[],
    private readonly onChange: (incumbent: Incumbent) => void = () => {},
  ) {
    onChange(this);
  }

  /** The first objective that is not proven, or -1. */
  get stage(): number {
    return this.values.findIndex((value, index) => value > this.bounds[index]);
  }

  offer(plan: Purchases, values = judgePurchases(this.task, plan)): void {
    if (values === undefined || !isBetter(values, this.values)) return;
    const beaten = values.findIndex((value, index) => value !== this.bounds[index]);
    if (beaten >= 0 && values[beaten] < this.bounds[beaten]) {
      if (this.isRounding(beaten, values[beaten], this.bounds[beaten])) return;
      throw new Error(`A plan worth ${values[beaten]} beats the bound ${this.bounds[beaten]}.`);
    }
    [this.plan, this.values] = [plan, values];
    this.onChange(this);
  }

  stateOf(stage: number): SharedState<Purchases> {
    const state = this;
    return {
      get plan() {
        return state.plan;
      },
      get value() {
        return state.values[stage];
      },
      offer: (plan) => this.offer(plan),
      raise: (bound) => this.raise(stage, bound),
    };
  }

  /** The task from this objective on, with those before it held at their values. */
  taskFrom(stage: number): TourTask {
    const { objectives, limits } = this.task;
    const held = objectives.slice(0, stage).map((measure, index) => ({ measure, atMost: this.values[index] }));
    return { ...this.task, limits: [...limits, ...held], objectives: objectives.slice(stage) };
  }

  private raise(stage: number, bound: number): void {
    const value = this.values[stage];
    if (bound > value && !this.isRounding(stage, value, bound))
      throw new Error(`The bound ${bound} rules out a plan worth ${value}.`);
    if (Math.min(bound, value) <= this.bounds[stage]) return;
    this.bounds[stage] = Math.min(bound, value);
    this.onChange(this);
  }

  /** Km are rounded to metres, and HiGHS proves them to a millionth, so plans that close count as equal. */
  private isRounding(stage: number, value: number, bound: number): boolean {
    return countsKm(this.task.objectives[stage]) && bound - value <= Math.max(1, 1e-6 * Math.abs(value));
  }
}
