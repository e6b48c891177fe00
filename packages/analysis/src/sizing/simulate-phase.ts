import type { Site } from '@haulwatt/domain';
import type { Bank } from './charger-queue.js';
import { chooseChargers, mostChargers, type SizeRule } from './choose-chargers.js';
import { type Charge, type Driven, driveJourneys, noWaitShare, type Supply } from './drive-journeys.js';
import { type Equipment, NOTHING, withChargers } from './equipment.js';
import type { Journey } from './journeys.js';
import { type Load, peakKwOf } from './load-profile.js';
import { loadOf, type Meter, type Overflow, SiteLoads } from './site-loads.js';

/** What all phases of a plan have in common. */
export interface SimulationConfig extends SizeRule {
  readonly sites: readonly Site[];
  readonly baseKw: number;
  /** Whether a truck at rest gets an overnight charger, or takes a fast one like any other. */
  readonly spreadsRests: boolean;
  /** A midnight before the first charge. */
  readonly startsAt: number;
}

/** A station, or for a `fleet` its own chargers at a site. */
export interface Place extends Equipment {
  readonly site: number;
  readonly fleet: number | null;
  readonly meters: readonly Meter[];
  readonly load: Load;
  readonly notFullCount: number;
}

export interface SimulatedPhase extends Pick<Driven, 'charges' | 'stays'> {
  readonly stations: readonly Place[];
  readonly ownPlaces: readonly Place[];
  readonly overflows: readonly Overflow[];
}

/** Sizing a station moves the arrivals at the next, so all are sized once more on the day as it then runs. */
const SIZING_ROUNDS = 2;
/** Connections are ordered in round figures. */
const GRID_STEP_KW = 10;

/** Sizes the stations of a phase, on top of what the phase before has, and drives its journeys through them. */
export function simulatePhase(
  config: SimulationConfig,
  stations: readonly number[],
  journeys: readonly Journey[],
  before?: SimulatedPhase,
): SimulatedPhase {
  const earlier = (site: number, fleet: number | null): Equipment =>
    (fleet === null ? before?.stations : before?.ownPlaces)?.find(
      (place) => place.site === site && place.fleet === fleet,
    ) ?? NOTHING;
  const sized = sizeAll(config, stations, journeys, (site) => earlier(site, null));
  const supply = supplyOf(config, sized);
  const loads = new SiteLoads(config.startsAt, config.physics);
  const driven = driveJourneys(journeys, supply, (...draw) => loads.draw(...draw));
  for (const stay of driven.stays) loads.stay(stay);

  const own = [...(before?.ownPlaces ?? []), ...loads.all().filter(({ isOwn }) => isOwn)];
  const owners = [
    ...stations.map((site) => ({ site, fleet: null })),
    ...new Map(own.map(({ site, fleet }) => [`${site} ${fleet}`, { site, fleet }])).values(),
  ];
  const equipped = owners.map(({ site, fleet }) => {
    const meters = loads.at(site, fleet);
    const isBase = meters.some(({ stays }) => stays.some(({ stop }) => stop.at === 'base'));
    const mostKw = isBase ? config.baseKw : Math.max(config.baseKw, config.chargerKw);
    return { site, fleet, meters, ...loads.equip(meters, mostKw) };
  });
  const overflows = loads.spread(config.sites);

  const places = equipped.map((place): Place => {
    const { site, fleet } = place;
    const had = fleet === null ? (sized.get(site) ?? NOTHING) : earlier(site, fleet);
    const load = loadOf(place.meters);
    const bank = fleet === null ? supply.stations.get(site) : undefined;
    const peakKw = Math.max(peakKwOf(load), bank === undefined ? 0 : driven.peakKwOf(bank));
    const gridKw = Math.max(had.gridKw, Math.ceil(peakKw / GRID_STEP_KW - 1e-6) * GRID_STEP_KW);
    return {
      ...had,
      ...place,
      load,
      restChargers: Math.max(had.restChargers, place.restChargers),
      restChargerKw: Math.max(had.restChargerKw, place.restChargerKw),
      gridKw: Math.min(gridKw, config.sites[site]?.gridCapKw ?? gridKw),
    };
  });
  return {
    charges: driven.charges,
    stays: driven.stays,
    stations: places.filter(({ fleet }) => fleet === null),
    ownPlaces: places.filter(({ fleet }) => fleet !== null),
    overflows,
  };
}

function chargesByStation(charges: readonly Charge[]): Map<number, Charge[]> {
  const bySite = new Map<number, Charge[]>();
  for (const charge of charges) {
    if (charge.stop.at !== 'station') continue;
    const there = bySite.get(charge.stop.site) ?? [];
    bySite.set(charge.stop.site, there);
    there.push(charge);
  }
  return bySite;
}

function sizeAll(
  config: SimulationConfig,
  stations: readonly number[],
  journeys: readonly Journey[],
  earlier: (site: number) => Equipment,
): Map<number, Equipment> {
  const { sites, serviceLevel, prices } = config;
  const sized = new Map<number, Equipment>();
  const calling = journeys.filter(({ stops }) => stops.some(({ at }) => at !== 'base'));
  const drive = (): Map<number, Charge[]> => chargesByStation(driveJourneys(calling, supplyOf(config, sized)).charges);
  for (let round = 0; round < SIZING_ROUNDS; round++) {
    const came = drive();
    for (const site of stations) {
      sized.set(site, chooseChargers(sites[site] as Site, came.get(site) ?? [], earlier(site), config));
    }
  }
  // The service level must hold on the day as it finally runs.
  for (let isShort = serviceLevel !== null; isShort; ) {
    isShort = false;
    for (const [site, charges] of drive()) {
      const has = sized.get(site) ?? NOTHING;
      if (noWaitShare(charges) >= (serviceLevel ?? 0) || has.chargers >= mostChargers(sites[site] as Site)) continue;
      sized.set(site, withChargers(has, has.chargers + 1, has.chargerKw, prices));
      isShort = true;
    }
  }
  return sized;
}

/** A station that is not sized yet has a charger for everyone, as does a depot that states no number. */
function supplyOf(
  config: SimulationConfig,
  sized: ReadonlyMap<number, Equipment>,
): Supply & { stations: ReadonlyMap<number, Bank> } {
  const { sites, physics, spreadsRests } = config;
  const banks = { station: new Map<number, Bank>(), depot: new Map<number, Bank>() };
  return {
    physics,
    stations: banks.station,
    capKwOf: (site) => sites[site]?.gridCapKw ?? Number.POSITIVE_INFINITY,
    bankOf({ site, at, isRest }) {
      const stated = sites[site];
      const takesOnlyItsOwn = at === 'station' && (stated?.chargers !== undefined || stated?.status === 'existing');
      if (at === 'base' || (isRest && spreadsRests && !takesOnlyItsOwn)) return undefined;
      const has = at === 'station' ? sized.get(site) : undefined;
      const bank = banks[at].get(site) ?? {
        site,
        chargers: has?.chargers ?? stated?.chargers ?? Number.POSITIVE_INFINITY,
        powerKw: has?.chargerKw ?? stated?.chargerKw ?? config.chargerKw,
      };
      banks[at].set(site, bank);
      return bank;
    },
  };
}
