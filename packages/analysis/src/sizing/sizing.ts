import { DEFAULTS, type Network, type SIZE_RULES, tourSettingsOf } from '@haulwatt/domain';
import type { Planned } from '../replay/planned.js';
import { fraction, sum } from '../routes/sum.js';
import type { CapFault } from './cap-faults.js';
import type { FleetWeeks } from './common-weeks.js';
import { type Call, type Charge, lateJourneys, noWaitShare, waitSeconds } from './drive-journeys.js';
import { chargerEur, restChargersKw } from './equipment.js';
import type { FleetCharging } from './fleet-charging.js';
import { type LoadProfile, loadProfile } from './load-profile.js';
import type { Place } from './simulate-phase.js';
import { type Simulation, type SizingOptions, simulatePlan } from './simulate-plan.js';
import { loadOf } from './site-loads.js';
import { sizingWarnings } from './sizing-warnings.js';

export interface FleetAtStation {
  readonly name: string;
  readonly sessions: number;
  readonly energyKwhPerDay: number;
  readonly loadKwByHour: readonly number[];
}

/** Energy is as batteries get it, and load as the grid gives it. */
interface PlaceSize extends LoadProfile {
  readonly site: number;
  readonly energyKwhPerDay: number;
  /** The connection that it takes. */
  readonly peakKw: number;
  readonly gridCapKw: number | null;
  /** For trucks at rest, one each. */
  readonly restChargers: number;
  readonly restChargerKw: number;
  readonly chargersCostEur: number;
}

export interface StationSize extends PlaceSize {
  readonly sessions: number;
  readonly chargers: number;
  readonly chargerKw: number;
  readonly noWaitShare: number;
  /** In the queue, over all that come for a fast charger. */
  readonly meanWaitMinutes: number;
  readonly longestWaitMinutes: number;
  readonly fleets: readonly FleetAtStation[];
}

/** A fleet's base or depot. */
export interface BaseSize extends PlaceSize {
  /** The nights on which a truck came home too late to be full for its next tour. */
  readonly notFullCount: number;
}

export interface FleetEnergy extends Pick<FleetWeeks, 'movedWeeks' | 'repeatedTruckCount'> {
  readonly name: string;
  readonly stationKwhPerDay: number;
  readonly depotKwhPerDay: number;
  /** By tours: from the trucks' own chargers at their bases. */
  readonly baseKwhPerDay?: number;
  /** For each electric truck and working day. */
  readonly addedMinutesPerTruckDay: number;
  /** At the tailpipe, over the period. */
  readonly co2AvoidedKg: number;
  readonly co2AvoidedKgPerDay: number;
  /** The rest comes with `sizeBy`. Where trucks have no base, a working day counts as a tour. */
  readonly waitMinutesPerTruckDay?: number;
  readonly tourCount?: number;
  /** Those to which charging and queues add more than their allowance. */
  readonly lateTourCount?: number;
  readonly bases?: readonly BaseSize[];
}

export interface SizedPhase {
  readonly stations: readonly StationSize[];
  readonly fleets: readonly FleetEnergy[];
  readonly capFaults: readonly CapFault[];
}

export interface Sizing {
  /** Null where charging is as the plan takes it to be. */
  readonly sizeBy: (typeof SIZE_RULES)[number] | null;
  readonly chargerKw: number;
  readonly chargerCostEur: number;
  readonly dieselKgCo2PerKm: number;
  readonly serviceLevel: number;
  readonly days: number;
  readonly phases: readonly SizedPhase[];
  readonly warnings: readonly string[];
}

type Phase = Simulation['phases'][number];
type Assumed = Omit<Sizing, 'phases' | 'warnings'> & Pick<Simulation, 'world'>;

/** Replays each phase against the clock, and sizes every station and base for the charging that it sees. */
export function sizeStations(network: Network, plan: Planned, options: SizingOptions = {}): Sizing {
  return sizingOf(simulatePlan(network, plan, options), plan);
}

export function sizingOf({ options, world, phases }: Simulation, { request }: Planned): Sizing {
  const { chargerKw, dieselKgCo2PerKm, serviceLevel, sizeBy = null } = options;
  const tours = tourSettingsOf(request);
  const chargerCostEur =
    sizeBy === null
      ? (options.chargerCostEur ?? (tours ?? DEFAULTS).chargerCostEur)
      : chargerEur(chargerKw, world.prices);
  const stated = { sizeBy, chargerKw, chargerCostEur, dieselKgCo2PerKm, serviceLevel, days: world.days };
  const assumed = { ...stated, world };
  return {
    ...stated,
    phases: phases.map((phase) => ({
      stations: phase.stations.map((station) => stationSize(station, phase, assumed)),
      fleets: phase.fleets.map((fleet, index) => ({
        ...fleetEnergy(fleet, index, phase, assumed),
        ...(tours && { baseKwhPerDay: fleet.baseKwh / world.days }),
        ...(sizeBy && fleetDelays(fleet, index, phase, assumed)),
      })),
      capFaults: phase.capFaults,
    })),
    warnings: sizingWarnings(phases.at(-1)?.fleets ?? []),
  };
}

