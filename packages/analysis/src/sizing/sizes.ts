// What sizing gives. docs/sizing.md says how each figure comes about.
import type { FleetWeeks, SIZE_RULES } from '@haulwatt/domain';
import type { CapFault } from './cap-faults.js';
import type { LoadProfile } from './load-profile.js';

export interface FleetAtStation {
  readonly name: string;
  readonly sessions: number;
  readonly energyKwhPerDay: number;
  readonly loadKwByHour: readonly number[];
}

/** Energy is as batteries get it, and load as the grid gives it. */
export interface PlaceSize extends LoadProfile {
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
