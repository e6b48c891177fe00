import {
  type Account,
  type COST_SPLITS,
  InputError,
  type Network,
  type Plan,
  parseInput,
  type StatedPrice,
  type StationCase,
} from '@haulwatt/domain';
import { counted } from '@haulwatt/domain/wording';
import { z } from 'zod';
import type { CostSplit } from '../cost-split/cost-split.js';
import { inProportion, type Payer, payersOf, payersSchema, wholeNumbers } from '../cost-split/payers.js';
import { sum } from '../routes/sum.js';
import { simulatePlan, sizingOptionsSchema } from '../sizing/simulate-plan.js';
import type { Sizing } from '../sizing/sizes.js';
import { sizingOf } from '../sizing/sizing.js';
import { accountsOf } from './account.js';
import { drawnAt, needsOf, pricedStations, together } from './needs.js';

const optionsSchema = sizingOptionsSchema.extend({
  operators: payersSchema,
  /** Gives each operator a whole percentage of the stations, so that its part does not tell the others' exact energy. */
  roundsParts: z.boolean().default(false),
  /** When each phase opens. By default on the next 1 January, and then a year apart. */
  dates: z.array(z.iso.date('expected a date such as 2027-01-31')).optional(),
});

export type BusinessOptions = z.input<typeof optionsSchema> & {
  /** From `splitCost` with the same operators, to share the stations by Shapley value and not by energy. */
  readonly shapley?: Pick<CostSplit, 'phases'>;
};

export type NamedAccount = Account & { readonly name: string };

export interface BusinessPhase {
  readonly opensOn: string;
  readonly stations: readonly StationCase<number>[];
  readonly fleets: readonly NamedAccount[];
  readonly operators: readonly NamedAccount[];
  /** All operators together. */
  readonly whole: Account;
}

export interface BusinessCase {
  readonly split: (typeof COST_SPLITS)[number];
  readonly assumptions: readonly StatedPrice[];
  readonly phases: readonly BusinessPhase[];
  readonly sizing: Sizing;
  readonly warnings: readonly string[];
}

/** In fewer, one odd week or a missing weekend moves the year's figures a good deal. */
const ENOUGH_DAYS = 28;

const NEVER_CHARGE =
  'Some electric trucks get through the logs on their first charge. No charger is counted for them, so the cost is too low.';

/** Sizes the plan as it would be built, and sets its cost beside that of the same km on diesel. */
export function businessCase(
  network: Network,
  plan: Pick<Plan, 'phases' | 'request'>,
  { shapley, ...options }: BusinessOptions = {},
): BusinessCase {
  const {
    operators,
    roundsParts,
    dates = yearly(plan.phases.length),
    ...given
  } = parseInput(optionsSchema, options, 'business case');
  if (dates.length !== plan.phases.length || dates.some((date, phase) => date < (dates[phase - 1] ?? date))) {
    throw new InputError(
      `The plan has ${counted(plan.phases.length, 'phase')}: give a date for each, in order.`,
      'dates',
    );
  }
  const payers = payersOf(network, operators);
  const simulation = simulatePlan(network, plan, { ...given, sizeBy: given.sizeBy ?? 'cost' });
  const phases = plan.phases.map((planned, index) => {
    const simulated = simulation.phases[index] as (typeof simulation.phases)[number];
    const stations = pricedStations(simulation, simulated, plan.request.built);
    const drawnKwh = network.fleets.map((_, fleet) => drawnAt(simulation, stations, fleet, false).kwh);
    const parts = stationParts(drawnKwh, payers, roundsParts, shapley?.phases[index]);
    return {
      opensOn: dates[index] ?? '',
      stations: stations.map(({ stated }) => stated),
      needs: parts.map((part, fleet) => needsOf(simulation, { network, planned, simulated, stations, fleet, part })),
    };
  });

  const accounts = (fleets: readonly number[]): Account[] =>
    accountsOf(
      phases.map(({ opensOn, needs }) => ({
        opensOn,
        needs: together(needs.filter((_, fleet) => fleets.includes(fleet))),
      })),
      simulation.world.prices,
    );
  const named = ({ name, fleets }: Payer): NamedAccount[] => accounts(fleets).map((account) => ({ name, ...account }));
  const [byFleet, byOperator] = [payersOf(network).map(named), payers.map(named)];
  const sizing = sizingOf(simulation, plan);
  const neverCharge = simulation.phases.some(({ fleets }) =>
    fleets.some(({ work }) => work.some(({ km, hasBase, sessions }) => km > 0 && !hasBase && sessions.length === 0)),
  );
  const wholes = accounts([...network.fleets.keys()]);
  return {
    split: shapley === undefined ? 'energy' : 'shapley',
    assumptions: simulation.prices,
    phases: phases.map(({ opensOn, stations }, index) => ({
      opensOn,
      stations,
      fleets: byFleet.flatMap((each) => each[index] ?? []),
      operators: byOperator.flatMap((each) => each[index] ?? []),
      whole: wholes[index] as Account,
    })),
    sizing,
    warnings: [
      ...(sizing.days < ENOUGH_DAYS ? [fewDays(sizing.days)] : []),
      ...(neverCharge ? [NEVER_CHARGE] : []),
      ...sizing.warnings,
    ],
  };
}

function yearly(phaseCount: number): string[] {
  return Array.from({ length: phaseCount }, (_, phase) => `${new Date().getUTCFullYear() + 1 + phase}-01-01`);
}

function fewDays(days: number): string {
  return `A year is scaled up from only ${counted(days, 'day')} of logs. If they hold no weekend or holiday, lower the days a year (daysAYear).`;
}

/** Each fleet's part of the stations. An operator's part is shared among its fleets by their energy. */
function stationParts(
  drawnKwh: readonly number[],
  payers: readonly Payer[],
  roundsParts: boolean,
  split?: CostSplit['phases'][number],
): number[] {
  const drawnBy = payers.map(({ fleets }) => fleets.map((fleet) => drawnKwh[fleet] ?? 0));
  const owedEur = split?.operators.map(({ shapleyEur, trucksCostEur = 0 }) => shapleyEur - trucksCostEur) ?? [];
  const percents = inProportion(100, sum(owedEur, Number) > 0 ? owedEur : drawnBy.map((own) => sum(own, Number)));
  const parts: number[] = [];
  (roundsParts ? wholeNumbers(percents) : percents).forEach((percent, payer) => {
    const own = inProportion(percent / 100, drawnBy[payer] ?? []);
    for (const [place, fleet] of (payers[payer]?.fleets ?? []).entries()) parts[fleet] = own[place] ?? 0;
  });
  return parts;
}
