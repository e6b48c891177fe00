import type { Fixes } from '@haulwatt/domain';
import type { SkippedRules } from './rules.js';
import { emptyFixes, sliceFixes } from './select.js';
import { UndatedRows } from './undated.js';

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
  /** The tracker marks the position as invalid. */
  invalid: 64,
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
  /** The km that were lost with rows whose time could not be read. */
  readonly undatedKm?: number;
  /** They stay with the rows, so that every track made from stored rows is cleaned as their import was. */
  readonly skippedRules?: readonly SkippedRules[];
}

/** A log that rows are still being added to. */
export class GrowingLog {
  fixes: Fixes = emptyFixes(0);
  length = 0;
  readonly trips: Trip[] = [];
  #signals = new Uint8Array(0);
  #odometer: Float32Array | undefined;
  #undated: UndatedRows | undefined;
  /** Of the logs that were added whole. */
  #undatedKm = 0;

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

  /** Notes a row whose time cannot be read, for the account of the truck's km. */
  addUndated(latMicrodegrees: number, lonMicrodegrees: number): void {
    this.#undated ??= new UndatedRows();
    this.#undated.add(this.length, latMicrodegrees, lonMicrodegrees);
  }

  /** Whether a row has a position that its tracker does not mark as invalid. */
  isPlaced(row: number): boolean {
    return this.fixes.latMicrodegrees[row] !== NO_POSITION && (this.#signals[row] & SIGNAL.invalid) === 0;
  }

  addAll({ fixes, signals, odometer, trips, undatedKm = 0 }: TruckLog): void {
    this.#undatedKm += undatedKm;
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
    const fixes = sliceFixes(this.fixes, 0, length);
    const undatedKm = this.#undatedKm + (this.#undated?.kmBeside(fixes, (row) => this.isPlaced(row)) ?? 0);
    return { truckId, fixes, signals, odometer, trips, ...(undatedKm > 0 && { undatedKm }) };
  }
}
