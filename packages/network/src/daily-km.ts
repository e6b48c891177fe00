import { SECONDS_PER_DAY, type Track, wallClock } from '@haulwatt/domain';

export interface DayKm {
  /** On the zone's calendar, as 2024-01-31. */
  readonly date: string;
  readonly km: number;
}

/** Less than this is shunting in the yard, and would drag the median of a working truck down. */
export const LEAST_DRIVING_DAY_KM = 1;
const QUARTER_HOUR_SECONDS = 900;
const LARGEST_CLOCK_CHANGE_SECONDS = 7200;

/** The km of each day on which the truck moves, to the metre. A step belongs to the day on which it ends. */
export function dailyKm(track: Track, timeZone?: string): DayKm[] {
  return [...kmByDay(track, wallClock(timeZone))].map(([day, km]) => ({
    date: new Date(day * SECONDS_PER_DAY * 1000).toISOString().slice(0, 10),
    km: Math.round(km * 1000) / 1000,
  }));
}

export function medianDrivingDayKm(track: Track, clock: (seconds: number) => number): number {
  const days = [...kmByDay(track, clock).values()].filter((km) => km >= LEAST_DRIVING_DAY_KM).sort((a, b) => a - b);
  return days.length === 0 ? 0 : (days[(days.length - 1) >> 1] + days[days.length >> 1]) / 2;
}

function kmByDay({ fixes: { seconds }, stepKm }: Track, clock: (seconds: number) => number): Map<number, number> {
  const days = new Map<number, number>();
  for (let fix = 0; fix < seconds.length; ) {
    const wall = clock(seconds[fix]);
    const day = Math.floor(wall / SECONDS_PER_DAY);
    // Asking the clock is slow, so ask again only when midnight may have come.
    const safeSeconds = (day + 1) * SECONDS_PER_DAY - wall - LARGEST_CLOCK_CHANGE_SECONDS;
    const sameDayUntil =
      seconds[fix] + Math.max(safeSeconds, QUARTER_HOUR_SECONDS - (seconds[fix] % QUARTER_HOUR_SECONDS));
    let km = 0;
    for (; fix < seconds.length && seconds[fix] < sameDayUntil; fix++) km += stepKm[fix];
    if (km > 0) days.set(day, (days.get(day) ?? 0) + km);
  }
  return days;
}
