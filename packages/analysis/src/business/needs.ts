import { type Needs, type Network, type Phase, type Site, type StationCase, truckKm } from '@haulwatt/domain';
import { fraction, sum } from '../routes/sum.js';
import { annuity, restChargersKw } from '../sizing/equipment.js';
import type { Simulation } from '../sizing/simulate-plan.js';
import { loadOf, type Meter } from '../sizing/site-loads.js';
import { investmentOf, kindOf, type StationCosts, stationCosts } from '../sizing/station-costs.js';

type Simulated = Simulation['phases'][number];

export interface PricedStation extends StationCosts {
  readonly meters: readonly Meter[];
  readonly eurPerKwhDrawn: number;
  readonly stated: StationCase<number>;
}

const HOURS_A_YEAR = 8760;

function kwhAYear(meters: readonly Meter[], { world: { prices, days } }: Simulation): number {
  return (sum(loadOf(meters), (kwh) => kwh) * prices.daysAYear) / days;
}

export function pricedStations(simulation: Simulation, phase: Simulated, built: readonly number[]): PricedStation[] {
  const { prices, sites } = simulation.world;
  return phase.stations.map((place) => {
    const site = sites[place.site] as Site;
    const kind = kindOf(site, built.includes(place.site));
    const costs = stationCosts(site, kind, place, prices);
    const drawnKwh = kwhAYear(place.meters, simulation);
    const eurPerKwhDrawn =
      kind === 'public' ? (site.priceEurPerKwh ?? prices.publicEurPerKwh) : prices.electricityEurPerKwh;
    const costEurAYear =
      (costs.sitesEur + costs.gridEur) * annuity(prices.siteYears, prices.interest) +
      costs.chargersEur * annuity(prices.chargerYears, prices.interest) +
      costs.upkeepEurAYear +
      costs.gridFeeEurAYear +
      drawnKwh * eurPerKwhDrawn;
    const installedKw = place.chargers * place.chargerKw + restChargersKw(place);
    const stated = {
      site: place.site,
      kind,
      investmentEur: investmentOf(costs),
      costEurAYear,
      kwhAYear: drawnKwh,
      utilisation: Math.min(1, fraction(drawnKwh, installedKw * HOURS_A_YEAR)),
      eurPerKwh: drawnKwh > 0 ? costEurAYear / drawnKwh : null,
      publicEurPerKwh: prices.publicEurPerKwh,
      isCheaperToBuy: kind !== 'public' && costEurAYear > drawnKwh * prices.publicEurPerKwh,
    };
    return { ...costs, meters: place.meters, eurPerKwhDrawn, stated };
  });
}

/** What a fleet draws in a year from the stations that the operators pay for, or else from the public ones. */
export function drawnAt(
  simulation: Simulation,
  stations: readonly PricedStation[],
  fleet: number,
  arePublic: boolean,
): { kwh: number; eur: number } {
  const drawn = stations
    .filter(({ stated }) => (stated.kind === 'public') === arePublic)
    .map(({ meters, eurPerKwhDrawn }) => {
      const own = meters.filter((meter) => meter.fleet === fleet);
      return { kwh: kwhAYear(own, simulation), eurPerKwhDrawn };
    });
  return { kwh: sum(drawn, ({ kwh }) => kwh), eur: sum(drawn, ({ kwh, eurPerKwhDrawn }) => kwh * eurPerKwhDrawn) };
}

interface FleetInPhase {
  readonly network: Network;
  readonly planned: Phase;
  readonly simulated: Simulated;
  readonly stations: readonly PricedStation[];
  readonly fleet: number;
  /** Its part of the stations. */
  readonly part: number;
}

export function needsOf(
  simulation: Simulation,
  { network, planned, simulated, stations, fleet, part }: FleetInPhase,
): Needs {
  const { prices, days, physics } = simulation.world;
  const aYear = (amount: number): number => (amount * prices.daysAYear) / days;
  const work = simulated.fleets[fleet]?.work ?? [];
  const { electricTrucks = [], pools } = planned.fleets[fleet] ?? {};
  // By trucks, one that never moves completes its route too, but nobody would replace it.
  const driving = network.fleets[fleet]?.trucks.filter(
    (truck) => electricTrucks.includes(truck.id) && truckKm(truck) > 0,
  );
  const bases = simulated.ownPlaces.filter((place) => place.fleet === fleet);
  const [shared, sold] = [drawnAt(simulation, stations, fleet, false), drawnAt(simulation, stations, fleet, true)];
  const ownPart = (cost: keyof StationCosts): number => part * sum(stations, (station) => station[cost]);
  const usedKwh = aYear(sum(work, (each) => each.usedKwh)) / physics.efficiency;
  const charges = simulated.charges.filter(({ journey }) => journey.fleet === fleet);
  return {
    electricKmAYear: aYear(sum(work, ({ km }) => km)),
    electricTruckCount: pools ? sum(pools, (pool) => pool.electricTruckCount) : (driving?.length ?? 0),
    spareDieselCount: sum(pools ?? [], (pool) => pool.spareDieselCount),
    baseChargerCount: sum(bases, (base) => base.restChargers),
    baseChargerKw: sum(bases, restChargersKw),
    baseGridKw: sum(bases, (base) => base.gridKw),
    baseConnectionCount: bases.filter((base) => base.restChargers > 0 && base.gridKw > prices.yardKw).length,
    // With the batteries' first charge, which no station sees.
    ownKwhAYear: Math.max(0, usedKwh - shared.kwh - sold.kwh),
    stationKwhAYear: shared.kwh,
    publicKwhAYear: sold.kwh,
    stationEnergyEurAYear: shared.eur,
    publicEnergyEurAYear: sold.eur,
    addedHoursAYear: aYear(sum(charges, ({ addedSeconds }) => addedSeconds)) / 3600,
    stationSitesEur: ownPart('sitesEur'),
    stationChargersEur: ownPart('chargersEur'),
    stationGridEur: ownPart('gridEur'),
    stationUpkeepEurAYear: ownPart('upkeepEurAYear'),
    stationGridFeeEurAYear: ownPart('gridFeeEurAYear'),
  };
}

/** Of one fleet or more. */
export function together(parts: readonly Needs[]): Needs {
  const names = Object.keys(parts[0] ?? {}) as (keyof Needs)[];
  const sums = names.map((name) => [name, sum(parts, (part) => part[name])]);
  return Object.fromEntries(sums) as Record<keyof Needs, number>;
}
