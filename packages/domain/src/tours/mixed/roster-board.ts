import type { Timetable } from './timetable.js';

/** What one electric truck could do with each tour of a timetable. Trucks of one type share it. */
export interface TruckOffer {
  readonly rangeKm: number;
  /** What it gains by driving the tour. It is minus infinity if the truck cannot drive it. */
  readonly gainEur: Float64Array;
  /** The first tour that it is ready for afterwards. */
  readonly next: Int32Array;
}

export const NO_TRUCK = -1;

/** Sums of the same gains in another order differ by less than this, and must not pass for an improvement. */
export const ROUNDING_EUR = 1e-6;

/**
 * Rosters under construction. The score is their gain, less a penalty for each diesel beyond `allowedDiesels` at each
 * peak. It counts only the changes since the allowance was last set.
 */
export class RosterBoard {
  score = 0;
  allowedDiesels = 0;
  /** For each tour, the electric truck that drives it. */
  readonly driver: Int16Array;
  /** For each peak, the diesel tours that are under way. */
  readonly diesels: Int32Array;
  /** No tour keeps a truck beyond so many later tours. */
  readonly #reach: number;
  readonly #best: Float64Array;
  readonly #relief: Float64Array;

  constructor(
    readonly timetable: Timetable,
    readonly trucks: readonly TruckOffer[],
    private readonly penaltyEur: number,
  ) {
    this.driver = new Int16Array(timetable.firstPeak.length).fill(NO_TRUCK);
    this.diesels = timetable.underWay.slice();
    this.#best = new Float64Array(this.driver.length + 1);
    this.#relief = new Float64Array(this.diesels.length + 1);
    let reach = 0;
    for (const { next } of new Set(trucks)) {
      for (let tour = 0; tour < next.length; tour++) reach = Math.max(reach, (next[tour] ?? 0) - tour);
    }
    this.#reach = reach;
  }

  take(tour: number, truck: number): void {
    this.driver[tour] = truck;
    this.score += (this.trucks[truck]?.gainEur[tour] ?? 0) + this.#changeDiesels(tour, -1);
  }

  release(tour: number): void {
    this.score -= (this.trucks[this.driver[tour] ?? NO_TRUCK]?.gainEur[tour] ?? 0) + this.#changeDiesels(tour, 1);
    this.driver[tour] = NO_TRUCK;
  }

  /** Gives the penalty for the diesels that come or go. */
  #changeDiesels(tour: number, change: 1 | -1): number {
    const { diesels, timetable, allowedDiesels } = this;
    let beyond = 0;
    for (let peak = timetable.firstPeak[tour] ?? 0, end = timetable.endPeak[tour] ?? 0; peak < end; peak++) {
      const before = diesels[peak] ?? 0;
      diesels[peak] = before + change;
      if (Math.max(before, before + change) > allowedDiesels) beyond++;
    }
    return beyond * this.penaltyEur;
  }

  /**
   * Gives the truck the best chain of free tours from `from` up to `to`, by weighted interval scheduling. It must have no
   * tour in that window. The chain fits between its tours before and after.
   */
  fill(truck: number, from: number, to: number): void {
    const { driver, diesels, allowedDiesels } = this;
    const { firstPeak, endPeak } = this.timetable;
    const { gainEur, next } = this.trucks[truck] as TruckOffer;
    const [best, relief] = [this.#best, this.#relief];
    let first = from;
    for (let tour = from - 1; tour >= Math.max(0, from - this.#reach) && first === from; tour--) {
      if (driver[tour] === truck) first = Math.max(from, next[tour] ?? 0);
    }
    let dueBack = to;
    const horizon = Math.min(driver.length, to + this.#reach);
    while (dueBack < horizon && driver[dueBack] !== truck) dueBack++;
    if (first >= to) return;

    // Running sums of the penalty that a tour would lift, as far as the tours need them.
    let summedTo = firstPeak[first] ?? 0;
    relief[summedTo] = 0;
    const worthOf = (tour: number): number => {
      const end = endPeak[tour] ?? 0;
      for (; summedTo < end; summedTo++) {
        const isShort = (diesels[summedTo] ?? 0) > allowedDiesels;
        relief[summedTo + 1] = (relief[summedTo] ?? 0) + (isShort ? this.penaltyEur : 0);
      }
      return (gainEur[tour] ?? 0) + (relief[end] ?? 0) - (relief[firstPeak[tour] ?? 0] ?? 0);
    };
    best[to] = 0;
    for (let tour = to - 1; tour >= first; tour--) {
      const without = best[tour + 1] ?? 0;
      const after = next[tour] ?? 0;
      const fits = driver[tour] === NO_TRUCK && after <= dueBack && gainEur[tour] !== Number.NEGATIVE_INFINITY;
      best[tour] = fits ? Math.max(without, worthOf(tour) + (best[Math.min(to, after)] ?? 0)) : without;
    }
    for (let tour = first; tour < to; ) {
      if (best[tour] === best[tour + 1]) tour++;
      else {
        this.take(tour, truck);
        tour = next[tour] ?? to;
      }
    }
  }

  /** Lets some trucks choose their tours in a window again, in this order. It undoes that unless the score rises. */
  retry(trucks: readonly number[], from: number, to: number): boolean {
    const { driver, score } = this;
    const before: number[] = [];
    for (let tour = from; tour < to; tour++) {
      const truck = driver[tour] ?? NO_TRUCK;
      if (truck === NO_TRUCK || !trucks.includes(truck)) continue;
      before.push(tour, truck);
      this.release(tour);
    }
    for (const truck of trucks) this.fill(truck, from, to);
    if (this.score > score + ROUNDING_EUR) return true;
    for (let tour = from; tour < to; tour++) if (trucks.includes(driver[tour] ?? NO_TRUCK)) this.release(tour);
    for (let entry = 0; entry < before.length; entry += 2) this.take(before[entry] ?? 0, before[entry + 1] ?? 0);
    this.score = score;
    return false;
  }

  /** Whether too many diesels are under way at a peak of these tours. */
  isShort(from: number, to: number): boolean {
    const { firstPeak, endPeak } = this.timetable;
    for (let peak = firstPeak[from] ?? 0; peak < (endPeak[to - 1] ?? 0); peak++) {
      if ((this.diesels[peak] ?? 0) > this.allowedDiesels) return true;
    }
    return false;
  }
}