/** What the batteries got on those calls. */
function takenKwh(calls: readonly (Call | Charge)[]): number {
  return sum(calls, (call) => call.askedKwh - ('leftKwh' in call ? call.leftKwh : 0));
}

function callsOf({ charges, stays }: Phase, isWanted: (call: Call) => boolean): Call[] {
  return [...charges.filter(isWanted), ...stays.filter(isWanted)];
}

function placeSize(place: Place, calls: readonly Call[], { days, world }: Assumed): PlaceSize {
  const { site, restChargers, restChargerKw } = place;
  return {
    site,
    energyKwhPerDay: takenKwh(calls) / days,
    ...loadProfile(place.load, days),
    peakKw: place.gridKw,
    gridCapKw: world.sites[site]?.gridCapKw ?? null,
    restChargers,
    restChargerKw,
    chargersCostEur: place.chargersEur + restChargersKw(place) * world.prices.restChargerEurPerKw,
  };
}

function stationSize(station: Place, phase: Phase, assumed: Assumed): StationSize {
  const { chargers } = station;
  const isHere = ({ stop }: Call): boolean => stop.site === station.site && stop.at === 'station';
  const calls = callsOf(phase, isHere);
  const charges = phase.charges.filter(isHere);
  const waits = charges.map((charge) => waitSeconds(charge) / 60);
  return {
    ...placeSize(station, calls, assumed),
    sessions: calls.length,
    chargers,
    chargerKw: station.chargerKw,
    noWaitShare: noWaitShare(charges),
    meanWaitMinutes: fraction(sum(waits, Number), waits.length),
    longestWaitMinutes: waits.reduce((longest, minutes) => Math.max(longest, minutes), 0),
    ...(assumed.sizeBy === null && {
      chargerKw: assumed.chargerKw,
      peakKw: chargers * assumed.chargerKw,
      chargersCostEur: chargers * assumed.chargerCostEur,
    }),
    fleets: phase.fleets.map(({ name }, fleet) => {
      const own = calls.filter(({ journey }) => journey.fleet === fleet);
      const { loadKwByHour } = loadProfile(
        loadOf(station.meters.filter((meter) => meter.fleet === fleet)),
        assumed.days,
      );
      return { name, sessions: own.length, energyKwhPerDay: takenKwh(own) / assumed.days, loadKwByHour };
    }),
  };
}

function fleetEnergy(
  fleet: FleetCharging,
  index: number,
  phase: Phase,
  { days, dieselKgCo2PerKm }: Assumed,
): FleetEnergy {
  const kwhAt = (place: Call['stop']['at']): number =>
    takenKwh(callsOf(phase, ({ journey, stop }) => journey.fleet === index && stop.at === place));
  const addedMinutes = sum([...fleet.atStations, ...fleet.atDepots], (session) => session.addedMinutes);
  const co2AvoidedKg = sum(fleet.work, ({ km }) => km) * dieselKgCo2PerKm;
  return {
    name: fleet.name,
    stationKwhPerDay: kwhAt('station') / days,
    depotKwhPerDay: kwhAt('depot') / days,
    addedMinutesPerTruckDay: fraction(addedMinutes, truckDays(fleet)),
    co2AvoidedKg,
    co2AvoidedKgPerDay: co2AvoidedKg / days,
    movedWeeks: fleet.weeks.movedWeeks,
    repeatedTruckCount: fleet.weeks.repeatedTruckCount,
  };
}

function fleetDelays(fleet: FleetCharging, index: number, phase: Phase, assumed: Assumed): Partial<FleetEnergy> {
  const isOwn = ({ journey }: Call): boolean => journey.fleet === index;
  const charges = phase.charges.filter(isOwn);
  const atOwnPlaces = callsOf(phase, (call) => isOwn(call) && call.stop.at !== 'station');
  return {
    addedMinutesPerTruckDay: fraction(sum(charges, ({ addedSeconds }) => addedSeconds) / 60, truckDays(fleet)),
    waitMinutesPerTruckDay: fraction(sum(charges, waitSeconds) / 60, truckDays(fleet)),
    tourCount: sum(fleet.work, ({ hasBase, workingDays }) => (hasBase ? 1 : workingDays)),
    lateTourCount: lateJourneys(charges).size,
    bases: phase.ownPlaces
      .filter((place) => place.fleet === index)
      .map((place) => {
        const calls = atOwnPlaces.filter(({ stop }) => stop.site === place.site);
        return { ...placeSize(place, calls, assumed), notFullCount: place.notFullCount };
      }),
  };
}

function truckDays({ work }: FleetCharging): number {
  return sum(work, ({ workingDays }) => workingDays);
}
