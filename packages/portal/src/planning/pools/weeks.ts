import { momentAt, SECONDS_PER_DAY, wallClock } from '@haulwatt/domain';

const SECONDS_PER_WEEK = 7 * SECONDS_PER_DAY;
/** 5 January 1970. */
const FIRST_MONDAY = 4 * SECONDS_PER_DAY;

/** Weeks run from Monday to Sunday in a time zone, and go by the date of their Monday. Times are Unix seconds. */
interface Weeks {
  /** All that this stretch of time touches. */
  between(from: number, to: number): string[];
  /** The one that holds a day. */
  of(day: string): { readonly monday: string; readonly startsAt: number; readonly endsAt: number };
}

export function weeksIn(timeZone?: string): Weeks {
  const clock = wallClock(timeZone);
  const mondayOf = (wall: number): number =>
    FIRST_MONDAY + Math.floor((wall - FIRST_MONDAY) / SECONDS_PER_WEEK) * SECONDS_PER_WEEK;
  const dateOf = (wall: number): string => new Date(wall * 1000).toISOString().slice(0, 10);
  return {
    between(from, to) {
      const mondays: string[] = [];
      for (let wall = mondayOf(clock(from)); wall <= clock(to); wall += SECONDS_PER_WEEK) mondays.push(dateOf(wall));
      return mondays;
    },
    of(day) {
      const wall = mondayOf(Date.parse(day) / 1000);
      return {
        monday: dateOf(wall),
        startsAt: momentAt(wall, clock),
        endsAt: momentAt(wall + SECONDS_PER_WEEK, clock),
      };
    },
  };
}
