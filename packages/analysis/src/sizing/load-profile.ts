import { SECONDS_PER_DAY } from '@haulwatt/domain';

export const QUARTER_SECONDS = 900;
export const QUARTERS_PER_HOUR = 4;
const HOURS_PER_DAY = 24;
const QUARTERS_PER_DAY = QUARTERS_PER_HOUR * HOURS_PER_DAY;

/** The kWh drawn in each quarter of an hour. Times are seconds since a midnight before the first of them. */
export type Load = number[];

export interface LoadProfile {
  /** The mean load in each hour of the local day, from midnight. */
  readonly loadKwByHour: readonly number[];
  readonly busiestDayKwh: number;
}

export function midnightBefore(seconds: number): number {
  return Math.floor(seconds / SECONDS_PER_DAY) * SECONDS_PER_DAY;
}

export function addKwh(load: Load, quarter: number, kwh: number): void {
  while (load.length <= quarter) load.push(0);
  load[quarter] = (load[quarter] ?? 0) + kwh;
}

export function addDraw(load: Load, from: number, until: number, powerKw: number): void {
  for (let quarter = Math.floor(from / QUARTER_SECONDS); quarter * QUARTER_SECONDS < until; quarter++) {
    addKwh(load, quarter, (powerKw * secondsWithin(quarter, from, until)) / 3600);
  }
}

export function secondsWithin(quarter: number, from: number, until: number): number {
  return Math.min(until, (quarter + 1) * QUARTER_SECONDS) - Math.max(from, quarter * QUARTER_SECONDS);
}

export function totalOf(loads: readonly Readonly<Load>[]): Load {
  const total: Load = [];
  for (const load of loads) {
    for (let quarter = 0; quarter < load.length; quarter++) addKwh(total, quarter, load[quarter] ?? 0);
  }
  return total;
}

export function peakKwOf(load: Readonly<Load>): number {
  return load.reduce((highest, kwh) => Math.max(highest, kwh), 0) * QUARTERS_PER_HOUR;
}

export function hourOf(quarter: number): number {
  return Math.floor(quarter / QUARTERS_PER_HOUR) % HOURS_PER_DAY;
}

export function loadProfile(load: Readonly<Load>, days: number): LoadProfile {
  const kwhByHour = new Array<number>(HOURS_PER_DAY).fill(0);
  let [dayKwh, busiestDayKwh] = [0, 0];
  load.forEach((kwh, quarter) => {
    kwhByHour[hourOf(quarter)] = (kwhByHour[hourOf(quarter)] ?? 0) + kwh;
    dayKwh = quarter % QUARTERS_PER_DAY === 0 ? kwh : dayKwh + kwh;
    busiestDayKwh = Math.max(busiestDayKwh, dayKwh);
  });
  return { loadKwByHour: kwhByHour.map((kwh) => kwh / days), busiestDayKwh };
}
