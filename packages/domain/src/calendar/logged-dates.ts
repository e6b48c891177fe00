import { type Fleet, leavesAt, type Truck } from '../network.js';
import { SECONDS_PER_DAY } from '../time-zone.js';
import { periodOf } from './period.js';
import { dateOf, type WallClock } from './route-days.js';

/** Dates as `dateOf` counts them, in rising order. */
export type Dates = readonly number[];

export const DAYS_PER_WEEK = 7;

/** Good Friday to Easter Monday. Many trackers are silent while the truck stands. */
export const LONG_WEEKEND_DAYS = 4;

/**
 * The dates on which each truck that drives was logged: from its first visit to its last, less its breaks.
 * A truck that is missing at either end of its fleet's log was idle there, if that is for no more than
 * a long weekend or than it stands idle elsewhere.
 */
export function loggedDates(fleet: Fleet, clock: WallClock): Map<Truck, Dates> {
  const period = periodOf([fleet]);
  if (period === null) return new Map();
  const [first, last] = [dateOf(period.startsAt, clock), dateOf(period.endsAt, clock)];
  const drivers = fleet.trucks.filter((truck) => truck.legKm.length > 0);
  return new Map(
    drivers.map((truck) => {
      const own = ownDates(truck, clock).filter((date) => date >= first && date <= last);
      const [from = first, to = last] = [own[0], own.at(-1)];
      const idleDays = Math.max(LONG_WEEKEND_DAYS, longestIdleDays(truck));
      const before = from - first <= idleDays ? datesBetween(first, from) : [];
      const after = last - to <= idleDays ? datesBetween(to, last) : [];
      return [truck, unionOf([before, own, after])];
    }),
  );
}

/** From 0 for Monday. 1 January 1970 was a Thursday. */
export function weekdayOf(date: number): number {
  return (((date + 3) % DAYS_PER_WEEK) + DAYS_PER_WEEK) % DAYS_PER_WEEK;
}

export function unionOf(lists: Iterable<Dates>): Dates {
  const union = new Set<number>();
  for (const dates of lists) for (const date of dates) union.add(date);
  return [...union].sort((a, b) => a - b);
}

function ownDates(truck: Truck, clock: WallClock): Dates {
  const { breaks = [], arrivesAt = [] } = truck;
  const arrives = (visit: number): number => dateOf(arrivesAt[visit] ?? 0, clock);
  const leaves = (visit: number): number => dateOf(leavesAt(truck, visit), clock);
  const runs = [...breaks, truck.route.length - 1].map((to, run) => {
    const from = (breaks[run - 1] ?? -1) + 1;
    // The stays at a run's ends count only for the dates that they fill: the rest of those dates is unknown.
    return datesBetween(Math.min(leaves(from), arrives(from) + 1), Math.max(arrives(to), leaves(to) - 1));
  });
  return unionOf(runs);
}

function longestIdleDays({ arrivesAt = [], breaks = [] }: Truck): number {
  let longest = 0;
  for (let leg = 0; leg < arrivesAt.length - 1; leg++) {
    const seconds = (arrivesAt[leg + 1] ?? 0) - (arrivesAt[leg] ?? 0);
    if (seconds > longest && !breaks.includes(leg)) longest = seconds;
  }
  return Math.round(longest / SECONDS_PER_DAY);
}

function datesBetween(first: number, last: number): Dates {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, day) => first + day);
}
