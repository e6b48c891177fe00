import type { Phase } from '@haulwatt/domain';
import type { LinearModel } from '../milp/linear-model.js';
import { type Spender, trucksSpender } from './budget.js';
import { fileModel } from './file-model.js';
import { foresight } from './foresight.js';
import type { Instance } from './instance.js';
import { type Ceiling, ceilingOf, checkReach, type Prospect } from './reach.js';
import { inputWarnings } from './report.js';
import type { Session } from './session.js';
import { stepwise } from './stepwise.js';

/** What a model answers about one checked request. */
export interface Planner {
  /** What a reader should know about the input. */
  warnings(): string[];
  /** The most that each fleet can reach with these stations. */
  ceilings(sites: readonly number[]): Ceiling[];
  /** Throws OutOfReachError unless every prospect has a plan. */
  checkReach(prospects: readonly Prospect[]): Promise<void>;
  stepwise(session: Session): Promise<Phase[]>;
  foresight(session: Session): Promise<Phase[]>;
  spender(session: Session): Promise<Spender>;
  fileModel(): Promise<LinearModel>;
}

/** The paper's model. */
export function trucksPlanner(instance: Instance): Planner {
  return {
    warnings: () => inputWarnings(instance),
    ceilings: (sites) => instance.network.fleets.map((fleet) => ceilingOf(instance, fleet, sites)),
    checkReach: (prospects) => checkReach(instance, prospects),
    stepwise,
    foresight,
    spender: trucksSpender,
    fileModel: () => fileModel(instance),
  };
}
