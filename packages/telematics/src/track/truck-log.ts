import type { Fixes } from '@haulwatt/domain';
import { emptyFixes, sliceFixes } from './select.js';

/** The latitude of a row that is an ignition event and no fix, and of a trip's start that the logbook leaves out. */
export const NO_POSITION = -100_000_000;

/** What a row says beside its time and place, as bits above those of `IGNITION`. */
export const SIGNAL = {
  ignition: 3,
  /** By the speed that it reports. */
  standing: 4,
  moving: 8,
  /** By its accuracy or its satellites, the position is little more than a guess. */
  coarse: 16,
  /** Its file says what the odometer counts in, so the reading has been turned into km. */
  odometerInKm: 32,
} as const;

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
  /** For each of `fixes`, a value of `IGNITION` and bits of `SIGNAL`. */
  readonly signals: Uint8Array;
  /** For each of `fixes`, or 0 where it has none. Seven digits tell a tenth of a km at a million. */
  readonly odometer?: Float32Array;
  readonly trips: readonly Trip[];
}

/** A log that rows are still being added to. */
export class GrowingLog {
  fixes: Fixes = emptyFixes(0);
  length = 0;
  readonly trips: Trip[] = [];
  #signals = new Uint8Array(0);
  #odometer: Float32Array | undefined;

  constructor(readonly truckId: string) {}

  add(seconds: number, latMicrodegrees: number, lonMicrodegrees: number, signals: number, odometer: number): void {
    if (this.length === this.#signals.length) this.reserve(Math.max(64, Math.ceil(this.length * 1.5)));
    if (odometer > 0) {
      this.#odometer ??= new Float32Array(this.#signals.length);
      this.#odometer[this.length] = odometer;
    }
    this.fixes.seconds[this.length] = seconds;
    this.fixes.latMicrodegrees[this.length] = latMicrodegrees;
    this.fixes.lonMicrodegrees[this.length] = lonMicrodegrees;
    this.#signals[this.length++] = signals;
  }

  addAll({ fixes, signals, odometer, trips }: TruckLog): void {
    const { seconds, latMicrodegrees: lat, lonMicrodegrees: lon } = fixes;
    for (let row = 0; row < signals.length; row++) {
      this.add(seconds[row], lat[row], lon[row], signals[row], odometer?.[row] ?? 0);
    }
    for (const trip of trips) this.trips.push(trip);
  }

  /** Makes room for this many rows in all. */
  reserve(capacity: number): void {
    const [fixes, signals] = [emptyFixes(capacity), new Uint8Array(capacity)];
    fixes.seconds.set(this.fixes.seconds);
    fixes.latMicrodegrees.set(this.fixes.latMicrodegrees);
    fixes.lonMicrodegrees.set(this.fixes.lonMicrodegrees);
    signals.set(this.#signals);
    this.fixes = fixes;
    this.#signals = signals;
    if (this.#odometer === undefined) return;
    const odometer = new Float32Array(capacity);
    odometer.set(this.#odometer);
    this.#odometer = odometer;
  }

  finish(): TruckLog {
    const { truckId, trips, length } = this;
    const [signals, odometer] = [this.#signals.subarray(0, length), this.#odometer?.subarray(0, length)];
    return { truckId, fixes: sliceFixes(this.fixes, 0, length), signals, odometer, trips };
  }
}
