import { type Network, type Plan, type Site, sitesWithStatus, tourSettingsOf } from '@haulwatt/domain';
import { periodOf } from '../routes/period.js';
import { sum } from '../routes/sum.js';
import { type Simulation, type SizingOptions, simulatePlan } from '../sizing/simulate-plan.js';
import { sizingOf } from '../sizing/sizing.js';
import { investmentOf, kindOf, stationCosts } from '../sizing/station-costs.js';

export interface PhaseCost {
  readonly stations: number;
  /** All that the plan has bought so far. */
  readonly costEur: number;
  /** By tours: the part of `costEur` that is the premium of the electric trucks bought so far. */
  readonly trucksCostEur?: number;
  readonly proven: boolean;
}

/** Chargers can be counted only where visits have times. */
export function countsChargers(network: Network): boolean {
  return periodOf(network.fleets) !== null;
}

/** By tours, what each fleet's electric trucks have cost up to a phase. Those from before the plan cost nothing. */
export function trucksCostsEur({ phases, request }: Pick<Plan, 'phases' | 'request'>, phase: number): number[] {
  const truckCostEur = tourSettingsOf(request)?.truckCostEur ?? 0;
  return (phases[phase]?.fleets ?? []).map(({ electricTrucks }, fleet) => {
    const bought = electricTrucks.length - new Set(request.electricTrucks[fleet]).size;
    return Math.round(Math.max(0, bought) * truckCostEur);
  });
}

/**
 * The cost of sites and their chargers. What stood before the plan costs nothing, and no charger is taken down again.
 * By tours it includes the trucks, since a plan trades them against stations, and every station has a charger.
 * With `sizeBy`, stations cost what the business case says, their grid included.
 */
export function planCost(
  network: Network,
  plan: Pick<Plan, 'phases' | 'request'>,
  options: SizingOptions,
): PhaseCost[] {
  const standing = new Set([...plan.request.built, ...sitesWithStatus(network, 'existing')]);
  const simulation = countsChargers(network) ? simulatePlan(network, plan, options) : undefined;
  const sizing = simulation && sizingOf(simulation, plan);
  const byTours = plan.request.model === 'tours';
  const leastChargersEur = byTours ? (sizing?.chargerCostEur ?? 0) : 0;
  const chargersEur = new Map<number, number>();
  let proven = true;
  return plan.phases.map((phase, index) => {
    for (const { site, chargersCostEur } of sizing?.phases[index]?.stations ?? []) {
      chargersEur.set(site, Math.max(chargersCostEur, chargersEur.get(site) ?? leastChargersEur));
    }
    proven &&= phase.status === 'optimal';
    const costEur = simulation?.options.sizeBy
      ? asBuiltEur(simulation, index, plan.request.built)
      : sum(
          phase.sites.filter((site) => !standing.has(site)),
          (site) => (network.sites[site]?.costEur ?? plan.request.siteCostEur) + (chargersEur.get(site) ?? 0),
        );
    const trucksCostEur = sum(trucksCostsEur(plan, index), (eur) => eur);
    return {
      stations: phase.sites.length,
      costEur: Math.round(costEur) + trucksCostEur,
      ...(byTours && { trucksCostEur }),
      proven,
    };
  });
}

function asBuiltEur({ phases, world: { sites, prices } }: Simulation, phase: number, built: readonly number[]): number {
  return sum(phases[phase]?.stations ?? [], (place) => {
    const site = sites[place.site] as Site;
    return investmentOf(stationCosts(site, kindOf(site, built.includes(place.site)), place, prices));
  });
}
