import {
  consumptionOf,
  DEFAULTS,
  InputError,
  type Network,
  parseInput,
  truckKm,
  wallClock,
  withRangeMargin,
} from '@haulwatt/domain';
import { z } from 'zod';
import type { Planned } from '../replay/planned.js';
import { dayCount, periodOf } from '../routes/period.js';
import { type WallClock, workingDays } from '../routes/route-days.js';
import { fraction, sum } from '../routes/sum.js';
import { fewestChargers } from './charger-queue.js';
import { chargingPowerKw, energyKwh, type FleetCharging, fleetCharging } from './fleet-charging.js';
import { type LoadProfile, loadProfile } from './load-profile.js';

export const sizingOptionsSchema = z.object({
  chargerKw: z.number().min(1).default(DEFAULTS.chargerKw),
  chargerCostEur: z.number().min(0).default(DEFAULTS.chargerCostEur),
  dieselKgCo2PerKm: z.number().min(0).default(DEFAULTS.dieselKgCo2PerKm),
  /** The part of the arrivals that must find a charger free. */
  serviceLevel: z.number().min(0).max(1).default(0.95),
});

export type SizingOptions = z.input<typeof sizingOptionsSchema>;
type Assumptions = Readonly<z.output<typeof sizingOptionsSchema> & { days: number }>;

export interface FleetAtStation {
  readonly name: string;
  readonly sessions: number;
  readonly energyKwhPerDay: number;
  readonly loadKwByHour: readonly number[];
}

export interface StationSize extends LoadProfile {
  readonly site: number;
  readonly sessions: number;
  readonly energyKwhPerDay: number;
  /** All chargers at once, which happens: with one fewer, too many would wait. */
  readonly peakKw: number;
  readonly chargers: number;
  readonly noWaitShare: number;
  readonly chargersCostEur: number;
  readonly fleets: readonly FleetAtStation[];
}

export interface FleetEnergy {
  readonly name: string;
  readonly stationKwhPerDay: number;
  readonly depotKwhPerDay: number;
  /** Waiting for the battery, for each electric truck and working day. 0 under timed charging. */
  readonly addedMinutesPerTruckDay: number;
  /** At the tailpipe, over the period. */
  readonly co2AvoidedKg: number;
  readonly co2AvoidedKgPerDay: number;
}

export interface Sizing extends Assumptions {
  readonly phases: readonly { readonly stations: readonly StationSize[]; readonly fleets: readonly FleetEnergy[] }[];
  readonly warnings: readonly string[];
}

/** Above this part of the energy, the batteries' first charge makes the stations look smaller than they are. */
const FIRST_CHARGE_WARNING_FRACTION = 0.1;

/** Replays each phase against the clock, and sizes every station for the charging that it sees. */
export function sizeStations(network: Network, { phases, request }: Planned, options: SizingOptions = {}): Sizing {
  const given = parseInput(sizingOptionsSchema, options, 'sizing');
  const period = periodOf(network);
  if (period === null) {
    throw new InputError(
      'Sizing needs the time of each visit (arrivesAt), which this network lacks: build it from logs.',
    );
  }
  const assumed = { ...given, chargerKw: chargingPowerKw(request.charging, given.chargerKw), days: dayCount(period) };
  const clock = wallClock(network.timeZone);
  const { fleets } = withRangeMargin(network, request.rangeMargin);
  const replays = phases.map(({ sites }) => ({
    sites,
    charging: fleets.map((fleet) => fleetCharging(fleet, sites, request.charging, assumed.chargerKw)),
  }));
  return {
    ...assumed,
    phases: replays.map(({ sites, charging }) => ({
      stations: sites.map((site) => stationSize(site, charging, assumed, clock)),
      fleets: charging.map((fleet) => fleetEnergy(fleet, assumed, clock)),
    })),
    warnings: firstChargeWarnings(replays.at(-1)?.charging ?? []),
  };
}

function stationSize(
  site: number,
  fleets: readonly FleetCharging[],
  assumed: Assumptions,
  clock: WallClock,
): StationSize {
  const { chargerKw, days } = assumed;
  const arrivals = fleets.flatMap(({ name, atStations }) =>
    atStations.filter((session) => session.site === site).map((session) => ({ ...session, name })),
  );
  const { chargers, noWaitShare, served } = fewestChargers(arrivals, chargerKw, assumed.serviceLevel);
  return {
    site,
    sessions: served.length,
    energyKwhPerDay: energyKwh(served) / days,
    ...loadProfile(served, chargerKw, days, clock),
    peakKw: chargers * chargerKw,
    chargers,
    noWaitShare,
    chargersCostEur: chargers * assumed.chargerCostEur,
    fleets: fleets.map(({ name }) => {
      const own = served.filter((session) => session.name === name);
      const { loadKwByHour } = loadProfile(own, chargerKw, days, clock);
      return { name, sessions: own.length, energyKwhPerDay: energyKwh(own) / days, loadKwByHour };
    }),
  };
}

function fleetEnergy(fleet: FleetCharging, { days, dieselKgCo2PerKm }: Assumptions, clock: WallClock): FleetEnergy {
  const addedMinutes = sum([...fleet.atStations, ...fleet.atDepots], (session) => session.addedMinutes);
  const truckDays = sum(
    fleet.electricTrucks,
    (truck) => workingDays(truck, clock).filter((day) => truckKm(day) > 0).length,
  );
  const co2AvoidedKg = sum(fleet.electricTrucks, truckKm) * dieselKgCo2PerKm;
  return {
    name: fleet.name,
    stationKwhPerDay: energyKwh(fleet.atStations) / days,
    depotKwhPerDay: energyKwh(fleet.atDepots) / days,
    addedMinutesPerTruckDay: fraction(addedMinutes, truckDays),
    co2AvoidedKg,
    co2AvoidedKgPerDay: co2AvoidedKg / days,
  };
}

function firstChargeWarnings(fleets: readonly FleetCharging[]): string[] {
  const usedKwh = sum(
    fleets.flatMap((fleet) => fleet.electricTrucks),
    (truck) => truckKm(truck) * consumptionOf(truck),
  );
  const chargedKwh = sum(fleets, (fleet) => energyKwh(fleet.atStations) + energyKwh(fleet.atDepots));
  const firstCharge = fraction(usedKwh - chargedKwh, usedKwh);
  if (firstCharge <= FIRST_CHARGE_WARNING_FRACTION) return [];
  return [
    `The logs are so short that ${Math.round(firstCharge * 100)}% of the last phase's energy comes from batteries that start full, so stations will be busier than shown.`,
  ];
}
