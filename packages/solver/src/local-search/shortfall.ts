import type { Need } from '../model/task.js';
import type { Coverage } from './coverage.js';

const P = (n: string, d: number): number => Number(process.env[n] ?? d);
/** What a truck counts for by the number of windows that it misses. Near misses show the search where to go. */
const CREDIT = Float64Array.from({ length: 64 }, (_, missing) =>
  missing === 0 ? 0 : P('CA', 0.4) * P('CB', 0.7) ** (missing - 1),
);
const GAMMA = P('GAMMA', 0.5);

/** How far a coverage is from meeting the needs, in typical trucks. It is 0 exactly when all are met. */
export class Shortfall {
  private readonly firstTerm: Int32Array;
  private readonly termNeed: Int32Array;
  private readonly termWeight: Float64Array;
  private readonly wanted: Float64Array;
  /** For each need, the sum over its electric trucks and the credit for its other trucks. */
  private readonly electric: Float64Array;
  private readonly credit: Float64Array;
  private readonly previewElectric: Float64Array;
  private readonly previewCredit: Float64Array;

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
    this.electric = new Float64Array(needs.length);
    this.credit = new Float64Array(needs.length);
    this.previewElectric = new Float64Array(needs.length);
    this.previewCredit = new Float64Array(needs.length);
  }

  /** Measures the coverage as it stands. */
  measure(): number {
    const { missing } = this.coverage;
    this.previewElectric.fill(0);
    this.previewCredit.fill(0);
    for (let truck = 0; truck < missing.length; truck++) this.count(truck, CREDIT.length, missing[truck]);
    this.coverage.work += missing.length;
    this.accept();
    return this.total();
  }

  /** What it would measure after a swap. */
  preview(leaving: number, entering: number): number {
    const { coverage, previewElectric, previewCredit } = this;
    const affectedCount = coverage.preview(leaving, entering);
    for (let need = 0; need < previewElectric.length; need++) {
      previewElectric[need] = this.electric[need];
      previewCredit[need] = this.credit[need];
    }
    for (let index = 0; index < affectedCount; index++) {
      const truck = coverage.affected[index];
      this.count(truck, coverage.missing[truck], coverage.wouldMiss[index]);
    }
    return this.total();
  }

  /** Takes the last preview as the new state. */
  accept(): void {
    this.electric.set(this.previewElectric);
    this.credit.set(this.previewCredit);
  }

  /** Whether electrifying the truck would help a need that is unmet. */
  wants(truck: number): boolean {
    for (let term = this.firstTerm[truck]; term < this.firstTerm[truck + 1]; term++) {
      if (this.electric[this.termNeed[term]] < this.wanted[this.termNeed[term]]) return true;
    }
    return false;
  }

  private count(truck: number, missedBefore: number, missedAfter: number): void {
    const electric = Number(missedAfter === 0) - Number(missedBefore === 0);
    const credit =
      (missedAfter < CREDIT.length ? CREDIT[missedAfter] : 0) -
      (missedBefore < CREDIT.length ? CREDIT[missedBefore] : 0);
    for (let term = this.firstTerm[truck]; term < this.firstTerm[truck + 1]; term++) {
      this.previewElectric[this.termNeed[term]] += electric * this.termWeight[term];
      this.previewCredit[this.termNeed[term]] += credit * this.termWeight[term];
    }
  }

  private total(): number {
    let total = 0;
    for (let need = 0; need < this.wanted.length; need++) {
      const lacking = this.wanted[need] - this.previewElectric[need];
      const credit = Math.max(0, this.previewCredit[need]);
      if (lacking > 0) total += lacking * (1 - (GAMMA * credit) / (credit + lacking));
    }
    return total;
  }
}

export function typicalWeight(weights: Float64Array): number {
  const positive = weights.filter((weight) => weight > 0);
  return positive.length === 0 ? 1 : positive.reduce((sum, weight) => sum + weight, 0) / positive.length;
}
