import { type Network, type Plan, parsePrices, scenarioOf, sitesWithStatus } from '@haulwatt/domain';
import { inProportion, type Payer } from '../business/payers.js';
import { canBePriced, investmentsIn, NO_INVESTMENT, type PricedPlan, pricePlan } from '../business/priced-plan.js';
import { sum } from '../routes/sum.js';
import { energyKwh, type FleetCharging, planCharging } from '../sizing/fleet-charging.js';
import type { SizingOptions } from '../sizing/simulate-plan.js';

/** What one operator buys for itself, and what it draws from the stations. */
export interface OperatorUse {
  /** Its trucks, spare diesels and depot charging. */
  readonly ownEur: number;
  /** Its share of the stations by energy. */
  readonly stationsEur: number;
  readonly energyKwh: number;
}

/** What a plan has cost as far as one phase. */
export interface PhaseCost {
  readonly stations: number;
  readonly stationsEur: number;
  readonly operators: readonly OperatorUse[];
  readonly proven: boolean;
  readonly isDrivable: boolean;
}

export interface PlanCost {
  readonly phases: readonly PhaseCost[];
  /** How the fleets charge in the last phase. */
  readonly charging: readonly FleetCharging[];
  /** Absent if the network has no times. */
  readonly priced?: PricedPlan;
}

type Options = SizingOptions & { readonly operators: readonly Payer[]; readonly roundsParts?: boolean };

/** The business case's investment. A network with no times has none, so there only the new sites are counted. */
export function planCost(network: Network, plan: Pick<Plan, 'phases' | 'request'>, options: Options): PlanCost {
  const priced = canBePriced(network) ? pricePlan(network, plan, options) : undefined;
  const scenario =
    priced?.simulation.scenario ?? scenarioOf(plan.request, { ...options, prices: parsePrices(options.prices ?? {}) });
  const charging =
    priced?.simulation.phases.map(({ fleets }) => fleets) ??
    planCharging(network, plan, scenario.charging.chargerKw).phases;
  const byOperator = priced && options.operators.map(({ fleets }) => investmentsIn(priced, fleets));
  const standing = new Set([...plan.request.built, ...sitesWithStatus(network, 'existing')]);

  const phases = plan.phases.map(({ sites }, index): PhaseCost => {
    const drawnKwh = options.operators.map(({ fleets }) =>
      sum(fleets, (fleet) => energyKwh(charging[index]?.[fleet]?.atStations ?? [])),
    );
    const newSites = sites.filter((site) => !standing.has(site));
    const sitesEur = sum(newSites, (site) => network.sites[site]?.costEur ?? scenario.prices.siteEur);
    const parts =
      byOperator?.flatMap((own) => own[index] ?? []) ??
      inProportion(sitesEur, drawnKwh).map((eur) => ({ ...NO_INVESTMENT, totalEur: eur, stationsEur: eur }));
    return {
      stations: sites.length,
      stationsEur: sum(parts, ({ stationsEur }) => stationsEur),
      operators: parts.map(({ totalEur, stationsEur }, operator) => ({
        ownEur: totalEur - stationsEur,
        stationsEur,
        energyKwh: drawnKwh[operator] ?? 0,
      })),
      proven: plan.phases.slice(0, index + 1).every(({ status }) => status === 'optimal'),
      isDrivable: parts.every(({ isDrivable }) => isDrivable),
    };
  });
  return { phases, charging: charging.at(-1) ?? [], priced };
}
