import { CHARGING_EFFICIENCY, DEFAULTS, InputError, type Network, parseInput, tourSettingsOf } from '@haulwatt/domain';
import { z } from 'zod';
import type { Planned } from '../replay/planned.js';
import { fraction, sum } from '../routes/sum.js';
import { fewestChargers } from './charger-queue.js';
import type { FleetWeeks } from './common-weeks.js';
import { chargingPowerKw, energyKwh, type FleetCharging, planCharging } from './fleet-charging.js';
import { type LoadProfile, loadProfile } from './load-profile.js';
import { sizingWarnings } from './sizing-warnings.js';

export const sizingOptionsSchema = z.object({
  chargerKw: z.number().min(1).default(DEFAULTS.chargerKw),
  /** By default the price that a plan by tours was made with. */
  chargerCostEur: z.number().min(0).optional(),
  dieselKgCo2PerKm: z.number().min(0).default(DEFAULTS.dieselKgCo2PerKm),
  /** The part of the arrivals that must find a charger free. */
  serviceLevel: z.number().min(0).max(1).default(0.95),
});

export type SizingOptions = z.input<typeof sizingOptionsSchema>;
type Assumptions = Readonly<z.output<typeof sizingOptionsSchema> & { chargerCostEur: number; days: number }>;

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

export interface FleetEnergy extends Pick<FleetWeeks, 'movedWeeks' | 'repeatedTruckCount'> {
  readonly name: string;
  readonly stationKwhPerDay: number;
  readonly depotKwhPerDay: number;
  /** By tours: from the trucks' own chargers at their bases. */
  readonly baseKwhPerDay?: number;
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

/** Replays each phase against the clock, and sizes every station for the charging that it sees. */
export function sizeStations(network: Network, plan: Planned, options: SizingOptions = {}): Sizing {
  const given = parseInput(sizingOptionsSchema, options, 'sizing');
  const { days, phases } = planCharging(network, plan, given.chargerKw);
  if (days === null) {
    throw new InputError(
      'Sizing needs the time of each visit (arrivesAt), which this network lacks: build it from logs.',
    );
  }
  const tours = tourSettingsOf(plan.request);
  const chargerKw = chargingPowerKw(plan.request, given.chargerKw);
  const chargerCostEur = given.chargerCostEur ?? (tours ?? DEFAULTS).chargerCostEur;
  const assumed = { ...given, chargerKw, chargerCostEur, days };
  const deliveredKw = tours === undefined ? chargerKw : chargerKw * CHARGING_EFFICIENCY;
  return {
    ...assumed,
    phases: phases.map((fleets, phase) => ({
      stations: (plan.phases[phase]?.sites ?? []).map((site) => stationSize(site, fleets, assumed, deliveredKw)),
      fleets: fleets.map((fleet) => ({
        ...fleetEnergy(fleet, assumed),
        ...(tours && { baseKwhPerDay: fleet.baseKwh / days }),
      })),
    })),
    warnings: sizingWarnings(phases.at(-1) ?? []),
  };
}

function stationSize(
  site: number,
  fleets: readonly FleetCharging[],
  assumed: Assumptions,
  deliveredKw: number,
): StationSize {
  const { days } = assumed;
  const arrivals = fleets.flatMap(({ name, atStations }) =>
    atStations.filter((session) => session.site === site).map((session) => ({ ...session, name })),
  );
  const { chargers, noWaitShare, served } = fewestChargers(arrivals, deliveredKw, assumed.serviceLevel);
  return {
    site,
    sessions: served.length,
    energyKwhPerDay: energyKwh(served) / days,
    ...loadProfile(served, deliveredKw, days),
    peakKw: chargers * assumed.chargerKw,
    chargers,
    noWaitShare,
    chargersCostEur: chargers * assumed.chargerCostEur,
    fleets: fleets.map(({ name }) => {
      const own = served.filter((session) => session.name === name);
      const { loadKwByHour } = loadProfile(own, deliveredKw, days);
      return { name, sessions: own.length, energyKwhPerDay: energyKwh(own) / days, loadKwByHour };
    }),
  };
}

function fleetEnergy(fleet: FleetCharging, { days, dieselKgCo2PerKm }: Assumptions): FleetEnergy {
  const addedMinutes = sum([...fleet.atStations, ...fleet.atDepots], (session) => session.addedMinutes);
  const truckDays = sum(fleet.work, ({ workingDays }) => workingDays);
  const co2AvoidedKg = sum(fleet.work, ({ km }) => km) * dieselKgCo2PerKm;
  return {
    name: fleet.name,
    stationKwhPerDay: energyKwh(fleet.atStations) / days,
    depotKwhPerDay: energyKwh(fleet.atDepots) / days,
    addedMinutesPerTruckDay: fraction(addedMinutes, truckDays),
    co2AvoidedKg,
    co2AvoidedKgPerDay: co2AvoidedKg / days,
    movedWeeks: fleet.weeks.movedWeeks,
    repeatedTruckCount: fleet.weeks.repeatedTruckCount,
  };
}
