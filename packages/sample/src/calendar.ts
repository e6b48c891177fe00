import { SECONDS_PER_DAY } from '@haulwatt/domain';

export const SAMPLE_TIME_ZONE = 'Europe/Stockholm';

/** A Monday, and the first day of the paper's period. */
const FIRST_DAY_SECONDS = Date.UTC(2024, 0, 1) / 1000;

export const FRIDAY = 4;
export const SATURDAY = 5;

/** From 0 for Monday. */
export function weekday(day: number): number {
  return day % 7;
}

/** Unix time of the UTC midnight that begins the sample's day. */
export function midnightSeconds(day: number): number {
  return FIRST_DAY_SECONDS + day * SECONDS_PER_DAY;
}
