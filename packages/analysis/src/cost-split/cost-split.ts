import { atPrices, type Network, type Plan, parseInput, type SolveControl, UNDRIVABLE_WARNING } from '@haulwatt/domain';
import { solve } from '@haulwatt/solver';
import { z } from 'zod';
import { payersOf, wholeNumbers } from '../business/payers.js';
import { canBePriced, sharingOptionsSchema } from '../business/priced-plan.js';
import { solveRobust } from '../robust-plans/robust.js';
import { sum } from '../routes/sum.js';
import { sizingWarnings } from '../sizing/sizing-warnings.js';
import { type PhaseCost, planCost } from './plan-cost.js';
import { coalitionsIn, joiningOrders, shapleyPart } from './shapley.js';

const optionsSchema = sharingOptionsSchema.extend({
  /** Set it for a robust plan, so that operators alone are held to the same standard. */
  robust: z.boolean().default(false),
});

export type CostSplitOptions = z.input<typeof optionsSchema>;
type SharedPlan = Pick<Plan, 'phases' | 'request'>;

export interface OperatorCost {
  readonly name: string;
  readonly aloneStations: number;
  readonly aloneCostEur: number;
  readonly aloneProven: boolean;
  /** By tours: its trucks, spare diesels and depot charging, which are part of `aloneCostEur` and of both its shares. */
  readonly aloneTrucksCostEur?: number;
  readonly trucksCostEur?: number;
  readonly shapleyEur: number;
  /** The standard error of a sampled value. */
  readonly shapleyErrorEur: number | null;
  /** Drawn from the stations over the common weeks of all logs. */
  readonly energyKwh: number;
  readonly byEnergyEur: number;
  readonly betterAloneByShapley: boolean;
  readonly betterAloneByEnergy: boolean;
}

export interface SplitPhase {
  readonly stations: number;
  /** What is split. By tours it is the business case's investment, and by trucks the stations' part of that. */
  readonly costEur: number;
  /** By tours: the part of `costEur` that pays for trucks, spare diesels and depot charging. */
  readonly trucksCostEur?: number;
  /** The business case's investment. Absent if the network has no times. */
  readonly totalInvestmentEur?: number;
  /** False if any solve that the shares rest on is unproven. */
  readonly proven: boolean;
  /** False if a grid cap stops the shared plan from being driven as promised. */
  readonly isDrivable: boolean;
  readonly operators: readonly OperatorCost[];
}

export interface CostSplit {
  readonly method: 'exact' | 'sampled';
  readonly sampledOrders: number | null;
  readonly includesChargers: boolean;
  /** By tours, every cost and part includes the electric trucks. */
  readonly includesTrucks: boolean;
  readonly phases: readonly SplitPhase[];
  readonly warnings: readonly string[];
}

/** What each operator would need alone, and its part of the shared plan's cost. Parts are whole euros that add up. */
export async function splitCost(
  network: Network,
  plan: SharedPlan,
  options: CostSplitOptions = {},
  control: SolveControl = {},
): Promise<CostSplit> {
  const { robust, ...given } = parseInput(optionsSchema, options, 'cost split');
  const sizeBy = given.sizeBy ?? (options.serviceLevel === undefined ? 'cost' : 'service');
  const operators = payersOf(network, given.operators);
  const orders = joiningOrders(operators.length, plan.request.seed);
  const shared = planCost(network, plan, { ...given, sizeBy, operators });
  const costs = new Map([[[...operators.keys()].join(), shared.phases]]);
  const request = atPrices(plan.request, given.prices);
  for (const coalition of [...operators.map((_, operator) => [operator]), ...coalitionsIn(orders)]) {
    if (costs.has(coalition.join())) continue;
    const fleets = coalition.flatMap((operator) => operators[operator]?.fleets ?? []);
    const apart = { ...network, fleets: only(network.fleets, fleets) };
    const own = await (robust ? solveRobust : solve)(apart, requestFor(request, fleets), control);
    costs.set(coalition.join(), planCost(apart, own, { ...given, sizeBy, operators: payersOf(apart) }).phases);
  }

  // By tours a plan trades trucks against stations, so both are split. By trucks it chooses stations alone.
  const includesTrucks = plan.request.model === 'tours';
  const includesChargers = canBePriced(network);
  const ownEur = ({ operators }: PhaseCost): number => sum(operators, (each) => each.ownEur);
  const splitEur = (cost: PhaseCost): number => Math.round(cost.stationsEur + (includesTrucks ? ownEur(cost) : 0));
  const phases = shared.phases.map((total, phase): SplitPhase => {
    const costOf = (coalition: readonly number[]): PhaseCost => {
      const cost = costs.get(coalition.join())?.[phase];
      if (cost === undefined) throw new RangeError(`Coalition ${coalition.join()} has no phase ${phase}.`);
      return cost;
    };
    const shapley = operators.map((_, operator) => shapleyPart(operator, orders, (some) => splitEur(costOf(some))));
    const byShapley = wholeNumbers(shapley.map(({ value }) => value));
    const byEnergy = wholeNumbers(total.operators.map((each) => each.stationsEur + (includesTrucks ? each.ownEur : 0)));
    const trucksEur = wholeNumbers(total.operators.map((each) => each.ownEur));
    return {
      stations: total.stations,
      costEur: splitEur(total),
      ...(includesTrucks && { trucksCostEur: Math.round(ownEur(total)) }),
      ...(includesChargers && { totalInvestmentEur: total.stationsEur + ownEur(total) }),
      proven: [...costs.values()].every((cost) => cost[phase]?.proven),
      isDrivable: total.isDrivable,
      operators: operators.map(({ name }, operator): OperatorCost => {
        const alone = costOf([operator]);
        const [shapleyEur = 0, byEnergyEur = 0] = [byShapley[operator], byEnergy[operator]];
        return {
          name,
          aloneStations: alone.stations,
          aloneCostEur: splitEur(alone),
          aloneProven: alone.proven,
          ...(includesTrucks && { aloneTrucksCostEur: Math.round(ownEur(alone)), trucksCostEur: trucksEur[operator] }),
          shapleyEur,
          shapleyErrorEur: shapley[operator]?.standardError ?? null,
          energyKwh: total.operators[operator]?.energyKwh ?? 0,
          byEnergyEur,
          betterAloneByShapley: splitEur(alone) < shapleyEur,
          betterAloneByEnergy: splitEur(alone) < byEnergyEur,
        };
      }),
    };
  });
  return {
    method: orders.exact ? 'exact' : 'sampled',
    sampledOrders: orders.exact ? null : orders.groups.flat().length,
    includesChargers,
    includesTrucks,
    phases,
    warnings: [
      ...(phases.every(({ isDrivable }) => isDrivable) ? [] : [UNDRIVABLE_WARNING]),
      ...(includesChargers ? sizingWarnings(shared.charging) : []),
    ],
  };
}

function only<Item>(byFleet: readonly Item[], fleets: readonly number[]): Item[] {
  return byFleet.filter((_, fleet) => fleets.includes(fleet));
}

/** The same phases for some of the fleets. Sites that the consortium required are not theirs to build. */
function requestFor(request: Plan['request'], fleets: readonly number[]): Plan['request'] {
  return {
    ...request,
    phases: request.phases.map((phase) => ({ ...phase, thresholds: only(phase.thresholds, fleets), required: [] })),
    electricTrucks: only(request.electricTrucks, fleets),
  };
}
