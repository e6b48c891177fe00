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
 * Rosters under construction. The score is their gain, less a penalty for each diesel beyond the allowed number at each
 * peak. It counts only the changes since the allowance was last set.
 */
export class RosterBoard {
  score = 0;
  private allowedDiesels = Number.POSITIVE_INFINITY;
  /** The peaks with more diesels than are allowed. */
  #shortPeaks = 0;
  /** For each tour, the electric truck that drives it. */
  readonly driver: Int16Array;
  /** For each peak, the diesel tours that are under way. */
  readonly diesels: Int32Array;
  /** No tour keeps a truck beyond so many later tours. */
  readonly #reach: number;
  /** For each tour, the highest `endPeak` of the tours up to it. */
  readonly #endSoFar: Int32Array;
  readonly #before: Int16Array;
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
    this.#before = new Int16Array(this.driver.length);
    this.#endSoFar = timetable.endPeak.slice();
    for (let tour = 1; tour < this.driver.length; tour++) {
      this.#endSoFar[tour] = Math.max(this.#endSoFar[tour - 1] ?? 0, this.#endSoFar[tour] ?? 0);
    }
    let reach = 0;
    for (const { next } of new Set(trucks)) {
      for (let tour = 0; tour < next.length; tour++) reach = Math.max(reach, (next[tour] ?? 0) - tour);
    }
    this.#reach = reach;
  }

  allow(dieselCount: number): void {
    this.allowedDiesels = dieselCount;
    this.#shortPeaks = this.diesels.reduce((count, diesels) => count + Number(diesels > dieselCount), 0);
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
      const more = Math.max(before, before + change);
      if (more > allowedDiesels) beyond++;
      if (more === allowedDiesels + 1) this.#shortPeaks += change;
    }
    return beyond * this.penaltyEur;
  }

  /**
   * Gives the truck the best chain of free tours from `from` up to `to`, by weighted interval scheduling. It must have no
   * tour in that window. The chain fits between its tours before and after.
   */
  fill(truck: number, from: number, to: number): void {
    const { driver } = this;
    const { firstPeak, endPeak } = this.timetable;
    const { gainEur, next } = this.trucks[truck] as TruckOffer;
    const best = this.#best;
    const first = this.#freeFrom(truck, from);
    if (first >= to) return;
    const dueBack = this.#nextOf(truck, to);
    const relief = this.#reliefWithin(first, to);
    let worth = 0;
    best[to] = 0;
    for (let tour = to - 1; tour >= first; tour--) {
      const after = next[tour] ?? 0;
      if (driver[tour] === NO_TRUCK && after <= dueBack) {
        const lifted =
          relief === undefined ? 0 : (relief[endPeak[tour] ?? 0] ?? 0) - (relief[firstPeak[tour] ?? 0] ?? 0);
        const taken = (gainEur[tour] ?? 0) + lifted + (after < to ? (best[after] ?? 0) : 0);
        if (taken > worth) worth = taken;
      }
      best[tour] = worth;
    }
    for (let tour = first; tour < to; ) {
      if (best[tour] === best[tour + 1]) tour++;
      else {
        this.take(tour, truck);
        tour = next[tour] ?? to;
      }
    }
  }

  /** The first tour from `from` on that the truck's earlier tours leave it ready for. */
  #freeFrom(truck: number, from: number): number {
    for (let tour = from - 1, last = Math.max(0, from - this.#reach); tour >= last; tour--) {
      if (this.driver[tour] === truck) return Math.max(from, this.trucks[truck]?.next[tour] ?? 0);
    }
    return from;
  }

  /** The truck's first tour from `from` on, if that is near enough to matter for the tours before. */
  #nextOf(truck: number, from: number): number {
    const horizon = Math.min(this.driver.length, from + this.#reach);
    let tour = from;
    while (tour < horizon && this.driver[tour] !== truck) tour++;
    return tour;
  }

  /** Running sums of the penalty that one diesel less would lift at the peaks of these tours, if there is any. */
  #reliefWithin(from: number, to: number): Float64Array | undefined {
    if (this.#shortPeaks === 0) return undefined;
    const { diesels, allowedDiesels, penaltyEur } = this;
    const relief = this.#relief;
    const first = this.timetable.firstPeak[from] ?? 0;
    let sum = 0;
    relief[first] = 0;
    for (let peak = first, end = this.#endSoFar[to - 1] ?? 0; peak < end; peak++) {
      if ((diesels[peak] ?? 0) > allowedDiesels) sum += penaltyEur;
      relief[peak + 1] = sum;
    }
    return sum === 0 ? undefined : relief;
  }

  /** Lets one or two trucks choose their tours in a window again. It undoes that unless the score rises. */
  retry(first: number, second: number, from: number, to: number): boolean {
    const { driver, score } = this;
    const before = this.#before;
    for (let tour = from; tour < to; tour++) {
      const truck = driver[tour] ?? NO_TRUCK;
      before[tour] = truck;
      if (truck === first || truck === second) this.release(tour);
    }
    this.fill(first, from, to);
    if (second !== first) this.fill(second, from, to);
    if (this.score > score + ROUNDING_EUR) return true;
    for (let tour = from; tour < to; tour++) {
      const truck = before[tour] ?? NO_TRUCK;
      if (driver[tour] === truck) continue;
      if (driver[tour] !== NO_TRUCK) this.release(tour);
      if (truck !== NO_TRUCK) this.take(tour, truck);
    }
    this.score = score;
    return false;
  }

  /** Lets the truck of this tour trade it for another truck's tour nearby, if the two then gain more together. */
  trade(tour: number): void {
    const { driver, trucks, timetable } = this;
    const truck = driver[tour] ?? NO_TRUCK;
    const own = trucks[truck] as TruckOffer;
    let [partner, mostEur] = [NO_TRUCK, ROUNDING_EUR];
    const end = Math.min(driver.length, tour + timetable.size);
    for (let other = Math.max(0, tour - timetable.size); other < end; other++) {
      const second = driver[other] ?? NO_TRUCK;
      if (second === NO_TRUCK) continue;
      const { gainEur } = trucks[second] as TruckOffer;
      const moreEur =
        (gainEur[tour] ?? 0) - (gainEur[other] ?? 0) + (own.gainEur[other] ?? 0) - (own.gainEur[tour] ?? 0);
      if (moreEur <= mostEur) continue;
      [driver[tour], driver[other]] = [NO_TRUCK, NO_TRUCK];
      if (this.#fits(truck, other) && this.#fits(second, tour)) [partner, mostEur] = [other, moreEur];
      [driver[tour], driver[other]] = [truck, second];
    }
    if (partner === NO_TRUCK) return;
    [driver[tour], driver[partner]] = [driver[partner] ?? NO_TRUCK, truck];
    this.score += mostEur;
  }

  #fits(truck: number, tour: number): boolean {
    return (
      this.#freeFrom(truck, tour) === tour && (this.trucks[truck]?.next[tour] ?? 0) <= this.#nextOf(truck, tour + 1)
    );
  }

  /** Whether too many diesels are under way at a peak of these tours. */
  isShort(from: number, to: number): boolean {
    return this.#reliefWithin(from, to) !== undefined;
  }
}
