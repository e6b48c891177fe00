import { SECONDS_PER_DAY, type Truck } from '@haulwatt/domain';
import type { PoolTourGains } from './tour-gains.js';

/** With fewer busy days than this, their spread says too little. */
const LEAST_DAYS = 10;
/** The risk is that of about one further month of working days. */
const DAYS_AHEAD = 21;

/** Over the busy days, the most tours under way at once that a type cannot drive. */
interface Spread {
  readonly signature: number;
  readonly mean: number;
  readonly deviation: number;
  /** The logged trucks that have driven such a tour. The others are taken never to. */
  readonly truckCount: number;
}

/**
 * Estimates the spare diesels that a pool would need on other weeks, beyond those that its logs show. A truck that only
 * just finds a tour on every logged day will not find one on some later day. The search takes that cost into account
 * when it compares two plans, but leaves it out of the saving that it states.
 */
export class SpareRisk {
  /** For each day on which at least half of the pool is out at once, its peaks. */
  private readonly busyDays: readonly (readonly number[])[];
  private readonly spreads = new Map<string, Spread>();

  constructor(private readonly gains: PoolTourGains) {
    const { pool, timetable } = gains.model;
    const dayOfPeak = new Map<number, number>();
    pool.tours.forEach(({ startsAt }, tour) => {
      dayOfPeak.set(timetable.firstPeak[tour], Math.floor(startsAt / SECONDS_PER_DAY));
    });
    const days = new Map<number, number[]>();
    for (const [peak, day] of dayOfPeak) {
      if (2 * timetable.underWay[peak] >= timetable.size) days.set(day, [...(days.get(day) ?? []), peak]);
    }
    this.busyDays = [...days.values()];
  }

  /** The tours that a type cannot drive need diesels or types with more range. The type with least room decides. */
  expectedSpares(trucks: readonly number[], power: number, spareDieselCount: number): number {
    if (this.busyDays.length < LEAST_DAYS) return 0;
    const { kinds, timetable } = this.gains.model;
    let most = 0;
    for (const kind of new Set(trucks)) {
      const noLonger = trucks.filter((other) => kinds[other].type.rangeKm <= kinds[kind].type.rangeKm).length;
      const { mean, deviation, truckCount } = this.spreadOf(power, kind);
      let expected = 0;
      for (let room = timetable.size - noLonger + spareDieselCount; room < truckCount && deviation > 0; room++) {
        const chance = 1 - (1 - normalTail((room + 0.5 - mean) / deviation)) ** DAYS_AHEAD;
        if (chance < 1e-3) break;
        expected += chance;
      }
      most = Math.max(most, expected);
    }
    return most;
  }

  private spreadOf(power: number, kind: number): Spread {
    const signature = this.gains.poolSignature;
    const known = this.spreads.get(`${power} ${kind}`);
    if (known?.signature === signature) return known;
    const { pool, timetable } = this.gains.model;
    const { firstPeak, endPeak, underWay } = timetable;
    const trucks = new Set<Truck>();
    const beyond = new Int32Array(underWay.length + 1);
    this.gains.of(power, kind).forEach((eur, tour) => {
      if (eur > Number.NEGATIVE_INFINITY) return;
      trucks.add(pool.tours[tour].truck);
      beyond[firstPeak[tour]]++;
      beyond[endPeak[tour]]--;
    });
    for (let peak = 1; peak < beyond.length; peak++) beyond[peak] += beyond[peak - 1];
    const daily = this.busyDays.map((peaks) => peaks.reduce((most, peak) => Math.max(most, beyond[peak]), 0));
    const mean = daily.reduce((sum, count) => sum + count, 0) / daily.length;
    const variance = daily.reduce((sum, count) => sum + (count - mean) ** 2, 0) / (daily.length - 1);
    const spread = { signature, mean, deviation: Math.sqrt(variance), truckCount: trucks.size };
    this.spreads.set(`${power} ${kind}`, spread);
    return spread;
  }
}

/** The chance that a standard normal variable is above this value, by Lin's approximation of 1989. */
function normalTail(value: number): number {
  const tail = 0.5 * Math.exp(-0.717 * Math.abs(value) - 0.416 * value ** 2);
  return value >= 0 ? tail : 1 - tail;
}
