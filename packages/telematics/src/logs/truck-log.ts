import type { Fixes } from '@haulwatt/domain';
import { emptyFixes, sliceFixes } from '../track/select.js';

/** The latitude of a row that is an ignition event and no fix. */
export const NO_POSITION = -100_000_000;

export const TRIP_FIELDS = [
  'startsAt',
  'endsAt',
  'metres',
  'startLatMicrodegrees',
  'startLonMicrodegrees',
  'endLatMicrodegrees',
  'endLonMicrodegrees',
] as const;

/** A row of a logbook, in whole numbers. Times are Unix seconds. */
export type Trip = Readonly<Record<(typeof TRIP_FIELDS)[number], number>>;

/** One truck's rows as they were read: in any order, with repeats and false fixes. */
export interface TruckLog {
  readonly truckId: string;
  readonly fixes: Fixes;
  /** For each of `fixes`, a value of `IGNITION`. */
  readonly ignition: Uint8Array;
  readonly trips: readonly Trip[];
}

/** A log that rows are still being added to. */
export class GrowingLog {
  fixes: Fixes = emptyFixes(0);
  length = 0;
  readonly trips: Trip[] = [];
  #ignition = new Uint8Array(0);

  constructor(readonly truckId: string) {}

  add(seconds: number, latMicrodegrees: number, lonMicrodegrees: number, ignition: number): void {
    if (this.length === this.#ignition.length) this.reserve(Math.max(64, Math.ceil(this.length * 1.5)));
    this.fixes.seconds[this.length] = seconds;
    this.fixes.latMicrodegrees[this.length] = latMicrodegrees;
    this.fixes.lonMicrodegrees[this.length] = lonMicrodegrees;
    this.#ignition[this.length++] = ignition;
  }

  /** Makes room for this many rows in all. */
  reserve(capacity: number): void {
    const [fixes, ignition] = [emptyFixes(capacity), new Uint8Array(capacity)];
    fixes.seconds.set(this.fixes.seconds);
    fixes.latMicrodegrees.set(this.fixes.latMicrodegrees);
    fixes.lonMicrodegrees.set(this.fixes.lonMicrodegrees);
    ignition.set(this.#ignition);
    this.fixes = fixes;
    this.#ignition = ignition;
  }

  finish(): TruckLog {
    const { truckId, trips, length } = this;
    return { truckId, fixes: sliceFixes(this.fixes, 0, length), ignition: this.#ignition.subarray(0, length), trips };
  }
}
