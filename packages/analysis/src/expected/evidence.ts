import {
  dateOf,
  dayStarts,
  type FleetReplay,
  leavesAt,
  type ReplayedPool,
  type Truck,
  truckKm,
  type WallClock,
  workingDays,
} from '@haulwatt/domain';
import { fraction, sum } from '../routes/sum.js';
import { shareSpread } from './share-spread.js';
import type { Trial } from './trials.js';

/** All that the estimate knows about one fleet in one phase. */
export interface Evidence {
  /** On the planned days. */
  readonly share: number;
  readonly trials: readonly Trial[];
  /** The days on which the fleet drives. */
  readonly days: number;
  /** The standard error of the share from day to day, as a fraction of the share. */
  readonly daySpread: number;
  /** The number of equal pools that would spread the risk as well as the pools with electric trucks do. */
  readonly poolCount: number;
  /** The part of the electric km that is driven in pools of one truck, where no other truck's tours can fill a gap. */
  readonly soloPart: number;
  /** How much a truck's km differ from day to day, as a fraction of its mean day. It is 0 if every day is the same. */
  readonly irregularity: number;
}

export function evidenceOf(replay: FleetReplay, trials: readonly Trial[], clock: WallClock): Evidence {
  const { fleet, share, electricKm } = replay;
  const pools = replay.pools.filter((pool) => pool.electricKm > 0);
  const meanOf = (measure: (pool: ReplayedPool) => number): number =>
    fraction(
      sum(pools, (pool) => pool.electricKm * measure(pool)),
      electricKm,
    );
  return {
    share,
    trials,
    days: new Set(fleet.trucks.flatMap((truck) => drivingDates(truck, clock))).size,
    daySpread: shareSpread(replay, clock),
    poolCount: fraction(
      electricKm,
      meanOf((pool) => pool.electricKm),
    ),
    soloPart: meanOf(({ trucks }) => Number(trucks.length === 1)),
    irregularity: meanOf(({ trucks }) => irregularityOf(trucks, clock)),
  };
}

/** The date on which each of the truck's working days starts. With no times, its round trips are numbered instead. */
export function drivingDates(truck: Truck, clock: WallClock): number[] {
  if (truck.legKm.length === 0) return [];
  return dayStarts(truck, clock).map((visit, day) => (truck.arrivesAt ? dateOf(leavesAt(truck, visit), clock) : day));
}

/** A truck with a single day says nothing of its other days, so it counts as wholly irregular. */
function irregularityOf(trucks: readonly Truck[], clock: WallClock): number {
  const deviationKm = sum(trucks, (truck) => {
    const days = workingDays(truck, clock).map(truckKm);
    const meanKm = truckKm(truck) / days.length;
    return days.length < 2 ? meanKm : sum(days, (km) => Math.abs(km - meanKm));
  });
  return fraction(deviationKm, sum(trucks, truckKm));
}
