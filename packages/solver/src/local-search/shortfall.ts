import { type Need, typicalWeight } from '../model/task.js';
import type { Coverage } from './coverage.js';

/** What a truck counts for by the number of windows that it misses. Near misses show the search where to go. */
const CREDIT = Float64Array.from({ length: 32 }, (_, missing) => (missing === 0 ? 0 : 0.4 * 0.7 ** (missing - 1)));
/** The part of what a need lacks that credit can make up at most. More than this leads the search astray. */
const MOST_CREDITED = 0.5;

/** For each need in turn, the sum over its electric trucks and the credit for its others, in typical trucks. */
export type Tally = Float64Array;

/** How far a coverage is from meeting the needs. */
export class Shortfall {
  private readonly firstTerm: Int32Array;
  private readonly termNeed: Int32Array;
  private readonly termWeight: Float64Array;
  private readonly wanted: Float64Array;

  constructor(
    private readonly coverage: Coverage,
    needs: readonly Need[],
  ) {
    const truckCount = coverage.missing.length;
    const typical = needs.map(({ perTruck }) => typicalWeight(perTruck));
    const termNeed: number[] = [];
    const termWeight: number[] = [];
    this.firstTerm = new Int32Array(truckCount + 1);
    for (let truck = 0; truck < truckCount; truck++) {
      needs.forEach(({ perTruck }, need) => {
        if (perTruck[truck] === 0) return;
        termNeed.push(need);
        termWeight.push(perTruck[truck] / typical[need]);
      });
      this.firstTerm[truck + 1] = termNeed.length;
    }
    this.termNeed = Int32Array.from(termNeed);
    this.termWeight = Float64Array.from(termWeight);
    // The sums drift by rounding. A plan that only seems to meet the needs is turned down when it is judged.
    this.wanted = Float64Array.from(needs, ({ atLeast }, need) => atLeast / typical[need] - 1e-10);
  }

  newTally(): Tally {
    return new Float64Array(2 * this.wanted.length);
  }

  /** Counts the coverage as it stands. */
  countAll(tally: Tally): void {
    const { missing } = this.coverage;
    tally.fill(0);
    for (let truck = 0; truck < missing.length; truck++) this.count(truck, CREDIT.length, missing[truck], tally);
    this.coverage.work += missing.length;
  }

  /** Writes to `after` the tally `before` with the coverage's last changes. */
  countChanges(before: Tally, after: Tally): void {
    const { changes } = this.coverage;
    for (let index = 0; index < before.length; index++) after[index] = before[index];
    for (let index = 0; index < changes.count; index++) {
      this.count(changes.truck[index], changes.before[index], changes.after[index], after);
    }
  }

  /** In typical trucks. It is 0 exactly when all needs are met. */
  of(tally: Tally): number {
    let total = 0;
    for (let need = 0; need < this.wanted.length; need++) {
      const lacking = this.wanted[need] - tally[2 * need];
      const credit = Math.max(0, tally[2 * need + 1]);
      if (lacking > 0) total += lacking * (1 - (MOST_CREDITED * credit) / (credit + lacking));
    }
    return total;
  }

  /** Whether electrifying the truck would help a need that is unmet. */
  wants(truck: number, tally: Tally): boolean {
    for (let term = this.firstTerm[truck]; term < this.firstTerm[truck + 1]; term++) {
      if (tally[2 * this.termNeed[term]] < this.wanted[this.termNeed[term]]) return true;
    }
    return false;
  }

  private count(truck: number, missedBefore: number, missedAfter: number, tally: Tally): void {
    const electric = Number(missedAfter === 0) - Number(missedBefore === 0);
    const credit =
      (missedAfter < CREDIT.length ? CREDIT[missedAfter] : 0) -
      (missedBefore < CREDIT.length ? CREDIT[missedBefore] : 0);
    for (let term = this.firstTerm[truck]; term < this.firstTerm[truck + 1]; term++) {
      tally[2 * this.termNeed[term]] += electric * this.termWeight[term];
      tally[2 * this.termNeed[term] + 1] += credit * this.termWeight[term];
    }
  }
}
