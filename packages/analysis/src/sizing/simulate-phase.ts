import type { Site } from '@haulwatt/domain';
import type { Bank } from './charger-queue.js';
import { chooseChargers, mostChargers, type SizeRule } from './choose-chargers.js';
import { type Call, type Charge, type Driven, driveJourneys, noWaitShare, type Supply } from './drive-journeys.js';
import { type Equipment, NOTHING, withChargers } from './equipment.js';
import type { Journey } from './journeys.js';
import { type Load, peakKwOf } from './load-profile.js';
import { loadOf, type Meter, SiteLoads } from './site-loads.js';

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
  /** The stays that began too late for the truck to be full when it should leave. */
  readonly notFull: readonly Call[];
}

export interface SimulatedPhase extends Pick<Driven, 'charges' | 'stays'> {
  readonly stations: readonly Place[];
  readonly ownPlaces: readonly Place[];
  /** By site, the most that the fast chargers of its depots draw at once. */
  readonly depotPeaksKw: ReadonlyMap<number, number>;
}

/** Sizing a station moves the arrivals at the next, so all are sized once more on the day as it then runs. */
export const SIZING_ROUNDS = 2;
/** Connections are ordered in round figures. */
export const GRID_STEP_KW = 10;

/**
 * Sizes the stations and bases of a phase, on top of what the phase before has, and drives its journeys through them.
 * The sites of `config` must state no grid caps: `underCaps` applies those to the result.
 */
export function simulatePhase(
  config: SimulationConfig,
  stations: readonly number[],
  journeys: readonly Journey[],
  before?: SimulatedPhase,
): SimulatedPhase {
  const sized = sizeAll(config, stations, journeys, (site) => equipmentAt(before, site, null));
  const run = runPhase(config, journeys, sized);
  const { loads } = run;
  const own = [...(before?.ownPlaces ?? []), ...loads.all().filter(({ isOwn }) => isOwn)];
  const owners = [
    ...stations.map((site) => ({ site, fleet: null })),
    ...new Map(own.map(({ site, fleet }) => [`${site} ${fleet}`, { site, fleet }])).values(),
  ];
  const places = owners.map(({ site, fleet }): Place => {
    const had = fleet === null ? (sized.get(site) ?? NOTHING) : equipmentAt(before, site, fleet);
    const meters = loads.at(site, fleet);
    const isBase = meters.some(({ stays }) => stays.some(({ stop }) => stop.at === 'base'));
    const needed = loads.chooseRestChargers(meters, isBase ? config.baseKw : Math.max(config.baseKw, config.chargerKw));
    const notFull = loads.plugIn(meters, needed);
    loads.spread(meters);
    const place = { site, fleet, meters, notFull, load: loadOf(meters) };
    return {
      ...had,
      ...place,
      restChargers: Math.max(had.restChargers, needed.restChargers),
      restChargerKw: Math.max(had.restChargerKw, needed.restChargerKw),
      gridKw: Math.max(had.gridKw, run.connectionKwFor(place)),
    };
  });
  return run.resultWith(places);
}

/** What a phase has at the station of a site, for a `fleet` of null, or at that fleet's own place there. */
export function equipmentAt(phase: SimulatedPhase | undefined, site: number, fleet: number | null): Equipment {
  const places = fleet === null ? phase?.stations : phase?.ownPlaces;
  return places?.find((place) => place.site === site && place.fleet === fleet) ?? NOTHING;
}

/** The journeys of a phase as they were driven. The overnight charging is still to be plugged in and spread. */
interface PhaseRun {
  readonly loads: SiteLoads;
  connectionKwFor(place: Pick<Place, 'site' | 'fleet' | 'load'>): number;
  resultWith(places: readonly Place[]): SimulatedPhase;
}

type FastChargers = Pick<Equipment, 'chargers' | 'chargerKw'> & Pick<Bank, 'connectionKw'>;

export function runPhase(
  config: SimulationConfig,
  journeys: readonly Journey[],
  sized: ReadonlyMap<number, FastChargers>,
): PhaseRun {
  const supply = supplyOf(config, sized);
  const loads = new SiteLoads(config.startsAt, config.physics);
  const { charges, stays, peakKwOf: bankPeakKw } = driveJourneys(journeys, supply, (...draw) => loads.draw(...draw));
  for (const stay of stays) loads.stay(stay);
  return {
    loads,
    connectionKwFor({ site, fleet, load }) {
      const bank = fleet === null ? supply.banks.station.get(site) : undefined;
      const peakKw = Math.max(peakKwOf(load), bank === undefined ? 0 : bankPeakKw(bank));
      return Math.max(0, Math.ceil(peakKw / GRID_STEP_KW - 1e-6) * GRID_STEP_KW);
    },
    resultWith: (places) => ({
      charges,
      stays,
      stations: places.filter(({ fleet }) => fleet === null),
      ownPlaces: places.filter(({ fleet }) => fleet !== null),
      depotPeaksKw: new Map([...supply.banks.depot].map(([site, bank]) => [site, bankPeakKw(bank)])),
    }),
  };
}

/** Drives the journeys through stations of these sizes, and gives the charges at each. */
export function chargesByStation(
  config: SimulationConfig,
  journeys: readonly Journey[],
  sized: ReadonlyMap<number, FastChargers>,
): Map<number, Charge[]> {
  const calling = journeys.filter(({ stops }) => stops.some(({ at }) => at !== 'base'));
  const bySite = new Map<number, Charge[]>();
  for (const charge of driveJourneys(calling, supplyOf(config, sized)).charges) {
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
  const drive = (): Map<number, Charge[]> => chargesByStation(config, journeys, sized);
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
  sized: ReadonlyMap<number, FastChargers>,
): Supply & { banks: Record<'station' | 'depot', ReadonlyMap<number, Bank>> } {
  const { sites, physics, spreadsRests } = config;
  const banks = { station: new Map<number, Bank>(), depot: new Map<number, Bank>() };
  return {
    physics,
    banks,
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
        connectionKw: has?.connectionKw,
      };
      banks[at].set(site, bank);
      return bank;
    },
  };
}
