import { type Arrival, chargingSeconds } from './charger-queue.js';

const SECONDS_PER_HOUR = 3600;
const HOURS_PER_DAY = 24;

export interface LoadProfile {
  /** The mean load in each hour of the local day, from midnight. */
  readonly loadKwByHour: readonly number[];
  readonly busiestDayKwh: number;
}

/** The sessions start by the wall clock. */
export function loadProfile(sessions: readonly Arrival[], powerKw: number, days: number): LoadProfile {
  const loadKwByHour = new Array<number>(HOURS_PER_DAY).fill(0);
  const kwhByDay = new Map<number, number>();
  for (const session of sessions) {
    let now = session.startsAt;
    const end = now + chargingSeconds(session, powerKw);
    while (now < end) {
      const hour = Math.floor(now / SECONDS_PER_HOUR);
      const until = Math.min(end, (hour + 1) * SECONDS_PER_HOUR);
      const kwh = (powerKw * (until - now)) / SECONDS_PER_HOUR;
      const day = Math.floor(hour / HOURS_PER_DAY);
      const hourOfDay = hour - day * HOURS_PER_DAY;
      loadKwByHour[hourOfDay] = (loadKwByHour[hourOfDay] ?? 0) + kwh / days;
      kwhByDay.set(day, (kwhByDay.get(day) ?? 0) + kwh);
      now = until;
    }
  }
  return { loadKwByHour, busiestDayKwh: Math.max(0, ...kwhByDay.values()) };
}
