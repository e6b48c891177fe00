import {
  type Fleet,
  NETWORK_FORMAT_VERSION,
  type Network,
  type Truck,
  usableRangeKm,
  wallClock,
} from '@haulwatt/domain';
import { AccessCircles } from './access-circles.js';
import { basesAt, chargingYards, namedSites, unrestedBaseWarnings } from './bases.js';
import { medianDrivingDayKm } from './daily-km.js';
import { type FleetTracks, type NetworkOptions, parseFleets, parseSettings, type TruckTrack } from './input.js';
import { dwellRanks, routeOf } from './route.js';
import { depotSites, findSites } from './sites.js';
import { networkWarnings } from './warnings.js';

export interface BuiltNetwork {
  readonly network: Network;
  readonly warnings: readonly string[];
}

/** Finds the sites among all fleets' stops, and draws each truck's route over them. */
export function buildNetwork(fleetTracks: readonly FleetTracks[], options: NetworkOptions = {}): BuiltNetwork {
  const settings = parseSettings(options);
  const sources = parseFleets(fleetTracks);
  const depots = depotSites(
    settings.listedSites,
    sources.map(({ name }) => name),
  );
  const tracks = sources.flatMap(({ trucks }) => trucks.map(({ track }) => track));

  options.onProgress?.({ stage: 'sites', done: 0, total: 1 });
  const yardsOfTrucks = sources.map((fleet) => (settings.bases ? chargingYards(fleet) : []));
  const yards = yardsOfTrucks.map((own) => [...new Set(own)].filter((yard) => yard !== null));
  const sites = findSites(tracks, settings, yards.flat());
  options.onProgress?.({ stage: 'sites', done: 1, total: 1 });

  const circles = new AccessCircles(sites, settings.accessKm);
  const clock = wallClock(settings.timeZone);
  let done = 0;
  const fleets = sources.map(({ name, trucks: truckTracks }, index): Fleet => {
    const dwellRank = dwellRanks(sites, depots[index]);
    const bases = basesAt(yards[index], sites, [...depots[index], ...namedSites(truckTracks, settings)], settings);
    const trucks = truckTracks.map((truck, place): Truck => {
      const base = bases.get(yardsOfTrucks[index][place]);
      const route = routeOf(truck.track, circles, dwellRank, base);
      options.onProgress?.({ stage: 'routes', done: ++done, total: tracks.length });
      const home = { base: base?.site ?? null, ...(truck.pool !== undefined && { pool: truck.pool }) };
      return { id: truck.track.truckId, ...batteryOf(truck, clock), ...(settings.bases && home), ...route };
    });
    return { name, ...(depots[index].length > 0 && { depotSites: depots[index] }), trucks };
  });

  return {
    network: {
      formatVersion: NETWORK_FORMAT_VERSION,
      ...(options.synthetic && { synthetic: true }),
      ...(settings.timeZone !== undefined && { timeZone: settings.timeZone }),
      sites,
      fleets,
    },
    warnings: [
      ...networkWarnings(sites, sources),
      ...fleets.flatMap(({ name, trucks }) => unrestedBaseWarnings(name, trucks, sites)),
    ],
  };
}

function batteryOf(
  { track, range }: TruckTrack,
  clock: (seconds: number) => number,
): Pick<Truck, 'rangeKm' | 'consumptionKwhPerKm'> {
  const rangeKm = usableRangeKm(range, range.kind === 'auto' ? medianDrivingDayKm(track, clock) : 0);
  if (range.kind !== 'battery') return { rangeKm };
  return { rangeKm: Number(rangeKm.toPrecision(7)), consumptionKwhPerKm: range.consumptionKwhPerKm };
}
