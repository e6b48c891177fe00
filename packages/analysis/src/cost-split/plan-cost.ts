import { type Network, type Plan, sitesWithStatus } from '@haulwatt/domain';
import { periodOf } from '../routes/period.js';
import { sum } from '../routes/sum.js';
import { type SizingOptions, sizeStations } from '../sizing/sizing.js';

export interface PhaseCost {
  readonly stations: number;
  /** All that the plan has built so far. */
  readonly costEur: number;
  readonly proven: boolean;
}

/** Chargers can be counted only where visits have times. */
export function countsChargers(network: Network): boolean {
  return periodOf(network) !== null;
}

/** The cost of sites and their chargers. What stood before the plan costs nothing, and no charger is taken down again. */
export function planCost(
  network: Network,
  plan: Pick<Plan, 'phases' | 'request'>,
  options: SizingOptions,
): PhaseCost[] {
  const standing = new Set([...plan.request.built, ...sitesWithStatus(network, 'existing')]);
  const sizing = countsChargers(network) ? sizeStations(network, plan, options) : undefined;
  const chargersEur = new Map<number, number>();
  let proven = true;
  return plan.phases.map((phase, index) => {
    for (const { site, chargersCostEur } of sizing?.phases[index]?.stations ?? []) {
      chargersEur.set(site, Math.max(chargersCostEur, chargersEur.get(site) ?? 0));
    }
    proven &&= phase.status === 'optimal';
    const costEur = sum(
      phase.sites.filter((site) => !standing.has(site)),
      (site) => (network.sites[site]?.costEur ?? plan.request.siteCostEur) + (chargersEur.get(site) ?? 0),
    );
    return { stations: phase.sites.length, costEur: Math.round(costEur), proven };
  });
}
