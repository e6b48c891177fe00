import {
  electricTrucksIn,
  type Fleet,
  fleetKm,
  type ModelSettings,
  neededKm,
  type PlannedPool,
  type Truck,
  wallClock,
} from '@haulwatt/domain';
import { delivered } from '../replay/delivery.js';
import { drivenDates, monthOf, routeByMonth } from './months.js';

/** Two working weeks. With fewer days, one odd tour moves a month's share by more than most plans have to spare. */
const LEAST_DRIVEN_DAYS = 10;

/** Of the trucks that were planned on. With fewer, part of the logs has probably not come yet. */
const LEAST_PART_OF_TRUCKS = 0.5;

/** What a phase has built and bought for one fleet. */
export interface Commitment {
  readonly request: ModelSettings;
  readonly stations: readonly number[];
  readonly threshold: number;
  /** All that the fleet had in the plan. */
  readonly truckCount: number;
  /**
   * The trucks whose work the electric ones can take. By trucks, each electric truck is a pool of its own. A plan for
   * savings must give each pool's `rosterTypes`, `types` and `depotKw`.
   */
  readonly pools: readonly (PlannedPool & { readonly electricTruckCount: number })[];
}

export interface MonthDelivered {
  /** Such as 2027-01. */
  readonly month: string;
  readonly km: number;
  /** By the rule that the promise was made by. By trucks, it counts those that complete the whole month. */
  readonly share: number;
  /** Counting each day that they complete. By tours, the same as `share`. */
  readonly byDayShare: number;
  readonly drivenDays: number;
  readonly truckCount: number;
  /** Those of the phase's electric trucks that the month's logs have a truck for. */
  readonly electricTruckCount: number;
  readonly hasFewLogs: boolean;
  /** Never said of a month with few logs. */
  readonly isUnderThreshold: boolean;
}

/** Replays the same stations and electric trucks on newer routes with times, each month from full batteries. */
export function followUp(fleet: Fleet, commitment: Commitment, timeZone?: string): MonthDelivered[] {
  const { request, stations, threshold, pools } = commitment;
  const clock = wallClock(timeZone);
  const months = new Map<string, Truck[]>();
  for (const truck of fleet.trucks) {
    const base = request.model === 'tours' ? (truck.base ?? null) : null;
    for (const [month, piece] of routeByMonth(truck, base, clock))
      months.set(month, [...(months.get(month) ?? []), piece]);
  }
  return [...months.keys()].sort().map((month) => {
    const part = { ...fleet, trucks: months.get(month) ?? [] };
    const electricTrucks = electricTrucksIn(part, pools);
    const planned = { electricTrucks, threshold, pools };
    const { strictShare: share, byDayShare } = delivered(part, stations, planned, request, clock);
    const dates = new Set(part.trucks.flatMap((truck) => drivenDates(truck, clock)));
    const drivenDays = [...dates].filter((date) => monthOf(date) === month).length;
    const truckCount = part.trucks.length;
    const hasFewLogs = drivenDays < LEAST_DRIVEN_DAYS || truckCount < LEAST_PART_OF_TRUCKS * commitment.truckCount;
    const km = fleetKm(part);
    const isUnderThreshold = !hasFewLogs && share * km < neededKm(part, threshold);
    return {
      month,
      km,
      share,
      byDayShare,
      drivenDays,
      truckCount,
      electricTruckCount: electricTrucks.length,
      hasFewLogs,
      isUnderThreshold,
    };
  });
}
