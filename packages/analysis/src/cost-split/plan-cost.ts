import { type Network, type Plan, sitesWithStatus, tourSettingsOf } from '@haulwatt/domain';
import { periodOf } from '../routes/period.js';
import { sum } from '../routes/sum.js';
import { type SizingOptions, sizeStations } from '../sizing/sizing.js';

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
 */
export function planCost(
  network: Network,
  plan: Pick<Plan, 'phases' | 'request'>,
  options: SizingOptions,
): PhaseCost[] {
  const standing = new Set([...plan.request.built, ...sitesWithStatus(network, 'existing')]);
  const sizing = countsChargers(network) ? sizeStations(network, plan, options) : undefined;
  const byTours = plan.request.model === 'tours';
  const leastChargersEur = byTours ? (sizing?.chargerCostEur ?? 0) : 0;
  const chargersEur = new Map<number, number>();
  let proven = true;
  return plan.phases.map((phase, index) => {
    for (const { site, chargersCostEur } of sizing?.phases[index]?.stations ?? []) {
      chargersEur.set(site, Math.max(chargersCostEur, chargersEur.get(site) ?? leastChargersEur));
    }
    proven &&= phase.status === 'optimal';
    const costEur = sum(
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
