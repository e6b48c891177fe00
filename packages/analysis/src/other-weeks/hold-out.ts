import {
  doubtfulDepotWarnings,
  isForSavings,
  missingDepotWarnings,
  type Network,
  type Plan,
  parseInput,
  type SolveControl,
  type SolveRequestInput,
  solveRequestSchema,
  UNDRIVABLE_WARNING,
} from '@haulwatt/domain';
import { z } from 'zod';
import { fewDaysCaution } from '../expected/cautions.js';
import { savingTrial } from '../expected/later-savings.js';
import { cautionsIn, withExpected } from '../expected/with-expected.js';
import { baseWarnings } from '../replay/base-warnings.js';
import { type CheckedPhase, checkPhase } from '../replay/delivery.js';
import { solveRobust } from '../robust-plans/robust.js';
import { requestWithin } from '../routes/request-within.js';
import { type FleetSplit, splitNetwork } from '../routes/split-network.js';
import { sum } from '../routes/sum.js';
import { solvePlan } from '../savings/solve-plan.js';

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

/**
 * Plans on the earlier part of the period alone, and replays the rest, which nothing was tuned on, at full range.
 * What the fleets were told to expect comes from the earlier part alone too.
 */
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
  const asked = requestWithin(earlier, request);
  const plan = robust
    ? await solveRobust(earlier, asked, control)
    : await withExpected(earlier, await solvePlan(earlier, asked, control), control);
  const [splitsAt = null, ...otherCuts] = new Set(fleetSplits.map((fleet) => fleet.splitsAt));
  const isUnlike = otherCuts.length > 0 || cutsTrucksApart;
  return {
    fitFraction,
    splitsAt: otherCuts.length > 0 ? null : splitsAt,
    fleetSplits,
    robust,
    phases: checkedPhases(plan, earlier, later),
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
      // Logs are called short by their whole length, and not by the part that this check has planned on.
      ...network.fleets.flatMap(fewDaysCaution),
      ...cautionsIn(plan).filter((caution) => !earlier.fleets.flatMap(fewDaysCaution).includes(caution)),
    ],
  };
}

/** Each phase with its promise, what was expected of it, and what the later part delivers. */
function checkedPhases(plan: Plan, earlier: Network, later: Network): CheckedPhase[] {
  const savings = isForSavings(plan.request) ? savingTrial(plan, earlier, later) : undefined;
  return plan.phases.map((phase, index) => {
    const checked = checkPhase(phase, later, plan.request);
    const saved = savings?.[index];
    return {
      ...checked,
      ...(saved && {
        promisedSavingEurAYear: phase.savingEurAYear,
        expectedSavingEurAYear: phase.expectedSavingEurAYear,
        expectedSavingRangeEurAYear: phase.expectedSavingRangeEurAYear,
        savingEurAYear: sum(saved, ({ deliveredEurAYear }) => deliveredEurAYear),
      }),
      fleets: checked.fleets.map((fleet, place) => {
        const planned = phase.fleets[place];
        return {
          ...fleet,
          expectedShare: planned?.expectedShare,
          expectedShareRange: planned?.expectedShareRange,
          ...(saved && {
            promisedSavingEurAYear: planned?.savingEurAYear,
            expectedSavingEurAYear: planned?.expectedSavingEurAYear,
            expectedSavingRangeEurAYear: planned?.expectedSavingRangeEurAYear,
            savingEurAYear: saved[place]?.deliveredEurAYear,
          }),
        };
      }),
    };
  });
}
