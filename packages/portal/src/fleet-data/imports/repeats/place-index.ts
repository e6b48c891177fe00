import type { TruckLog } from '@haulwatt/telematics';
import { type Correction, shiftedBy } from './corrections.js';
import { dayOf, type Row, type Rows, rowsOf } from './rows.js';

/** A shift in time at which a truck in the files passes the places of a stored truck. */
export interface Shift {
  readonly seconds: number;
  readonly swapsDate: boolean;
  readonly votes: number;
}

/** Larger files are indexed at only some of their places. */
const MOST_INDEXED_ROWS = 400_000;
/** About 10 m. */
const CELL_MICRODEGREES = 100;
/** Time zones differ by whole quarters of an hour. */
const QUARTER_SECONDS = 900;
/** The quarters of an hour in two days, which no shift within one day of a row's date exceeds. */
const MOST_QUARTERS = 192;
const BINS = 2 * MOST_QUARTERS + 1;

/** Where and when the trucks in the files moved, to find those that may be a stored truck under another id or time. */
export class PlaceIndex {
  /** By place and day: a log's number and a time, in turn. */
  readonly #visits = new Map<number, number[]>();
  readonly #every: number;
  readonly #swap: Correction = shiftedBy(0, true);

  constructor(
    private readonly logs: readonly TruckLog[],
    days: ReadonlySet<number>,
  ) {
    this.#every = Math.ceil(logs.reduce((sum, { signals }) => sum + signals.length, 1) / MOST_INDEXED_ROWS);
    for (const [nth, log] of logs.entries()) {
      for (const row of rowsOf(log, days).all) {
        const place = this.#placeOf(row);
        if (place === undefined) continue;
        const key = place + dayOf(row.seconds);
        const visits = this.#visits.get(key) ?? [];
        if (visits.push(nth, row.seconds) === 2) this.#visits.set(key, visits);
      }
    }
  }

  /**
   * The trucks that share places with these rows, the likeliest first, each with its shifts by their votes.
   * @param isAnyShift Also counts shifts that are no whole quarter of an hour.
   */
  partnersOf({ all }: Rows, isAnyShift: boolean): { log: TruckLog; shifts: Shift[] }[] {
    const votes = new Map<number, Uint32Array>();
    for (const row of all) {
      const place = this.#placeOf(row);
      if (place === undefined) continue;
      const [swap = 0] = this.#swap.shiftsAt(row.seconds);
      for (const from of swap === 0 ? [row.seconds] : [row.seconds, row.seconds + swap]) {
        for (const day of [-1, 0, 1]) {
          const visits = this.#visits.get(place + dayOf(from) + day) ?? [];
          for (let at = 0; at < visits.length; at += 2) {
            const [nth, shift] = [visits[at] ?? 0, (visits[at + 1] ?? 0) - from];
            const quarters = Math.round(shift / QUARTER_SECONDS);
            if (!isAnyShift && Math.abs(shift - quarters * QUARTER_SECONDS) >= 60) continue;
            const bins = votes.get(nth) ?? new Uint32Array(2 * BINS);
            const bin = quarters + MOST_QUARTERS + (from === row.seconds ? 0 : BINS);
            bins[bin] = (bins[bin] ?? 0) + 1;
            votes.set(nth, bins);
          }
        }
      }
    }
    return this.logs
      .flatMap((log, nth) => (votes.has(nth) ? [{ log, shifts: shiftsIn(votes.get(nth)) }] : []))
      .sort((a, b) => (b.shifts[0]?.votes ?? 0) - (a.shifts[0]?.votes ?? 0));
  }

  /** The same with latitude and longitude swapped. Its low 16 bits are free for the day. */
  #placeOf({ lat, lon, isMoving, trip }: Row): number | undefined {
    const cell = (microdegrees: number): number => Math.round(microdegrees / CELL_MICRODEGREES) & (2 ** 18 - 1);
    const [a, b] = [cell(lat), cell(lon)];
    if (!isMoving || (trip === undefined && (a + b) % this.#every !== 0)) return undefined;
    return (Math.min(a, b) * 2 ** 18 + Math.max(a, b)) * 2 ** 16;
  }
}

function shiftsIn(bins: Uint32Array | undefined): Shift[] {
  const shifts: Shift[] = [];
  bins?.forEach((votes, bin) => {
    if (votes > 0)
      shifts.push({ seconds: ((bin % BINS) - MOST_QUARTERS) * QUARTER_SECONDS, swapsDate: bin >= BINS, votes });
  });
  return shifts.sort((a, b) => b.votes - a.votes);
}
