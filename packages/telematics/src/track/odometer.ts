import type { Fixes } from '@haulwatt/domain';
import { KM_PER_MILE } from '../cells/number.js';
import { kmBetween, reachKm } from './reach.js';

/** An odometer's readings, one for each time and in order. */
export interface Readings {
  readonly seconds: Uint32Array;
  readonly values: Float32Array;
  /** Otherwise no file said what it counts in. */
  readonly isKm: boolean;
}

/** Km, miles, metres, Webfleet's hundreds of metres and Swedish mil, in the order of their likelihood. */
const KM_PER_UNIT = [1, KM_PER_MILE, 0.001, 0.1, 10];
/** A road is longer than the straight lines between fixes, and noise may make those a little too long. */
const ROAD_PER_LINE = { least: 0.8, most: 2.2 };
/** The odometer is compared with the positions over stretches this long, in which its rounding matters little. */
const COMPARED_KM = 10;
/** Many count whole km or miles. */
const ROUNDING_KM = 2;

/** An odometer laid along a truck's fixes. Each answer is NaN where a fix that it needs has no reading. */
export class Odometer {
  /** The km that it has counted by each fix. */
  readonly #counted: Float64Array;
  /** The km in straight lines up to each fix. */
  readonly #path: Float64Array;
  /** For each fix, the latest up to it and the next after it at which the count rose; -1 for none. */
  readonly #lastRise: Int32Array;
  readonly #nextRise: Int32Array;

  /** Nothing if it never moves, or if it fits the positions in no unit. */
  static along(fixes: Fixes, readings: Readings | undefined): Odometer | undefined {
    if (readings === undefined) return undefined;
    const { seconds } = fixes;
    const [values, path] = [new Float32Array(seconds.length), new Float64Array(seconds.length)];
    for (let fix = 0, at = 0; fix < seconds.length; fix++) {
      while (readings.seconds[at] < seconds[fix]) at++;
      if (readings.seconds[at] === seconds[fix]) values[fix] = readings.values[at];
      if (fix > 0) path[fix] = path[fix - 1] + kmBetween(fixes, fix - 1, fix);
    }
    const perKm = countPerKm(values, path);
    const fits = (unit: number): boolean => perKm * unit >= ROAD_PER_LINE.least && perKm * unit <= ROAD_PER_LINE.most;
    const unit = readings.isKm && perKm > 0 ? 1 : KM_PER_UNIT.find(fits);
    return unit === undefined ? undefined : new Odometer(seconds, values, unit, path);
  }

  private constructor(seconds: Uint32Array, values: Float32Array, unit: number, path: Float64Array) {
    const { length } = seconds;
    const counted = new Float64Array(length).fill(Number.NaN);
    const [lastRise, nextRise] = [new Int32Array(length), new Int32Array(length).fill(-1)];
    let [total, rise, from] = [0, -1, -1];
    for (let fix = 0; fix < length; fix++) {
      if (values[fix] > 0) {
        if (from < 0) from = fix;
        const km = (values[fix] - values[from]) * unit;
        // It was reset or replaced, or the reading is wild: the positions bridge that.
        const isWild = km < -ROUNDING_KM || km > reachKm(seconds[fix] - seconds[from]) + ROUNDING_KM;
        if (isWild || km > 0) {
          total += isWild ? path[fix] - path[from] : km;
          nextRise.fill(fix, Math.max(0, rise), fix);
          rise = from = fix;
        }
        counted[fix] = total;
      }
      lastRise[fix] = rise;
    }
    [this.#counted, this.#path, this.#lastRise, this.#nextRise] = [counted, path, lastRise, nextRise];
  }

  countedKm(from: number, to: number): number {
    return this.#counted[to] - this.#counted[from];
  }

  /** What it counts between two fixes, and makes up for at its next rise: some are read only now and then. */
  turnedKm(from: number, to: number): number {
    const next = this.#nextRise[to];
    const lateKm = next < 0 ? 0 : this.countedKm(to, next) - (this.#path[next] - this.#path[to]);
    return this.countedKm(from, to) + Math.max(0, lateKm);
  }

  /** What it counts on the step to a fix, less what it may have owed from before. */
  stepKm(fix: number): number {
    const owedKm = this.#path[fix - 1] - this.#path[Math.max(0, this.#lastRise[fix - 1])];
    return Math.max(0, this.countedKm(fix - 1, fix) - owedKm);
  }

  /** One that never rises again may have frozen. */
  risesAfter(fix: number): boolean {
    return this.#nextRise[fix] >= 0;
  }

  /** The first and last fixes that have a reading, in a stretch of fixes; nothing if none has. */
  readBetween(from: number, to: number): [first: number, last: number] | undefined {
    let [first, last] = [from, to];
    while (first <= last && Number.isNaN(this.#counted[first])) first++;
    while (first < last && Number.isNaN(this.#counted[last])) last--;
    return first <= last ? [first, last] : undefined;
  }

  /** The stretches of fixes over which the count stands still. */
  *standstills(): Generator<[first: number, last: number]> {
    const { length } = this.#counted;
    for (let first = 0; first < length; ) {
      const next = this.#nextRise[first] < 0 ? length : this.#nextRise[first];
      const read = next - first > 1 ? this.readBetween(first, next - 1) : undefined;
      if (read !== undefined) yield read;
      first = next;
    }
  }
}

/** How much the readings typically rise for each km between positions. NaN if they never do. */
function countPerKm(values: Float32Array, path: Float64Array): number {
  const ratios: number[] = [];
  let [from, last] = [-1, -1];
  for (let fix = 0; fix < values.length; fix++) {
    if (values[fix] === 0 || (last >= 0 && values[fix] === values[last])) continue;
    last = fix;
    if (from < 0 || values[fix] < values[from]) from = fix;
    if (path[fix] - path[from] < COMPARED_KM) continue;
    ratios.push((values[fix] - values[from]) / (path[fix] - path[from]));
    from = fix;
  }
  if (ratios.length === 0 && from < last) return (values[last] - values[from]) / (path[last] - path[from]);
  // The upper of two: a ferry or a false fix only ever lowers a ratio.
  return ratios.sort((a, b) => a - b)[ratios.length >> 1] ?? Number.NaN;
}
