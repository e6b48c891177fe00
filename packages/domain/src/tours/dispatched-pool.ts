import type { Truck } from '../network.js';
import type { TruckType } from '../prices/truck-types.js';
import type { TourDrive } from './drive-tour.js';
import type { Pool } from './pools.js';
import type { Duty } from './rosters.js';
import type { TourRules } from './settings.js';
import type { Tour } from './tour.js';

/** An electric truck of one type, with the chargers that it has at its depot. */
export interface Vehicle {
  readonly type: TruckType;
  /** The plan's rules, with the depot's power, and with no power above what the type can take. */
  readonly rules: TourRules;
  /** A logged truck with this type's range and consumption. */
  inPlaceOf(truck: Truck): Truck;
}

/** A tour, and how an electric truck would fare on it. */
export interface DrivenTour extends Tour, Duty {
  readonly drive: TourDrive;
  /** In a plan for savings, the electric truck that `drive` is of. Otherwise it is like the logged truck. */
  readonly vehicle?: Vehicle;
}

/** The first that applies: the tour's own faults come before the lack of a truck. `costsMore` is for savings only. */
export type DieselReason = 'runsFlat' | 'takesTooLong' | 'costsMore' | 'noElectricTruck' | 'electricTrucksBusy';

/** The electric trucks of a pool in a plan for savings. */
export interface TypeMix {
  /** One for each roster. */
  readonly types: readonly TruckType[];
  /** The one of them with the longest range. If there are none, it is the longest on offer. */
  readonly longest: TruckType;
  readonly depotKw: number;
}

export interface DispatchedPool {
  readonly pool: Pool;
  /** For each electric truck, its tours in time order. */
  readonly rosters: readonly (readonly DrivenTour[])[];
  readonly dieselTours: readonly (DrivenTour & { readonly reason: DieselReason })[];
  readonly electricKm: number;
  /** The diesels that the busiest moment takes beyond those left in the pool. */
  readonly spareDieselCount: number;
  readonly mix?: TypeMix;
}

export type RosteredPool = Omit<DispatchedPool, 'dieselTours'>;

/** Field by field, since spreading a tour takes longer than driving it. */
export function drivenTour(tour: Tour, readyAt: number, drive: TourDrive, vehicle?: Vehicle): DrivenTour {
  const { truck, fromVisit, toVisit, km, startsAt, endsAt, workingDays, legalBreaks } = tour;
  return { truck, fromVisit, toVisit, km, startsAt, endsAt, workingDays, legalBreaks, readyAt, drive, vehicle };
}

/** The tour's logged truck, with the range and consumption of the electric truck that drives it. */
export function electricTruckOf({ truck, vehicle }: Pick<DrivenTour, 'truck' | 'vehicle'>): Truck {
  return vehicle?.inPlaceOf(truck) ?? truck;
}

export function spareDiesels(pool: Pool, dieselTours: readonly Tour[], electricCount: number): number {
  return Math.max(0, mostAtOnce(dieselTours) - (pool.trucks.length - electricCount));
}

export function dieselReason({ isDrivable, runsFlat }: TourDrive, electricCount: number): DieselReason {
  if (!isDrivable) return runsFlat === undefined ? 'takesTooLong' : 'runsFlat';
  return electricCount === 0 ? 'noElectricTruck' : 'electricTrucksBusy';
}

export function mostAtOnce(spans: readonly Pick<Tour, 'startsAt' | 'endsAt'>[]): number {
  const starts = new Float64Array(spans.map(({ startsAt }) => startsAt)).sort();
  const ends = new Float64Array(spans.map(({ endsAt }) => endsAt)).sort();
  let ended = 0;
  let most = 0;
  starts.forEach((startsAt, index) => {
    while ((ends[ended] ?? Number.POSITIVE_INFINITY) <= startsAt) ended++;
    most = Math.max(most, index + 1 - ended);
  });
  return most;
}
