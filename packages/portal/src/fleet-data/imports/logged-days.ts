import type { DailyDistance, LoggedDays } from '@haulwatt/db';
import { SECONDS_PER_DAY, type Track, wallClock } from '@haulwatt/domain';
import { LEAST_DRIVING_DAY_KM } from '@haulwatt/network';

/** The letters of `LoggedDays`. */
export const DAY = { driven: 'D', parked: 'P', off: '-', silent: '?' } as const;

export const dayOfDate = (date: string): number => Date.parse(date) / 1000 / SECONDS_PER_DAY;
export const dateOfDay = (day: number): string => new Date(day * SECONDS_PER_DAY * 1000).toISOString().slice(0, 10);

interface Span {
  readonly firstSeconds: number;
  readonly lastSeconds: number;
  readonly timeZone: string | null;
  readonly distances: readonly DailyDistance[];
}

/** A silence is parking, unless the track holds it for a break: then the days that it fills were not logged. */
export function loggedDaysOf(track: Track, distances: Span['distances'], timeZone: string | null): LoggedDays | null {
  const [firstSeconds, lastSeconds] = [track.fixes.seconds.at(0), track.fixes.seconds.at(-1)];
  if (firstSeconds === undefined || lastSeconds === undefined) return null;
  const dayAt = dayClock(timeZone);
  const off = (track.breaks ?? []).map(({ startsAt, endsAt }) => [dayAt(startsAt), dayAt(endsAt)] as const);
  return lettered({ firstSeconds, lastSeconds, timeZone, distances }, (day) =>
    off.some(([before, after]) => day > before && day < after) ? DAY.off : DAY.parked,
  );
}

/** For a truck last imported by a release that kept no such days. Of a day with no rows, it cannot be said which it was. */
export function loggedDaysFromRows(span: Span, daysWithRows: ReadonlySet<number>): LoggedDays {
  return lettered(span, (day) => (daysWithRows.has(day) ? DAY.parked : DAY.silent));
}

function lettered({ firstSeconds, lastSeconds, timeZone, distances }: Span, idle: (day: number) => string): LoggedDays {
  const [first = 0, last = 0] = [firstSeconds, lastSeconds].map(dayClock(timeZone));
  const driven = new Set(distances.filter(({ km }) => km >= LEAST_DRIVING_DAY_KM).map(({ date }) => dayOfDate(date)));
  const letters = Array.from({ length: last - first + 1 }, (_, at) =>
    driven.has(first + at) ? DAY.driven : idle(first + at),
  );
  return { from: dateOfDay(first), days: letters.join('') };
}

function dayClock(timeZone: string | null): (seconds: number) => number {
  const clock = wallClock(timeZone ?? undefined);
  return (seconds) => Math.floor(clock(seconds) / SECONDS_PER_DAY);
}
