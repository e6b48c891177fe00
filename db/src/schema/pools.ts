// What a phase by tours stores of a fleet. All of it is private to the fleet's operator.
import type { BaseDoubt, DieselReason, PhasePool, PlannedPool } from '@haulwatt/domain';
import type { Place } from './networks.js';

/** How some tours are shared between electric trucks and diesels. */
export interface TourTally {
  readonly tourCount: number;
  readonly km: number;
  readonly electricTourCount: number;
  readonly electricKm: number;
  readonly diesel: readonly { readonly reason: DieselReason; readonly tourCount: number; readonly km: number }[];
}

/** What a pool hands on to the next phase. Only a plan for savings has the optional fields. */
export interface PoolStock extends Pick<PlannedPool, 'rosterTypes' | 'types' | 'depotKw'> {
  readonly base: Place | null;
  readonly name: string | null;
  readonly truckNames: readonly string[];
  readonly electricTruckCount: number;
  /** Whether the plan has bought the larger grid connection of its depot. */
  readonly hasGridUpgrade?: boolean;
}

/** A pool of a plan for savings with its rosters, which hold only on logs with these km. */
export interface RosteredStock extends PoolStock, Pick<PlannedPool, 'km' | 'roster'> {}

export interface StoredPool extends PoolStock, TourTally {
  readonly rangeKm: number;
  readonly newElectricTruckCount: number;
  /** Why its base was doubtful when the network was built. */
  readonly baseDoubt?: BaseDoubt;
  readonly spareDieselCount: number;
  /** The Mondays of the weeks in which it has tours, in the network's time zone. */
  readonly weeks: readonly string[];
}

export type StoredRosters = PhasePool['roster'];

/** The tours in one truck's log. `pool` indexes the fleet's pools. */
export interface TruckTours extends TourTally {
  readonly truckName: string;
  readonly pool: number;
}

/** Of the km that a fleet drives between two sites, either way, the rostered part. It stands midway between them. */
export type LegShare = readonly [lon: number, lat: number, share: number];
