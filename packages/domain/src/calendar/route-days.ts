import { isRest, leavesAt, type Truck } from '../network.js';
import { SECONDS_PER_DAY } from '../time-zone.js';

export type WallClock = (seconds: number) => number;

/** The wall clock's date, as days since 1 January 1970. */
export function dateOf(seconds: number, clock: WallClock): number {
  return Math.floor(clock(seconds) / SECONDS_PER_DAY);
}

/** The route from one visit to another, both included. */
export function routeBetween(truck: Truck, first: number, last: number): Truck {
  const { arrivesAt, dwellMinutes, breaks } = truck;
  return {
    ...truck,
    route: truck.route.slice(first, last + 1),
    legKm: truck.legKm.slice(first, last),
    ...(arrivesAt && { arrivesAt: arrivesAt.slice(first, last + 1) }),
    ...(dwellMinutes && { dwellMinutes: dwellMinutes.slice(first, last + 1) }),
    ...(breaks && { breaks: breaks.filter((leg) => leg >= first && leg < last).map((leg) => leg - first) }),
  };
}

/**
 * The visits at which the truck's working days start, the first visit always among them.
 * With times, a day starts on leaving a long rest on a new date, or at any visit once 24 hours
 * have gone by. With none, a day is a round trip from the place where the route begins.
 */
export function dayStarts(truck: Truck, clock: WallClock): number[] {
  const starts = [0];
  let startedAt = leavesAt(truck, 0);
  for (let visit = 1; visit < truck.route.length - 1; visit++) {
    const now = leavesAt(truck, visit);
    const rested = isRest(truck, visit) && dateOf(now, clock) > dateOf(startedAt, clock);
    const isStart = truck.arrivesAt
      ? rested || now - startedAt >= SECONDS_PER_DAY
      : truck.route[visit] === truck.route[0];
    if (!isStart) continue;
    starts.push(visit);
    startedAt = now;
  }
  return starts;
}

/** The working days as routes of their own. A day's last visit is the next day's first. */
export function workingDays(truck: Truck, clock: WallClock): Truck[] {
  return dayStarts(truck, clock).map((first, day, starts) =>
    routeBetween(truck, first, starts[day + 1] ?? truck.route.length - 1),
  );
}
