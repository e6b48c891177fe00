import type { Problem } from '../model/problem.js';
import type { Demands } from '../model/task.js';
import { GradientBound } from './gradient-bound.js';
import { LinearProgram } from './linear-program.js';

const STEP_BALANCE = 0.03;
/** By then the bound is within a few percent of the linear program's optimum. */
const ITERATIONS = 1000;

/** The gradient method on the window model. */
export class SpendingBound extends GradientBound {
  private readonly costUnit: number;

  constructor(problem: Problem, demands: Demands) {
    const program = new LinearProgram(problem, demands);
    super(program, STEP_BALANCE);
    this.costUnit = program.costUnit;
  }

  get finished(): boolean {
    return this.iteration >= ITERATIONS;
  }

  /** No plan spends less of the demands' last limit. */
  get leastSpending(): number {
    return Math.max(0, Math.ceil(this.bound * this.costUnit));
  }
}
