import {
  doubtfulDepotWarnings,
  isForSavings,
  missingDepotWarnings,
  type Network,
  parseInput,
  type SolveControl,
  type SolveRequestInput,
  solveRequestSchema,
  UNDRIVABLE_WARNING,
} from '@haulwatt/domain';
import { z } from 'zod';
import { baseWarnings } from '../replay/base-warnings.js';
import { type CheckedPhase, checkPhase } from '../replay/delivery.js';
import { solveRobust } from '../robust-plans/robust.js';
import { requestWithin } from '../routes/request-within.js';
import { type FleetSplit, splitNetwork } from '../routes/split-network.js';
import { solvePlan } from '../savings/solve-plan.js';
import { checkSavings } from './later-savings.js';

const optionsSchema = z.object({
  /** The part of the period that the plan is fitted to. */
  fitFraction: z.number().gt(0).lt(1).default(0.5),
  robust: z.boolean().default(false),
  /** Adds warnings on doubtful and missing depots. They give positions, so leave it off where rivals share the result. */
  namesDepots: z.boolean().default(false),
});

const UNLIKE_PERIODS = 'The logs cover different days, so each was split within its own period.';

export type HoldOutOptions = z.input<typeof optionsSchema>;

export interface HoldOut {
  readonly fitFraction: number;
  /** Unix seconds; null when each fleet was cut at a time of its own or, with no times, each route by its own days. */
  readonly splitsAt: number | null;
  readonly fleetSplits: readonly FleetSplit[];
  readonly robust: boolean;
  readonly phases: readonly CheckedPhase[];
  readonly warnings: readonly string[];
}

/** Plans on the earlier part of the period alone, and replays the rest, which nothing was tuned on, at full range. */
export async function holdOutCheck(
  network: Network,
  input: SolveRequestInput,
  options: HoldOutOptions = {},
  control: SolveControl = {},
): Promise<HoldOut> {
  const { fitFraction, robust, namesDepots } = parseInput(optionsSchema, options, 'hold-out check');
  const request = parseInput(solveRequestSchema, input, 'request');
  const { earlier, later, fleetSplits, cutsTrucksApart } = splitNetwork(
    network,
    fitFraction,
    request.model,
    request.objective,
  );
  const plan = await (robust ? solveRobust : solvePlan)(earlier, requestWithin(earlier, request), control);
  const [splitsAt = null, ...otherCuts] = new Set(fleetSplits.map((fleet) => fleet.splitsAt));
  const isUnlike = otherCuts.length > 0 || cutsTrucksApart;
  return {
    fitFraction,
    splitsAt: otherCuts.length > 0 ? null : splitsAt,
    fleetSplits,
    robust,
    phases: isForSavings(request)
      ? checkSavings(plan, earlier, later)
      : plan.phases.map((phase) => checkPhase(phase, later, plan.request)),
    warnings: [
      ...(isUnlike ? [UNLIKE_PERIODS] : []),
      ...plan.warnings.filter((warning) => warning === UNDRIVABLE_WARNING),
      ...(namesDepots && request.model === 'tours'
        ? [
            ...doubtfulDepotWarnings(network, plan.phases.at(-1)?.fleets),
            ...network.fleets.flatMap(missingDepotWarnings),
          ]
        : []),
      ...baseWarnings(plan),
    ],
  };
}
