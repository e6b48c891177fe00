import {
  type Network,
  parseInput,
  type SolveControl,
  type SolveRequestInput,
  solveRequestSchema,
} from '@haulwatt/domain';
import { solve } from '@haulwatt/solver';
import { z } from 'zod';
import { type CheckedPhase, checkPhase } from '../replay/delivery.js';
import { solveRobust } from '../robust-plans/robust.js';
import { splitNetwork } from '../routes/period.js';
import { requestWithin } from '../routes/request-within.js';

const optionsSchema = z.object({
  /** The part of the period that the plan is fitted to. */
  fitFraction: z.number().gt(0).lt(1).default(0.5),
  robust: z.boolean().default(false),
});

export type HoldOutOptions = z.input<typeof optionsSchema>;

export interface HoldOut {
  readonly fitFraction: number;
  /** Unix seconds; null when the network has no times and each route was cut by its own days. */
  readonly splitsAt: number | null;
  readonly robust: boolean;
  readonly phases: readonly CheckedPhase[];
}

/** Plans on the earlier part of the period alone, and replays the rest, which nothing was tuned on, at full range. */
export async function holdOutCheck(
  network: Network,
  input: SolveRequestInput,
  options: HoldOutOptions = {},
  control: SolveControl = {},
): Promise<HoldOut> {
  const { fitFraction, robust } = parseInput(optionsSchema, options, 'hold-out check');
  const request = parseInput(solveRequestSchema, input, 'request');
  const { earlier, later, splitsAt } = splitNetwork(network, fitFraction);
  const plan = await (robust ? solveRobust : solve)(earlier, requestWithin(earlier, request), control);
  return {
    fitFraction,
    splitsAt,
    robust,
    phases: plan.phases.map((phase) => checkPhase(phase, later, request.charging)),
  };
}
