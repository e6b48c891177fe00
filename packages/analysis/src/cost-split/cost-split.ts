import { type Network, type Plan, parseInput, type SolveControl } from '@haulwatt/domain';
import { solve } from '@haulwatt/solver';
import { z } from 'zod';
import { solveRobust } from '../robust-plans/robust.js';
import { sum } from '../routes/sum.js';
import { energyKwh, planCharging } from '../sizing/fleet-charging.js';
import { sizingOptionsSchema } from '../sizing/simulate-plan.js';
import { sizingWarnings } from '../sizing/sizing-warnings.js';
import { inProportion, payersOf, payersSchema, wholeNumbers } from './payers.js';
import { countsChargers, type PhaseCost, planCost, trucksCostsEur } from './plan-cost.js';
import { coalitionsIn, joiningOrders, shapleyPart } from './shapley.js';

const optionsSchema = sizingOptionsSchema.extend({
  operators: payersSchema,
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
  /** By tours: its own trucks' part of `aloneCostEur`, and of each of its parts of the shared plan. */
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

export interface CostSplit {
  readonly method: 'exact' | 'sampled';
  readonly sampledOrders: number | null;
  readonly includesChargers: boolean;
  /** By tours, every cost and part includes the electric trucks. */
  readonly includesTrucks: boolean;
  /** `proven` is false when any solve that the parts rest on is unproven. */
  readonly phases: readonly (PhaseCost & { readonly operators: readonly OperatorCost[] })[];
  readonly warnings: readonly string[];
}

/** What each operator would need alone, and its part of the shared plan's cost. Parts are whole euros that add up. */
export async function splitCost(
  network: Network,
  plan: SharedPlan,
  options: CostSplitOptions = {},
  control: SolveControl = {},
): Promise<CostSplit> {
  const settings = parseInput(optionsSchema, options, 'cost split');
  const operators = payersOf(network, settings.operators);
  const orders = joiningOrders(operators.length, plan.request.seed);
  const shared = planCost(network, plan, settings);
  const costs = new Map([[[...operators.keys()].join(), shared]]);
  for (const coalition of [...operators.map((_, operator) => [operator]), ...coalitionsIn(orders)]) {
    if (costs.has(coalition.join())) continue;
    const fleets = coalition.flatMap((operator) => operators[operator]?.fleets ?? []);
    const apart = { ...network, fleets: only(network.fleets, fleets) };
    const own = await (settings.robust ? solveRobust : solve)(apart, requestFor(plan, fleets), control);
    costs.set(coalition.join(), planCost(apart, own, settings));
  }

  const includesTrucks = plan.request.model === 'tours';
  const charging = planCharging(network, plan, settings.chargerKw).phases;
  const phases = charging.map((byFleet, phase) => {
    const costOf = (coalition: readonly number[]): PhaseCost => {
      const cost = costs.get(coalition.join())?.[phase];
      if (cost === undefined) throw new RangeError(`Coalition ${coalition.join()} has no phase ${phase}.`);
      return cost;
    };
    const total = costOf([...operators.keys()]);
    const shapley = operators.map((_, operator) =>
      shapleyPart(operator, orders, (coalition) => costOf(coalition).costEur),
    );
    const drawnKwh = operators.map(({ fleets }) => sum(only(byFleet, fleets), (fleet) => energyKwh(fleet.atStations)));
    const trucksEur = operators.map(({ fleets }) => sum(only(trucksCostsEur(plan, phase), fleets), (eur) => eur));
    const byShapley = wholeNumbers(shapley.map(({ value }) => value));
    const byEnergy = wholeNumbers(inProportion(total.costEur - (total.trucksCostEur ?? 0), drawnKwh));
    return {
      ...total,
      proven: [...costs.values()].every((cost) => cost[phase]?.proven),
      operators: operators.map(({ name }, operator): OperatorCost => {
        const alone = costOf([operator]);
        const shapleyEur = byShapley[operator] ?? 0;
        const trucksCostEur = trucksEur[operator] ?? 0;
        const byEnergyEur = (byEnergy[operator] ?? 0) + trucksCostEur;
        return {
          name,
          aloneStations: alone.stations,
          aloneCostEur: alone.costEur,
          aloneProven: alone.proven,
          ...(includesTrucks && { aloneTrucksCostEur: alone.trucksCostEur, trucksCostEur }),
          shapleyEur,
          shapleyErrorEur: shapley[operator]?.standardError ?? null,
          energyKwh: drawnKwh[operator] ?? 0,
          byEnergyEur,
          betterAloneByShapley: alone.costEur < shapleyEur,
          betterAloneByEnergy: alone.costEur < byEnergyEur,
        };
      }),
    };
  });
  return {
    method: orders.exact ? 'exact' : 'sampled',
    sampledOrders: orders.exact ? null : orders.groups.flat().length,
    includesChargers: countsChargers(network),
    includesTrucks,
    phases,
    warnings: countsChargers(network) ? sizingWarnings(charging.at(-1) ?? []) : [],
  };
}

function only<Item>(byFleet: readonly Item[], fleets: readonly number[]): Item[] {
  return byFleet.filter((_, fleet) => fleets.includes(fleet));
}

/** The same phases for some of the fleets. Sites that the consortium required are not theirs to build. */
function requestFor({ request }: SharedPlan, fleets: readonly number[]): Plan['request'] {
  return {
    ...request,
    phases: request.phases.map((phase) => ({ ...phase, thresholds: only(phase.thresholds, fleets), required: [] })),
    electricTrucks: only(request.electricTrucks, fleets),
  };
}
