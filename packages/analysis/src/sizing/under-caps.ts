import type { Site } from '@haulwatt/domain';
import { sum } from '../routes/sum.js';
import { chooseChargers } from './choose-chargers.js';
import type { Equipment } from './equipment.js';
import type { Journey } from './journeys.js';
import {
  chargesByStation,
  equipmentAt,
  GRID_STEP_KW,
  type Place,
  runPhase,
  SIZING_ROUNDS,
  type SimulatedPhase,
  type SimulationConfig,
} from './simulate-phase.js';
import { loadOf, type Overflow } from './site-loads.js';

export interface CappedPhase extends SimulatedPhase {
  /** By site, the caps in kW that are below what the site could draw, in this phase or an earlier one. */
  readonly bindingCaps: ReadonlyMap<number, number>;
  readonly overflows: readonly Overflow[];
}

/**
 * Drives a phase under its grid caps. `free` is the same phase as it was sized with no caps. A site whose cap binds gets
 * fast chargers and connections to suit that cap. Everything else stays as it is in `free`, so the delays that a cap
 * causes show as late tours and unfilled trucks, and never as more equipment elsewhere.
 */
export function underCaps(
  config: SimulationConfig,
  journeys: readonly Journey[],
  free: SimulatedPhase,
  before?: CappedPhase,
): CappedPhase {
  // A cap that was binding before may have been raised since.
  const earlier = [...(before?.bindingCaps ?? [])].map(
    ([site, kw]) => [site, config.sites[site]?.gridCapKw ?? kw] as const,
  );
  const bindingCaps = new Map([...earlier, ...capsThatBind(config.sites, free)]);
  if (bindingCaps.size === 0) return { ...free, bindingCaps, overflows: [] };

  const stations = free.stations.map((station) => {
    const { site, gridKw } = station;
    const isHeldBack = gridKw > (bindingCaps.get(site) ?? gridKw);
    return isHeldBack ? resized(config, journeys, free, station, equipmentAt(before, site, null)) : station;
  });
  // A place that drew nothing with no caps has no connection, and a truck that now needs it would wait for ever.
  const connectionKwOf = ({ site, gridKw }: Place): number | undefined =>
    bindingCaps.has(site) ? undefined : Math.max(gridKw, GRID_STEP_KW);
  const sized = new Map(stations.map((each) => [each.site, { ...each, connectionKw: connectionKwOf(each) }]));
  const run = runPhase(config, journeys, sized);
  const { loads } = run;

  const plugged = [...stations, ...free.ownPlaces].map((place) => {
    const meters = loads.at(place.site, place.fleet);
    return { ...place, meters, notFull: loads.plugIn(meters, place) };
  });
  const metersAt = (site: number): Place['meters'] => loads.all().filter((meter) => meter.site === site);
  const overflows = [
    ...[...bindingCaps].flatMap(([site, capKw]) => loads.spread(metersAt(site), capKw)),
    ...plugged.flatMap((place) =>
      bindingCaps.has(place.site) ? [] : loads.spread(place.meters, connectionKwOf(place)),
    ),
  ];
  const places = plugged.map((each): Place => {
    const place = { ...each, load: loadOf(each.meters) };
    const capKw = bindingCaps.get(place.site);
    if (capKw === undefined) return place;
    const neededKw = Math.max(equipmentAt(before, place.site, place.fleet).gridKw, run.connectionKwFor(place));
    return { ...place, gridKw: Math.min(capKw, neededKw) };
  });
  return { ...run.resultWith(places), bindingCaps, overflows };
}

/** Chooses a station's fast chargers for its own cap. Other caps are left out, so that they cannot change the choice. */
function resized(
  config: SimulationConfig,
  journeys: readonly Journey[],
  free: SimulatedPhase,
  station: Place,
  had: Equipment,
): Place {
  const { site } = station;
  const sites = config.sites.map((each, index) => (index === site ? each : { ...each, gridCapKw: undefined }));
  const sized = new Map<number, Equipment>(free.stations.map((each) => [each.site, each]));
  sized.delete(site);
  for (let round = 0; round < SIZING_ROUNDS; round++) {
    const came = chargesByStation({ ...config, sites }, journeys, sized).get(site) ?? [];
    sized.set(site, chooseChargers(sites[site] as Site, came, had, config));
  }
  const { chargers, chargerKw, chargersEur } = sized.get(site) ?? had;
  return { ...station, chargers, chargerKw, chargersEur };
}

/**
 * A bound on what a site draws at once with no cap. A depot's connection covers only its mean load in a quarter of an
 * hour, so its fast chargers are counted on top.
 */
export function mostDrawnKw({ stations, ownPlaces, depotPeaksKw }: SimulatedPhase, site: number): number {
  const connectionsKw = sum([...stations, ...ownPlaces], (place) => (place.site === site ? place.gridKw : 0));
  return connectionsKw + (depotPeaksKw.get(site) ?? 0);
}

function capsThatBind(sites: readonly Site[], free: SimulatedPhase): [site: number, capKw: number][] {
  return sites.flatMap(({ gridCapKw }, site): [number, number][] =>
    gridCapKw !== undefined && mostDrawnKw(free, site) > gridCapKw ? [[site, gridCapKw]] : [],
  );
}
