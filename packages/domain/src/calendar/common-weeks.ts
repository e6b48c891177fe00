import type { Network, Truck } from '../network.js';
import { SECONDS_PER_DAY, wallClock } from '../time-zone.js';
import { DAYS_PER_WEEK, type Dates, loggedDates, unionOf, weekdayOf } from './logged-dates.js';
import { dayCount, type Period, periodOf } from './period.js';
import { dateOf, type WallClock } from './route-days.js';

/** How one fleet's log lies on the common weeks. */
export interface FleetWeeks {
  /** Against the longest log. Below 0, the fleet was logged later than that. */
  readonly movedWeeks: number;
  /** The trucks whose logged days stand in for days on which they were not logged. */
  readonly repeatedTruckCount: number;
  /** What to add to the wall clock to lay a moment of a truck's log on the common weeks, once for each time that it counts. */
  readonly shiftsOf: (truck: Truck, seconds: number) => readonly number[];
}

export interface CommonWeeks {
  readonly days: number;
  /** What to add to a moment of the common weeks for the wall clock of the longest log. */
  readonly originSeconds: number;
  readonly period: Period;
  readonly fleets: readonly FleetWeeks[];
}

const SECONDS_PER_WEEK = DAYS_PER_WEEK * SECONDS_PER_DAY;

/** A log that ends before midnight covers the same days as one whose last truck comes home after it. */
const SAME_DAY_SECONDS = SECONDS_PER_DAY / 2;

/**
 * Lays all logs over each other by whole weeks on the wall clock, and fills the days on which a truck was not logged
 * with days of its own. Which weeks a fleet was logged in makes no difference. Null for a network with no times.
 */
export function commonWeeks(network: Network): CommonWeeks | null {
  if (periodOf(network.fleets) === null) return null;
  const clock = wallClock(network.timeZone);
  const logs = network.fleets.flatMap((fleet) => {
    const period = periodOf([fleet]);
    if (period === null) return [];
    const byTruck = loggedDates(fleet, clock);
    const onWall = { startsAt: clock(period.startsAt), endsAt: clock(period.endsAt) };
    return [{ fleet, byTruck, dates: unionOf(byTruck.values()), period: onWall }];
  });
  const longest = logs.reduce((best, log) => (log.dates.length > best.dates.length ? log : best));
  // Counting from the longest log's first week gives the same numbers whenever that was.
  const firstWeek = Math.floor(longest.period.startsAt / SECONDS_PER_WEEK);
  const laid = logs.map((log) => {
    const movedWeeks = weeksToOverlap(log.dates, longest.dates);
    const movedDays = (movedWeeks - firstWeek) * DAYS_PER_WEEK;
    return { ...log, movedWeeks, movedDays, period: moved(log.period, movedDays) };
  });
  const dates = unionOf(laid.map((log) => log.dates.map((date) => date + log.movedDays)));
  const startsAt = Math.min(...laid.map(({ period }) => period.startsAt));
  const endsAt = Math.max(...laid.map(({ period }) => period.endsAt));
  const unloggedDays = (dates.at(-1) ?? 0) - (dates[0] ?? 0) + 1 - dates.length;

  const fleets = network.fleets.map((fleet): FleetWeeks => {
    const log = laid.find((each) => each.fleet === fleet);
    if (log === undefined) return AS_LOGGED;
    const { period, movedDays, movedWeeks } = log;
    const first = period.startsAt - startsAt < SAME_DAY_SECONDS ? period.startsAt : startsAt;
    const last = endsAt - period.endsAt < SAME_DAY_SECONDS ? period.endsAt : endsAt;
    const wanted = dates
      .filter((date) => (date + 1) * SECONDS_PER_DAY > first && date * SECONDS_PER_DAY <= last)
      .map((date) => date - movedDays);
    const fleetWeekdays = new Set(log.dates.map(weekdayOf));
    const repeats = new Map([...log.byTruck].map(([truck, own]) => [truck, repeatsOf(own, wanted, fleetWeekdays)]));
    return {
      movedWeeks,
      repeatedTruckCount: [...repeats].filter(([truck, byDate]) => drivesOnAny(truck, byDate, clock)).length,
      shiftsOf: (truck, seconds) =>
        [0, ...(repeats.get(truck)?.get(dateOf(seconds, clock)) ?? [])].map(
          (days) => (movedDays + days) * SECONDS_PER_DAY,
        ),
    };
  });
  const period = { startsAt, endsAt };
  const days = Math.max(1, dayCount(period) - unloggedDays);
  return { days, originSeconds: firstWeek * SECONDS_PER_WEEK, period, fleets };
}

export const AS_LOGGED: FleetWeeks = { movedWeeks: 0, repeatedTruckCount: 0, shiftsOf: () => [0] };

function moved({ startsAt, endsAt }: Period, days: number): Period {
  return { startsAt: startsAt + days * SECONDS_PER_DAY, endsAt: endsAt + days * SECONDS_PER_DAY };
}

/** The move that lays most of the dates on the others. Of equal moves, the one that starts both closest together. */
function weeksToOverlap(dates: Dates, others: Dates): number {
  const apartDays = (others[0] ?? 0) - (dates[0] ?? 0);
  const nearest = Math.round(apartDays / DAYS_PER_WEEK) || 0;
  const next = nearest + (apartDays > nearest * DAYS_PER_WEEK ? 1 : -1);
  const targets = new Set(others);
  const overlap = (weeks: number): number => dates.filter((date) => targets.has(date + weeks * DAYS_PER_WEEK)).length;
  return overlap(next) > overlap(nearest) ? next : nearest;
}

/**
 * For each logged date, how many days away lie the unlogged dates that it stands in for: the same weekdays, taken in
 * turn. A working day that the whole fleet's log lacks takes any working day.
 */
function repeatsOf(logged: Dates, wanted: Dates, fleetWeekdays: ReadonlySet<number>): Map<number, number[]> {
  const known = new Set(logged);
  const repeats = new Map<number, number[]>();
  for (let weekday = 0; weekday < DAYS_PER_WEEK; weekday++) {
    const takesAny = isWorkingDay(weekday) && !fleetWeekdays.has(weekday);
    const sources = logged.filter((date) => (takesAny ? isWorkingDay(weekdayOf(date)) : weekdayOf(date) === weekday));
    const missing = wanted.filter((date) => weekdayOf(date) === weekday && !known.has(date));
    missing.forEach((date, turn) => {
      const source = sources[(turn + (takesAny ? weekday : 0)) % sources.length];
      if (source !== undefined) repeats.set(source, [...(repeats.get(source) ?? []), date - source]);
    });
  }
  return repeats;
}

function drivesOnAny({ arrivesAt = [] }: Truck, dates: ReadonlyMap<number, unknown>, clock: WallClock): boolean {
  return dates.size > 0 && arrivesAt.some((seconds) => dates.has(dateOf(seconds, clock)));
}

function isWorkingDay(weekday: number): boolean {
  return weekday < 5;
}
